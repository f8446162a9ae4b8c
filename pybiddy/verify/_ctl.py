"""CTL on a System: from a formula's text to its verdict."""

from __future__ import annotations

import enum
import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .._domains import DomainVariable
from .._errors import quoted, wrong_type
from .._integer import Integer, Number
from .._native import Function
from .._syntax import Token, error_at
from .._vector import BitVector
from ._result import Result
from ._temporal import Formula, Logic
from ._temporal_syntax import COMPARISONS, CTL, postfix, unknown
from ._witness import verdict

if TYPE_CHECKING:
    from ._system import System

# A name stays a Token until its use tells whether it is a variable or a value of an enumeration.
_Value = Token | Formula | Number | int

_NUMERIC: dict[str, Callable[[Any, Any], Any]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
}


def check(self: System, formula: str | Function) -> Result:
    """Whether a CTL formula, such as `AG (pc == wait -> AF pc == run)`, holds initially.

    Only fair runs count. The result has a counterexample or a witness, where one run can show the
    verdict. A Function is tested in the initial states; for all reachable ones use `invariant`.
    Raises ParseError, also for a name or a value that the system does not have.
    """
    if isinstance(formula, Function):
        logic = Logic(self._space)
        return verdict(self, logic, logic.atom(self._states(formula)))
    if not isinstance(formula, str):
        raise wrong_type("the text of a formula (str) or a Function", formula)
    *program, last = postfix(formula, actions=False)
    reader = _Reader(self, formula)
    for token in program:
        reader.apply(token)
    if last.kind == "AG":
        reader.stack.append(body := reader.formula(reader.stack.pop(), last))
        if body.kind == "atom" and not self._fairness:
            # This search can stop at the first violation, and allows inputs.
            return self.invariant(body.states)
    reader.apply(last)
    whole = reader.formula(reader.stack.pop(), last)
    reader.refuse_inputs()
    return verdict(self, reader.logic, whole)


