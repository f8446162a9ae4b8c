"""The one place where bytes reach a path or a stream. A file is replaced whole or not at all."""

from __future__ import annotations

import errno
import gzip
import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import IO, Any, TypeAlias

from .._platform import copy_access

Target: TypeAlias = "str | os.PathLike[str] | IO[bytes] | IO[str]"
# Text is written as UTF-8.
Data: TypeAlias = "str | bytes | Iterable[str | bytes | memoryview]"

_BLOCK = 1 << 20  # Ctrl-C is seen between blocks


def name_of(target: Target) -> str:
    """The path, or a stream's name if it has one."""
    name = target if isinstance(target, str | os.PathLike) else getattr(target, "name", "")
    return os.fsdecode(name) if isinstance(name, str | os.PathLike) else ""


def write(target: Target, data: Data) -> None:
    """`-` is standard output, and a path that ends in .gz is packed."""
    pieces = [data] if isinstance(data, str | bytes) else data
    if target == "-":
        if sys.stdout is None:
            raise OSError("standard output is closed")
        sys.stdout.flush()
        target = getattr(sys.stdout, "buffer", sys.stdout)
    if isinstance(target, str | os.PathLike):
        _write_path(os.fsdecode(target), pieces)
    elif hasattr(target, "write"):
        # A stream cannot be taken back, so a writer's refusal must come before the first byte.
        _write_stream(target, list(pieces))
    else:
        raise TypeError(f"expected a path or an open file, not {type(target).__name__}")


def _blocks(pieces: Iterable[str | bytes | memoryview]) -> Iterator[memoryview]:
    for piece in pieces:
        if view := memoryview(piece.encode() if isinstance(piece, str) else piece):
            view = view.cast("B")
            yield from (view[start : start + _BLOCK] for start in range(0, len(view), _BLOCK))


def _write_stream(stream: IO[Any], pieces: list[str | bytes | memoryview]) -> None:
    if isinstance(stream, io.TextIOBase) or hasattr(stream, "encoding"):
        try:
            text = b"".join(_blocks(pieces)).decode()
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text:
            raise TypeError("this format is binary: open the file with mode 'wb'")
        stream.write(text)
    else:
        for block in _blocks(pieces):
            # An unbuffered stream may take only a part.
            while (taken := stream.write(bytes(block))) and taken < len(block):
                block = block[taken:]
    if hasattr(stream, "flush"):
        stream.flush()


def _fill(file: IO[bytes], path: str, pieces: Iterable[str | bytes | memoryview]) -> None:
    if path.lower().endswith(".gz"):
        # Without a name and a time, equal content gives equal files.
        with gzip.GzipFile("", "wb", 6, file, mtime=0) as packed:
            packed.writelines(_blocks(pieces))
    else:
        file.writelines(_blocks(pieces))
    file.flush()


def _write_path(path: str, pieces: Iterable[str | bytes | memoryview]) -> None:
    try:
        old = os.stat(path)
    except FileNotFoundError:
        if not os.path.basename(path):
            raise
        old = None
    if old and not stat.S_ISREG(old.st_mode):
        whole = list(pieces)
        with open(path, "wb") as device:
            _fill(device, path, whole)
        return
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
    _replace(path, old, pieces)


def _replace(
    path: str, old: os.stat_result | None, pieces: Iterable[str | bytes | memoryview]
) -> None:
    real = os.path.realpath(path)
    folder = os.path.dirname(real)
    temporary = os.path.join(folder, f".pybiddy-{os.urandom(8).hex()}.tmp")
    mode = stat.S_IMODE(old.st_mode) if old else 0o666
    try:
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            if old:
                copy_access(old, file.fileno())
            _fill(file, path, pieces)
            os.fsync(file.fileno())
        os.replace(temporary, real)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(temporary)
        if isinstance(error, OSError) and error.errno:
            raise OSError(error.errno, error.strerror, path) from None
        raise
    with suppress(OSError):  # not every file system can sync a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
