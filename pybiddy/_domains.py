"""Finite-domain variables, and Manager's methods that declare them and vectors."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _circuits
from ._core import Core
from ._encoding import Domain, Encoded, bit_names, size_of, width_for
from ._errors import wrong_type
from ._integer import Integer, Number
from ._native import Function, lib
from ._platform import at_fork
from ._variables import add_names, checked_name
from ._vector import BitVector, checked_width, signed_width, values_of

if TYPE_CHECKING:
    from ._manager import Manager


class Declaration(NamedTuple):
    """A Domain outside any manager."""

    name: str
    values: range | tuple[Any, ...]
    vector: bool = False
    batch: int = 0

    def bits(self) -> list[str]:
        """The names of its Boolean variables, least significant first."""
        return bit_names(self.name, width_for(size_of(self.values)))


class DomainVariable(Encoded, Number):
    """A variable with finitely many values, made by `Manager.declare_domain`.

    It goes wherever a variable does. `==`, `!=` and `isin` give a Function. If the values are ints,
    so do `<`, `<=`, `>` and `>=`, and `+ - * // %` give an Integer, which cannot overflow.
    """

    __module__ = "pybiddy"
    __slots__ = ("_number",)
    _domain: Domain

    def __init__(self, core: Core, domain: Domain) -> None:
        self._core = core
        self._domain = domain
        self._number: Integer | None = None

    @property
    def name(self) -> str:
        """The key of its value in a model."""
        return self._domain.name

    @property
    def values(self) -> range | tuple[Any, ...]:
        """The values, in the order of their codes."""
        return self._domain.values

    @property
    def bits(self) -> tuple[Function, ...]:
        """The Boolean variables that spell the value's position, least significant first."""
        return tuple(map(self._core.literal, self._domain.numbers))

    @property
    def valid(self) -> Function:
        """Holds where the bits spell a value."""
        return self._domain.valid(self._core)

    def __eq__(self, other: object) -> Function:  # type: ignore[override]
        if isinstance(other, DomainVariable):
            self._core.own(other.bits[0])
            if self._domain.same_values(other._domain):
                return _circuits.equal(self.bits, other.bits) & self.valid
            if not (self._is_numeric() and other._is_numeric()):
                few, many = sorted((self, other), key=lambda variable: variable._domain.size)
                shared = (value for value in few.values if many._domain.find(value) is not None)
                return self._any((self == value) & (other == value) for value in shared)
        # Numbers compare with any number. Among other values, a stranger is likely a misspelling.
        if isinstance(other, Number):
            return super().__eq__(other)
        code = self._domain.find(other)
        if code is None:
            if self._is_numeric():
                return super().__eq__(other)
            code = self._domain.code(other)
        return self._core.cube(self._domain.spelling(code))

    __hash__ = object.__hash__

    def __reduce__(self) -> tuple[Any, ...]:
        from ._pickling import domain_variable_v1

        return domain_variable_v1, (self._core, self.name)

    def __repr__(self) -> str:
        return f"<DomainVariable {self.name!r} with {self._domain.shown()}>"

    def _any(self, functions: Iterable[Function]) -> Function:
        return self._core.join(lib.bx_any, tuple(functions))

    def _is_numeric(self) -> bool:
        return isinstance(self.values, range) or all(isinstance(v, int) for v in self.values)

    def _integer(self) -> Integer:
        if self._number is not None:
            return self._number
        values = self.values
        if not self._is_numeric():
            raise TypeError(f"{self!r} has no order and no arithmetic: its values are not ints")
        ends = (values[0], values[-1]) if isinstance(values, range) else values
        bounds = int(min(ends)), int(max(ends))
        width = signed_width(*bounds)
        if isinstance(values, range):
            step = values.step % (1 << width)
            vector = BitVector(self.bits).resize(width) * step + values.start
        else:
            cases = [(value, self == value) for value in values]
            vector = BitVector(self._any(f for v, f in cases if v >> i & 1) for i in range(width))
        self._number = Integer(vector, bounds, self.valid)
        return self._number


def declare_domain(
    self: Manager, *names: str, values: Iterable[Hashable]
) -> tuple[DomainVariable, ...]:
    """Finite-domain variables over a range or any distinct hashable values, with interleaved bits.

    A name that is already declared with these values gives that variable.
    """
    declared = _declare(self._core, names, checked_values(values), vector=False)
    return tuple([DomainVariable(self._core, domain) for domain in declared])


