"""A first order for the inputs and latches of a circuit: the narrowest of three walks."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence, Set
from itertools import accumulate, pairwise

from ..formats._gates import Gate, conjunction, disjunction, parity
from ..formats._netlist import Netlist, walk

CLEAR_GAIN = 4
CONTROL_READERS = 8  # a signal with more readers says little about where any of them belongs


def first_order(netlist: Netlist, signals: Sequence[str], sources: Set[str]) -> list[str]:
    """The sources, top first. They include all that the signals and their own latches read."""
    walks = _Walks(netlist, signals, sources)
    candidates = walks.by_feeds(), walks.through_latches(), walks.beside_partners()
    unread = [name for name in netlist.inputs if name in sources]
    plain, *others = (list(dict.fromkeys([*each, *unread])) for each in candidates)
    best = min([*others, *(order[::-1] for order in others)], key=walks.cost)
    # The cost is a rough bound, which tells only large differences.
    return best if walks.cost(best) * CLEAR_GAIN < walks.cost(plain) else plain


class _Walks:
    def __init__(self, netlist: Netlist, signals: Sequence[str], sources: Set[str]) -> None:
        self.feeds = {each.name: each.next for each in netlist.latches if each.name in sources}
        self.deepest_first = netlist._deepest_first()
        self.signals = self.deepest_first(signals)
        used = walk(netlist._gates, [*signals, *self.feeds.values()])
        self.gates = {name: netlist._gates[name] for name in used if name not in sources}

    def by_feeds(self) -> Iterator[str]:
        """Depth first through each next-state function, and then its latch."""
        fed = defaultdict(list)
        for latch, feed in self.feeds.items():
            fed[feed].append(latch)
        roots = [name for feed in self.deepest_first(list(fed)) for name in (feed, *fed[feed])]
        found = walk(self.gates, roots + self.signals, self.deepest_first)
        return (name for name in found if name not in self.gates)

    def through_latches(self) -> Iterator[str]:
        """Depth first and back in time, which keeps the stages of a pipeline together."""
        pending, seen = [*self.signals, *self.feeds][::-1], set()
        while pending:
            if (name := pending.pop()) in seen:
                continue
            seen.add(name)
            if name in self.gates:
                pending += self.deepest_first(self.gates[name].operands)[::-1]
                continue
            yield name
            if name in self.feeds:
                pending.append(self.feeds[name])

    def beside_partners(self) -> Iterator[str]:
        """What the signals read, and the rest beside what it first meets. Words interleave."""
        readers = Counter(name for gate in self.gates.values() for name in gate.operands)
        first = walk(self.gates, self.signals, self.deepest_first)
        top = [name for name in first if name not in self.gates]
        anchor = {name: name for name in top}  # for a signal, a source that has its place
        beside: dict[str, list[str]] = defaultdict(list)
        loose: dict[str, list[str]] = {}  # for a signal, the sources in it that have none
        latches = [name for name in top if name in self.feeds]

        def place(names: list[str], partner: str) -> None:
            for name in names:
                if name not in anchor:
                    anchor[name] = name
                    beside[partner].append(name)
                    latches.extend([name] * (name in self.feeds))

        def feeds() -> Iterator[str]:
            unplaced = (name for name in self.feeds if name not in anchor)
            for done in range(len(self.feeds)):
                if done == len(latches):
                    place([next(unplaced)], "")
                yield (feed := self.feeds[latches[done]])
                place(loose.pop(feed, []), latches[done])

        for name in walk(self.gates, feeds(), self.deepest_first):
            if name not in self.gates:
                loose[name] = [name] * (name not in anchor)
                continue
            operands = sorted(self.gates[name].operands, key=readers.__getitem__)
            lists = sorted((loose.pop(operand, []) for operand in operands), key=len)
            waiting = lists.pop() if lists else []
            waiting += (source for each in lists for source in each)
            local = (operand for operand in operands if readers[operand] <= CONTROL_READERS)
            partners = (anchor[operand] for operand in local if operand in anchor)
            if partner := next(partners, None):
                anchor[name] = partner
                place(waiting, partner)
            else:
                loose[name] = waiting
        pending = ["", *top[::-1]]
        while pending:
            if name := pending.pop():
                yield name
            pending += beside[name][::-1]

    def cost(self, order: list[str]) -> int:
        """Grows with the number of values that are known above a level and needed below it."""
        known = {name: level for level, name in enumerate(order)}
        needed = dict(known)
        for name, gate in self.gates.items():
            known[name] = needed[name] = max(map(known.__getitem__, gate.operands), default=0)
            for operand, level in _last_uses(gate, known):
                needed[operand] = max(needed[operand], level)
        spans = [(known[name], needed[name]) for name in known]
        spans += (
            (min(ends := (known[latch], known[feed])), max(ends))
            for latch, feed in self.feeds.items()
        )
        changes = [0] * (len(order) + 1)
        for start, end in spans:
            changes[start] += 1
            changes[end] -= 1
        return sum(width**2 for width in accumulate(changes))


def _last_uses(gate: Gate, known: dict[str, int]) -> Iterator[tuple[str, int]]:
    """An associative gate needs only its result so far, so each operand lasts until the next."""
    operands = sorted(gate.operands, key=known.__getitem__)
    associative = gate.logic in (conjunction, disjunction, parity)
    for operand, following in pairwise(operands):
        yield operand, known[following if associative else operands[-1]]
