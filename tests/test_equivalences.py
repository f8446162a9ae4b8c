import json
import random

import pytest
from explicit_equivalences import (
    TAU,
    after,
    bisimilar,
    random_transitions,
    shortest_missing_trace,
)

from pybiddy import Manager
from pybiddy.verify import LTS, _distinguish, _refinement, read_aut

BISIMULATIONS = ["strong", "branching", "weak"]


def random_pairs(count):
    """States, transitions and two start states. The second half is a copy with a change or two."""
    for seed in range(count):
        rng = random.Random(seed)
        n = rng.randint(1, 6)
        ours = random_transitions(rng, range(n)) | {
            (rng.randrange(t), rng.choice(["a", TAU]), t) for t in range(1, n)
        }
        theirs = {(s + n, a, t + n) for s, a, t in ours}
        for _ in range(rng.randint(1, 2)):
            theirs ^= {(n + rng.randrange(n), rng.choice(["a", TAU]), n + rng.randrange(n))}
        yield range(2 * n), sorted(ours | theirs), 0, n


def separates(formula, first, second):
    actions = first.actions | second.actions
    return first.check(formula, actions=actions) and not second.check(formula, actions=actions)


def chain(labels, **options):
    return LTS([(i, label, i + 1) for i, label in enumerate(labels)], **options)


@pytest.mark.parametrize("always_calm", [False, True])
@pytest.mark.parametrize("equivalence", BISIMULATIONS)
def test_bisimulations_agree_with_their_definitions(equivalence, always_calm, monkeypatch):
    if always_calm:
        monkeypatch.setattr(_refinement, "_CALM", 0)
    verdicts = set()
    for states, transitions, s, t in random_pairs(30):
        related = bisimilar(states, transitions, equivalence)
        first, second = (LTS(transitions, start, states=states) for start in (s, t))
        classes = {frozenset(v for v in states if (u, v) in related) for u in states}
        assert first.count_classes(equivalence) == len(classes)
        result = first.equivalent(second, equivalence)
        assert result.holds == ((s, t) in related)
        verdicts.add(result.holds)
        if not result:
            assert separates(result.formula, first, second)
            small = first.minimize(equivalence), second.minimize(equivalence)
            assert separates(result.formula, *small)
    assert verdicts == {False, True}


@pytest.mark.parametrize("equivalence", BISIMULATIONS)
def test_a_quotient_is_equivalent_and_minimal(equivalence):
    for states, transitions, s, _ in random_pairs(25):
        small = LTS(transitions, s, states=states).minimize(equivalence)
        classes = [("class", c) for c in range(small.count_states())]
        listed = [(classes[u], a, classes[v]) for u, a, v in small.transitions()]
        related = bisimilar([*states, *classes], transitions + listed, equivalence)
        assert (s, classes[small.initial]) in related
        assert all(((u, v) in related) == (u == v) for u in classes for v in classes)


@pytest.mark.parametrize("weak", [False, True])
@pytest.mark.parametrize("both_ways", [False, True])
def test_traces_agree_with_determinisation(weak, both_ways):
    verdicts = set()
    for states, transitions, s, t in random_pairs(25):
        first, second = (LTS(transitions, start, states=states) for start in (s, t))
        compare = first.equivalent if both_ways else first.refines
        result = compare(second, "weak-trace" if weak else "trace")
        ways = [(s, t), (t, s)][: 1 + both_ways]
        lengths = {shortest_missing_trace(transitions, *way, weak) for way in ways} - {None}
        assert result.holds == (not lengths)
        verdicts.add(result.holds)
        if result:
            continue
        run = [state["state"] for state in result.trace.states]
        assert set(zip(run, result.trace.actions, run[1:], strict=False)) <= set(transitions)
        seen = [a for a in result.trace.actions if not (weak and a == TAU)]
        assert len(seen) == min(lengths)
        others = {dict(ways)[run[0]]}
        for label in seen:
            others = after(transitions, others, label, weak)
        assert not others
        assert separates(result.formula, first, second)
    assert verdicts == {False, True}


@pytest.mark.parametrize("equivalence", BISIMULATIONS)
def test_compositions_agree_with_their_listings(equivalence):
    for seed in range(15):
        rng = random.Random(seed)
        left, right = (
            LTS(sorted(random_transitions(rng, range(3), labels)), 0, states=range(3))
            for labels in (["a", "b", TAU], ["'a", "b"])
        )
        both = left | right
        listed = list(both.transitions())
        states = {both.initial, *(t for _, _, t in listed)}
        related = bisimilar(states, listed, equivalence)
        classes = {frozenset(v for v in states if (u, v) in related) for u in states}
        assert both.minimize(equivalence).count_states() == len(classes)
        assert both.equivalent(right | left, equivalence)


