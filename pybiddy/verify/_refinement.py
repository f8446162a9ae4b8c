"""Bisimulations by symbolic signature refinement.

A partition is a function of a state and the number of its block. A state's signature is the set of
pairs (action, block) that it can reach in the way that the equivalence allows. Blocks are split by
signature until none is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from .._manager import Manager
from .._models import listed_rows
from .._native import Function, ffi, lib
from .._variables import add_names
from ._network import Table
from ._relation import Event, Relation

if TYPE_CHECKING:
    from ._lts import LTS

Reporter = Callable[[str], object]

_MOST_BLOCK_BITS = 31
_CALM = 32  # blocks for each that the last round added
_DIGITS = bytes.maketrans(b"\0\1", b"01")


class Round(NamedTuple):
    """`signatures` speak of the blocks of the round before, and gave `partition`."""

    signatures: Function
    partition: Function
    blocks: int


class Refinement:
    """Covers all states of a listed process, and the reachable ones of a composition."""

    def __init__(self, process: LTS, equivalence: str, report: Reporter) -> None:
        # The inner steps need their own order of variables, so only the limits are the user's.
        limits = process._manager
        manager = Manager()
        if limits is not None:
            manager = Manager(max_memory=limits.max_memory, threads=limits._core.threads)
        report("encoding")
        self.encoding = encoding = process._encode(manager)
        self.core = core = encoding.core
        self.report = encoding.space.report = report
        listed = isinstance(process._term, Table)
        self.states = encoding.all_states if listed else encoding.space.reachable
        self.internal = None if equivalence == "strong" else process._internal
        self.equivalence = "strong" if self.internal is None else equivalence
        self.block_bits = self._declare("block")
        self._boundary = [*encoding.action_bits, *self.block_bits][0]
        self._writes = dict(zip(encoding.now, encoding.next, strict=True))
        self._turned = Event((encoding.transitions,), self._writes).reversed().parts[0]
        self._back = self._relation(self._turned)
        self._silent = encoding.actions([] if self.internal is None else [self.internal])
        self.whole = self.states & core.cube([-bit for bit in self.block_bits])

    def rounds(self) -> Iterator[Round]:
        """Those that split a block."""
        last, before = Round(self.whole, self.whole, 1), 0
        while last.blocks > before:
            self.report(f"refining {last.blocks:,} classes")
            calm = (last.blocks - before) * _CALM < last.blocks
            before, last = last.blocks, self._next_round(last, calm)
            if last.blocks > before:
                yield last

    def quotient(self) -> tuple[Table, Function]:
        """The classes as states, by their numbers, and the partition."""
        partition, blocks = self.whole, 1
        for last in self.rounds():
            _, partition, blocks = last
        self.report(f"listing the transitions of {blocks:,} classes")
        core, encoding = self.core, self.encoding
        source_bits = self._declare("source")
        sources = self._renamed(partition, self.block_bits, source_bits)
        moves = core.call(
            lib.bx_and_exists, sources, self._moves(partition), core.cube(encoding.now)
        )
        columns = [source_bits[::-1], encoding.action_bits, self.block_bits[::-1]]
        steps: dict[str, list[tuple[int, int]]] = {label: [] for label in encoding.labels}
        for source, action, target in _numbers(moves, columns):
            steps[encoding.labels[action]].append((source, target))
        initial = self.block_of(partition, encoding.space.initial)
        return Table(None, range(blocks), initial, steps), partition

    def state(self, code: int) -> Function:
        """A state of a listed process."""
        return self._spelt(self.encoding.now[::-1], code)

    def block_of(self, partition: Function, state: Function) -> int:
        return next(_numbers(partition.constrain(state), [self.block_bits[::-1]]))[0]

    def member(self, partition: Function, block: int) -> Function:
        space = self.encoding.space
        return space.cube(space.pick(partition.constrain(self._spelt(self.block_bits, block))))

    def signature(self, signatures: Function, state: Function) -> set[tuple[int, ...]]:
        columns = [self.encoding.action_bits, self.block_bits[::-1]]
        return set(_numbers(signatures.constrain(state), columns))

    def _next_round(self, last: Round, calm: bool) -> Round:
        """A long chain splits one block a round. If `calm`, only states with news are visited."""
        core, bits = self.core, self.block_bits
        signatures = self._signatures(last.partition)
        moving, staying = last.partition, core.constant(False)
        if calm:
            below = core.cube(self.encoding.action_bits + bits)
            changed = core.call(lib.bx_exists, signatures ^ last.signatures, below)
            moving, staying = moving & changed, moving - changed
        taken = core.call(lib.bx_exists, staying, core.cube(self.encoding.now))
        blocks = ffi.new("uint32_t *", last.blocks)
        moved = core.call(
            lib.bx_refine, moving, signatures, taken, self._boundary, bits, len(bits), blocks
        )
        return Round(signatures, staying | moved, blocks[0])

    def _signatures(self, partition: Function) -> Function:
        if self.equivalence == "strong":
            return self._moves(partition)
        if self.equivalence == "weak":
            near = self._closure(self._silently_back, partition)
            visible = self._back.successors(near) - self._silent
            return self._closure(self._silently_back, visible) | (near & self._silent)
        after = self._renamed(partition, self.encoding.now, self.encoding.next)
        inert = self.core.call(lib.bx_agree, partition, after, self._turned_silent, self._boundary)
        return self._closure(self._relation(inert), self._moves(partition))

    def _moves(self, partition: Function) -> Function:
        """The action and the target's block of each transition, but for unseen ones in a block."""
        return (self._back.successors(partition) & self.states) - (partition & self._silent)

    def _closure(self, relation: Relation, found: Function) -> Function:
        fresh = found
        while not fresh.is_false:
            fresh = relation.successors(fresh) - found
            found |= fresh
        return found

    @cached_property
    def _turned_silent(self) -> Function:
        return self._turned.constrain(self._silent)

    @cached_property
    def _silently_back(self) -> Relation:
        return self._relation(self._turned_silent)

    def _relation(self, steps: Function) -> Relation:
        """Actions and blocks are no inputs, so an image carries them along."""
        return Relation(self.core, [Event((steps,), self._writes)])

    def _declare(self, stem: str) -> list[int]:
        """The least significant bit lies on top, so all numbers share their leading zeros."""
        width = max(1, min(len(self.encoding.now), _MOST_BLOCK_BITS))
        names = [f"{stem}#{i}" for i in range(width)]
        add_names(self.core, names)
        return [self.core.numbers[name] for name in names]

    def _renamed(self, f: Function, old: list[int], new: list[int]) -> Function:
        return self.core.call(lib.bx_compose, f, old, tuple(map(self.core.literal, new)), len(new))

    def _spelt(self, bits: list[int], number: int) -> Function:
        return self.core.cube([bit if number >> i & 1 else -bit for i, bit in enumerate(bits)])


def _numbers(f: Function, columns: list[list[int]]) -> Iterator[tuple[int, ...]]:
    """What the columns spell in each model. Each is adjacent bits, most significant first."""
    order, rows = listed_rows(f, [bit for column in columns for bit in column], cubes=False)
    cuts = []
    for column in columns:
        first, last = (order.index(column[0]), order.index(column[-1])) if column else (0, -1)
        rising = first <= last or not column
        cuts.append(
            slice(first, last + 1) if rising else slice(first, last - 1 if last else None, -1)
        )
    for row in rows:
        digits = bytes(row).translate(_DIGITS)
        yield tuple([int(digits[cut] or b"0", 2) for cut in cuts])
