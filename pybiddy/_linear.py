"""Manager's methods that build cardinality and linear constraints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._core import Core
from ._encoding import within_domains
from ._errors import wrong_type
from ._native import Function, ffi, lib
from ._variables import Variable, Variables, domain_of, number_of, numbers_of

if TYPE_CHECKING:
    from ._manager import Manager


def exactly(self: Manager, k: int, variables: Variables) -> Function:
    """True where exactly k of the variables, literals or other functions are."""
    return linear(self, _units(self._core, variables), exactly=_integer("k", k))


def at_most(self: Manager, k: int, variables: Variables) -> Function:
    """True where at most k of the variables, literals or other functions are."""
    return linear(self, _units(self._core, variables), at_most=_integer("k", k))


def at_least(self: Manager, k: int, variables: Variables) -> Function:
    """True where at least k of the variables, literals or other functions are."""
    return linear(self, _units(self._core, variables), at_least=_integer("k", k))


def linear(
    self: Manager,
    weights: Mapping[Any, int] | Iterable[tuple[Variable, int]],
    *,
    at_least: int | None = None,
    at_most: int | None = None,
    exactly: int | None = None,
) -> Function:
    """True where the weights of the true terms add up to a sum within all the given bounds.

    `weights` maps names or any functions to integers of any size and sign, or lists such pairs.
    The weight of a declared BitVector, or of a variable over a range, is multiplied by its value.
    """
    core = self._core
    lows = [_integer("a bound", bound) for bound in (at_least, exactly) if bound is not None]
    highs = [_integer("a bound", bound) for bound in (at_most, exactly) if bound is not None]
    if not lows and not highs:
        raise TypeError("linear needs a bound: at_least, at_most or exactly")
    pairs, bits, offset = _boolean_terms(core, weights)
    literals, functions, sizes, least = _positive_terms(core, pairs)
    least += offset
    beyond = sum(sizes) + 1
    first = max(lows, default=least) - least
    end = min(highs) + 1 - least if highs else beyond
    width = beyond.bit_length() // 32 + 1
    numbers = [min(max(bound, 0), beyond) for bound in (first, end)] + sizes
    words = ffi.new("uint32_t[]", [n >> 32 * i & 0xFFFFFFFF for n in numbers for i in range(width)])
    terms = literals, len(literals), tuple(functions), len(functions)
    return within_domains(core.call(lib.bx_linear, core.pointer, *terms, words, width), bits)


def _boolean_terms(core: Core, weights: object) -> tuple[list[tuple[Any, int]], list[int], int]:
    """The terms with integer variables spelled in bits, those bits, and a constant."""
    if isinstance(weights, str) or not isinstance(weights, Iterable):
        raise wrong_type("a mapping from terms to weights, or such pairs", weights)
    pairs: list[tuple[Any, int]] = []
    bits: list[int] = []
    constant = 0
    for pair in weights.items() if isinstance(weights, Mapping) else weights:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise wrong_type("a pair of a term and its weight", pair)
        term, weight = pair[0], _integer("a weight", pair[1])
        domain = domain_of(core, term) if core.domains else None
        if domain is None:
            pairs.append((term, weight))
        elif isinstance(domain.values, range):
            pairs += ((core.names[number], weight * step) for number, step in domain.steps())
            bits += domain.numbers
            constant += weight * domain.value(0)
        else:
            raise TypeError(f"{domain.name!r} is not over a range: weigh its comparisons instead")
    return pairs, bits, constant


def _positive_terms(
    core: Core, pairs: list[tuple[Any, int]]
) -> tuple[list[int], list[Function], list[int], int]:
    """The terms as bx_linear takes them, and a constant: -w * f is w * ~f - w."""
    literals, functions, sizes, constant = [], [], [], 0
    for term, weight in pairs:
        literal = core.own(term)._literal if isinstance(term, Function) else number_of(core, term)
        if not weight:
            continue
        if not literal:
            functions.append(term if weight > 0 else ~term)
        literals.append(literal if weight > 0 else -literal)
        sizes.append(abs(weight))
        constant += min(weight, 0)
    return literals, functions, sizes, constant


def _units(core: Core, variables: Variables) -> list[tuple[Variable, int]]:
    if isinstance(variables, Function):
        return [(core.names[number], 1) for number in numbers_of(core, variables)]
    if isinstance(variables, str):
        return [(variables, 1)]
    if not isinstance(variables, Iterable):
        raise wrong_type("variables or functions", variables)
    return [(term, 1) for term in variables]


def _integer(what: str, value: object) -> int:
    if not hasattr(value, "__index__"):
        raise wrong_type(f"an int for {what}", value)
    return int(value.__index__())