def test_each_equivalence_is_coarser_than_the_last():
    # a.(tau.b + c) + a.b against a.(tau.b + c), which is Milner's third law for tau.
    short = [(0, "a", 1), (1, TAU, 2), (2, "b", 3), (1, "c", 3)]
    first, second = LTS([*short, (0, "a", 2)]), LTS(short)
    assert [first.equivalent(second, e).holds for e in BISIMULATIONS] == [False, False, True]
    late = LTS([(0, "a", 1), (1, "b", 2), (1, "c", 2)])
    assert not second.equivalent(late, "weak")
    assert not second.equivalent(late, "trace")
    assert second.equivalent(late, "weak-trace")


def test_a_product_too_large_to_list():
    switch = LTS([(0, "on", 1), (1, "off", 0)])
    product = switch
    for _ in range(39):
        product |= switch
    counter = LTS(t for i in range(40) for t in [(i, "on", i + 1), (i + 1, "off", i)])
    assert product.minimize().count_states() == 41
    assert product.equivalent(counter)
    result = product.refines(LTS([(0, "on", 1), (1, "off", 0), (1, "on", 2), (2, "off", 1)]))
    assert result.trace.actions == ("on",) * 3


def test_a_formula_may_be_deeper_than_the_stack():
    result = chain("a" * 1101).equivalent(chain("a" * 1100))
    assert result.formula == "<a> " * 1101 + "true"


def test_a_long_branching_formula_gives_way_to_a_weak_one():
    first, second = chain([TAU, *"a" * 20]), chain("a" * 19)
    assert first.equivalent(second, "branching").formula == "<<a>> " * 20 + "true"


def test_a_formula_that_is_too_long_is_left_out(monkeypatch):
    monkeypatch.setattr(_distinguish, "MAX_FORMULA", 10)
    result = chain("a" * 9).equivalent(chain("a" * 8))
    assert (result.holds, result.formula) == (False, None)


@pytest.mark.parametrize("label", ["true", "U", "a*", 'say "\\"', "G !1", "'a", "tau", "é", "a\nb"])
@pytest.mark.parametrize("equivalence", ["strong", "weak-trace"])
def test_any_label_can_be_in_a_formula(label, equivalence):
    first, second = chain([label], internal="i"), chain(["ab"], internal="i")
    assert separates(first.equivalent(second, equivalence).formula, first, second)


def test_internal_actions_match_whatever_their_names():
    assert chain(["i", "a"], internal="i").equivalent(chain([TAU, "a"]))
    result = chain("a").equivalent(chain(["a", "i"], internal="i"), "trace")
    assert (result.trace.actions, result.formula) == (("a", "i"), "~<a> <tau> true")
    with pytest.raises(ValueError, match="internal in one process"):
        chain("i", internal="i").equivalent(chain("i"))


def test_a_quotient_still_blocks_actions_that_it_never_takes():
    small = LTS([(0, "a", 0), (1, "b", 1)]).minimize()
    assert small.actions == {"a", "b"}
    assert small.synchronize(chain("b")).count_states() == 1


def test_bad_arguments_are_named():
    process = chain("a")
    with pytest.raises(ValueError, match="'weak', not 'trace'"):
        process.minimize("trace")
    with pytest.raises(ValueError, match="'weak-trace', not 'strong'"):
        process.refines(process, "strong")
    with pytest.raises(TypeError, match="an LTS"):
        process.equivalent("a.0")
    with pytest.raises(TypeError, match="name of an equivalence"):
        process.count_classes(None)


@pytest.mark.parametrize("kind", ["bdd", "zdd", "tzbdd"])
def test_the_managers_kind_does_not_matter(kind):
    process = chain([TAU, "a", "b"]).using(Manager(kind=kind))
    assert process.minimize("weak").count_states() == 3
    assert process.refines(chain("a"), "weak-trace").trace.actions == (TAU, "a", "b")


def test_the_managers_memory_limit_holds():
    product = LTS()
    for i in range(24):
        product |= chain([f"a{i}"])
    with pytest.raises(MemoryError):
        product.using(Manager(max_memory=4 << 20)).minimize()


def test_reference_systems(shared):
    folder = shared / "verification"
    cases = json.loads((folder / "expected.json").read_text())["cases"]
    # The benchmarks check the larger ones.
    cases = [c for c in cases if c["kind"] == "aut" and c["expected"]["transitions"] < 3000]
    assert cases
    for case in cases:
        process, expected = read_aut(folder / case["file"]), case["expected"]
        for equivalence in BISIMULATIONS:
            assert process.count_classes(equivalence) == expected[f"{equivalence}_classes"]
        if expected["states"] == expected["reachable_states"]:
            for equivalence in BISIMULATIONS[:2]:
                count = process.minimize(equivalence).count_transitions()
                assert count == expected[f"{equivalence}_quotient_transitions"]
