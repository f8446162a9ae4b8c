"""Reads the declarations and macros of biddy.h, which the build stores in the compiled module."""

from __future__ import annotations

import re
from typing import Any, NamedTuple, cast

from .._native import ffi, lib

MANAGED = "Biddy_Managed_"

_CONSTANT = re.compile(r'#define (BIDDY\w+) (?:(\d+)|"(.*)")')
_MACRO = re.compile(r"#define (Biddy_\w+)\((.*?)\) (.+)")
_PROTOTYPE = re.compile(r"(?!typedef)(.+?) ?\b(Biddy_\w+)\((.*)\);")
_PARAMETER = re.compile(r"(.+?) ?\b(\w+)")


class Prototype(NamedTuple):
    result: str
    parameters: dict[str, str]  # from name to C type
    text: str


class Macro(NamedTuple):
    parameters: list[str]
    body: str


class Header:
    """What a text with one declaration or definition per line declares."""

    def __init__(self, text: str) -> None:
        self.constants: dict[str, int | str] = {}
        self.entries: dict[str, Prototype | Macro] = {}
        self.types: list[str] = []
        for line in text.strip().splitlines():
            if match := _MACRO.fullmatch(line):
                self.entries[match[1]] = Macro(re.findall(r"\w+", match[2]), match[3])
            elif match := _PROTOTYPE.fullmatch(line):
                found = map(_PARAMETER.fullmatch, match[3].split(", "))
                parameters = {each[2]: each[1] for each in found if each}
                self.entries[match[2]] = Prototype(match[1], parameters, line)
            elif match := _CONSTANT.fullmatch(line):
                self.constants[match[1]] = int(match[2]) if match[2] else match[3]
            else:
                self.types.append(line)

    def amend(self, text: str) -> None:
        """Takes over other meanings for some names. Their forms without a manager follow suit."""
        changes = Header(text)
        self.constants.update(changes.constants)
        self.entries.update(changes.entries)
        for name, entry in changes.entries.items():
            rest = list(entry.parameters)[1:]
            call = f"{name}({', '.join(['NULL', *rest])})"
            self.entries[f"Biddy_{stem(name)}"] = Macro(rest, call)

    def declarations(self) -> str:
        """The text for CFFI."""
        prototypes = [each.text for each in self.entries.values() if isinstance(each, Prototype)]
        return "\n".join(self.types + prototypes)


def stem(name: str) -> str:
    """X for Biddy_X and Biddy_Managed_X."""
    return name.removeprefix(MANAGED).removeprefix("Biddy_")


def bytes_at(pointer: Any) -> bytes:
    return cast(bytes, ffi.string(pointer))


def biddy_h() -> Header:
    return Header(bytes_at(lib.pb_biddy_h).decode())


def biddy_ext_h() -> str:
    return bytes_at(lib.pb_biddy_ext_h).decode()
