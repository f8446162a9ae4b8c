"""Action-based CTL with until and unless on an LTS: from a formula's text to its verdict."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from .._syntax import Token
from .._variables import checked_name
from ._result import Result
from ._temporal import Formula, Logic, Step
from ._temporal_syntax import ACTLW, CTL, postfix, unknown
from ._witness import verdict

if TYPE_CHECKING:
    from ._lts import LTS


def check(self: LTS, formula: str, *, actions: str | Iterable[str] = ()) -> Result:
    """Whether a formula on actions, such as `AG [send] AAF {receive}`, holds in the initial state.

    The result has a counterexample or a witness, where one run can show the verdict. Raises
    ParseError, also for an action that is neither the process's own nor among `actions`.
    """
    program = postfix(formula, actions=True)
    foreign = [actions] if isinstance(actions, str) else list(map(checked_name, actions))
    codes = _codes(self, formula, program, foreign)
    reader = _Reader(self, codes)
    for token in program:
        reader.stack.append(reader.made_by(token.kind, token.text))
    return verdict(self, reader.logic, reader.stack[0])


class _Reader:
    """A stack machine for a formula in postfix. Actions are atoms too, over the action's bits."""

    def __init__(self, lts: LTS, codes: dict[tuple[str, str], list[int]]) -> None:
        self.lts = lts
        self.codes = codes
        self.logic = Logic(lts._space)
        self.stack: list[Formula] = []
        self.internal = lts._actions([] if lts._internal is None else [lts._internal])
        # Those with the internal action. It counts in `<<a>>` even where it has no code.
        self.silent = {self.logic.true}

    def made_by(self, kind: str, word: str) -> Formula:
        logic, pop = self.logic, self.stack.pop
        if kind in ("true", "false"):
            return logic.true if kind == "true" else logic.false
        if kind == "deadlock":
            return logic.deadlock()
        if kind == "modality":
            return self._modality(word, pop(), pop())
        if kind in CTL:
            return logic.ctl(kind, pop())
        if kind in ("EU", "AU", "EW", "AW"):
            return logic.ctl(kind, pop(-2), pop())
        if kind in (*ACTLW, "EEU", "AAU", "EEW", "AAW"):
            return self._on_steps(kind[0], kind[2])
        if kind in ("label", "pattern"):
            made = logic.atom(self.lts._actions(self.codes[kind, word]))
            silent = word == self.lts.internal or (kind, word) == ("pattern", "tau")
        elif kind == "not":
            made, silent = logic.negation(f := pop()), f not in self.silent
        else:
            operands = pop(-2), pop()
            made = logic.connect(kind, *operands)
            truths = (logic.true if f in self.silent else logic.false for f in operands)
            silent = logic.connect(kind, *truths).states.is_true
        if silent and made.kind == "atom" and made is not logic.false:
            self.silent.add(made)
        return made

    def _step(self) -> Step:
        return self.logic.step(self.stack.pop(), self.stack.pop().states)

    def _on_steps(self, quantifier: str, shape: str) -> Formula:
        logic, goal = self.logic, self._step()
        stay = self._step() if shape in "UW" else logic.step(logic.true) if shape == "F" else []
        if shape == "G":
            stay, goal = goal, []
        return (logic.some if quantifier == "E" else logic.every)(stay, goal, shape in "GW")

    def _modality(self, bracket: str, f: Formula, actions: Formula) -> Formula:
        logic, box = self.logic, bracket[0] == "["
        f = logic.negation(f) if box else f
        if len(bracket) == 1:
            f = logic.some([], logic.step(f, actions.states))
        else:
            rest = logic.after_any(self.internal, f)
            seen = logic.some([], logic.step(rest, actions.states - self.internal))
            f = logic.either(f, seen) if actions in self.silent else seen
            f = logic.after_any(self.internal, f)
        return logic.negation(f) if box else f


def _codes(
    lts: LTS, text: str, program: list[Token], foreign: list[str]
) -> dict[tuple[str, str], list[int]]:
    """The labels that each name stands for."""
    known: dict[str, int | None] = dict.fromkeys([*foreign, lts.internal])
    known.update((label, code) for code, label in enumerate(lts._labels))
    found = {}
    for token in program:
        kind, word, _ = token
        if kind not in ("label", "pattern") or (kind, word) in found:
            continue
        if kind == "pattern" and "*" in word:
            pieces = word.split("*")
            labels = [a for a in known if a != lts.internal and _fits(a, pieces)]
        elif (kind, word) == ("pattern", "tau"):
            labels = [lts.internal]
        else:
            labels = [word] * (word in known)
        if not labels:
            raise unknown(text, token, "an action of this process", known)
        found[kind, word] = [code for label in labels if (code := known[label]) is not None]
    return found


def _fits(label: str, pieces: list[str]) -> bool:
    """Whether it is the pieces with any text between. A regular expression could take for ever."""
    first, *middle, last = pieces
    if not label.startswith(first):
        return False
    at = len(first)
    for piece in middle:
        if (at := label.find(piece, at)) < 0:
            return False
        at += len(piece)
    return label.endswith(last, at)
