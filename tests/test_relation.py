"""Images, saturation and paths against successors found one state at a time."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from random import Random

import pytest

import pybiddy
from pybiddy.verify._relation import Event, Relation
from pybiddy.verify._space import Space

BITS = 5
NOW = [f"x{i}" for i in range(BITS)]
STATES = list(product((False, True), repeat=BITS))
ORDERS = {
    "paired": ["x0", "y0", "input", "y1", "x1", "x2", "y2", "x3", "y3", "y4", "x4"],
    "apart": ["y2", "x0", "x4", "x1", "y3", "input", "x2", "y0", "x3", "y1", "y4"],
}


def function_of(m, names, rows):
    return m.any(m.cube(dict(zip(names, row, strict=True))) for row in rows)


def random_event(m, random):
    """An event of a few parts, and its (source, input, target) triples."""
    written = random.sample(range(BITS), random.randint(0, 3))
    names = [*NOW, "input", *(f"y{i}" for i in written)]
    tables = []
    for _ in range(random.randint(1, 3)):
        read = random.sample(names, 3)
        tables.append((read, {r for r in product((0, 1), repeat=3) if random.random() < 0.6}))
    steps = set()
    for row in product((False, True), repeat=len(names)):
        values = dict(zip(names, row, strict=True))
        if all(tuple(values[name] for name in read) in rows for read, rows in tables):
            target = tuple(values.get(f"y{i}", row[i]) for i in range(BITS))
            steps.add((row[:BITS], values["input"], target))
    number = m._core.numbers
    writes = {number[f"x{i}"]: number[f"y{i}"] for i in written}
    parts = tuple(function_of(m, read, rows) for read, rows in tables)
    return Event(parts, writes, frozenset([number["input"]])), steps


def distances(start, steps, within):
    found, frontier, distance = dict.fromkeys(start, 0), set(start), 0
    while frontier:
        distance += 1
        frontier = {t for s, _, t in steps if s in frontier and t in within and t not in found}
        found.update(dict.fromkeys(frontier, distance))
    return found


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("cluster", [0, 1000])
def test_searches_agree_with_an_explicit_one(m, engine, order, cluster, monkeypatch):
    monkeypatch.setattr("pybiddy.verify._schedule.CLUSTER_NODES", cluster)
    m.declare(*ORDERS[order])
    random = Random(f"{order}{cluster}")
    bits = [m._core.numbers[name] for name in NOW]
    for count in (0, 1, 1, 2, 3, 5):
        events = dict(random_event(m, random) for _ in range(count))
        steps = set().union(*events.values())
        start, within = random.sample(STATES, 2), random.sample(STATES, 26)
        initial, inside = function_of(m, NOW, start), function_of(m, NOW, within)
        relation = Relation(m._core, events)
        after, before = (
            {t for s, _, t in steps if s in start},
            {s for s, _, t in steps if t in start},
        )
        assert relation.successors(initial) == function_of(m, NOW, after)
        if count == 3:
            m.declare(f"later{order}")
            m.reorder()
        assert relation.predecessors(initial) == function_of(m, NOW, before)
        assert relation.saturate(initial) == function_of(m, NOW, distances(start, steps, STATES))
        found = distances(start, steps, within)
        assert relation.saturate(initial, inside) == function_of(m, NOW, found)

        space = Space(bits, initial, relation)
        assert space.count(space.closure(initial, inside)) == len(found)
        goal = max(found, key=found.get)
        path = space.shortest_path(initial, function_of(m, NOW, [goal]), inside)
        states = [tuple(s[n] for n in bits) for s in (path.start, *(x.target for x in path.moves))]
        assert (states[0] in start, states[-1], len(path.moves)) == (True, goal, found[goal])
        for source, move, target in zip(states, path.moves, states[1:], strict=False):
            assert (source, *move.inputs.values(), target) in events[move.event]


def test_a_variable_cannot_be_its_own_next(m):
    x, y = m.declare("x", "y")
    with pytest.raises(ValueError, match="twice"):
        Relation(m._core, [Event((x & y,), {1: 1})]).successors(x)


def test_saturation_pauses_to_stay_within_the_memory_limit():
    """The values come in a scattered order, which makes much garbage and a small result."""
    m = pybiddy.Manager(max_memory=2_000_000)
    x, x_next = m.declare_vectors("x", "x'", width=11)
    writes = dict(zip(x._domain.numbers, x_next._domain.numbers, strict=True))
    relation = Relation(m._core, [Event((x_next == x * 5 + 1,), writes)])
    pauses = []
    # The generator has full period, by the theorem of Hull and Dobell.
    assert relation.saturate(x == 0, watch=pauses.append).is_true
    assert pauses


@pytest.mark.parametrize("moment", ["before", "first_node", "midway"])
def test_images_and_copies_survive_a_reordering_in_mid_job(m, moment):
    m.declare(*ORDERS["paired"])
    random = Random(moment)
    other = pybiddy.Manager()
    other.declare(*NOW)
    m.auto_reorder = True
    for _ in range(3):
        events = dict(random_event(m, random) for _ in range(6))
        steps, start = set().union(*events.values()), random.sample(STATES, 2)
        relation = Relation(m._core, events)
        m._configure(force_reorder=moment)
        initial = m.copy(function_of(other, NOW, start))
        after, reached = relation.successors(initial), relation.saturate(initial)
        m._configure(force_reorder="never")
        assert after == function_of(m, NOW, {t for s, _, t in steps if s in start})
        assert reached == function_of(m, NOW, distances(start, steps, STATES))
    assert m.stats()["reorderings"]


def test_saturation_of_a_long_chain_on_a_small_stack(m):
    """Each event sets a bit once the one below it is set, so the states are the runs of ones."""
    width = 1500 if m.kind == "bdd" else 300
    variables = m.declare(*(f"{name}{i}" for i in range(width) for name in "xy"))
    x, y = variables[::2], variables[1::2]
    events = [Event((x[i + 1] & y[i],), {2 * i + 1: 2 * i + 2}) for i in range(width - 1)]
    initial = m.all([*(~bit for bit in x[:-1]), x[-1]])
    usual = threading.stack_size(1 << 18)
    try:
        with ThreadPoolExecutor(1) as pool:
            reached = pool.submit(Relation(m._core, events).saturate, initial).result()
    finally:
        threading.stack_size(usual)
    assert reached.count(over=x) == width
