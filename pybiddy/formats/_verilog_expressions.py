"""Verilog's names, constants and bitwise expressions, as gates."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from .._errors import quoted
from ._gates import CHOICE, PRIMITIVES, Gate, conjunction, parity
from ._netlist import HIDDEN, Draft
from ._source import Text
from ._tokens import Tokens

MAX_UNBACKED = 1 << 19  # bits of vectors that a file may handle beyond 8 for each character
SIMPLE_NAME = r"[A-Za-z_][A-Za-z0-9_$]*"
ZERO, ONE = f"{HIDDEN}zero", f"{HIDDEN}one"

_VALUES = {ZERO: False, ONE: True}
_TOKEN = re.compile(
    r"(?P<skip>//.*|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?!\))(?s:.*?)(?:\*\)|\Z)"
    r"|`(?i:timescale|default_nettype|resetall|celldefine|endcelldefine)\b.*)"
    rf"|{SIMPLE_NAME}|\\\S+|[0-9]*'\w+|[0-9][0-9_.]*|&&|\|\||~\^|\^~|~&|~\||<=|\S"
)
_NAME = re.compile(rf"{SIMPLE_NAME}|\\\S+")
_CONSTANT = re.compile(r"(?:([1-9][0-9]{0,8})?'([bodh]))?([0-9a-f][0-9a-f_]*)")
_CONSTANT_STARTS = tuple("0123456789'")
_BASES = {"b": 2, "o": 8, "d": 10, "h": 16, None: 10}
_REDUCTIONS = {"&": "and", "|": "or", "^": "xor", "~^": "xnor", "^~": "xnor"}
_REDUCTIONS |= {"~&": "nand", "~|": "nor", "!": "nor"}
_STRENGTH = {":": 1, "||": 2, "&&": 3, "|": 4, "^": 5, "~^": 5, "^~": 5, "&": 6, "unary": 7}
_CLOSERS = {"(": ")", "{": "}", "?": ":"}


@dataclass(frozen=True)
class Value:
    """Signals, lowest bit first. Verilog widens operands to suit their context before it applies an
    operator, so `rest` is what any higher bit would be."""

    bits: list[str]
    rest: str
    width: int


@dataclass
class _Pending:
    """An operator that waits for an operand, or an open bracket."""

    symbol: str
    strength: int = 0
    operands: list[Value] = field(default_factory=list)


class Expressions(Tokens):
    def __init__(self, text: Text) -> None:
        super().__init__(text, _TOKEN, "")
        self.draft = Draft(text)
        self.vectors: dict[str, range] = {}  # indices as declared, left to right
        self._constants: set[str] = set()
        self._allowance = MAX_UNBACKED + 8 * len(text.content)

    def spend(self, bits: int) -> None:
        self._allowance -= bits
        if self._allowance < 0:
            raise self.text.error("the vectors are too wide for a file of this length", self.offset)

    def name(self, wanted: str = "a signal") -> tuple[str, int]:
        if not _NAME.fullmatch(self.token):
            raise self.unexpected(wanted)
        name, offset = super().name()
        return name.removeprefix("\\"), offset

    def index(self) -> int:
        sign = -1 if self.accept("-") else 1
        if not re.fullmatch("[0-9]{1,9}", self.token):
            raise self.unexpected("an index of at most nine digits")
        return sign * int(super().name()[0])

    def indices(self) -> range | None:
        if not self.accept("["):
            return None
        left = self.index()
        right = self.index() if self.accept(":") else left
        self.expect("]")
        return range(left, right + 1) if left <= right else range(left, right - 1, -1)

    def bits_of(self, name: str, indices: range | None) -> list[str]:
        """Left to right."""
        if indices is None:
            return [name]
        self.spend(len(indices))
        return [f"{name}[{i}]" for i in indices]

    def reference(self) -> list[str]:
        """A signal, a vector or a part of one, left to right."""
        name, offset = self.name()
        declared, chosen = self.vectors.get(name), self.indices()
        if chosen and not (
            declared
            and chosen[0] in declared
            and chosen[-1] in declared
            and (len(chosen) == 1 or chosen.step == declared.step)
        ):
            raise self.text.error(f"{quoted(name)} is not declared with these bits", offset)
        return self.bits_of(name, chosen or declared)

    def wires(self, bits: list[str]) -> tuple[str, ...]:
        """The bits as operands of a gate. A constant gets its own gate when it is first needed."""
        for bit in bits:
            if bit in _VALUES and bit not in self._constants:
                self._constants.add(bit)
                self.draft.add_gate(bit, Gate(conjunction, (), bit == ZERO), self.offset)
        return tuple(bits)

    def sized(self, value: Value, width: int) -> list[str]:
        self.spend(width)
        return value.bits[:width] + [value.rest] * (width - len(value.bits))

    def expression(self) -> Value:
        stack: list[_Pending] = []
        while True:
            while (symbol := self.token) in ("(", "{", "~") or symbol in _REDUCTIONS:
                stack.append(_Pending(symbol, 0 if symbol in _CLOSERS else _STRENGTH["unary"]))
                self.advance()
            if value := self._after_operand(stack, self._operand()):
                return value

    def _after_operand(self, stack: list[_Pending], value: Value) -> Value | None:
        """Gives the whole expression's value, or None if another operand must follow."""
        while True:
            symbol = self.token
            binary = symbol == "?" or (symbol in _STRENGTH and symbol not in (":", "unary"))
            # A choice groups to the right, so '?' leaves an earlier ':' waiting.
            strength = _STRENGTH.get(symbol, 2) if binary else 1
            while stack and stack[-1].strength >= strength:
                if symbol in ("&", "|", "^") and stack[-1].symbol == symbol and stack[-1].operands:
                    # One wide gate builds far faster than a chain of narrow ones.
                    stack[-1].operands.append(value)
                    self.advance()
                    return None
                value = self._apply(stack.pop(), value)
            if binary:
                stack.append(_Pending(symbol, _STRENGTH.get(symbol, 0), [value]))
                self.advance()
                return None
            if not stack:
                return value
            top = stack[-1]
            top.operands.append(value)
            if top.symbol == "{" and self.accept(","):
                return None
            self.expect(_CLOSERS[top.symbol])
            stack.pop()
            if top.symbol == "?":
                stack.append(_Pending(":", _STRENGTH[":"], top.operands))
                return None
            if top.symbol == "{":
                parts = reversed(top.operands)
                value = self._value([bit for v in parts for bit in self.sized(v, v.width)])

    def _value(self, bits: list[str], width: int | None = None) -> Value:
        return Value(bits, ZERO, len(bits) if width is None else width)

    def _operand(self) -> Value:
        offset = self.offset
        if not self.token.startswith(_CONSTANT_STARTS):
            return self._value([self.draft.use(bit, offset) for bit in self.reference()][::-1])
        try:
            if not (match := _CONSTANT.fullmatch(self.token.lower())):
                raise ValueError
            number = int(match[3].replace("_", ""), _BASES[match[2]])
        except ValueError:
            raise self.unexpected("an unsigned constant without x or z") from None
        self.advance()
        width = int(match[1] or max(32, number.bit_length()))
        return self._value([ONE if c == "1" else ZERO for c in f"{number:b}"[::-1][:width]], width)

    def _apply(self, pending: _Pending, last: Value) -> Value:
        symbol, operands = pending.symbol, [*pending.operands, last]
        if symbol == "~":
            return self._bitwise("not", operands)
        if len(operands) == 1:
            return self._value([self._reduce(_REDUCTIONS[symbol], last)])
        if symbol in ("&&", "||"):
            truths = [self._reduce("or", value) for value in operands]
            return self._value([self._gate(_REDUCTIONS[symbol[0]], truths)])
        if symbol == ":":
            return self._bitwise("?", operands[1:], self._reduce("or", operands[0]))
        return self._bitwise(_REDUCTIONS[symbol], operands)

    def _reduce(self, kind: str, value: Value) -> str:
        return self._gate(kind, self.sized(value, value.width))

    def _bitwise(self, kind: str, values: list[Value], *before: str) -> Value:
        size = 1 + max(len(value.bits) for value in values)
        columns = zip(*(self.sized(value, size) for value in values), strict=True)
        *bits, rest = (self._gate(kind, [*before, *column]) for column in columns)
        return Value(bits, rest, max(value.width for value in values))

    def _gate(self, kind: str, operands: list[str]) -> str:
        """Constants are folded, so that the higher bits of most values cost no gate."""
        values = [_VALUES.get(operand) for operand in operands]
        if kind == "?":
            if operands[1] == operands[2]:
                return operands[1]
            return self.draft.add_hidden(Gate(CHOICE, self.wires(operands)), self.offset)
        logic, negated = PRIMITIVES[kind]
        if len(operands) == 1 and not negated:
            return operands[0]
        if None not in values:
            holds = all(values) if logic is conjunction else any(values)
            if logic is parity:
                holds = values.count(True) % 2 == 1
            return ONE if holds != negated else ZERO
        return self.draft.add_hidden(Gate(logic, self.wires(operands), negated), self.offset)
