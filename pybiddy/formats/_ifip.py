"""The reader of IFIP .be, which holds two circuits to compare."""

from __future__ import annotations

import re
from dataclasses import replace

from .._errors import quoted
from ._gates import PRIMITIVES, Gate, conjunction
from ._netlist import Draft, Netlist
from ._source import Source, Text, read_text
from ._tokens import Tokens

_TOKEN = re.compile(r"[()=]|[^\s()=]+")
_OPERATORS = {name: PRIMITIVES[name] for name in ("and", "or", "not")} | {"exor": PRIMITIVES["xor"]}


def read_ifip(source: Source) -> tuple[Netlist, Netlist]:
    """Read the two circuits of an IFIP .be file. @DCS gives the `dont_cares` of the first.

    Names ignore letter case, and are spelled as where they first occur. Sources and errors are as
    for `read_bench`.
    """
    return _Reader(read_text(source)).read()


def parse_ifip(text: Text) -> Netlist:
    first, second = _Reader(text).read()
    return replace(first, _second=second)


class _Circuit:
    def __init__(self, text: Text) -> None:
        self.draft = Draft(text)
        self.signals: dict[str, str] = {}  # what a name, in lower case, means in an expression
        self.outputs: dict[str, str] = {}


class _Reader(Tokens):
    def __init__(self, text: Text) -> None:
        super().__init__(text, _TOKEN, "()=")
        self.spellings: dict[str, str] = {}

    def read(self) -> tuple[Netlist, Netlist]:
        first, second = self.read_circuit("@be1"), self.read_circuit("@be2")
        if self.accept("@dcs"):
            signal = self.read_expression(first)
            hidden = first.draft.add_hidden(Gate(conjunction, (signal,)), self.offset)
            first.draft.dont_cares = dict.fromkeys(first.outputs.values(), hidden)
            self.accept("@end")
        self.expect("", "'@DCS' or the end of the file")
        return first.draft.finish(), second.draft.finish()

    def spelled(self, wanted: str) -> tuple[str, int]:
        if self.token.startswith("@"):
            raise self.unexpected(wanted)
        name, offset = self.name(wanted)
        return self.spellings.setdefault(name.lower(), name), offset

    def read_circuit(self, keyword: str) -> _Circuit:
        circuit = _Circuit(self.text)
        self.expect(keyword, repr(keyword.upper()))
        self.expect("@invar")
        self.expect("(")
        while not self.accept(")"):
            name, offset = self.spelled("an input or ')'")
            circuit.draft.add_input(name, offset)
            circuit.signals[name.lower()] = name
        if self.accept("@sub"):
            while not self.accept("@out"):
                name, gate, offset = self.read_definition(circuit, "a signal or '@out'")
                circuit.draft.add_gate(name, gate, offset)
                circuit.signals[name.lower()] = name
        else:
            self.expect("@out", "'@sub' or '@out'")
        while not self.accept("@end"):
            name, gate, offset = self.read_definition(circuit, "an output or '@end'")
            if name.lower() in circuit.outputs:
                raise self.text.error(f"the output {quoted(name)} is defined twice", offset)
            circuit.draft.add_output_gate(name, gate, offset)
            circuit.outputs[name.lower()] = name
            circuit.signals.setdefault(name.lower(), name)
        return circuit

    def read_definition(self, circuit: _Circuit, wanted: str) -> tuple[str, Gate, int]:
        name, offset = self.spelled(wanted)
        self.expect("=")
        return name, Gate(conjunction, (self.read_expression(circuit),)), offset

    def read_expression(self, circuit: _Circuit) -> str:
        # For each open parenthesis: its operator or "", its offset and the operands so far.
        stack: list[tuple[str, int, list[str]]] = []
        while True:
            offset = self.offset
            if self.accept("("):
                operator = next((word for word in _OPERATORS if self.accept(word)), "")
                stack.append((operator, offset, []))
                continue
            if stack and stack[-1][2] and self.accept(")"):
                signal = self.close(circuit.draft, *stack.pop())
            else:
                signal, _ = self.spelled("an expression")
                if signal.lower() not in circuit.signals:
                    cause = f"the signal {quoted(signal)} is not defined before this use"
                    raise self.text.error(cause, offset)
            if not stack:
                return signal
            stack[-1][2].append(signal)

    def close(self, draft: Draft, operator: str, offset: int, operands: list[str]) -> str:
        if operator in ("", "not") and len(operands) > 1:
            cause = "NOT takes one operand" if operator else "expected AND, OR, EXOR or NOT"
            raise self.text.error(cause, offset)
        if not operator:
            return operands[0]
        logic, negated = _OPERATORS[operator]
        return draft.add_hidden(Gate(logic, tuple(operands), negated), offset)
