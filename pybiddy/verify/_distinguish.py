"""Formulae that tell states apart, read from the rounds of a refinement (Cleaveland, 1990).

The formula for two states that round k parts holds in the whole block that the first has after that
round, and nowhere in the block of the second. So it does the same for all equivalent processes.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from .._native import Function
from ._refinement import Refinement, Round
from ._temporal_syntax import spell_action

MAX_FORMULA = 1_000_000  # characters


class _Split(NamedTuple):
    """Two blocks that a round made out of one."""

    round: int
    ours: int
    theirs: int


_Pieces = list[str | _Split]


def trace_formula(actions: Iterable[str], internal: str, weak: bool) -> str:
    shape = "<<{}>> " if weak else "<{}> "
    return "".join(shape.format(spell_action(action, internal)) for action in actions) + "true"


class Explanation:
    """The rounds up to the one that parts two states, if one does."""

    def __init__(self, refinement: Refinement, first: int, second: int, internal: str) -> None:
        self._refinement = refinement
        self._internal = internal
        self._pair = refinement.state(first), refinement.state(second)
        self._rounds: list[Round] = []
        self._blocks: dict[tuple[int, Function], int] = {}
        self._members: dict[tuple[int, int], Function] = {}
        self.differ = False
        for k, done in enumerate(refinement.rounds()):
            self._rounds.append(done)
            if self._block(k, self._pair[0]) != self._block(k, self._pair[1]):
                self.differ = True
                break

    def formula(self) -> str | None:
        """True of the first and false of the second; None if it is too long to write."""
        self._refinement.report("writing a formula")
        expand = cache(self._expand)
        pending: _Pieces = [self._split(*self._pair)]
        written, length = [], 0
        while pending and length <= MAX_FORMULA:
            piece = pending.pop()
            if isinstance(piece, str):
                written.append(piece)
                length += len(piece)
            else:
                pending += reversed(expand(piece))
        return None if pending else "".join(written)

    def _block(self, k: int, state: Function) -> int:
        if (k, state) not in self._blocks:
            self._blocks[k, state] = self._refinement.block_of(self._rounds[k].partition, state)
        return self._blocks[k, state]

    def _member(self, k: int, block: int) -> Function:
        if (k, block) not in self._members:
            self._members[k, block] = self._refinement.member(self._rounds[k].partition, block)
        return self._members[k, block]

    def _split(self, one: Function, other: Function) -> _Split:
        rounds = range(len(self._rounds))
        k = bisect_left(rounds, True, key=lambda k: self._block(k, one) != self._block(k, other))
        split = _Split(k, self._block(k, one), self._block(k, other))
        self._members.setdefault((k, split.ours), one)
        self._members.setdefault((k, split.theirs), other)
        return split

    def _expand(self, split: _Split) -> _Pieces:
        """A move that one side has, to a block that differs from all which the other can reach."""
        refinement, k = self._refinement, split.round
        members = [self._member(k, block) for block in split[1:]]
        signatures = [refinement.signature(self._rounds[k].signatures, s) for s in members]
        answers: list[dict[int, list[int]]] = [defaultdict(list), defaultdict(list)]
        for side in (0, 1):
            for action, block in sorted(signatures[1 - side]):
                answers[side][action].append(block)
        _, side, action, block = min(
            (len(answers[side][action]), side, action, block)
            for side in (0, 1)
            for action, block in signatures[side] - signatures[1 - side]
        )
        sign, rivals = "~" * side, answers[side][action]
        name = spell_action(refinement.encoding.labels[action], self._internal)
        if refinement.equivalence != "branching":
            step = f"<<{name}>>" if refinement.equivalence == "weak" else f"<{name}>"
            return [f"{sign}{step} ", *self._only(k - 1, block, rivals)]
        # The internal steps before the move must not leave the block.
        assert refinement.internal is not None
        home = self._block(k - 1, members[side]) if k else 0
        staying = self._only(k - 1, home, answers[side][refinement.internal])
        arriving = self._only(k - 1, block, rivals + [home] * (action == refinement.internal))
        return [f"{sign}EE[{{tau}} ", *staying, f" U {{{name}}} ", *arriving, "]"]

    def _only(self, k: int, block: int, rivals: Sequence[int]) -> _Pieces:
        """Holds in the block of round k, and in none of the rivals."""
        splits = {self._split(self._member(k, block), self._member(k, rival)) for rival in rivals}
        pieces: _Pieces = [piece for split in sorted(splits) for piece in (" & ", split)]
        return ["(", *pieces[1:], ")"] if len(splits) > 1 else pieces[1:] or ["true"]
