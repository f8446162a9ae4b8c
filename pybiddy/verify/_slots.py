"""The variables and inputs of a System, and what it means to give one a value."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from .._domains import DomainVariable
from .._integer import Integer, Number
from .._manager import Manager
from .._native import Function, lib
from .._variables import number_of, truth
from ._space import Bits

Term: TypeAlias = Function | DomainVariable


class Slot:
    """A state variable, or without `next` an input."""

    __slots__ = ("bits", "name", "next", "next_bits", "now", "writes")

    def __init__(
        self, manager: Manager, names: list[str], values: Iterable[Hashable] | None
    ) -> None:
        """`names` has the name, and for a state variable that of its next value."""
        core = manager._core
        terms: Sequence[Term]
        bits: list[tuple[int, ...]]
        if values is None:
            terms = manager.declare(*names)
            bits = [(core.numbers[name],) for name in names]
        else:
            terms = manager.declare_domain(*names, values=values)
            bits = [core.domains[name].numbers for name in names]
        self.name, self.now = names[0], terms[0]
        self.bits = bits[0]  # least significant first
        self.next: Term | None = terms[1] if len(names) > 1 else None
        self.next_bits: tuple[int, ...] = bits[1] if len(names) > 1 else ()
        self.writes = dict(zip(self.bits, self.next_bits, strict=False))
        for pair in self.writes.items():
            core.ask(lib.bx_group, core.pointer, list(pair), 2)

    def shown(self) -> str:
        return "False, True" if isinstance(self.now, Function) else self.now._domain.shown()

    def value(self, bits: Bits) -> Any:
        if isinstance(self.now, Function):
            return bits[self.bits[0]]
        return self.now._domain.value(sum(bits[n] << i for i, n in enumerate(self.bits)))


class Update(NamedTuple):
    """`holds` where the variable has the value; it is `outside` where it cannot have it."""

    holds: Function
    outside: Function


def bits_in(term: Term) -> tuple[int, ...]:
    return (number_of(term._core, term),) if isinstance(term, Function) else term._domain.numbers


def valid(term: Term) -> Function:
    return term._core.constant(True) if isinstance(term, Function) else term.valid


def spelled(target: Term, bits: tuple[int, ...], value: object) -> list[int] | None:
    """The literals that give the variable a plain constant: most updates need no more."""
    if isinstance(target, Function):
        return [bits[0] if value else -bits[0]] if isinstance(value, bool) else None
    if not isinstance(value, (int, str)) or (code := target._domain.find(value)) is None:
        return None
    return target._domain.spelling(code)


def update(slot: Slot, target: Term, value: object) -> Update:
    """The value is a constant, an expression, or a collection of those to choose from."""
    core = target._core
    if isinstance(value, list | set | frozenset | tuple | range) and not _is_value(target, value):
        if not value:
            raise ValueError(f"the choice of values for {slot.name!r} is empty")
        if isinstance(value, range) and isinstance(target, DomainVariable):
            return Update(_within(slot, target, value), core.constant(False))
        holds, outside = zip(*(_single(slot, target, each) for each in value), strict=True)
        return Update(core.join(lib.bx_any, holds), core.join(lib.bx_any, outside))
    return _single(slot, target, value)


def _is_value(target: Term, value: object) -> bool:
    try:
        return isinstance(target, DomainVariable) and target._domain.find(value) is not None
    except TypeError:  # it has no hash
        return False


def _within(slot: Slot, target: DomainVariable, choice: range) -> Function:
    unbroken = isinstance(target.values, range) and target.values.step == 1
    for value in (choice[0], choice[-1]) if unbroken else choice:
        _single(slot, target, value)
    return target.isin(choice)


def _single(slot: Slot, target: Term, value: object) -> Update:
    core = target._core
    never = core.constant(False)
    if isinstance(target, Function):
        if isinstance(value, Function):
            return Update(target.iff(core.own(value)), never)
        if isinstance(value, Number):
            raise TypeError(f"{slot.name!r} is Boolean, and cannot take the value of {value!r}")
        return Update(target if truth(core, slot.bits[0], value) else ~target, never)
    if isinstance(value, Function):
        raise TypeError(f"{slot.name!r} has {target._domain.shown()}, and cannot take a Function")
    if not isinstance(value, Number):
        if not _is_value(target, value):
            shown = target._domain.shown()
            raise ValueError(f"{value!r} is not a value of {slot.name!r}, which has {shown}")
        return Update(core.cube(target._domain.literals(value)), never)
    if isinstance(value, Integer) and not target._is_numeric():
        raise TypeError(f"{slot.name!r} has {target._domain.shown()}, and cannot take a number")
    holds = target == value
    if isinstance(value, Integer):
        return Update(holds, ~value.isin(target.values))
    return Update(holds, ~core.call(lib.bx_exists, holds, core.cube(list(bits_in(target)))))
