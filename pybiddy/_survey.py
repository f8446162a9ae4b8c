"""A diagram seen over some variables: what the queries of Function and Family both work on."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Collection, Iterator, Mapping
from fractions import Fraction
from itertools import compress
from typing import Any, Generic, Protocol, TypeAlias, TypeVar

from ._core import Core
from ._encoding import Domain, Model, decoder
from ._errors import UncoveredError, wrong_type
from ._indicators import Column, Value, with_indicators
from ._models import scope
from ._native import Function, Handle, ffi, lib
from ._variables import support_of

Number: TypeAlias = int | float | Fraction
Answer = TypeVar("Answer", covariant=True)

_BATCH_BYTES = 1 << 20


class Survey(Generic[Answer]):
    """`numbers` are the columns of its rows, top first, and `decode` makes an answer of a row."""

    def __init__(
        self,
        core: Core,
        f: Handle,
        over: list[int],
        reader: Callable[[Core, list[int]], Callable[[bytes], Answer]],
        noun: str,
    ) -> None:
        self.core, self.noun = core, noun
        self._c = core.acquire(
            lib.bx_survey_free, lib.bx_survey_new, f, over or ffi.NULL, len(over)
        )
        size = ffi.new("size_t *")
        variables = list(self.ask(lib.bx_survey_variables, size)[0 : size[0]])
        self.numbers: list[Column] = variables
        self.width = len(self.numbers)
        self.batch = _BATCH_BYTES // (self.width + 16) + 1
        self.decode = reader(core, variables)

    def ask(self, entry: Any, *args: object) -> Any:
        return self.core.ask(entry, self._c, *args)

    def rows(self, count: int) -> Any:
        return ffi.new("uint8_t[]", count * self.width + 1)

    def answers(self, rows: Any, count: int) -> Iterator[Answer]:
        data, width = ffi.buffer(rows)[:], self.width
        return map(self.decode, [data[i * width : (i + 1) * width] for i in range(count)])

    def empty(self) -> ValueError:
        return ValueError(f"there is no {self.noun} to choose from")


class Surveyed(Protocol[Answer]):
    """A Function, whose answers are models, or a Family, whose answers are sets."""

    @property
    def _core(self) -> Core: ...
    def _survey(self, over: object, named: Collection[Column] = ()) -> Survey[Answer]: ...


def of_function(self: Function, over: object, named: Collection[Column] = ()) -> Survey[Model]:
    """Variables that are `named`, in weights or the like, join the default of `over`."""
    core = self._core
    if over is None and named:
        over = {name_of(core, column) for column in (*support_of(self), *named)}
    f, columns = scope(self, over)
    values = [column for column in named if isinstance(column, Value)]
    needed = {n for c in named for n in (c.domain.numbers if isinstance(c, Value) else [c])}
    if outside := needed.difference(columns):
        raise UncoveredError(f"over leaves out {name_of(core, min(outside))!r}, which has a weight")
    survey = Survey(core, f, columns, decoder, "model")
    return _with_values(survey, f, values) if values else survey


def _with_values(plain: Survey[Model], f: Function, values: list[Value]) -> Survey[Model]:
    copy, columns = with_indicators(f, [n for n in plain.numbers if isinstance(n, int)], values)
    real, decode = [isinstance(column, int) for column in columns], plain.decode
    over = list(range(1, len(columns) + 1))
    survey = Survey(
        copy._core, copy, over, lambda *_: lambda row: decode(bytes(compress(row, real))), "model"
    )
    survey.numbers = columns
    return survey


def of_family(self: Any, over: object, named: Collection[Column] = ()) -> Survey[frozenset[str]]:
    if over is not None:
        raise TypeError("a Family takes no `over`: its sets are made of all the variables")
    core = self._core
    for column in named:
        if isinstance(column, Value):
            raise TypeError(f"a Family has no values of {column.domain.name!r}, only its bits")
    while True:
        end = len(core.names)
        try:
            return Survey(core, self, list(range(1, end)), _set_reader, "set")
        except UncoveredError:
            # Another thread has declared a variable meanwhile.
            if len(core.names) == end:
                raise


def _set_reader(core: Core, columns: list[int]) -> Callable[[bytes], frozenset[str]]:
    names = list(map(core.names.__getitem__, columns))
    return lambda row: frozenset(compress(names, row))


def name_of(core: Core, number: Column) -> str:
    if isinstance(number, Value):
        return number.domain.name
    return core.owners[number].name if number in core.owners else core.names[number]


def entries(mapping: object) -> Collection[tuple[object, object]]:
    if not isinstance(mapping, Mapping):
        raise wrong_type("a mapping from variables to numbers", mapping)
    return mapping.items()


def by_value(core: Core, domain: Domain, mapping: object) -> dict[Value, Number]:
    """The weights, chances or costs that are given for the values of a variable."""
    if not isinstance(mapping, Mapping):
        raise wrong_type(f"a mapping from the values of {domain.name!r} to numbers", mapping)
    bit = domain.numbers[0]
    return {Value(domain, domain.code(v)): checked_number(core, bit, n) for v, n in mapping.items()}


def put(core: Core, values: dict[Column, Any], number: Column, value: object) -> None:
    if number in values:
        raise ValueError(f"the variable {name_of(core, number)!r} is given twice")
    values[number] = value


def checked_number(core: Core, number: int, value: Any) -> Number:
    """A variable's weight, cost or chance as a finite number of a built-in type."""
    if type(value) is int or isinstance(value, numbers.Integral):
        return int(value)
    if type(value) is not float and isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, float | numbers.Real):
        raise wrong_type(f"an int, float or Fraction for {name_of(core, number)!r}", value)
    if not math.isfinite(value):
        raise ValueError(f"the number for {name_of(core, number)!r} must be finite, not {value}")
    return float(value)


def common_type(values: Collection[Number]) -> type:
    """The type of a sum of the values."""
    types = set(map(type, values))
    return float if float in types else Fraction if Fraction in types else int
