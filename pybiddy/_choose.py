"""Choosing models of a Function, or sets of a Family: by rank, by chance and by cost."""

from __future__ import annotations

import math
import operator
import sys
from array import array
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from ._core import Core
from ._errors import wrong_type
from ._indicators import Column
from ._models import read_count
from ._native import ffi, lib
from ._survey import (
    Answer,
    Number,
    Survey,
    Surveyed,
    by_value,
    checked_number,
    common_type,
    entries,
    put,
)
from ._variables import Variables, domain_of, number_of
from ._weights import Weights, read_weights, real_weights, weightless

if TYPE_CHECKING:
    import random

Costs: TypeAlias = Mapping[Any, Number | Mapping[Any, Number]]

_COST_BITS = 125


def sample(
    self: Surveyed[Answer],
    k: int,
    over: Variables | None = None,
    *,
    seed: int | random.Random | None = None,
    weights: Weights | None = None,
) -> list[Answer]:
    """k independent draws: exactly uniform, or in proportion to weights as in `weighted_count`.

    The same seed and variable order give the same draws. Raises ValueError if there is nothing
    to draw.
    """
    import random  # late, as most programs never sample

    k = operator.index(k)
    if k < 0:
        raise ValueError(f"k cannot be negative: {k}")
    if seed is not None and not isinstance(seed, random.Random):
        if not hasattr(seed, "__index__"):
            raise wrong_type("an int or a random.Random as the seed", seed)
        seed = operator.index(seed)
    source = seed if isinstance(seed, random.Random) else random.Random(seed)
    pairs = {} if weights is None else read_weights(self._core, weights)
    survey = self._survey(over, pairs)
    sizes = (min(survey.batch, k - done) for done in range(0, k, survey.batch))
    drawn: list[Answer] = []
    if pairs:
        reals = real_weights(survey, pairs)
        for size in sizes:
            rows = survey.rows(size)
            if not survey.ask(lib.bx_survey_draw, reals, source.getrandbits(64), size, rows):
                raise weightless(survey)
            drawn += survey.answers(rows, size)
        return drawn
    total = _count(survey)
    if k and not total:
        raise survey.empty()
    for size in sizes:
        drawn += _unrank(survey, [source.randrange(total) for _ in range(size)], total)
    return drawn


def nth(self: Surveyed[Answer], k: int, over: Variables | None = None) -> Answer:
    """The model at place k, from 0 or from the end if negative, in the order of `least`.

    Raises IndexError if there are too few.
    """
    k = operator.index(k)
    survey = self._survey(over)
    total = _count(survey)
    if not -total <= k < total:
        raise IndexError(f"there is no {survey.noun} at that place")
    return next(_unrank(survey, [k % total], total))


def _count(survey: Survey[Any]) -> int:
    return read_count(lambda number: survey.ask(lib.bx_survey_count, number))


def _unrank(survey: Survey[Answer], ranks: list[int], total: int) -> Iterator[Answer]:
    words = (total.bit_length() + 63) // 64
    limbs = array("Q", b"".join([rank.to_bytes(8 * words, "little") for rank in ranks]))
    if sys.byteorder == "big":
        limbs.byteswap()
    rows = survey.rows(len(ranks))
    survey.ask(lib.bx_survey_unrank, ffi.from_buffer("uint64_t[]", limbs), words, len(ranks), rows)
    return survey.answers(rows, len(ranks))


def least(self: Surveyed[Answer], over: Variables | None = None) -> Answer:
    """The least model, read as a binary number with the top variable first.

    Raises ValueError if there is none.
    """
    return _extreme(self._survey(over), False)


def greatest(self: Surveyed[Answer], over: Variables | None = None) -> Answer:
    """The last model in the order of `least`. Raises ValueError if there is none."""
    return _extreme(self._survey(over), True)


def _extreme(survey: Survey[Answer], last: bool) -> Answer:
    row = survey.rows(1)
    if not survey.ask(lib.bx_survey_extreme, last, row):
        raise survey.empty()
    return next(survey.answers(row, 1))


