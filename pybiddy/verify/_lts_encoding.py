"""A network of processes as diagrams. Each component has its own bits, and events stay local."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property

from .._encoding import Domain, width_for
from .._manager import Manager
from .._models import listed_rows
from .._native import Function, lib
from .._variables import add_names
from ._network import Network, Table, Way
from ._placement import components_order
from ._relation import Event, Relation
from ._space import Bits, Space

_FEW_ROWS = 64


def state_names(width: int) -> list[str]:
    """The variables of that many state bits, each followed by its next one."""
    return [f"state#{i}{mark}" for i in range(width) for mark in ("", "'")]


def action_names(label_count: int) -> list[str]:
    return [f"action#{i}" for i in range(width_for(label_count))]


def width_of(table: Table) -> int:
    return width_for(len(table.states))


def code_in(bits: Bits, numbers: Iterable[int]) -> int:
    code = 0
    for number in numbers:
        code = 2 * code + bits[number]
    return code


class Encoding:
    """All lists of bits have the most significant first. Variables that exist are used as they are.

    `labels` gives the actions their codes, and may have more than the network uses.
    """

    def __init__(self, network: Network, labels: Sequence[str], manager: Manager) -> None:
        self.manager = manager
        self.core = core = manager._core
        self.components = network.components
        self.labels = labels
        self._codes = {label: code for code, label in enumerate(labels)}
        groups: dict[tuple[int, ...], list[tuple[str, Way]]] = defaultdict(list)
        for label, ways in network.ways.items():
            for way in ways:
                groups[tuple(sorted(i for i, _ in way))].append((label, way))
        self._order = components_order(len(self.components), groups)

        states = state_names(sum(map(width_of, self.components)))
        actions = action_names(len(labels))
        add_names(core, states + actions)
        self.action_bits = [core.numbers[name] for name in actions]
        self.now = [core.numbers[name] for name in states[::2]]
        self.next = [core.numbers[name] for name in states[1::2]]
        if manager.auto_reorder:
            for pair in zip(states[::2], states[1::2], strict=True):
                manager.group(pair)
        self._places: dict[int, slice] = {}
        start = 0
        for i in self._order:
            self._places[i] = slice(start, start := start + width_of(self.components[i]))

        self._steps: dict[tuple[int, str], Function] = {}
        self._events = {group: self._event(group, ways) for group, ways in groups.items()}
        self._steps.clear()
        initial = [
            literal
            for i, table in enumerate(self.components)
            for literal in _literals(self.bits_of(i), table.initial)
        ]
        self.space = Space(self.now, core.cube(initial), Relation(core, self._events.values()))

    def bits_of(self, component: int) -> list[int]:
        return self.now[self._places[component]]

    def actions(self, codes: Iterable[int]) -> Function:
        """Holds where the action bits spell one of the codes."""
        return self._rows([self.action_bits], [(code,) for code in codes])

    @cached_property
    def all_states(self) -> Function:
        """Every combination of the components' states, reachable or not."""
        valid = []
        for i, table in enumerate(self.components):
            domain = Domain("state", range(len(table.states)), False)
            domain.numbers = tuple(reversed(self.bits_of(i)))
            valid.append(domain.valid(self.core))
        return self.core.join(lib.bx_all, tuple(valid))

    @cached_property
    def transitions(self) -> Function:
        """The whole relation as one function of `now`, `next` and `action_bits`."""
        core = self.core
        rank = {i: place for place, i in enumerate(self._order)}
        starting = defaultdict(list)
        for group, event in self._events.items():
            ranks = {rank[i] for i in group}
            starting[min(ranks)].append((ranks, event))
        # From the bottom up, so that an event costs only as much as the components that it spans.
        same = [self._unchanged(i) for i in self._order]
        same_from = {len(same): core.constant(True)}
        whole = core.constant(False)
        for top in reversed(range(len(same))):
            same_from[top] = same[top] & same_from[top + 1]
            whole &= same[top]
            for ranks, event in starting[top]:
                idle = [same[r] for r in range(top, max(ranks)) if r not in ranks]
                whole |= core.join(lib.bx_all, (*idle, same_from[max(ranks) + 1])) & event.parts[0]
        return whole

    def count_transitions(self) -> int:
        width = 2 * len(self.now) + len(self.action_bits)
        return (self.transitions & self.space.reachable).count(over=width)

    def listed(self) -> Iterator[tuple[tuple[int, ...], str, tuple[int, ...]]]:
        """The reachable transitions, with a code for the state of each component."""
        places = [self._places[i] for i in range(len(self.components))]
        sources, targets = ([bits[place] for place in places] for bits in (self.now, self.next))
        over = self.now + self.next + self.action_bits
        numbers, rows = listed_rows(self.transitions & self.space.reachable, over, cubes=False)
        for row in rows:
            bits = dict(zip(numbers, row.cast("?"), strict=True))
            yield (
                tuple([code_in(bits, part) for part in sources]),
                self.labels[code_in(bits, self.action_bits)],
                tuple([code_in(bits, part) for part in targets]),
            )

    def _twins(self, component: int) -> list[list[int]]:
        return [self.bits_of(component), self.next[self._places[component]]]

    def _unchanged(self, component: int) -> Function:
        literal = self.core.literal
        pairs = zip(*self._twins(component), strict=True)
        return self.core.join(lib.bx_all, tuple(literal(-a) ^ literal(b) for a, b in pairs))

    def _event(self, group: tuple[int, ...], ways: list[tuple[str, Way]]) -> Event:
        """All that exactly these components do together."""
        core = self.core
        if len(group) == 1:
            steps = self.components[group[0]].steps
            coded = ((self._codes[label], steps[way[0][1]]) for label, way in ways)
            rows = [(*pair, code) for code, pairs in coded for pair in pairs]
            part = self._rows([*self._twins(group[0]), self.action_bits], rows)
        else:
            joint = ((self.actions([self._codes[a]]), *map(self._step, way)) for a, way in ways)
            part = core.join(lib.bx_any, tuple(core.join(lib.bx_all, each) for each in joint))
        writes = {a: b for i in group for a, b in zip(*self._twins(i), strict=True)}
        return Event((part,), writes, frozenset(self.action_bits))

    def _step(self, move: tuple[int, str]) -> Function:
        if move not in self._steps:
            i, label = move
            self._steps[move] = self._rows(self._twins(i), self.components[i].steps[label])
        return self._steps[move]

    def _rows(self, columns: list[list[int]], rows: Sequence[tuple[int, ...]]) -> Function:
        """Holds where the bits of the columns spell one of the rows."""
        core = self.core
        # A family is built in linear time, but pays for every variable of the manager.
        if len(rows) <= _FEW_ROWS:
            spelt = (map(_literals, columns, row) for row in rows)
            cubes = (core.cube([bit for bits in row for bit in bits]) for row in spelt)
            return core.join(lib.bx_any, tuple(cubes))
        spellers = list(map(_ones, columns))
        listed: list[int] = []
        for row in rows:
            for ones, code in zip(spellers, row, strict=True):
                listed += ones(code)
            listed.append(0)
        family = core.family(lib.bx_family_of_sets, core.pointer, listed, len(listed))
        over = [number for column in columns for number in column]
        return core.call(lib.bx_family_to_function, family, over, len(over))


def _literals(numbers: list[int], code: int) -> list[int]:
    return [n if code >> i & 1 else -n for i, n in enumerate(reversed(numbers))]


def _ones(numbers: list[int]) -> Callable[[int], tuple[int, ...]]:
    """From a code to the bits that are set in it."""

    @cache
    def ones(code: int) -> tuple[int, ...]:
        lowest = code & -code
        return (*ones(code - lowest), numbers[-lowest.bit_length()]) if code else ()

    return ones
