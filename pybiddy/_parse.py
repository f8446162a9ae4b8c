"""From a formula's text to its function."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING, NamedTuple

from ._errors import UnknownNameInTextError, wrong_type
from ._native import Function, lib
from ._syntax import Token, error_at, postfix
from ._variables import add_names

if TYPE_CHECKING:
    from ._manager import Manager


class _Chain(NamedTuple):
    """Operands of one associative operator. Joining them one by one could take quadratic time."""

    operator: str
    operands: deque[Function]


def parse(self: Manager, text: str, *, declare: bool = False) -> Function:
    """The function that a formula such as `a & b | ~c` stands for.

    Operators, tightest first: `~ ! not`; `& && * /\\ and`; `^ xor`; `| || + \\/ or`; `-> =>`
    (grouping to the right); `<-`; `<-> <=>`. There are also `ite(f, g, h)`, `0`, `1`, `true` and
    `false`. Words may be in any case. A name is like `x`, `x[3]`, `x'` or `a.b`, or else in quotes.
    It stands for a variable or, failing that, for an entry of `formulas`.

    Raises ParseError. For an unknown name that is also a KeyError, unless `declare` is set: then
    such names are declared as they appear, once the whole text is known to be good.
    """
    if not isinstance(text, str):
        raise wrong_type("the text of a formula (str)", text)
    program = postfix(text)
    meanings = _resolve(self, text, program, declare)
    stack: list[Function | _Chain] = []
    for kind, name, _ in program:
        if kind == "name":
            stack.append(meanings[name])
        elif kind in ("true", "false"):
            stack.append(self._core.constant(kind == "true"))
        elif kind == "not":
            stack[-1] = ~_join(stack[-1])
        elif kind == "ite":
            f, g, h = map(_join, stack[-3:])
            stack[-3:] = [f.ite(g, h)]
        else:
            stack[-2:] = [_combine(kind, stack[-2], stack[-1])]
    return _join(stack[0])


def _resolve(m: Manager, text: str, program: list[Token], declare: bool) -> dict[str, Function]:
    core = m._core
    offsets: dict[str, int] = {}
    for kind, name, offset in program:
        if kind == "name":
            offsets.setdefault(name, offset)
    unknown = [name for name in offsets if name not in core.numbers and name not in core.formulas]
    if many_valued := [name for name in unknown if name in core.domains]:
        name = many_valued[0]
        cause = (
            f"{name!r} is a finite-domain variable or a BitVector: name a bit, such as {name}[0]"
        )
        raise error_at(text, offsets[name], cause, UnknownNameInTextError)
    if unknown:
        if not declare:
            cause = f"unknown name {unknown[0]!r}: declare it first, or pass declare=True"
            raise error_at(text, offsets[unknown[0]], cause, UnknownNameInTextError)
        add_names(core, unknown)
    return {name: m.var(name) if name in core.numbers else m.formulas[name] for name in offsets}


def _combine(operator: str, left: Function | _Chain, right: Function | _Chain) -> _Chain:
    if operator == "implies":
        operator, left = "or", ~_join(left)
    elif operator == "if":
        operator, right = "or", ~_join(right)
    front, back = _operands(operator, left), _operands(operator, right)
    if len(front) >= len(back):
        front.extend(back)
        return _Chain(operator, front)
    back.extendleft(reversed(front))
    return _Chain(operator, back)


def _operands(operator: str, value: Function | _Chain) -> deque[Function]:
    if isinstance(value, _Chain) and value.operator == operator:
        return value.operands
    return deque([_join(value)])


_BINARY = {"and": "__and__", "or": "__or__", "xor": "__xor__", "iff": "iff"}


def _join(value: Function | _Chain) -> Function:
    if not isinstance(value, _Chain):
        return value
    operator, parts = value.operator, list(value.operands)
    if len(parts) > 2 and operator in ("and", "or"):
        return parts[0]._core.join(lib.bx_all if operator == "and" else lib.bx_any, tuple(parts))
    binary = getattr(Function, _BINARY[operator])
    while len(parts) > 1:
        odd_one = parts[-1:] if len(parts) % 2 else []
        parts = [*map(binary, parts[::2], parts[1::2]), *odd_one]
    return parts[0]
