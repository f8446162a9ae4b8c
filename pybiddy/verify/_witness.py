"""Verdicts on temporal formulae, with the runs that show them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .._native import Function
from ._fixpoints import Fixpoints
from ._model import Model
from ._result import Result
from ._space import Bits, Move, Path
from ._temporal import Formula, Logic, Step


class _Claim(NamedTuple):
    """What the rest of a run has to show."""

    formula: Formula
    value: bool


class _Visit(NamedTuple):
    """States where a claim is first met, after a step, if any, from those of an earlier visit."""

    claim: _Claim
    states: Function
    earlier: int | None = None
    step: Step | None = None


def verdict(model: Model, logic: Logic, formula: Formula) -> Result:
    """Whether the formula holds in every initial state."""
    solver, initial = Fixpoints(logic), logic.space.initial
    solver.solve()
    if not initial.is_false and (initial & logic.fair.states).is_false:
        raise ValueError("no run is fair, so every A formula would hold: check the constraints")
    failing = initial - formula.states
    holds = failing.is_false
    if initial.is_false or not (formula.shown[holds] or (formula.kind == "atom" and not holds)):
        return Result(holds)
    path, last = _shortest(solver, _Visit(_Claim(formula, holds), initial if holds else failing))
    if not last.value or last.formula.kind != "forever":
        # Finding the states that have a step can be hard, so it is not done just for this.
        stuck = (f.states for f in logic.made if f.kind == "deadlock")
        deadlock = any(logic.space.cube(path.end) <= states for states in stuck)
        return Result(holds, model._trace(path, deadlock=deadlock))
    stem, cycle = _lasso(solver, last.formula, path.end)
    whole = Path(path.start, path.moves + stem + cycle)
    return Result(holds, model._trace(whole, len(path.moves) + len(stem)))


def _shortest(solver: Fixpoints, first: _Visit) -> tuple[Path, _Claim]:
    """A shortest run to a claim that no finite run can show more of, and that claim.

    States and claims are searched together, breadth first. Serving one operator after the other
    would miss the shortest run for `AG p & AG q` or `AG (p -> AG q)`.
    """
    visits: list[_Visit] = []
    seen: dict[_Claim, Function] = {}
    coming, distance = [first], 0
    while coming:
        solver.space.report(f"looking for a trace at distance {distance}")
        waiting, moving = coming[::-1], []
        while waiting:
            visit = waiting.pop()
            claim, (f, value) = visit.claim, visit.claim
            known = seen.get(claim, solver.nothing)
            states = (visit.states & f.states if value else visit.states - f.states) - known
            if states.is_false:
                continue
            seen[claim] = known | states
            visits.append(visit._replace(states=states))
            if not f.shown[value] or f.kind in ("forever", "deadlock"):
                return _trace_back(solver, visits), claim
            if f.kind == "until":
                moving.append(len(visits) - 1)
            else:
                waiting.extend(_Visit(part, states, len(visits) - 1) for part in _parts(claim))
        coming = [after for i in moving for after in _steps(solver, visits, i)]
        distance += 1
    raise AssertionError("no run shows a formula that holds")


def _parts(claim: _Claim) -> list[_Claim]:
    """Claims of which any one will do, the preferred one last."""
    f, value = claim
    if f.kind == "not":
        return [_Claim(f.parts[0], not value)]
    if not value:
        return [_Claim(part, False) for part in reversed(f.parts)]
    # One run cannot show two things. The later one is the conclusion in `p -> AF q`.
    return [_Claim(part, True) for part in f.parts if part.shown[True]][-1:]


def _steps(solver: Fixpoints, visits: list[_Visit], i: int) -> Iterator[_Visit]:
    claim, states = visits[i][:2]
    for actions, target in claim.formula.goal:
        step = [(actions, target)]
        yield _Visit(_Claim(target, True), solver.after(step, states), i, step)
    yield _Visit(claim, solver.after(claim.formula.stay, states), i, claim.formula.stay)


def _trace_back(solver: Fixpoints, visits: list[_Visit]) -> Path:
    visit, moves = visits[-1], []
    state = solver.space.pick(visit.states)
    while visit.earlier is not None:
        step, visit = visit.step, visits[visit.earlier]
        if step is not None:
            state, move = solver.move_into(step, visit.states, state)
            moves.append(move)
    return Path(state, moves[::-1])


def _lasso(solver: Fixpoints, forever: Formula, start: Bits) -> tuple[list[Move], list[Move]]:
    """A fair cycle, and a shortest way to it."""
    space = solver.space
    anchor = start
    while True:
        cycle = Path(anchor, [])
        passed = home = space.cube(anchor)
        for constraint in solver.logic.fairness:
            if (passed & constraint).is_false:
                for move in _walk(solver, forever, cycle.end, constraint):
                    cycle.moves.append(move)
                    passed |= space.cube(move.target)
        if not cycle.moves or cycle.end != anchor:
            cycle.moves.extend(_walk(solver, forever, cycle.end, home))
        if cycle.end == anchor:
            break
        # There is no way back, so the walk has ended in a later strongly connected component.
        anchor = cycle.end
    stops = [move.target for move in cycle.moves]
    stem = Path(start, [])
    if start not in stops:
        for stop in stops:
            passed |= space.cube(stop)
        stem.moves.extend(_walk(solver, forever, start, passed))
    entry = stops.index(stem.end) + 1
    return stem.moves, cycle.moves[entry:] + cycle.moves[:entry]


def _walk(solver: Fixpoints, forever: Formula, start: Bits, goal: Function) -> list[Move]:
    """The fewest steps, at least one, to the goal; failing that, to a state as far off as any."""
    layers, seen = [solver.space.cube(start)], solver.nothing
    while not (
        frontier := (solver.after(forever.stay, layers[-1]) & forever.states) - seen
    ).is_false:
        solver.space.report(f"looking for a cycle at distance {len(layers)}")
        seen |= frontier
        hit = frontier & goal
        layers.append(frontier if hit.is_false else hit)
        if not hit.is_false:
            break
    state, moves = solver.space.pick(layers.pop()), []
    for layer in reversed(layers):
        state, move = solver.move_into(forever.stay, layer, state)
        moves.append(move)
    return moves[::-1]
