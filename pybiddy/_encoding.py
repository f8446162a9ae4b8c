"""How the values of a many-valued variable are written in Boolean variables, and read back."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, SupportsIndex, TypeAlias

from ._core import Core
from ._native import Function, lib

Model: TypeAlias = dict[str, Any]


class Domain:
    """What the core knows of such a variable. It holds no Function, which would make a cycle."""

    __slots__ = (
        "_positions",
        "_valid",
        "batch",
        "name",
        "numbers",
        "size",
        "values",
        "vector",
        "width",
    )

    def __init__(self, name: str, values: range | tuple[Any, ...], vector: bool) -> None:
        self.name = name
        self.values = values
        self.vector = vector  # a BitVector: the code is the value in two's complement
        self.numbers: tuple[int, ...] = ()  # of the bits, least significant first
        self.batch = 0  # the same for variables that were declared together
        self.size = size_of(values)
        self.width = width_for(self.size)
        self._positions = {} if isinstance(values, range) else {v: i for i, v in enumerate(values)}
        self._valid: object = None

    def same_values(self, other: Domain) -> bool:
        return (self.values, self.vector) == (other.values, other.vector)

    def find(self, value: object) -> int | None:
        """The code of the value, or None if it is not one of the domain."""
        if not isinstance(self.values, range):
            return self._positions.get(value)
        # A range would compare anything but an exact int with each of its members.
        if not isinstance(value, (int, SupportsIndex)) or (number := int(value)) not in self.values:
            return None
        return number % self.size if self.vector else self.values.index(number)

    def code(self, value: object) -> int:
        code = self.find(value)
        if code is None:
            raise ValueError(f"{value!r} is not a value of {self.name!r}, which has {self.shown()}")
        return code

    def literals(self, value: object) -> list[int]:
        return self.spelling(self.code(value))

    def spelling(self, code: int) -> list[int]:
        literals = []
        for number in self.numbers:
            literals.append(number if code & 1 else -number)
            code >>= 1
        return literals

    def value(self, code: int) -> Any:
        return self.values[(code - self.values[0]) % self.size if self.vector else code]

    def steps(self) -> list[tuple[int, int]]:
        """For a range: each bit, and what it adds to the value of code 0."""
        base = self.value(0)
        return [(n, self.value((1 << i) % self.size) - base) for i, n in enumerate(self.numbers)]

    def shown(self) -> str:
        if isinstance(self.values, range):
            return repr(self.values)
        return ", ".join(map(repr, self.values[:8])) + (", ..." if self.size > 8 else "")

    def valid(self, core: Core) -> Function:
        """Holds where the bits spell a value."""
        if self._valid is None:
            at_most = core.constant(True)
            for i, number in enumerate(self.numbers):
                clear = core.literal(-number)
                at_most = clear | at_most if (self.size - 1) >> i & 1 else clear & at_most
            self._valid = core.keep(at_most)
        return core.call(lib.bx_clone, self._valid)


class Encoded:
    """A value in bits. If it is a declared variable, it has a domain."""

    __slots__ = ("_core", "_domain")
    _core: Core
    _domain: Domain | None

    @property
    def bits(self) -> tuple[Function, ...]:
        raise NotImplementedError

    def _can_replace(self, domain: Domain) -> bool:
        return self._domain is not None and self._domain.same_values(domain)


def bit_names(name: str, width: int) -> list[str]:
    """Least significant first."""
    return [f"{name}[{i}]" for i in range(width)]


def size_of(values: range | tuple[Any, ...]) -> int:
    """`len` refuses a range beyond a machine word."""
    return values.index(values[-1]) + 1 if isinstance(values, range) and values else len(values)


def width_for(size: int) -> int:
    """A lone value gets a bit too, or it could not show in a support or a cube."""
    return max(1, (size - 1).bit_length())


def touched(core: Core, numbers: Iterable[int]) -> list[Domain]:
    """The domains that have a bit among the variables."""
    return list(dict.fromkeys(core.owners[n] for n in numbers if n in core.owners))


def whole(core: Core, numbers: Collection[int]) -> list[Domain]:
    """The domains that have all their bits among the variables."""
    present = set(numbers)
    return [domain for domain in touched(core, numbers) if present.issuperset(domain.numbers)]


def within_domains(f: Function, numbers: Collection[int]) -> Function:
    """f without the unused bit patterns of the domains that are whole among the variables."""
    core = f._core
    if not core.domains:
        return f
    valid = tuple(d.valid(core) for d in whole(core, numbers) if d.size < 1 << d.width)
    return f & core.join(lib.bx_all, valid) if valid else f


def decoder(core: Core, numbers: Sequence[int]) -> Callable[[bytes | memoryview], Model]:
    """What turns a row, with a byte of 0 or 1 for each of the variables, into the user's model.

    The row must be a model of a function that went through `within_domains`.
    """
    names = [core.names[number] for number in numbers]
    domains = set(whole(core, numbers)) if core.domains else set()
    if not domains:
        return lambda row: dict(zip(names, memoryview(row).cast("?"), strict=True))
    column = {number: i for i, number in enumerate(numbers)}
    fields: dict[str, tuple[Domain | None, list[int]]] = {}
    for name, number in zip(names, numbers, strict=True):
        domain = core.owners.get(number)
        if domain is None or domain not in domains:
            fields[name] = None, [column[number]]
        elif domain.name not in fields:
            fields[domain.name] = domain, [column[bit] for bit in domain.numbers]

    def decode(row: bytes | memoryview) -> Model:
        model: Model = {}
        for name, (domain, columns) in fields.items():
            code = sum(row[at] << i for i, at in enumerate(columns))
            model[name] = bool(code) if domain is None else domain.value(code)
        return model

    return decode
