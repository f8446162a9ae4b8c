"""From CCS definitions to a process. Only prefixes and choices are ever listed."""

from __future__ import annotations

import dataclasses
import graphlib
from collections.abc import Generator, Iterator

from .._errors import ParseError, quoted, suggestion, wrong_type
from ..formats._source import Source, Text, decode, read_text
from ._ccs_syntax import INTERNAL, SEQUENTIAL, Definitions
from ._lts import LTS, checked_size, with_complements
from ._network import Gated, Table


def parse_ccs(text: str, process: str | None = None) -> LTS:
    """The named process of some CCS definitions, by default the last. Raises ParseError."""
    if not isinstance(text, str):
        raise wrong_type("CCS text (str)", text)
    try:
        return of_ccs(decode("", text.encode(errors="replace")), process)
    except ParseError as error:
        raise ParseError(error.cause, None, error.line, error.column) from None


def read_ccs(path: Source, process: str | None = None) -> LTS:
    """As `parse_ccs`, from a file."""
    return of_ccs(read_text(path), process)


def of_ccs(text: Text, process: str | None) -> LTS:
    if not isinstance(process, str | None):
        raise wrong_type("the name of a process (str)", process)
    definitions = Definitions(text)
    names = definitions.names
    if process is not None and process not in names:
        hint = suggestion(process, names)
        raise text.error(f"no process named {quoted(process)} is defined{hint}")
    return _Builder(definitions).build(names[process or next(reversed(names))])


class _Builder:
    def __init__(self, definitions: Definitions) -> None:
        self.definitions = definitions
        self.nodes = definitions.nodes
        # Another name for a process is the same state as that.
        self.meaning: dict[int, int] = {}
        for node in self._guarded_order():
            same = self.nodes[node].operator == "name" and self._is_alias(node)
            self.meaning[node] = self.meaning[self._body(node)] if same else node

    def build(self, root: int) -> LTS:
        """Each `_process` yields the nodes that it needs, so that Python need not recurse."""
        built: dict[int, LTS] = {}
        active = {root: self._process(root, built)}
        path = [root]
        while path:
            node = path[-1]
            try:
                needed = next(active[node])
            except StopIteration as end:
                built[path.pop()] = end.value
                continue
            except ValueError as error:
                raise self._error(str(error), node) from None
            if needed in built:
                continue
            if needed in active:
                cause = "recursion through |, restriction, relabelling or hiding is not supported"
                raise self._error(f"{cause}: the process might grow for ever", needed)
            active[needed] = self._process(needed, built)
            path.append(needed)
        return built[root]

    def _process(self, node: int, built: dict[int, LTS]) -> Generator[int, None, LTS]:
        operator, operands, words = self.nodes[node]
        if self.meaning[node] != node:
            yield self._body(node)
            made = built[self._body(node)]
            if isinstance(made._term, Table):
                return LTS._of(dataclasses.replace(made._term, name=words[0]), INTERNAL)
            return made
        if operator in SEQUENTIAL:
            table, gates = self._table(node)
            if not gates:
                return LTS._of(table, INTERNAL)
            yield from gates.values()
            parts = [built[part] for part in gates.values()]
            term = Gated(table, {gate: built[part]._term for gate, part in gates.items()})
            alphabet = frozenset(table.steps.keys() - gates).union(*(p._alphabet for p in parts))
            return parts[0]._derived(term, alphabet, checked_size(1 + sum(p._size for p in parts)))
        yield from operands
        first, last = built[operands[0]], built[operands[-1]]
        if operator == "|":
            return first | last
        if operator == "|[":
            return first._beside(last, frozenset(words), None)
        names: dict[str, str | None]
        if operator == "[":
            names = dict(zip(words[1::2], words[::2], strict=True))
        else:
            names = dict.fromkeys(words, INTERNAL if operator == "/" else None)
        return first._renamed(with_complements(names, INTERNAL))

    def _table(self, start: int) -> tuple[Table, dict[str, int]]:
        """The states that prefixes and choices lead to, and a gate to each composition there."""
        states, codes = [start], {start: 0}
        steps: dict[str, list[tuple[int, int]]] = {}
        gates: dict[str, int] = {}
        for source, state in enumerate(states):
            for label, target in dict.fromkeys(self._moves(state)):
                if label is None:
                    label = f"\0{target}"  # no action in a text has this name
                    gates[label] = target
                if target not in codes:
                    codes[target] = len(states)
                    states.append(target)
                steps.setdefault(label, []).append((source, codes[target]))
        operator, _, words = self.nodes[start]
        shown = tuple(map(self.definitions.shown, states))
        return Table(words[0] if operator == "name" else None, shown, 0, steps), gates

    def _moves(self, state: int) -> Iterator[tuple[str | None, int]]:
        pending, seen = [state], set()
        while pending:
            if (node := self.meaning[pending.pop()]) in seen:
                continue
            seen.add(node)
            operator, operands, words = self.nodes[node]
            if operator == ".":
                yield words[0], self.meaning[operands[0]]
            elif operator in SEQUENTIAL:
                pending += reversed(self._unguarded(node))
            else:
                yield None, node

    def _body(self, name: int) -> int:
        return self.definitions.bodies[self.nodes[name].words[0]]

    def _is_alias(self, name: int) -> bool:
        return self.nodes[self._body(name)].operator not in ("0", ".", "+")

    def _unguarded(self, node: int) -> tuple[int, ...]:
        operator, operands, _ = self.nodes[node]
        return (self._body(node),) if operator == "name" else () if operator == "." else operands

    def _guarded_order(self) -> list[int]:
        """All nodes, each after those that it can behave as without a step."""
        graph = {node: self._unguarded(node) for node in range(len(self.nodes))}
        try:
            return list(graphlib.TopologicalSorter(graph).static_order())
        except graphlib.CycleError as error:
            node = min(n for n in error.args[1] if self.nodes[n].operator == "name")
            name = quoted(self.nodes[node].words[0])
            raise self._error(f"{name} comes back to itself without an action", node) from None

    def _error(self, cause: str, node: int) -> ParseError:
        return self.definitions.text.error(cause, self.definitions.offset_of(node))
