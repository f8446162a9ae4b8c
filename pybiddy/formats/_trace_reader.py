"""Bwolen Yang's BDD traces."""

from __future__ import annotations

import math
import re

from .._errors import ParseError, quoted
from ._source import Text
from ._trace import Step, Trace

_MANY = 2, math.inf
ARITIES: dict[str, tuple[int, float]] = {
    **dict.fromkeys(["not", "support_vars", "vars_curr_to_next", "vars_next_to_curr"], (1, 1)),
    **dict.fromkeys(["exists", "forall", "restrict", "are_equal"], (2, 2)),
    **dict.fromkeys(["ite", "rel_prod"], (3, 3)),
    **dict.fromkeys(["and", "or", "xor", "nand", "nor", "xnor"], _MANY),
}
_LEAVES = {"0": "false", "1": "true"}
_SKIPPED = {"trace_verbose_print", "check_point_for_force_reordering"}
_PAIRINGS = {"state_var_associate_curr_next_interleave", "curr_next_associate_even_odd_input_vars"}

_NAME = r'[^\s,;()=%"]+'
_WORD = re.compile(rf"\s*({_NAME}|\S|\Z)")
_WHOLE_NAME = re.compile(_NAME)
_STATEMENT = re.compile(
    rf"\s*(?P<first>{_NAME})\s*(?:=\s*(?P<second>{_NAME})\s*)?(?:\((?P<operands>[^();]*)\)\s*)?;"
    r"(?:\s*%(?P<note>[^\n]*))?"
)
_TEXT_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*"?|#[^\n]*')
_NOTE = re.compile(r"[-+]?[0-9]{1,18}")


def parse_trace(text: Text, cube_first: bool = False) -> Trace:
    """With `cube_first`, `exists` and `forall` take their operands as in Yang's own files."""
    return _Reader(text, cube_first).read()


