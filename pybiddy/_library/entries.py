"""The engine's entries that an installed Biddy can do, with edges in the place of formulae."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from .._errors import error_for
from .._native import ffi, lib
from .session import TURN, Edge, Session

# Not Diff, whose operands 1.7.1 reverses.
_OPERATORS = {
    lib.BX_AND: "And",
    lib.BX_OR: "Or",
    lib.BX_XOR: "Xor",
    lib.BX_DIFF: "Gt",
    lib.BX_IFF: "Xnor",
    lib.BX_IMPLIES: "Leq",
}


class Entries(Session):
    def bx_constant(self, _: object, value: bool) -> Edge:
        return self.constants[value]

    def bx_literal(self, _: object, literal: int) -> Edge:
        edge = self.GetVariableEdge(abs(literal))
        return edge if literal > 0 else self.Not(edge)

    def bx_clone(self, f: Edge) -> Edge:
        return f

    def bx_not(self, f: Edge) -> Edge:
        return self.Not(f)

    def bx_apply(self, operator: int, f: Edge, g: Edge) -> Edge:
        return getattr(self, _OPERATORS[operator])(f, g)

    def bx_ite(self, f: Edge, g: Edge, h: Edge) -> Edge:
        return self.ITE(f, g, h)

    def bx_all(self, _: object, edges: Sequence[Edge], count: int) -> Edge:
        return reduce(self.And, reversed(edges), self.constants[True])

    def bx_any(self, _: object, edges: Sequence[Edge], count: int) -> Edge:
        return reduce(self.Or, reversed(edges), self.constants[False])

    def bx_cube(self, _: object, literals: list[int], count: int) -> Edge:
        edges = [self.bx_literal(_, literal) for literal in sorted(literals, key=abs)]
        return self.bx_all(_, edges, count)

    def bx_equal(self, f: Edge, g: Edge) -> bool:
        return bool(f == g)

    def bx_leq(self, f: Edge, g: Edge) -> bool:
        return bool(self.IsLeq(f, g))

    def bx_is_constant(self, f: Edge, value: bool) -> bool:
        return bool(f == self.constants[value])

    def bx_exists(self, f: Edge, cube: Edge) -> Edge:
        return self.ExistAbstract(f, cube) if self._has_variables(cube) else f

    def bx_forall(self, f: Edge, cube: Edge) -> Edge:
        return self.UnivAbstract(f, cube) if self._has_variables(cube) else f

    def bx_and_exists(self, f: Edge, g: Edge, cube: Edge) -> Edge:
        product = self.AndAbstract if self.version == "1.7.1" else self.ExistAndAbstract
        return product(f, g, cube) if self._has_variables(cube) else self.And(f, g)

    def _has_variables(self, cube: Edge) -> bool:
        """It also checks the cube, which the original takes on trust."""
        rest = cube
        while rest != self.constants[True]:
            variable, low, rest = self.split(rest)
            if not variable or low != self.constants[False]:
                raise error_for(lib.BX_NOT_A_CUBE)
        return bool(rest != cube)

    def bx_compose(self, f: Edge, numbers: list[int], edges: Sequence[Edge], count: int) -> Edge:
        values = {}
        for number, edge in zip(numbers, edges, strict=True):
            if edge in self.constants:
                f = self.Restrict(f, number, edge == self.constants[True])
            else:
                values[number] = edge
        if len(values) <= 1:
            return self.Compose(f, *values.values(), *values) if values else f
        if all(self.split(edge)[1:] == self.constants for edge in values.values()):
            self.ResetVariablesValue()
            for number, edge in values.items():
                self.SetVariableValue(number, edge)
            return self.Replace(f)

        # The original has no simultaneous composition.
        def node(number: int, low: Edge, high: Edge) -> Edge:
            test = values[number] if number in values else self.GetVariableEdge(number)
            return self.ITE(test, high, low)

        return self.fold(f, self.constants.__getitem__, node)

    def bx_constrain(self, f: Edge, care: Edge) -> Edge:
        return self.Constrain(f, care)

    def bx_simplify(self, f: Edge, care: Edge) -> Edge:
        # 1.7.1 crashes if nothing is cared for.
        return care if care == self.constants[False] else self.Simplify(f, care)

    def bx_top_variable(self, f: Edge) -> int:
        return self.split(f)[0]

    def bx_branch(self, f: Edge, value: bool) -> Edge:
        _, low, high = self.split(f)
        return high if value else low

    def bx_order(self, _: object, numbers: Any, room: int) -> int:
        numbers[0:room] = self.order()[:room]
        return self.declared

    def bx_sift(self, _: object, only: Edge, converge: bool) -> bool:
        if TURN.nested:
            raise error_for(lib.BX_REENTERED)
        self.purge()
        if self.declared > 1 and only not in self.constants:
            self.sifted = True
            self.Sifting(None if only is ffi.NULL else only, converge)
        return True
