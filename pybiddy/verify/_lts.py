"""Labelled transition systems: processes, and the operators that compose them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from .._errors import suggestion, wrong_type
from .._manager import Manager
from .._native import Function
from .._variables import checked_name
from ..formats import _target
from ..formats._source import Source, Text, read_text
from . import _actlw, _equivalences
from ._aut import aut_lines, check_writable, parse_aut
from ._lts_encoding import Encoding, code_in
from ._model import Model
from ._network import MAX_COMPONENTS, Network, Parallel, Renamed, Table, Term, complement, flatten
from ._space import Bits, Move, Space

MAX_LISTED = 50_000_000  # transitions


class LTS(Model):
    """A process, given by its transitions (source, action, target). It never changes.

    States are any hashable values; `states` may add some that no transition has. The initial one is
    by default the first. `internal` is the action that an observer cannot see. `name` stands for
    the process in traces.
    """

    __module__ = "pybiddy.verify"

    def __init__(
        self,
        transitions: Iterable[tuple[Hashable, str, Hashable]] = (),
        initial: Hashable = None,
        internal: str = "tau",
        *,
        states: Iterable[Hashable] = (),
        name: str | None = None,
    ) -> None:
        name = None if name is None else checked_name(name)
        table = _table(name, transitions, initial, states)
        self._set(table, frozenset(table.steps), checked_name(internal))

    def _set(
        self,
        term: Term,
        alphabet: frozenset[str],
        internal: str,
        size: int = 1,
        manager: Manager | None = None,
    ) -> None:
        self._term = term
        self._alphabet = alphabet
        self._internal_name = internal
        self._size = size  # in components
        self._manager = manager

    @staticmethod
    def _of(table: Table, internal: str) -> LTS:
        made = LTS.__new__(LTS)
        made._set(table, frozenset(table.steps), internal)
        return made

    def _derived(self, term: Term, alphabet: frozenset[str], size: int) -> LTS:
        made = LTS.__new__(LTS)
        made._set(term, alphabet, self.internal, size, self._manager)
        return made

    @property
    def actions(self) -> frozenset[str]:
        """The visible actions, whether or not they can ever happen."""
        return self._alphabet - {self.internal}

    @property
    def internal(self) -> str:
        """The name of the internal action."""
        return self._internal_name

    @property
    def initial(self) -> Hashable:
        """The initial state. That of a composition is a tuple, with a state for each component."""
        return self._named(tuple(table.initial for table in self._network.components))

    def transitions(self) -> Iterator[tuple[Hashable, str, Hashable]]:
        """Lazily, the reachable transitions, each once."""
        return ((self._named(s), a, self._named(t)) for s, a, t in self._encoding.listed())

    def count_transitions(self) -> int:
        """The number of reachable transitions."""
        return self._encoding.count_transitions()

    def using(self, manager: Manager) -> LTS:
        """The same process, with its diagrams in this manager and so under its limits."""
        if not isinstance(manager, Manager):
            raise wrong_type("a Manager", manager)
        made = self._derived(self._term, self._alphabet, self._size)
        made._manager = manager
        return made

    def __or__(self, other: LTS) -> LTS:
        """Either side moves alone, or `a` and `'a` meet in an internal step."""
        if not isinstance(other, LTS):
            return NotImplemented
        return self._beside(other, frozenset(), self.internal)

    def synchronize(self, other: LTS, on: str | Iterable[str] | None = None) -> LTS:
        """Both sides take the actions `on` together, and the others alone.

        The default is all visible actions that they have in common.
        """
        if not isinstance(other, LTS):
            raise wrong_type("an LTS", other)
        if on is None:
            return self._beside(other, self.actions & other.actions, None)
        together = frozenset(_names(on))
        _check_known(together, self.actions | other.actions, self.internal, paired=False)
        return self._beside(other, together, None)

    def restrict(self, *actions: str | Iterable[str]) -> LTS:
        """Without the transitions that have these actions or their complements."""
        return self._mapped(dict.fromkeys(_names(*actions)))

    def hide(self, *actions: str | Iterable[str]) -> LTS:
        """With these actions and their complements made internal."""
        return self._mapped(dict.fromkeys(_names(*actions), self.internal))

    def relabel(self, names: Mapping[str, str]) -> LTS:
        """With actions renamed, old to new, all at once. Complements follow, unless given."""
        if not isinstance(names, Mapping):
            raise wrong_type("a mapping from old to new actions", names)
        return self._mapped({checked_name(old): checked_name(new) for old, new in names.items()})

    def save(self, path: _target.Target) -> None:
        """Writes an .aut file. Of a composition, the reachable part is listed."""
        check_writable(self._alphabet)
        _target.write(path, aut_lines(self._listed()))

    check = _actlw.check
    minimize = _equivalences.minimize
    count_classes = _equivalences.count_classes
    equivalent = _equivalences.equivalent
    refines = _equivalences.refines

    def __repr__(self) -> str:
        term = self._term
        size = f"{len(term.states)} states" if isinstance(term, Table) else f"{self._size} parts"
        return f"<LTS of {size}, {len(self.actions)} visible actions>"

    def __getstate__(self) -> dict[str, Any]:
        # pickle would recurse as deep as the term is nested.
        term = self._term if isinstance(self._term, Table) else self._network
        return vars(self._derived(term, self._alphabet, self._size))

    def _beside(self, other: LTS, together: frozenset[str], handshake: str | None) -> LTS:
        if other.internal != self.internal:
            if self.internal in other._alphabet:
                raise ValueError(
                    f"{self.internal!r} is internal in one process and visible in the other"
                )
            other = other._renamed({other.internal: self.internal})
        size = checked_size(self._size + other._size)
        term = Parallel(self._term, other._term, together, handshake)
        few, many = sorted([self._alphabet, other._alphabet], key=len)
        alphabet = many | few
        if handshake and any(complement(a) in many for a in few):
            alphabet |= {handshake}
        made = self._derived(term, alphabet, size)
        made._manager = self._manager or other._manager
        return made

    def _mapped(self, names: Mapping[str, str | None]) -> LTS:
        _check_known(names, self._alphabet, self.internal, paired=True)
        return self._renamed(with_complements(names, self.internal))

    def _renamed(self, names: Mapping[str, str | None]) -> LTS:
        names = {old: new for old, new in names.items() if old in self._alphabet}
        alphabet = self._alphabet.difference(names).union(filter(None, names.values()))
        term = self._term
        term = term.renamed(names) if isinstance(term, Table) else Renamed(term, names)
        return self._derived(term, alphabet, self._size)

    def _listed(self) -> Table:
        """As one component: itself if it is one, else its reachable part."""
        if isinstance(self._term, Table):
            return self._term
        if self.count_transitions() > MAX_LISTED:
            raise ValueError(f"more than {MAX_LISTED:,} transitions are too many to list")
        start = tuple(table.initial for table in self._network.components)
        return _table(None, self._encoding.listed(), start, [start])

    @cached_property
    def _network(self) -> Network:
        return flatten(self._term)

    @cached_property
    def _labels(self) -> tuple[str, ...]:
        """By code."""
        return tuple(sorted(self._alphabet))

    @property
    def _internal(self) -> int | None:
        return self._labels.index(self.internal) if self.internal in self._alphabet else None

    def _encode(self, manager: Manager, labels: tuple[str, ...] | None = None) -> Encoding:
        return Encoding(self._network, self._labels if labels is None else labels, manager)

    @cached_property
    def _encoding(self) -> Encoding:
        return self._encode(self._manager or Manager())

    @property
    def _space(self) -> Space:
        return self._encoding.space

    @property
    def _action_bits(self) -> list[int]:
        """The most significant first."""
        return self._encoding.action_bits

    def _actions(self, codes: Iterable[int]) -> Function:
        return self._encoding.actions(codes)

    @cached_property
    def _component_names(self) -> list[str]:
        """Namesakes are numbered from 1."""
        default = "state" if self._size == 1 else "process"
        names = [table.name or default for table in self._network.components]
        totals, seen, taken = Counter(names), Counter[str](), set(names)
        for i, name in enumerate(names):
            while totals[name] > 1 and names[i] in taken:
                seen[name] += 1
                names[i] = f"{name}#{seen[name]}"
        return names

    def _named(self, codes: tuple[int, ...]) -> Hashable:
        states = [t.states[code] for t, code in zip(self._network.components, codes, strict=True)]
        return states[0] if len(states) == 1 else tuple(states)

    def _state(self, bits: Bits) -> dict[str, Any]:
        tables, bits_of = self._network.components, self._encoding.bits_of
        names = enumerate(self._component_names)
        return {name: tables[i].states[code_in(bits, bits_of(i))] for i, name in names}

    def _action(self, move: Move) -> str:
        return self._labels[code_in(move.inputs, self._action_bits)]


def read_aut(path: Source, internal: str | None = None) -> LTS:
    """Reads an Aldebaran file. Raises ParseError.

    The internal action is by default `i` if the file has that and no `tau`, else `tau`.
    """
    return of_aut(read_text(path), internal)


def of_aut(text: Text, internal: str | None) -> LTS:
    table = parse_aut(text)
    if internal is None:
        internal = "i" if "i" in table.steps and "tau" not in table.steps else "tau"
    return LTS._of(table, checked_name(internal))


def checked_size(components: int) -> int:
    if components > MAX_COMPONENTS:
        raise ValueError(f"a process has at most {MAX_COMPONENTS:,} components")
    return components


def with_complements(names: Mapping[str, str | None], internal: str) -> dict[str, str | None]:
    implied = {
        complement(old): new if new is None or new == internal else complement(new)
        for old, new in names.items()
        if complement(old) != internal
    }
    return {**implied, **names}


def _table(
    name: str | None,
    transitions: Iterable[tuple[Hashable, str, Hashable]],
    initial: Hashable,
    states: Iterable[Hashable],
) -> Table:
    codes = {state: code for code, state in enumerate(dict.fromkeys(states))}
    steps: dict[str, dict[tuple[int, int], None]] = {}
    for transition in transitions:
        if not isinstance(transition, tuple | list) or len(transition) != 3:
            raise TypeError(f"expected a transition (source, action, target), not {transition!r}")
        source, label, target = transition
        pair = codes.setdefault(source, len(codes)), codes.setdefault(target, len(codes))
        if label not in steps:
            steps[checked_name(label)] = {}
        steps[label][pair] = None
    codes = codes or {0 if initial is None else initial: 0}
    if initial is not None and initial not in codes:
        raise ValueError(f"the initial state {initial!r} is in no transition, and not in states")
    start = 0 if initial is None else codes[initial]
    return Table(name, tuple(codes), start, {label: [*pairs] for label, pairs in steps.items()})


def _names(*groups: str | Iterable[str]) -> list[str]:
    return [checked_name(a) for g in groups for a in ([g] if isinstance(g, str) else g)]


def _check_known(names: Iterable[str], known: frozenset[str], internal: str, paired: bool) -> None:
    for name in names:
        if name == internal:
            raise ValueError(f"{name!r} is the internal action; only visible ones can be named")
        if name not in known and not (paired and complement(name) in known):
            raise ValueError(f"the process has no action {name!r}{suggestion(name, known)}")
