"""The formats that can be read, and how a file's format is recognised."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath
from typing import TypeAlias

from ._bench import parse_bench
from ._cnf import Cnf
from ._dimacs import parse_cnf
from ._netlist import Netlist
from ._source import Source, Text, read_text

Content: TypeAlias = Cnf | Netlist


@dataclass(frozen=True)
class Format:
    names: tuple[str, ...]  # which are also its extensions
    signature: str  # a pattern for the start of a line that no other format has
    parse: Callable[[Text], Content]


_FORMATS = (
    Format(("cnf", "dimacs"), r"p\s+cnf\s", parse_cnf),
    Format(("bench",), r"(?:INPUT|OUTPUT)\s*\(", parse_bench),
)
FORMATS = {name: entry for entry in _FORMATS for name in entry.names}

_SIGNATURES = re.compile(
    r"\n[^\S\n]*(?:" + "|".join(f"({entry.signature})" for entry in _FORMATS) + ")", re.IGNORECASE
)


def read(source: Source, format_name: str | None = None) -> Content:
    """Read a file in the named format, or the one that its content or else its extension shows."""
    text = read_text(source)
    return (FORMATS[format_name] if format_name else _recognise(text)).parse(text)


def _recognise(text: Text) -> Format:
    if (match := _SIGNATURES.search("\n" + text.content)) and match.lastindex:
        return _FORMATS[match.lastindex - 1]
    if entry := FORMATS.get(PurePath(text.name.lower().removesuffix(".gz")).suffix[1:]):
        return entry
    known = ", ".join(FORMATS)
    raise text.error(f"neither the content nor the extension shows a known format ({known})")