def minimize(
    self: Surveyed[Answer], weights: Costs, over: Variables | None = None
) -> tuple[Number, Answer]:
    """(cost, model) with the least sum of the weights of the true variables; others weigh 0.

    Raises ValueError if there is no model.
    """
    return _first(*_priced(self, weights, over, 1))


def maximize(
    self: Surveyed[Answer], weights: Costs, over: Variables | None = None
) -> tuple[Number, Answer]:
    """As `minimize`, with the greatest sum."""
    return _first(*_priced(self, weights, over, -1))


def by_cost(
    self: Surveyed[Answer], weights: Costs, over: Variables | None = None, *, reverse: bool = False
) -> Iterator[tuple[Number, Answer]]:
    """Lazily lists every (cost, model), as in `minimize`, cheapest first or with `reverse` last."""
    return _listed(*_priced(self, weights, over, -1 if reverse else 1))


def _first(survey: Survey[Answer], cost_of: Callable[[int], Number]) -> tuple[Number, Answer]:
    for best in _listed(survey, cost_of):
        return best
    raise survey.empty()


def _listed(
    survey: Survey[Answer], cost_of: Callable[[int], Number]
) -> Iterator[tuple[Number, Answer]]:
    room = 1
    while True:
        rows, costs = survey.rows(room), ffi.new("bx_cost[]", room)
        filled = survey.ask(lib.bx_survey_cheapest, room, rows, costs)
        totals = (cost_of(cost.high << 64 | cost.low) for cost in costs[0:filled])
        yield from zip(totals, survey.answers(rows, filled), strict=True)
        if filled < room:
            return
        room = min(4 * room, 256, survey.batch)


def _read_costs(core: Core, weights: object) -> tuple[dict[Column, Number], Number]:
    """The costs by variable, and a constant. An integer variable is a weighted sum of its bits."""
    costs: dict[Column, Number] = {}
    constant: Number = 0
    for variable, value in entries(weights):
        domain = domain_of(core, variable) if core.domains else None
        if domain is None:
            number = number_of(core, variable)
            put(core, costs, number, checked_number(core, number, value))
        elif isinstance(domain.values, range) and not isinstance(value, Mapping):
            unit = checked_number(core, domain.numbers[0], value)
            constant += unit * domain.value(0)
            for number, step in domain.steps():
                put(core, costs, number, unit * step)
        else:
            if not isinstance(value, Mapping) and all(isinstance(v, int) for v in domain.values):
                unit = checked_number(core, domain.numbers[0], value)
                value = {v: unit * v for v in domain.values}
            for column, cost in by_value(core, domain, value).items():
                put(core, costs, column, cost)
    return costs, constant


def _priced(
    f: Surveyed[Answer], weights: object, over: object, sign: int
) -> tuple[Survey[Answer], Callable[[int], Number]]:
    """C adds whole multiples of one unit, so that rounding cannot disturb the order."""
    costs, constant = _read_costs(f._core, weights)
    survey = f._survey(over, costs)
    result = common_type(costs.values())
    ratios = [costs.get(number, 0).as_integer_ratio() for number in survey.numbers]
    offset, below = constant.as_integer_ratio()
    scale = math.lcm(below, *{bottom for _, bottom in ratios})
    offset *= scale // below
    units = [top * (scale // bottom) for top, bottom in ratios]
    step = math.gcd(*units) or 1
    excess = (sum(map(abs, units)) // step).bit_length() - _COST_BITS
    if excess > 0:
        if result is not float:
            raise OverflowError(
                f"exact costs must add up to less than 2**{_COST_BITS} times their greatest common "
                "divisor: give them as floats"
            )
        step <<= excess
    step *= sign
    whole = ((2 * unit + step) // (2 * step) for unit in units)
    survey.ask(lib.bx_survey_price, ffi.new("bx_cost[]", [(w % 2**64, w >> 64) for w in whole]))
    if result is int:
        return survey, lambda total: total * step + offset
    divide = operator.truediv if result is float else Fraction
    return survey, lambda total: divide(total * step + offset, scale)
