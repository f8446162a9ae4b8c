"""The formats that can be read and written, and how a file's format is recognised."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath
from typing import TypeAlias

from .._errors import ParseError, wrong_type
from .._manager import Manager
from . import (
    _aiger,
    _blif_writer,
    _buddy,
    _dd_json,
    _dddmp,
    _dddmp_writer,
    _default,
    _dimacs_writer,
    _drawn,
    _graphillion,
    _pla_writer,
    _target,
    _verilog_writer,
)
from ._bench import parse_bench
from ._binary import parse_binary, parse_binary_as_zdd
from ._binary_layout import MAGIC as BDD_MAGIC
from ._binary_write import write_binary, write_kyotodd, write_sbdd
from ._blif import parse_blif
from ._cnf import Cnf
from ._dimacs import parse_cnf
from ._ifip import parse_ifip
from ._netlist import Netlist
from ._pla import parse_pla
from ._roots import Roots
from ._source import Source, Text, decode, read_bytes
from ._stored import Stored
from ._target import Data, Target
from ._trace import Trace
from ._trace_reader import parse_trace
from ._verilog import parse_verilog

# Each has `suggest_order()` and `build(manager)`.
Content: TypeAlias = Cnf | Netlist | Stored | Trace


@dataclass(frozen=True)
class Format:
    names: tuple[str, ...]  # which are also its extensions
    signature: str | None = None  # a pattern for the start of a line that no other format has
    parse: Callable[[Text], Content] | None = None
    write: Callable[[Roots], Data] | None = None  # ValueError for what the format cannot hold
    magic: bytes | None = None  # a pattern for the start of a binary file, tried before decoding
    parse_bytes: Callable[[str, bytes], Content] | None = None  # given the file's name
    # Writes clauses or a circuit more faithfully than by way of its outputs' diagrams.
    translate: Callable[[Cnf | Netlist, Manager], Data] | None = None

    def is_binary(self, data: bytes) -> bool:
        return bool(self.magic and re.match(self.magic, data, re.DOTALL))


_FORMATS = (
    Format(("pybiddy",), write=_default.write, magic=_default.MAGIC, parse_bytes=_default.parse),
    Format(("bdd-binary", "bin"), write=write_binary, magic=BDD_MAGIC, parse_bytes=parse_binary),
    Format(("zdd-binary",), parse_bytes=parse_binary_as_zdd),
    Format(("sbdd",), write=write_sbdd, parse_bytes=parse_binary),
    Format(("kyotodd",), write=write_kyotodd, parse_bytes=parse_binary),
    Format(("trace",), r"MODULE\s+(?:[^\s(;]+\s+)?(?:#.*\n\s*)*INPUT\b", parse_trace),
    Format(
        ("cnf", "dimacs"),
        r"p\s+cnf\s",
        parse_cnf,
        _dimacs_writer.write,
        translate=_dimacs_writer.translate,
    ),
    Format(
        ("aiger", "aag", "aig"),
        _aiger.SIGNATURE,
        _aiger.parse_text,
        magic=_aiger.MAGIC,
        parse_bytes=_aiger.parse_bytes,
    ),
    Format(("bench",), r"(?:INPUT|OUTPUT)\s*\(", parse_bench),
    Format(
        ("blif",),
        r"\.(?:inputs|outputs|names|latch)\s",
        parse_blif,
        _blif_writer.write,
        translate=_blif_writer.translate,
    ),
    Format(
        ("verilog", "v"),
        r"module\s+(?:\\\S+\s|[\w$]+)\s*[(;]",
        parse_verilog,
        _verilog_writer.write,
        translate=_verilog_writer.translate,
    ),
    Format(
        ("pla",), r"\.[io]\s+[0-9]", parse_pla, _pla_writer.write, translate=_pla_writer.translate
    ),
    Format(("ifip", "be"), r"@BE1\s", parse_ifip),
    *(Format(names, write=partial(_drawn.write, names[0])) for names in _drawn.PICTURES),
    Format(("dddmp",), _dddmp.SIGNATURE, _dddmp.parse, _dddmp_writer.write, *_dddmp.BINARY),
    Format(("dddmp-binary",), None, _dddmp.parse, _dddmp_writer.write_binary, *_dddmp.BINARY),
    Format(("dd-json", "json"), _dd_json.SIGNATURE, _dd_json.parse, _dd_json.write),
    Format(("graphillion", "zdd"), _graphillion.SIGNATURE, _graphillion.parse, _graphillion.write),
    Format(("buddy",), _buddy.SIGNATURE, _buddy.parse, _buddy.write),
)
FORMATS = {name: f for f in _FORMATS if f.parse or f.parse_bytes for name in f.names}
WRITTEN = {name: f for f in _FORMATS if f.write for name in f.names}
PROCESS_FORMATS = ("aut", "ccs")  # read by pybiddy.verify
UNKNOWN = "neither the content nor the extension shows a known format"

_SIGNATURES = re.compile(
    r"\n[^\S\n]*(?:"
    + "|".join(f"(?P<f{i}>{f.signature})" for i, f in enumerate(_FORMATS) if f.signature)
    + ")",
    re.IGNORECASE,
)


def read(source: Source, format_name: str | None = None) -> Content:
    """Read a file in the named format, or the one that its content or else its extension shows."""
    entry = None if format_name is None else _named(format_name, FORMATS, "read")
    name, data = read_bytes(source)
    entry = entry or next((f for f in _FORMATS if f.is_binary(data)), None)
    if entry and entry.parse_bytes and (not entry.parse or entry.is_binary(data)):
        return entry.parse_bytes(name, data)
    by_extension = FORMATS.get(extension(name))
    try:
        text = decode(name, data)
    except ParseError:
        # A binary file with a damaged start: its own reader can say more.
        if not entry and by_extension and by_extension.parse_bytes:
            return by_extension.parse_bytes(name, data)
        raise
    entry = entry or _by_signature(text) or by_extension
    if entry and entry.parse:
        return entry.parse(text)
    if entry and entry.parse_bytes:
        return entry.parse_bytes(name, data)
    if extension(name) in PROCESS_FORMATS:
        raise text.error(
            "a process holds no functions: it is for pybiddy.verify, "
            "and for the commands reach, check, equiv and minimize"
        )
    known = ", ".join(FORMATS)
    raise text.error(f"{UNKNOWN} ({known})")


def written_format(target: Target, format_name: str | None = None) -> Format:
    """The named format, or else that of the extension, or else the default format."""
    if format_name is None:
        suffix = extension(_target.name_of(target))
        format_name = suffix if suffix in FORMATS or suffix in WRITTEN else "pybiddy"
    return _named(format_name, WRITTEN, "written")


def writer(target: Target, format_name: str | None = None) -> Callable[[Roots], Data]:
    chosen = written_format(target, format_name).write
    assert chosen
    return chosen


def write(target: Target, roots: Roots, format_name: str | None = None) -> None:
    _target.write(target, writer(target, format_name)(roots))


def extension(name: str) -> str:
    return PurePath(name.lower().removesuffix(".gz")).suffix[1:]


def _named(name: object, among: dict[str, Format], verb: str) -> Format:
    if not isinstance(name, str):
        raise wrong_type("the name of a format (str)", name)
    if entry := among.get(name.lower()):
        return entry
    raise ValueError(f"the format {name!r} cannot be {verb}; these can: {', '.join(among)}")


def _by_signature(text: Text) -> Format | None:
    match = _SIGNATURES.search("\n" + text.content)
    return _FORMATS[int(match.lastgroup[1:])] if match and match.lastgroup else None