class _Reader:
    """A stack machine for a formula in postfix."""

    def __init__(self, system: System, text: str) -> None:
        self.system = system
        self.text = text
        self.logic = Logic(system._space, system._fairness)
        self.stack: list[_Value] = []
        self.used: dict[str, Token] = {}

    def apply(self, token: Token) -> None:
        kind, stack, logic = token.kind, self.stack, self.logic
        if kind in ("name", "quoted", "number"):
            stack.append(token)
        elif kind in ("true", "false"):
            stack.append(logic.true if kind == "true" else logic.false)
        elif kind == "not":
            stack[-1] = logic.negation(self.formula(stack[-1], token))
        elif kind in CTL:
            stack[-1] = logic.ctl(kind, self.formula(stack[-1], token))
        elif kind == "negative":
            stack[-1] = -self._number(stack[-1], token)
        elif kind == "in":
            stack.append(logic.false)
        elif kind == "member":
            equal = self._compare(token._replace(kind="=="), stack[-3], stack[-1])
            stack[-2:] = [logic.either(self.formula(stack[-2], token), equal)]
        elif kind == "members":
            del stack[-2]
        else:
            stack[-2:] = [self._binary(token, *stack[-2:])]

    def _binary(self, token: Token, left: _Value, right: _Value) -> _Value:
        if token.kind in COMPARISONS:
            return self._compare(token, left, right)
        if token.kind in _NUMERIC:
            a, b = self._number(left, token), self._number(right, token)
            try:
                result: Number | int = _NUMERIC[token.kind](a, b)
            except ZeroDivisionError:
                raise error_at(self.text, token.offset, "division by zero") from None
            return result
        f, g = self.formula(left, token), self.formula(right, token)
        if token.kind in ("EU", "AU", "EW", "AW"):
            return self.logic.ctl(token.kind, f, g)
        return self.logic.connect(token.kind, f, g)

    def _compare(self, token: Token, left: _Value, right: _Value) -> Formula:
        logic, compare = self.logic, _NUMERIC[token.kind]
        if token.kind in ("==", "!="):
            for one, other in ((left, right), (right, left)):
                if (variable := self._enumeration(one)) is not None:
                    return logic.atom(compare(variable, self._choice(variable, other, token)))
            left, right = self._resolved(left), self._resolved(right)
            if isinstance(left, Formula) and isinstance(right, Formula):
                return logic.connect("iff" if token.kind == "==" else "xor", left, right)
        holds = compare(self._number(left, token), self._number(right, token))
        return logic.atom(self.system._function(holds))

    def _enumeration(self, value: _Value) -> DomainVariable | None:
        """The variable that this names, if its values are not all ints."""
        if not isinstance(value, Token) or value.kind == "number":
            return None
        try:
            term = self.system._atom(value.text)
        except KeyError:
            return None
        if isinstance(term, Function) or term._is_numeric():
            return None
        self.used.setdefault(value.text, value)
        return term

    def _choice(self, variable: DomainVariable, other: _Value, token: Token) -> object:
        """What an enumeration is compared with: one of its values, or else another variable."""
        if other is self.logic.true or other is self.logic.false:
            other = Token("name", str(other is self.logic.true), token.offset)
        elif isinstance(other, int):
            other = Token("number", str(other), token.offset)
        if not isinstance(other, Token):
            raise error_at(self.text, token.offset, f"expected a value of {variable.name!r}")
        if other.kind != "number" and variable._domain.find(other.text) is not None:
            return other.text
        values = {v.name if isinstance(v, enum.Enum) else str(v): v for v in variable.values}
        if other.kind == "number" and variable._domain.find(n := self._resolved(other)) is not None:
            return n
        if other.text in values:
            return values[other.text]
        if other.text in self.system._names() and isinstance(term := self._resolved(other), Number):
            return term
        raise unknown(self.text, other, f"a value of {quoted(variable.name)}", values)

    def _resolved(self, value: _Value) -> Formula | Number | int:
        if not isinstance(value, Token):
            return value
        if value.kind == "number":
            if len(value.text) > 600:  # the least limit that int() can have
                raise error_at(self.text, value.offset, "this number is too long")
            return int(value.text)
        try:
            term = self.system._atom(value.text)
        except KeyError:
            if value[:2] == ("name", "deadlock"):
                return self.logic.deadlock()
            known = [*self.system._names(), "deadlock"]
            raise unknown(self.text, value, "a name in this system", known) from None
        self.used.setdefault(value.text, value)
        return self.logic.atom(term) if isinstance(term, Function) else term

    def formula(self, value: _Value, user: Token) -> Formula:
        found = self._resolved(value)
        if isinstance(found, Formula):
            return found
        if isinstance(found, int) and found in (0, 1):
            return self.logic.true if found else self.logic.false
        place, what = (
            (value, quoted(value.text)) if isinstance(value, Token) else (user, "a number")
        )
        cause = f"{what} is neither true nor false: compare it with a value"
        raise error_at(self.text, place.offset, cause)

    def _number(self, value: _Value, user: Token) -> Number | int:
        found = self._resolved(value)
        if isinstance(found, Formula):
            if found.kind != "atom":
                raise error_at(self.text, user.offset, "a temporal formula is not a number")
            return Integer(BitVector([found.states]), (0, 1), self.logic.true.states)
        if isinstance(found, DomainVariable) and not found._is_numeric():
            cause = f"the values of {quoted(found.name)} are not numbers: use ==, != or in"
            raise error_at(self.text, user.offset, cause)
        return found

    def refuse_inputs(self) -> None:
        """An input has no value in a state."""
        for name, token in self.used.items():
            term = self.system._atom(name)
            try:
                self.system._states(term if isinstance(term, Function) else term.bits[0])
            except ValueError:
                cause = (
                    f"{quoted(name)} is or reads an input, which only `AG condition` can test, "
                    "and only without fairness: keep its value in a variable"
                )
                raise error_at(self.text, token.offset, cause) from None
