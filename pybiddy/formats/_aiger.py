"""The reader of AIGER 1.9, in ASCII and in binary."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from .._errors import quoted
from ._gates import Cover, Gate, conjunction
from ._netlist import Draft, Latch, Netlist
from ._source import Source, Text, byte_error, decode, read_bytes

SIGNATURE = r"aag(?:[ \t]+[0-9]+){5}"
MAGIC = rb"aig [0-9]"
MAX_INPUTS = 1_000_000  # those of a binary file take no room in it

_SECTIONS = {
    "i": "input",
    "l": "latch",
    "o": "output",
    "a": "AND gate",
    "b": "bad-state property",
    "c": "constraint",
    "j": "justice property",
    "f": "fairness constraint",
}
_NUMBERS = re.compile(r"[0-9]{1,18}(?:[ \t]+[0-9]{1,18})*")
_SYMBOL = re.compile(r"([ilobcjf])([0-9]{1,18})[ \t]+([^\0]+)")
_ANDS = tuple(Cover((row,)) for row in ("11", "10", "01", "00"))


def read_aiger(source: Source) -> Netlist:
    """Read an AIGER circuit, ASCII or binary, from a path, an open file, or "-" for standard input.

    The outputs are followed by the literals of the other sections. What has no symbol is named as
    i0, l0, o0, b0, c0, j0_0 and f0 are. Errors are as for `read_bench`.
    """
    return parse_bytes(*read_bytes(source))


def parse_bytes(name: str, data: bytes) -> Netlist:
    if not re.match(MAGIC, data):
        return parse_text(decode(name, data))
    # In Latin-1 each byte is one character, so that offsets agree.
    return _Reader(Text(name, data.decode("latin-1")), binary=True).read()


def parse_text(text: Text) -> Netlist:
    return _Reader(text, binary=False).read()


class _Row(NamedTuple):
    literals: list[int]
    offset: int


class _Reader:
    def __init__(self, text: Text, binary: bool) -> None:
        self.text, self.binary = text, binary
        self.start = self.at = 0  # of the line last read, and of the next
        self.largest, self.counts = self.header()

    def read(self) -> Netlist:
        rows = {"i": self.inputs(), "l": self.latches()}
        rows |= {section: self.rows(section, 1) for section in "obc"}
        sizes = [self.numbers("the size of a justice property")[0] for _ in range(self.counts["j"])]
        justice = [[self.row("j", 1) for _ in range(size)] for size in sizes]
        rows["f"] = self.rows("f", 1)
        rows["a"] = list(self.packed_gates()) if self.binary else self.rows("a", 3)
        return _Wiring(self.text, rows, dict(self.symbols())).netlist(justice)

    def line(self) -> str | None:
        """The next that is not blank."""
        content = self.text.content
        while self.at < len(content):
            self.start = self.at
            self.at = content.find("\n", self.at) + 1 or len(content)
            if line := content[self.start : self.at].strip(" \t\r\n"):
                return line
        return None

    def numbers(self, what: str, least: int = 1, most: int = 1) -> list[int]:
        line = self.line()
        if line is None:
            raise self.text.error(f"the file ends where {what} should be", self.at - 1)
        if not _NUMBERS.fullmatch(line) or not least <= len(words := line.split()) <= most:
            count = f"{least} or " * (least < most) + f"{most} number" + "s" * (most > 1)
            raise self.text.error(f"expected {what} ({count}), found {quoted(line)}", self.start)
        return list(map(int, words))

    def header(self) -> tuple[int, dict[str, int]]:
        line = self.line() or ""
        word = "aig" if self.binary else "aag"
        if not re.fullmatch(word + r"(?:[ \t]+[0-9]{1,18}){5,9}", line):
            cause = f"expected the header '{word} M I L O A [B C J F]', found {quoted(line)}"
            raise self.text.error(cause, self.start)
        largest, *rest = map(int, line.split()[1:])
        counts = dict(zip(_SECTIONS, [*rest, 0, 0, 0, 0], strict=False))
        defined = counts["i"] + counts["l"] + counts["a"]
        if largest < defined or (self.binary and largest != defined):
            cause = f"the header has M = {largest:,}, but I + L + A = {defined:,}"
            raise self.text.error(cause, self.start)
        if counts["i"] > MAX_INPUTS:
            cause = f"the header has {counts['i']:,} inputs, and the limit is {MAX_INPUTS:,}"
            raise self.text.error(cause, self.start)
        return largest, counts

    def row(self, section: str, least: int, optional: int = 0) -> _Row:
        literals = self.numbers(f"the next {_SECTIONS[section]}", least, least + optional)
        if max(literals) >> 1 > self.largest:
            cause = f"the literal {max(literals)} is too large for the header's M = {self.largest}"
            raise self.text.error(cause, self.start)
        return _Row(literals, self.start)

    def rows(self, section: str, least: int, optional: int = 0) -> list[_Row]:
        return [self.row(section, least, optional) for _ in range(self.counts[section])]

    def inputs(self) -> list[_Row]:
        if self.binary:
            return [_Row([2 * i + 2], 0) for i in range(self.counts["i"])]
        return self.rows("i", 1)

    def latches(self) -> list[_Row]:
        if not self.binary:
            return self.rows("l", 2, 1)
        rows = enumerate(self.rows("l", 1, 1), self.counts["i"] + 1)
        return [_Row([2 * variable, *row.literals], row.offset) for variable, row in rows]

    def packed_gates(self) -> Iterator[_Row]:
        for variable in range(self.largest - self.counts["a"] + 1, self.largest + 1):
            start, gate = self.at, 2 * variable
            first = gate - self.packed_number()
            second = first - self.packed_number()
            if first == gate or second < 0:
                cause = f"the AND gate {gate} has an operand that is not between 0 and itself"
                raise byte_error(cause, self.text.name, start)
            yield _Row([gate, first, second], start)

    def packed_number(self) -> int:
        number = 0
        for i, character in enumerate(self.text.content[self.at : self.at + 9]):
            number |= (ord(character) & 127) << 7 * i
            if character < "\x80":
                self.at += i + 1
                return number
        cause = "a number in the AND gates has no end; the file may be cut short"
        raise byte_error(cause, self.text.name, self.at)

    def symbols(self) -> Iterator[tuple[str, str]]:
        # ABC puts its binary extensions straight after the c.
        while (line := self.line()) and not re.match("c(?![0-9])", line):
            match = _SYMBOL.fullmatch(line)
            if not match:
                cause = f"expected a symbol or 'c' after all that the header counts: {quoted(line)}"
                raise self.text.error(cause, self.start)
            section, place, name = match[1], int(match[2]), match[3]
            if place >= self.counts[section]:
                raise self.text.error(f"there is no {_SECTIONS[section]} {place}", self.start)
            if self.binary:
                name = _from_utf8(name)
            yield f"{section}{place}", name


def _from_utf8(name: str) -> str:
    try:
        return name.encode("latin-1").decode()
    except UnicodeDecodeError:
        return name


class _Wiring:
    """Turns literals into signals. Symbols may repeat, and the names of signals may not."""

    def __init__(self, text: Text, rows: dict[str, list[_Row]], symbols: dict[str, str]) -> None:
        self.text, self.rows, self.symbols = text, rows, symbols
        self.draft = Draft(text)
        self.reserved = set(symbols.values())
        self.given: set[str] = set()
        self.signals: dict[int, str] = {}  # by even literal
        self.sources: dict[str, int] = {}  # the names that an output may share
        for section in "ila":
            for i, row in enumerate(rows[section]):
                self.define(row, f"n{row.literals[0]}" if section == "a" else f"{section}{i}")

    def define(self, row: _Row, key: str) -> None:
        literal = row.literals[0]
        if literal < 2 or literal & 1:
            cause = f"only an even literal above 0 can be defined, not {literal}"
            raise self.text.error(cause, row.offset)
        if literal in self.signals:
            raise self.text.error(f"the literal {literal} is defined twice", row.offset)
        self.signals[literal] = name = self.name(key)
        if key in self.symbols:
            self.sources[name] = literal

    def name(self, key: str, otherwise: str | None = None) -> str:
        """The symbol, if it is free."""
        name = self.symbols.get(key)
        if name is None or name in self.given:
            name = f"{name}_{key}" if name else otherwise or key
            while name in self.given or name in self.reserved:
                name += "_"
        self.given.add(name)
        return name

    def signal(self, literal: int, offset: int) -> str:
        if (name := self.signals.get(literal & ~1)) is None:
            raise self.text.error(f"the literal {literal & ~1} is never defined", offset)
        return name

    def gate(self, literals: list[int], offset: int) -> Gate:
        """The And of one or two literals."""
        kept = [literal for literal in dict.fromkeys(literals) if literal > 1]
        operands = tuple(self.signal(literal, offset) for literal in kept)
        if 0 in literals or len(set(operands)) < len(operands):
            return Gate(conjunction, (), True)
        if len(kept) == 2:
            return Gate(_ANDS[2 * (kept[0] & 1) + (kept[1] & 1)], operands)
        return Gate(conjunction, operands, bool(sum(kept) & 1))

    def output(self, row: _Row, key: str, otherwise: str | None = None) -> str:
        name = self.symbols.get(key, "")
        shared = self.sources.pop(name, None)
        if shared == row.literals[0]:
            self.draft.add_output(name, row.offset)
        else:
            name = self.name(key, otherwise)
            self.draft.add_output_gate(name, self.gate(*row), row.offset)
        return name

    def outputs(self, section: str) -> tuple[str, ...]:
        return tuple(self.output(row, f"{section}{i}") for i, row in enumerate(self.rows[section]))

    def latch(self, row: _Row) -> None:
        own, following, reset = [*row.literals, 0][:3]
        if reset not in (0, 1, own):
            cause = f"the reset of the latch {own} must be 0, 1 or {own}, not {reset}"
            raise self.text.error(cause, row.offset)
        name = self.signals[own]
        feed = self.name("", f"{name}_next")
        self.draft.add_gate(feed, self.gate([following], row.offset), row.offset)
        self.draft.add_latch(Latch(name, feed, None if reset == own else bool(reset)), row.offset)

    def netlist(self, justice: list[list[_Row]]) -> Netlist:
        for (literal,), offset in self.rows["i"]:
            self.draft.add_input(self.signals[literal], offset)
        for row in self.rows["l"]:
            self.latch(row)
        for (literal, *operands), offset in self.rows["a"]:
            self.draft.add_gate(self.signals[literal], self.gate(operands, offset), offset)
        _, bad, constraints = map(self.outputs, "obc")
        goals = tuple(
            tuple(
                self.output(row, "", f"{self.symbols.get(f'j{i}', f'j{i}')}_{k}")
                for k, row in enumerate(rows)
            )
            for i, rows in enumerate(justice)
        )
        fairness = self.outputs("f")
        return replace(
            self.draft.finish(),
            gate_count=len(self.rows["a"]),
            bad=bad,
            constraints=constraints,
            _justice=goals,
            _fairness=fairness,
        )