class _Reader:
    def __init__(self, text: Text, cube_first: bool) -> None:
        self._text = text
        self._cube_first = cube_first
        self._code = _TEXT_OR_COMMENT.sub(lambda match: " " * len(match[0]), text.content)
        self._at = 0
        self._paired = False
        self._defined: set[str] = set()

    def read(self) -> Trace:
        self._expect("MODULE")
        if self._peek().upper() != "INPUT":
            self._name()
        self._expect("INPUT")
        pairing = self._next_offset()
        self._paired = self._peek().lower() in _PAIRINGS
        if self._paired:
            self._name()
        inputs = self._names()
        for name, offset in inputs:
            self._define(name, offset)
        if self._paired and len(inputs) % 2:
            cause = f"{len(inputs)} inputs cannot be pairs of a current and a next variable"
            raise self._text.error(cause, pairing)
        self._expect("OUTPUT")
        outputs = self._names()
        self._expect("STRUCTURE")
        steps = self._steps()
        self._expect("ENDMODULE", "a statement such as x = and(a, b); or ENDMODULE")
        if self._peek():
            raise self._unexpected("nothing after ENDMODULE")
        for name, offset in outputs:
            if name not in self._defined:
                raise self._text.error(f"the output {quoted(name)} is never assigned", offset)
        kept = tuple(dict(outputs))
        released = _with_releases(steps, kept)
        return Trace(self._text.name, tuple(dict(inputs)), self._paired, kept, released)

    def _steps(self) -> list[Step]:
        steps, line, counted = [], 1, 0
        while match := _STATEMENT.match(self._code, self._at):
            self._at, start = match.end(), match.start("first")
            line, counted = line + self._code.count("\n", counted, start), start
            result = match["first"] if match["second"] else None
            if result is None and match["first"].lower() in _SKIPPED:
                continue
            operation, operands = self._call(match)
            if (result is None) != (operation == "are_equal"):
                cause = "are_equal has no result" if result else "the result needs a name"
                raise self._text.error(cause, start)
            if result is not None:
                self._define(result, start)
            steps.append(Step(line, result, operation, operands, self._expected(match)))
        return steps

    def _call(self, match: re.Match[str]) -> tuple[str, tuple[str, ...]]:
        group = "second" if match["second"] else "first"
        offset = match.start(group)
        if match["operands"] is None:
            return "copy", self._operands(match[group], offset)
        operation = match[group].lower()
        if operation == "new_int_leaf":
            if leaf := _LEAVES.get(match["operands"].strip()):
                return leaf, ()
            raise self._text.error("a leaf must be 0 or 1", match.start("operands"))
        if operation not in ARITIES:
            raise self._text.error(f"the operation {quoted(match[group])} is not supported", offset)
        if operation.startswith("vars_") and not self._paired:
            cause = f"{operation} needs INPUT STATE_VAR_ASSOCIATE_CURR_NEXT_INTERLEAVE"
            raise self._text.error(cause, offset)
        operands = self._operands(match["operands"], match.start("operands"))
        least, most = ARITIES[operation]
        if not least <= len(operands) <= most:
            wanted = f"{least} operand{'s' * (least > 1)}{' or more' * (most > least)}"
            raise self._text.error(f"{operation} takes {wanted}, not {len(operands)}", offset)
        swap = self._cube_first and operation in ("exists", "forall")
        return operation, operands[::-1] if swap else operands

    def _operands(self, listed: str, offset: int) -> tuple[str, ...]:
        names = []
        for piece in listed.split(","):
            name = piece.strip()
            if name not in self._defined:
                cause = f"{quoted(name)} is not defined here" if name else "an operand is missing"
                raise self._text.error(cause, offset + piece.index(name))
            names.append(name)
            offset += len(piece) + 1
        return tuple(names)

    def _expected(self, match: re.Match[str]) -> int | None:
        if match["note"] is None:
            return None
        note = match["note"].strip()
        if not _NOTE.fullmatch(note):
            cause = f"expected a number after %, found {quoted(note)}"
            raise self._text.error(cause, match.start("note"))
        number = int(note)
        return None if number < 0 else number if match["second"] else min(number, 1)

    def _define(self, name: str, offset: int) -> None:
        if name in self._defined:
            raise self._text.error(f"{quoted(name)} is already defined", offset)
        self._defined.add(name)

    def _names(self) -> list[tuple[str, int]]:
        names = [] if self._peek() == ";" else [self._name()]
        while self._peek() == ",":
            self._expect(",")
            names.append(self._name())
        self._expect(";", "',' or ';'")
        return names

    def _name(self) -> tuple[str, int]:
        name, offset = self._peek(), self._next_offset()
        if not _WHOLE_NAME.fullmatch(name):
            raise self._unexpected("a name")
        self._at = offset + len(name)
        return name, offset

    def _expect(self, word: str, wanted: str | None = None) -> None:
        if self._peek().upper() != word:
            raise self._unexpected(wanted or word)
        self._at = self._word().end()

    def _unexpected(self, wanted: str) -> ParseError:
        found = quoted(self._peek()) if self._peek() else "the end of the file"
        offset = min(self._next_offset(), len(self._code) - 1)
        return self._text.error(f"expected {wanted}, found {found}", offset)

    def _word(self) -> re.Match[str]:
        match = _WORD.match(self._code, self._at)
        assert match  # it takes any character, and the end
        return match

    def _peek(self) -> str:
        return self._word()[1]

    def _next_offset(self) -> int:
        return self._word().start(1)


def _with_releases(steps: list[Step], outputs: tuple[str, ...]) -> tuple[Step, ...]:
    needed, backwards = set(outputs), []
    for step in reversed(steps):
        named = step.operands if step.result is None else (*step.operands, step.result)
        released = tuple(name for name in dict.fromkeys(named) if name not in needed)
        needed.update(released)
        backwards.append(step._replace(released=released))
    return tuple(reversed(backwards))
