"""The reader of ISCAS .bench."""

from __future__ import annotations

import re

from .._errors import quoted
from ._gates import MAX_TABLE_OPERANDS, PRIMITIVES, Gate, Table, conjunction
from ._netlist import Draft, Latch, Netlist
from ._source import Source, Text, read_text
from ._tokens import Tokens

_TOKEN = re.compile(r"(?P<skip>#.*)|[(),=]|[^\s(),=#]+")
_HEX = re.compile(r"(?:0[xX])?[0-9a-fA-F]+")

_GATES = {name.upper(): gate for name, gate in PRIMITIVES.items()} | {"BUFF": PRIMITIVES["buf"]}
_UNARY = ("BUF", "BUFF", "NOT", "DFF")


def read_bench(source: Source) -> Netlist:
    """Read an ISCAS .bench circuit from a path, an open file, or "-" for standard input.

    The content may be packed with gzip. Raises ParseError for bad content, which includes undefined
    signals and combinational loops, and OSError for a file that cannot be read.
    """
    return parse_bench(read_text(source))


def parse_bench(text: Text) -> Netlist:
    return _Reader(text).read()


class _Reader(Tokens):
    def __init__(self, text: Text) -> None:
        super().__init__(text, _TOKEN, "(),=")
        self.draft = Draft(text)

    def read(self) -> Netlist:
        ports = {"INPUT": self.draft.add_input, "OUTPUT": self.draft.add_output}
        while self.token:
            word, offset = self.name("INPUT, OUTPUT or a signal")
            if self.accept("="):
                self.read_definition(word, offset)
            elif add := ports.get(word.upper()):
                self.expect("(")
                add(*self.name())
                self.expect(")")
            else:
                cause = f"expected INPUT(x), OUTPUT(x) or y = GATE(a, b), found {quoted(word)}"
                raise self.text.error(cause, offset)
        return self.draft.finish()

    def read_definition(self, name: str, offset: int) -> None:
        word, place = self.name("a gate")
        kind = word.upper()
        if kind == "DFF":
            self.draft.add_latch(Latch(name, self.operands(kind, place)[0], False), offset)
            return
        if kind in _GATES:
            logic, negated = _GATES[kind]
            gate = Gate(logic, self.operands(kind, place), negated)
        elif kind in ("GND", "VDD"):
            if self.accept("("):
                self.expect(")")
            gate = Gate(conjunction, (), kind == "GND")
        elif kind == "LUT":
            gate = self.read_table(place)
        else:
            known = ", ".join([*_GATES, "DFF", "LUT", "gnd", "vdd"])
            raise self.text.error(f"unknown gate {quoted(word)}; there are {known}", place)
        self.draft.add_gate(name, gate, offset)

    def operands(self, kind: str, place: int) -> tuple[str, ...]:
        self.expect("(")
        names = [self.draft.use(*self.name())]
        while self.accept(","):
            names.append(self.draft.use(*self.name()))
        self.expect(")", "',' or ')'")
        if kind in _UNARY and len(names) != 1:
            raise self.text.error(f"{kind} takes one operand, not {len(names)}", place)
        return tuple(names)

    def read_table(self, place: int) -> Gate:
        if not _HEX.fullmatch(self.token):
            raise self.unexpected("a truth table in hexadecimal")
        digits, offset = self.name()
        bits, operands = int(digits, 16), self.operands("LUT", place)
        if len(operands) > MAX_TABLE_OPERANDS:
            cause = f"LUT takes at most {MAX_TABLE_OPERANDS} operands, not {len(operands)}"
            raise self.text.error(cause, place)
        if bits.bit_length() > (rows := 1 << len(operands)):
            cause = f"the table {quoted(digits)} has more than the {rows} bits of its operands"
            raise self.text.error(cause, offset)
        return Gate(Table(bits), operands)
