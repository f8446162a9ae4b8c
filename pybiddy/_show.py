"""Functions as text."""

from __future__ import annotations

from ._native import Function
from ._syntax import spell

# The most occurrences of variables. 255 is enough for every function of eight.
_STR_LITERALS = 255
_REPR_LITERALS = 31
_REPR_CHARACTERS = 200

_OR, _XOR, _AND, _ATOM = range(4)
_SYMBOLS = {_OR: " | ", _XOR: " ^ ", _AND: " & "}
_Text = tuple[str, int]  # with the precedence of its loosest operator


class _TooLongError(Exception):
    pass


def to_str(self: Function) -> str:
    """A formula that `Manager.parse` reads back or, if that would be long, a summary."""
    return _formula(self, _STR_LITERALS) or _summary(self)


def to_repr(self: Function) -> str:
    try:
        text = _formula(self, _REPR_LITERALS)
        return f"<Function {text}>" if text and len(text) <= _REPR_CHARACTERS else _summary(self)
    except MemoryError:
        # Debuggers and error reports ask for a repr just when the manager is full.
        return "<Function of a manager that is out of memory>"


def _summary(f: Function) -> str:
    return f"<Function of {f.node_count():,} nodes>"


def _formula(f: Function, literals: int) -> str | None:
    if f._literal:
        return "~" * (f._literal < 0) + spell(f._core.names[abs(f._literal)])
    if f.var is None:
        return "true" if f.is_true else "false"
    try:
        return _Writer(literals).write(f)[0] if _is_small(f, 2 * literals + 2) else None
    except _TooLongError:
        return None


def _is_small(f: Function, most: int) -> bool:
    """Whether f has so few subfunctions that operations on them take no time."""
    seen = [f]
    known = {f}
    for g in seen:
        fresh = {g.low, g.high} - known
        known |= fresh
        seen += fresh
        if len(seen) > most:
            return False
    return True


def _joined(operator: int, *operands: _Text) -> _Text:
    parts = (text if precedence >= operator else f"({text})" for text, precedence in operands)
    return _SYMBOLS[operator].join(parts), operator


class _Writer:
    """Each call spends one literal, which also bounds the depth of the recursion."""

    def __init__(self, literals: int) -> None:
        self.literals = literals

    def write(self, f: Function) -> _Text:
        """The text of a function that is not constant."""
        self.literals -= 1
        if self.literals < 0:
            raise _TooLongError
        # Not `low` and `high`: another thread may reorder between the three calls.
        top = f.var or ""
        name, low, high = spell(top), f.let({top: False}), f.let({top: True})
        for sign, lesser, greater in (("", low, high), ("~", high, low)):
            if not lesser <= greater:
                continue
            term = sign + name, _ATOM
            if not greater.is_true:
                # Where `lesser` holds, the other term does the work.
                rest = greater.simplify(~lesser)
                term = _joined(_AND, term, self.write(rest))
            return term if lesser.is_false else _joined(_OR, term, self.write(lesser))
        if low == ~high:
            return _joined(_XOR, (name, _ATOM), self.write(low))
        return f"ite({name}, {self.write(high)[0]}, {self.write(low)[0]})", _ATOM
