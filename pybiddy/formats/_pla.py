"""The reader of Espresso's PLA."""

from __future__ import annotations

import re

from .._errors import quoted
from ._dimacs import MAX_VARIABLES
from ._gates import Cover, Gate, disjunction
from ._netlist import Draft, Netlist
from ._source import Source, Text, read_text

MAX_UNBACKED = 100_000  # inputs and outputs that a file may claim beyond its own length

_LINE = re.compile(r"#.*|([^\s#][^\n#]*)")
_WORD = re.compile(r"\S+")
_NO_SYMBOL = re.compile(r"[^-~0-4|\s]")
_PLAIN = str.maketrans("243", "-1~", "|")
_TYPES = ("f", "fd", "fr", "fdr")
_SIZES = (".i", ".o", ".p")


def read_pla(source: Source) -> Netlist:
    """Read a PLA. Each output is the union of its cubes that are marked 1.

    Sources and errors are as for `read_bench`.
    """
    return parse_pla(read_text(source))


def parse_pla(text: Text) -> Netlist:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.sizes: dict[str, int] = {}
        self.labels: dict[str, list[re.Match[str]]] = {}  # each with its keyword first
        self.type = "fd"
        self.cubes: list[tuple[str, int]] = []
        self.pieces: list[str] = []  # of a cube that is not complete yet
        self.filled = self.start = 0

    def read(self) -> Netlist:
        content = self.text.content
        for line in _LINE.finditer(content):
            if line[1] is None:
                continue
            if not line[1].startswith("."):
                self.read_symbols(line)
                continue
            self.check_whole()
            words = list(_WORD.finditer(content, *line.span()))
            if words[0][0].lower() in (".e", ".end"):
                return self.finish(None)
            self.read_directive(words)
        self.check_whole()
        return self.finish(len(content.rstrip()))

    def width(self, offset: int | None) -> int:
        if ".i" not in self.sizes or ".o" not in self.sizes:
            raise self.text.error("expected '.i INPUTS' and '.o OUTPUTS' first", offset)
        return self.sizes[".i"] + self.sizes[".o"]

    def check_whole(self) -> None:
        if self.filled:
            cause = f"this cube has {self.filled} of its {self.width(None)} symbols"
            raise self.text.error(cause, self.start)

    def read_symbols(self, line: re.Match[str]) -> None:
        width = self.width(line.start())
        if bad := _NO_SYMBOL.search(line[1]):
            cause = f"expected '0', '1', '-' or '~' in a cube, found {quoted(bad[0])}"
            raise self.text.error(cause, line.start() + bad.start())
        symbols = "".join(line[1].translate(_PLAIN).split())
        done = 0
        while done < len(symbols):
            if not self.filled:
                self.start = line.start()
            self.pieces.append(symbols[done : done + width - self.filled])
            done += len(self.pieces[-1])
            self.filled += len(self.pieces[-1])
            if self.filled == width:
                self.cubes.append(("".join(self.pieces), self.start))
                self.pieces, self.filled = [], 0

    def read_directive(self, words: list[re.Match[str]]) -> None:
        keyword, place = words[0][0].lower(), words[0].start()
        value = " ".join(word[0] for word in words[1:]).lower()
        if keyword in _SIZES:
            self.read_size(keyword, value, place)
        elif keyword in (".ilb", ".ob"):
            self.labels.setdefault(keyword, words[:1]).extend(words[1:])
        elif keyword == ".type":
            if value not in _TYPES:
                cause = f"expected one of the types {', '.join(_TYPES)}, found {quoted(value)}"
                raise self.text.error(cause, place)
            self.type = value
        elif keyword not in (".phase", ".pair", ".model"):  # hints that change no function
            raise self.text.error(f"{quoted(words[0][0])} is not supported in a PLA", place)

    def read_size(self, keyword: str, value: str, place: int) -> None:
        if not re.fullmatch("[0-9]{1,18}", value):
            cause = f"expected a number after '{keyword}', found {quoted(value)}"
            raise self.text.error(cause, place)
        size, limit = int(value), min(MAX_VARIABLES, MAX_UNBACKED + len(self.text.content))
        if keyword != ".p" and size > limit:
            cause = f"'{keyword} {size}' is beyond the limit of {limit:,} for a file of this length"
            raise self.text.error(cause, place)
        if keyword == ".o" and not size:
            raise self.text.error("a PLA needs an output", place)
        if self.sizes.setdefault(keyword, size) != size:
            raise self.text.error(f"this '{keyword}' contradicts an earlier one", place)

    def names(self, keyword: str, count: int, prefix: str) -> dict[str, int]:
        if keyword not in self.labels:
            return {f"{prefix}{i}": 0 for i in range(count)}
        first, *words = self.labels[keyword]
        if len(words) != count:
            raise self.text.error(f"expected {count} names, found {len(words)}", first.start())
        names: dict[str, int] = {}
        for word in words:
            if names.setdefault(word[0], word.start()) != word.start():
                raise self.text.error(f"the name {quoted(word[0])} is given twice", word.start())
        return names

    def finish(self, open_end: int | None) -> Netlist:
        self.width(None)
        if (declared := self.sizes.get(".p", len(self.cubes))) != len(self.cubes):
            cause = f"'.p' declares {declared} cubes, but the file has {len(self.cubes)}"
            if open_end is not None and declared > len(self.cubes):
                raise self.text.error(f"{cause} and no '.e'; it may be cut short", open_end)
            self.text.warn(cause)

        draft = Draft(self.text)
        inputs = self.names(".ilb", self.sizes[".i"], "x")
        outputs = self.names(".ob", self.sizes[".o"], "y")
        for name, offset in inputs.items():
            draft.add_input(name, offset)
        products = []
        for cube, offset in self.cubes:
            row = cube[: len(inputs)]
            if "~" in row:
                raise self.text.error("'~' cannot stand for an input", offset)
            operands = tuple(name for name, c in zip(inputs, row, strict=True) if c != "-")
            gate = Gate(Cover((row.replace("-", ""),)), operands)
            products.append((cube, draft.add_hidden(gate, offset)))

        for column, (name, offset) in enumerate(outputs.items(), len(inputs)):
            marked: dict[str, list[str]] = {symbol: [] for symbol in "10-~"}
            for cube, product in products:
                marked[cube[column]].append(product)
            draft.add_output_gate(name, Gate(disjunction, tuple(marked["1"])), offset)
            free = marked["-"] if "d" in self.type else []
            if "r" in self.type:
                unlisted = Gate(disjunction, (*marked["1"], *marked["0"]), negated=True)
                free.append(draft.add_hidden(unlisted, offset))
            if free:
                draft.dont_cares[name] = draft.add_hidden(Gate(disjunction, tuple(free)), offset)
        return draft.finish()
