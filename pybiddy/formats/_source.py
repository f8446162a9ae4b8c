"""The one place where a path or a stream becomes bytes, and bytes become text."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import sys
import zlib
from dataclasses import dataclass
from typing import IO, TypeAlias

from .._errors import ParseError, warn

Source: TypeAlias = "str | os.PathLike[str] | IO[bytes] | IO[str]"

MAX_BYTES = 1 << 30
_BLOCK = 1 << 20
_GZIP = b"\x1f\x8b"
_OTHER_ARCHIVES = {b"\xfd7zXZ": "xz", b"BZh9": "bzip2", b"PK\3\4": "zip", b"(\xb5/\xfd": "zstd"}
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")


@dataclass(frozen=True)
class Text:
    """A file's name and its content, in which every line ends in a line feed."""

    name: str
    content: str

    def error(self, cause: str, offset: int | None = None) -> ParseError:
        """The error to raise for a fault at that offset, or in the file as a whole."""
        if offset is None:
            return ParseError(cause, self.name)
        column = offset - self.content.rfind("\n", 0, offset)
        return ParseError(cause, self.name, self.line_of(offset), column)

    def line_of(self, offset: int) -> int:
        return self.content.count("\n", 0, offset) + 1

    def warn(self, cause: str) -> None:
        warn(f"{self.name}: {cause}")


def byte_error(cause: str, name: str, offset: int) -> ParseError:
    """The error to raise for a fault in a binary file."""
    return ParseError(f"at byte {offset}: {cause}", name)


def read_bytes(source: Source) -> tuple[str, bytes]:
    """The name of a source and its bytes, unpacked if they are in gzip's format."""
    if source == "-":
        if sys.stdin is None:
            raise OSError("standard input is closed")
        source = getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(source, (str, os.PathLike)):
        name = os.fsdecode(source)
        with open(source, "rb") as file:
            data = _read_all(file, name)
    elif hasattr(source, "read"):
        label = getattr(source, "name", None)
        name = label if isinstance(label, str) else "<stream>"
        data = _read_all(source, name)
    else:
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    return name, _unpack(data, name)


def read_text(source: Source) -> Text:
    """The text of a source, in whichever usual way it was saved."""
    return decode(*read_bytes(source))


def decode(name: str, data: bytes) -> Text:
    """The text that the bytes stand for."""
    # Marks also turn up in mid-file, where files were joined. DOS ends a file with Ctrl-Z.
    content = _characters(data, name).replace("\ufeff", "").rstrip("\x1a")
    content = content.replace("\r\n", "\n").replace("\r", "\n")
    text = Text(name, content if content.endswith("\n") else content + "\n")
    if "\0" in content:
        raise text.error("this is not text: it holds a zero byte", content.index("\0"))
    return text


def _read_all(stream: IO[bytes] | IO[str] | gzip.GzipFile, name: str) -> bytes:
    data = io.BytesIO()
    while block := stream.read(_BLOCK):
        data.write(block.encode(errors="replace") if isinstance(block, str) else block)
        if data.tell() > MAX_BYTES:
            raise ParseError(f"the content is longer than the limit of {MAX_BYTES:,} bytes", name)
    return data.getvalue()


def _unpack(data: bytes, name: str) -> bytes:
    if data.startswith(_GZIP):
        try:
            return _read_all(gzip.GzipFile(fileobj=io.BytesIO(data)), name)
        except (OSError, EOFError, zlib.error) as error:
            raise ParseError(f"damaged gzip data ({error})", name) from None
    for magic, archive in _OTHER_ARCHIVES.items():
        if data.startswith(magic):
            raise ParseError(f"packed with {archive}: unpack it first, or use gzip", name)
    return data


def _wide_encoding(data: bytes) -> str | None:
    """Without a mark, the zero bytes of a first character in ASCII give the encoding away."""
    for encoding in _WIDE_ENCODINGS:
        first = data[: len(" ".encode(encoding))].decode(encoding, "ignore")
        if first == "\ufeff" or "\t" <= first <= "~":
            return encoding
    return None


def _characters(data: bytes, name: str) -> str:
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            cause = f"damaged {encoding.upper()} text at byte {error.start}: {error.reason}"
            raise ParseError(cause, name) from None
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Only comments and names are ever outside ASCII, and Latin-1 loses none of their bytes.
        return data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