def declare_vectors(
    self: Manager, *names: str, width: int, signed: bool = False
) -> tuple[BitVector, ...]:
    """Variables that are BitVectors, with interleaved bits. Their values in models are ints."""
    core = self._core
    vectors = []
    for domain in _declare(core, names, values_of(checked_width(width), signed), vector=True):
        vectors.append(BitVector(map(core.literal, domain.numbers), signed))
        vectors[-1]._domain = domain
    return tuple(vectors)


def domains(self: Manager) -> dict[str, DomainVariable]:
    """The finite-domain variables by name."""
    core = self._core
    return {d.name: DomainVariable(core, d) for d in list(core.domains.values()) if not d.vector}


def checked_values(values: object) -> range | tuple[Any, ...]:
    if isinstance(values, str) or not isinstance(values, (list, range, Iterable)):
        raise wrong_type("a range or an iterable of values", values)
    listed = values if isinstance(values, range) else tuple(values)
    if not listed:
        raise ValueError("a domain needs at least one value")
    if isinstance(listed, range):
        return listed
    if len(set(listed)) < len(listed):
        raise ValueError(f"the value {Counter(listed).most_common(1)[0][0]!r} is given twice")
    if set(map(type, listed)) == {int}:
        run = range(listed[0], listed[0] + len(listed))
        if listed == tuple(run):
            return run
    return listed


# Two threads must not both find a name free.
_declaring = threading.RLock()


def _renew_lock() -> None:
    """The thread that held it is gone in a forked child."""
    global _declaring
    _declaring = threading.RLock()


at_fork(after_in_child=_renew_lock)


def _declare(
    core: Core, names: Iterable[str], values: range | tuple[Any, ...], vector: bool
) -> list[Domain]:
    wanted = []
    for name in names:
        domain = Domain(checked_name(name), values, vector)
        wanted.append((domain, bit_names(domain.name, domain.width), 0))
    rows = reversed(range(wanted[0][0].width)) if wanted else ()
    _enter(core, [bits[i] for i in rows for _, bits, _ in wanted], wanted)
    return [core.domains[domain.name] for domain, _, _ in wanted]


def declare_all(core: Core, order: list[str], domains: Iterable[Declaration]) -> None:
    """Declares what is new of the Boolean variables, and of the domains whose bits they include."""
    _enter(core, order, [(Domain(d.name, d.values, d.vector), d.bits(), d.batch) for d in domains])


def _enter(core: Core, order: list[str], wanted: list[tuple[Domain, list[str], int]]) -> None:
    """Each domain comes with the names of its bits, and its batch among these domains."""
    numbers = core.numbers
    with _declaring:
        new = {each[0].name: each for each in wanted if _is_new(core, each[0])}
        for domain, bits, _ in new.values():
            for name in (domain.name, *bits):
                if name in numbers:
                    raise ValueError(f"{name!r} is already declared as a Boolean variable")
        if not new.keys().isdisjoint(order):
            clash = min(new.keys() & order)
            raise ValueError(f"{clash!r} is the name of a bit of another variable")
        add_names(core, order)
        batches: dict[tuple[int, int], int] = {}
        for domain, bits, batch in new.values():
            domain.numbers = tuple(map(numbers.__getitem__, bits))
            domain.batch = batches.setdefault((batch, domain.width), domain.numbers[-1])
            for number in domain.numbers:
                core.owners[number] = domain
            core.domains[domain.name] = domain


def declarations(core: Core, variables: Iterable[str]) -> tuple[Declaration, ...]:
    """The domains that have their bits among the variables."""
    with _declaring:
        present = set(variables) if core.domains else set()
        found = (d for d in core.domains.values() if core.names[d.numbers[0]] in present)
        return tuple(Declaration(d.name, d.values, d.vector, d.batch) for d in found)


def _is_new(core: Core, domain: Domain) -> bool:
    known = core.domains.get(domain.name)
    if known and not known.same_values(domain):
        what = "a BitVector" if known.vector else "a finite-domain variable"
        raise ValueError(f"{domain.name!r} is already declared as {what} with {known.shown()}")
    return known is None
