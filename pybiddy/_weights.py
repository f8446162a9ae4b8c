"""Weighted counts, probabilities and marginals, for Function and Family."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from ._core import Core
from ._encoding import Domain, touched, whole
from ._errors import UncoveredError
from ._indicators import Column, Value, apart
from ._native import Function, ffi, lib
from ._residues import reconstruct
from ._survey import (
    Number,
    Survey,
    Surveyed,
    by_value,
    checked_number,
    common_type,
    entries,
    name_of,
    put,
)
from ._variables import Variables, domain_of, number_of, support_of

Weights: TypeAlias = Mapping[Any, Number | tuple[Number, Number] | Mapping[Any, Number]]
Pairs: TypeAlias = dict[Column, tuple[Number, Number]]

_MOST_SHARES = 1 << 12  # values of one variable in marginals


def weighted_count(self: Surveyed[Any], weights: Weights, over: Variables | None = None) -> Number:
    """The sum over the models of the product of their variables' weights.

    A weight is that of being true, or a pair (false, true); any other is 1. The result is exact
    unless a weight is a float.
    """
    pairs = read_weights(self._core, weights, signed=True)
    return _total(self._survey(over, pairs), pairs, (1, 1))


def probability(
    self: Surveyed[Any], chances: Mapping[Any, Number | Mapping[Any, Number]]
) -> Number:
    """The chance of a model if each variable is true with its own chance, independently.

    The result is exact unless a chance is a float. Raises ValueError if a variable of the support,
    or an element of the family, has no chance. A finite-domain variable takes a mapping from values
    to chances that add up to 1.
    """
    core = self._core
    pairs: Pairs = {}
    values: list[Value] = []
    relevant = (
        set(touched(core, support_of(self)))
        if core.domains and isinstance(self, Function)
        else None
    )
    for variable, value in entries(chances):
        if domain := domain_of(core, variable) if core.domains else None:
            given = _distribution(core, domain, value)
            for bit in domain.numbers:
                put(core, pairs, bit, (1, 1))
            pairs.update((column, (1, chance)) for column, chance in given.items())
            if relevant is None or domain in relevant:
                values += given
                if isinstance(self, Function) and len(given) < domain.size:
                    possible = (core.cube(domain.literals(domain.value(v.code))) for v in given)
                    self &= core.join(lib.bx_any, tuple(possible))
            continue
        number = number_of(core, variable)
        chance = _chance(core.names[number], checked_number(core, number, value))
        put(core, pairs, number, (1 - chance, chance))
    survey = self._survey(None, values)
    for column in survey.numbers if isinstance(self, Function) else _elements(self):
        if column not in pairs:
            raise UncoveredError(f"{name_of(core, column)!r} matters, but has no chance")
    # Rounding must not lead beyond certainty.
    total = _total(survey, pairs, (1, 0))
    return min(total, 1.0) if isinstance(total, float) else total


def _chance(name: str, chance: Number) -> Number:
    if not 0 <= chance <= 1:
        raise ValueError(f"the chance of {name!r} must be from 0 to 1, not {chance}")
    return chance


def _distribution(core: Core, domain: Domain, chances: object) -> dict[Value, Number]:
    given = by_value(core, domain, chances)
    total = sum(_chance(domain.name, chance) for chance in given.values())
    if not (math.isclose(total, 1) if isinstance(total, float) else total == 1):
        raise ValueError(f"the chances of {domain.name!r} must add up to 1, not {total}")
    return given


def _elements(family: Any) -> list[int]:
    return sorted(family._core.numbers[name] for name in family.elements)


def log2_count(
    self: Surveyed[Any], over: Variables | None = None, *, weights: Weights | None = None
) -> float:
    """The base 2 logarithm of the count or the weighted count, however large or small; or -inf."""
    pairs = read_weights(self._core, {} if weights is None else weights)
    total, _ = _weigh_reals(self._survey(over, pairs), pairs, (1, 1))
    mantissa, exponent = total
    return math.log2(mantissa) + exponent if mantissa else -math.inf


def marginals(
    self: Surveyed[Any], weights: Weights | None = None, over: Variables | None = None
) -> dict[str, Any]:
    """For each Boolean variable, the share of the models, or of their weight, in which it is true.

    The shares are Fractions if `weights` is given, even empty, and has no float. Raises ValueError
    if there is no model of any weight. A finite-domain variable or a BitVector gets a dict of its
    values' shares; one with more than 4,096 values is reported as its bits.
    """
    core = self._core
    pairs = read_weights(core, {} if weights is None else weights)
    survey = self._survey(over, pairs)
    measure = _real_shares if weights is None or _type_of(pairs) is float else _exact_shares
    shares = dict(zip(survey.numbers, measure(survey, pairs), strict=True))
    numbers = [number for number in survey.numbers if isinstance(number, int)]
    domains = whole(core, numbers) if isinstance(self, Function) else []
    tables: dict[Domain, dict[Any, float | Fraction]] = {}
    for group in apart((d for d in domains if d.size <= _MOST_SHARES), numbers):
        values = [Value(d, d.code(value)) for d in group for value in d.values]
        wider = self._survey([core.names[n] for n in numbers], dict.fromkeys([*pairs, *values]))
        found = dict(zip(wider.numbers, measure(wider, pairs), strict=True))
        for value in values:
            tables.setdefault(value.domain, {})[value.domain.value(value.code)] = found[value]
    result: dict[str, Any] = {}
    for number in numbers:
        if (domain := core.owners.get(number)) and domain in tables:
            result[domain.name] = tables[domain]
        else:
            result[core.names[number]] = shares[number]
    return result


def _real_shares(survey: Survey[Any], pairs: Pairs) -> list[float | Fraction]:
    (whole, scale), parts = _weigh_reals(survey, pairs, (1, 1), shares=True)
    if not whole:
        raise weightless(survey)
    scaled = [math.ldexp(part.real.mantissa / whole, part.real.exponent - scale) for part in parts]
    shares: list[float | Fraction] = []
    for i, number in enumerate(survey.numbers):
        low, high, free = scaled[3 * i : 3 * i + 3]
        chance = 0.5
        if free and number in pairs:
            false, true = (Fraction(weight) for weight in pairs[number])
            chance = float(true / (false + true))
        # The column's own sum makes the share of a forced variable exactly 0 or 1.
        shares.append((high + free * chance) / (low + high + free))
    return shares


def _exact_shares(survey: Survey[Any], pairs: Pairs) -> list[float | Fraction]:
    weights, _ = _integers(survey, pairs, (1, 1))
    total, *parts = _weigh_integers(survey, weights, shares=True)
    if not total:
        raise weightless(survey)
    columns = zip(weights[::2], weights[1::2], parts[1::3], parts[2::3], strict=True)
    return [
        Fraction(high + free * true // (false + true), total) for false, true, high, free in columns
    ]


def weightless(survey: Survey[Any]) -> ValueError:
    return ValueError(f"there is no {survey.noun}, or none with a weight above 0")


def read_weights(core: Core, weights: object, signed: bool = False) -> Pairs:
    pairs: Pairs = {}
    for variable, value in entries(weights):
        if domain := domain_of(core, variable) if core.domains else None:
            for column, weight in by_value(core, domain, value).items():
                if not signed and weight < 0:
                    raise ValueError(f"the weight of {domain.name!r} cannot be negative here")
                put(core, pairs, column, (1, weight))
            continue
        number = number_of(core, variable)
        given = value if isinstance(value, tuple | list) else (1, value)
        if len(given) != 2:
            raise ValueError(f"the weights of {core.names[number]!r} must be a pair (false, true)")
        pair = checked_number(core, number, given[0]), checked_number(core, number, given[1])
        if not signed and min(pair) < 0:
            raise ValueError(f"the weight of {core.names[number]!r} cannot be negative here")
        put(core, pairs, number, pair)
    return pairs


def _type_of(pairs: Pairs) -> type:
    return common_type([weight for pair in pairs.values() for weight in pair])


def _total(survey: Survey[Any], pairs: Pairs, default: tuple[int, int]) -> Number:
    result = _type_of(pairs)
    if result is float:
        total, _ = _weigh_reals(survey, pairs, default)
        try:
            return math.ldexp(*total)
        except OverflowError:
            raise OverflowError(
                "the weighted count is too large for a float: use log2_count, ints or Fractions"
            ) from None
    weights, denominator = _integers(survey, pairs, default)
    (numerator,) = _weigh_integers(survey, weights, shares=False)
    return numerator if result is int else Fraction(numerator, denominator)


def real_weights(survey: Survey[Any], pairs: Pairs, default: tuple[int, int] = (1, 1)) -> Any:
    return ffi.new(
        "bx_weight[]", [[_real(w)] for n in survey.numbers for w in pairs.get(n, default)]
    )


def _real(weight: Number) -> tuple[float, int]:
    """An int or a Fraction may lie beyond the range of floats."""
    if isinstance(weight, float):
        return weight, 0
    top, bottom = weight.as_integer_ratio()
    shift = top.bit_length() - bottom.bit_length()
    if abs(shift) < 256:
        return top / bottom, 0
    return (top << max(-shift, 0)) / (bottom << max(shift, 0)), shift


def _weigh_reals(
    survey: Survey[Any], pairs: Pairs, default: tuple[int, int], shares: bool = False
) -> tuple[tuple[float, int], Any]:
    total: Any = ffi.new("bx_weight *")
    parts = ffi.new("bx_weight[]", 3 * survey.width) if shares else ffi.NULL
    survey.ask(lib.bx_survey_weigh, real_weights(survey, pairs, default), 0, total, parts)
    return (total.real.mantissa, total.real.exponent), parts


def _integers(survey: Survey[Any], pairs: Pairs, default: tuple[int, int]) -> tuple[list[int], int]:
    """Two whole weights for each column, and the factor by which they make every row heavier."""
    weights: list[int] = []
    factor = 1
    for number in survey.numbers:
        (a, b), (c, d) = (weight.as_integer_ratio() for weight in pairs.get(number, default))
        common = math.lcm(b, d)
        weights += a * (common // b), c * (common // d)
        factor *= common
    return weights, factor


def _weigh_integers(survey: Survey[Any], weights: list[int], shares: bool) -> list[int]:
    """The total, and then the shares if they are wanted."""
    out = ffi.new("bx_weight[]", 1 + 3 * survey.width * shares)

    def residues(prime: int) -> list[int]:
        reduced = ffi.new("bx_weight[]", [{"residue": weight % prime} for weight in weights])
        survey.ask(lib.bx_survey_weigh, reduced, prime, out, out + 1 if shares else ffi.NULL)
        return [weight.residue for weight in out]

    columns = zip(weights[::2], weights[1::2], strict=True)
    return reconstruct(sum((abs(a) + abs(b) - 1).bit_length() for a, b in columns), residues)
