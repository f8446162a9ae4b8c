"""Processes as terms over listed components, and the ways in which those move together."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

MAX_COMPONENTS = 100_000
MAX_WAYS = 1_000_000

# The components that take part in a step, each with the label that it knows the step by.
Way: TypeAlias = tuple[tuple[int, str], ...]
Ways: TypeAlias = dict[str, list[Way]]


@dataclass(frozen=True, eq=False)
class Table:
    """One component. A state's code is its place in `states`."""

    name: str | None
    states: Sequence[Hashable]
    initial: int
    steps: Mapping[str, Sequence[tuple[int, int]]]  # by label; distinct sources and targets

    def renamed(self, names: Mapping[str, str | None]) -> Table:
        steps: dict[str, dict[tuple[int, int], None]] = {}
        for label, pairs in self.steps.items():
            if (new := names.get(label, label)) is not None:
                steps.setdefault(new, {}).update(dict.fromkeys(pairs))
        return Table(self.name, self.states, self.initial, {a: [*p] for a, p in steps.items()})


@dataclass(frozen=True, eq=False, repr=False)
class Renamed:
    inner: Term
    names: Mapping[str, str | None]  # None forbids the action


@dataclass(frozen=True, eq=False, repr=False)
class Parallel:
    """Both sides take the actions `together` at once. With `handshake` named, a meets 'a."""

    left: Term
    right: Term
    together: frozenset[str] = frozenset()
    handshake: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Gated:
    """Each part moves only along with a step of `control` that has the part's key for a label."""

    control: Table
    parts: Mapping[str, Term]


class Network(NamedTuple):
    components: list[Table]
    ways: Ways


Term: TypeAlias = Table | Renamed | Parallel | Gated | Network


def complement(label: str) -> str:
    return label[1:] if label.startswith("'") else "'" + label


def flatten(term: Term) -> Network:
    """Takes time in proportion to the result, however the term is nested."""
    components: list[Table] = []
    done: list[Ways] = []
    pending = [(term, False)]
    room = MAX_WAYS
    while pending:
        term, ready = pending.pop()
        if isinstance(term, Table):
            done.append({label: [((len(components), label),)] for label in term.steps})
            components.append(term)
        elif isinstance(term, Network):
            done.append({a: _shifted(found, len(components)) for a, found in term.ways.items()})
            components += term.components
        elif not ready:
            pending += [(term, True), *((part, False) for part in reversed(_operands(term)))]
        elif isinstance(term, Gated):
            inner = [(gate, done.pop()) for gate in reversed(list(term.parts))]
            opening = {gate: done[-1].pop(gate)[0] for gate in term.parts}
            for gate, ways in inner:
                for label, found in ways.items():
                    _add(done[-1], label, [opening[gate] + way for way in found])
        elif isinstance(term, Renamed):
            _rename(done[-1], term.names)
        else:
            small, large = sorted([done.pop(), done.pop()], key=len)
            room -= _merge(small, large, term, room)
            done.append(large)
    return Network(components, done[0])


def _operands(term: Renamed | Parallel | Gated) -> list[Term]:
    if isinstance(term, Gated):
        return [term.control, *term.parts.values()]
    return [term.inner] if isinstance(term, Renamed) else [term.left, term.right]


def _shifted(ways: list[Way], by: int) -> list[Way]:
    return [tuple((i + by, label) for i, label in way) for way in ways]


def _rename(ways: Ways, names: Mapping[str, str | None]) -> None:
    moved = [(new, ways.pop(old)) for old, new in names.items() if old in ways]
    for new, found in moved:
        if new is not None:
            _add(ways, new, found)


def _merge(small: Ways, large: Ways, term: Parallel, room: int) -> int:
    """Leaves the composition in `large`, and gives the number of joint ways that it made."""
    meetings = [(a, small.pop(a, []), large.pop(a, [])) for a in sorted(term.together)]
    if (internal := term.handshake) is not None:
        meetings += [
            (internal, found, large.get(complement(label), []))
            for label, found in small.items()
            if internal not in (label, complement(label))
        ]
    count = sum(len(ours) * len(theirs) for _, ours, theirs in meetings)
    if count > room:
        raise ValueError(
            f"the components can meet in more than {MAX_WAYS:,} ways: "
            "restrict, hide or minimize some of them first"
        )
    joint = [(label, [u + v for u in ours for v in theirs]) for label, ours, theirs in meetings]
    for label, found in (*joint, *small.items()):
        if found:
            _add(large, label, found)
    return count


def _add(ways: Ways, label: str, found: list[Way]) -> None:
    short, long = sorted([found, ways.get(label, [])], key=len)
    long += short
    ways[label] = long
