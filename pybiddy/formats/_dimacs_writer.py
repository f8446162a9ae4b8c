"""The writer of DIMACS CNF."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence

from .._covers import counted_cover
from .._diagram import FALSE, TRUE
from .._errors import warn
from .._function import Function
from .._manager import Manager
from ._as_netlist import check_name, outputs_of, variables_of
from ._cnf import Cnf, variable_name
from ._losses import warn_of_losses
from ._netlist import Netlist
from ._roots import Roots
from ._stored import Stored, made_up_names

MAX_PLAIN_CLAUSES = 100_000  # beyond the number that auxiliary variables would take


def write(roots: Roots) -> str:
    return _of_function(variables_of(roots), outputs_of(roots).values())


def translate(content: Cnf | Netlist, manager: Manager) -> str:
    if isinstance(content, Cnf):
        return _text(content.variable_count, content.clauses, content.names, content.projection)
    _check_single(content._sinks())
    warn_of_losses(content)
    return _of_function(content._sources(), content.build(manager, content._sinks()).values())


def _check_single(outputs: Collection[object]) -> None:
    if len(outputs) != 1:
        raise ValueError(f"a CNF holds one function, not {len(outputs):,}")


def _of_function(variables: Sequence[str], functions: Collection[Function]) -> str:
    _check_single(functions)
    (f,) = functions
    if set(variables) == set(own := made_up_names(len(variables))):
        variables = own
    for name in variables:
        check_name(
            name, lambda text: text and text.isprintable() and text == text.strip(), "DIMACS"
        )
    labels = {i: name for i, name in enumerate(variables, 1) if name != variable_name(i)}
    if labels:
        labels = dict(enumerate(variables, 1))
    places = {f._core.numbers[name]: i for i, name in enumerate(variables, 1)}
    count, cubes = counted_cover(~f)
    if count <= MAX_PLAIN_CLAUSES + 4 * f.node_count():
        places |= {-number: -place for number, place in places.items()}
        clauses = [sorted((-places[literal] for literal in cube), key=abs) for cube in cubes]
        return _text(len(variables), clauses, labels, None)
    warn("the CNF would be too long, so it has auxiliary variables")
    stored = Stored.of(Roots(f._core, (f,)), "bdd")
    clauses = list(_definitions(stored, {name: i for i, name in enumerate(variables, 1)}))
    shown = range(1, len(variables) + 1)
    return _text(len(shown) + len(stored.diagram), clauses, labels, shown)


def _definitions(stored: Stored, numbers: dict[str, int]) -> Iterator[list[int]]:
    """Each node gets a variable that equals it, so the number of models stays the same."""

    def clause(edge: int, *others: int) -> Iterator[list[int]]:
        if edge == FALSE:
            yield list(others)
        elif edge != TRUE:
            yield [*others, (len(numbers) + (edge >> 1)) * (-1 if edge & 1 else 1)]

    rows = iter(stored.diagram.rows)
    for node, (index, low, high) in enumerate(zip(rows, rows, rows, strict=True), len(numbers) + 1):
        variable = numbers[stored.variables[index]]
        for unless, child in ((variable, low), (-variable, high)):
            yield from clause(child, unless, -node)
            yield from clause(child ^ 1, unless, node)
    yield from clause(stored.diagram.roots[0])


def _text(
    count: int,
    clauses: Sequence[Iterable[int]],
    labels: dict[int, str],
    shown: Iterable[int] | None,
) -> str:
    lines = [f"c {number} {label}" for number, label in labels.items()]
    lines.append(f"p cnf {count} {len(clauses)}")
    if shown is not None:
        lines.append(" ".join(["c p show", *map(str, shown), "0"]))
    lines += (" ".join([*map(str, clause), "0"]) for clause in clauses)
    return "\n".join(lines) + "\n"
