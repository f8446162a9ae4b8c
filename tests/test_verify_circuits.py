"""Sequential circuits, against recorded answers and a simulator of its own."""

import io
import itertools
import json
import random
from collections import deque

import pytest

from pybiddy import Manager, ParseError
from pybiddy.formats import read_bench
from pybiddy.verify import Circuit, read_circuit
from pybiddy.verify._circuit_order import _Walks

BENCH = "s27 s298 s344 s382 s420.1 s444 s510 s641 s820 s1196 s1488 s1423 b13"
AIGER = """onebit-bad.aag onebit-constraint.aag counter-overflow-8.aag counterp0.aig visbakery.aig
petersons-algorithm-2-threads-2-cores.aag texastwoprocp1.aig cmugigamax.aig pdtvisvending00.aig
eijkS298.aig vis_arrays_buf_bug.aig simple_alu.aig"""


def circuit_of(text):
    return read_circuit(io.StringIO(text))


def recorded(shared, name):
    cases = json.loads((shared / "verification/expected.json").read_text())["cases"]
    (expected,) = (case["expected"] for case in cases if case["file"] == name)
    return read_circuit(shared / "verification" / name), expected


def assert_reach(circuit, expected):
    space = circuit._space
    depth, (_, reached) = deque(enumerate(space.layers(space.initial)), 1).pop()
    assert (space.count(reached), depth) == (expected["reachable_states"], expected["depth"])


def replay(netlist, trace):
    """Runs the whole circuit on the trace, and gives the outputs' values in every step."""
    m = Manager()
    state = {
        each.name: trace.states[0].get(each.name, bool(each.initial)) for each in netlist.latches
    }
    assert all(each.initial in (None, state[each.name]) for each in netlist.latches)
    signals = [*netlist.outputs, *(each.next for each in netlist.latches)]
    seen = []
    for shown, inputs in itertools.zip_longest(trace.states, trace.inputs, fillvalue={}):
        assert shown.items() <= state.items()
        known = {**dict.fromkeys(netlist.inputs, False), **inputs, **state}
        constants = {name: m.true if value else m.false for name, value in known.items()}
        functions = netlist._evaluate(m, signals, constants.get)
        seen.append({name: f.is_true for name, f in zip(signals, functions, strict=True)})
        state = {each.name: seen[-1][each.next] for each in netlist.latches}
    return seen


@pytest.mark.parametrize("name", BENCH.split())
def test_recorded_reachability(shared, name):
    circuit, expected = recorded(shared, f"bench/{name}.bench")
    netlist, first = circuit.netlist, expected["states_within_steps"]
    sizes = len(netlist.inputs), len(netlist.outputs), len(netlist.latches), netlist.gate_count
    assert sizes == tuple(expected[key] for key in ("inputs", "outputs", "flip_flops", "gates"))
    assert list(itertools.islice(circuit.counts_by_depth(), len(first))) == first
    if expected["depth"]:
        assert_reach(circuit, expected)


@pytest.mark.parametrize("name", AIGER.split())
def test_recorded_verdicts(shared, name):
    circuit, expected = recorded(shared, f"aiger/{name}")
    netlist = circuit.netlist
    resets = [latch.initial for latch in netlist.latches]
    sizes = {
        "inputs": len(netlist.inputs),
        "latches": len(resets),
        "outputs": len(netlist.outputs) - len(netlist.bad) - len(netlist.constraints),
        "and_gates": netlist.gate_count,
        "bad": len(netlist.bad),
        "constraints": len(netlist.constraints),
        "latches_reset_one": resets.count(True),
        "latches_uninitialised": resets.count(None),
    }
    assert sizes.items() <= expected.items()
    result = circuit.check()
    assert result.holds == (expected["verdict"] == "safe")
    if result:
        assert_reach(circuit, expected)
    else:
        assert result.trace.steps == expected["counterexample_steps"]
        assert replay(netlist, result.trace)[-1][netlist.outputs[0]]


class RandomAiger:
    """Two inputs, four latches, gates, and a state graph that is made from the literals alone."""

    def __init__(self, seed):
        pick = random.Random(seed)
        self.gates = [(v, pick.randrange(v), pick.randrange(v)) for v in range(14, 30, 2)]
        self.latches = [(v, pick.randrange(30), pick.choice([0, 0, 1, v])) for v in range(6, 14, 2)]
        self.goals = [pick.randrange(6, 30), pick.randrange(6, 30)]
        self.constraints = [pick.randrange(14, 30) | 1] * pick.randrange(2)
        starts = ([reset] if reset < 2 else [0, 1] for _, _, reset in self.latches)
        self.layers = [set(itertools.product(*starts))]
        while new := self.after(self.layers[-1]).difference(*self.layers):
            self.layers.append(new)

    def steps(self, state):
        """The target, and which goals hold, for all inputs that the constraints allow."""
        for inputs in itertools.product([0, 1], repeat=2):
            value = [bit ^ sign for bit in (0, *inputs, *state) for sign in (0, 1)]
            for _, a, b in self.gates:
                value += [value[a] & value[b], 1 - (value[a] & value[b])]
            if all(value[c] for c in self.constraints):
                yield tuple(value[n] for _, n, _ in self.latches), [value[g] for g in self.goals]

    def after(self, states):
        return {target for state in states for target, _ in self.steps(state)}

    def circuit(self, live=False):
        """The goals are two bad states, or else a justice property and a fairness constraint."""
        count = len(self.constraints)
        tail = f"0 {count} 1 1" if live else f"2 {count}"
        middle = [*self.constraints, 1, *self.goals] if live else self.goals + self.constraints
        rows = [[2], [4], *self.latches, *([n] for n in middle), *self.gates]
        lines = [f"aag 14 2 4 0 8 {tail}", *(" ".join(map(str, row)) for row in rows)]
        return circuit_of("\n".join(lines))


@pytest.mark.parametrize("seed", range(30))
def test_random_safety(seed, kind):
    model = RandomAiger(seed)
    circuit = model.circuit()
    counts = list(itertools.accumulate(map(len, model.layers)))
    assert list(circuit.system(manager=Manager(kind)).counts_by_depth()) == counts
    hits = [any(any(g) for s in layer for _, g in model.steps(s)) for layer in model.layers]
    result = circuit.check()
    assert result.holds == (True not in hits)
    if not result:
        assert result.trace.steps == hits.index(True)
        seen = replay(circuit.netlist, result.trace)
        assert seen[-1]["b0"] or seen[-1]["b1"]
        assert all(step.get("c0", True) for step in seen)


@pytest.mark.parametrize("seed", range(30))
def test_random_formulae(seed):
    model = RandomAiger(seed)
    reached = set().union(*model.layers)
    safe = not any(goals[0] for state in reached for _, goals in model.steps(state))
    assert model.circuit().check("AG !b0").holds == safe


@pytest.mark.parametrize("seed", range(30))
def test_random_justice(seed):
    model = RandomAiger(seed)
    below = {state: {state} for state in set().union(*model.layers)}
    for states in below.values():
        while new := model.after(states) - states:
            states |= new
    components = [{t for t in below[s] if s in below[t]} for s in below]
    met = any(
        all(any(g[i] and t in inner for s in inner for t, g in model.steps(s)) for i in (0, 1))
        for inner in components
    )
    circuit = model.circuit(live=True)
    result = circuit.check()
    assert result.holds != met
    if met:
        loop = replay(circuit.netlist, result.trace)[result.trace.loop : result.trace.steps]
        assert all(any(step[name] for step in loop) for name in ("j0_0", "f0"))


def test_formulae_name_any_signal_and_build_only_its_cone():
    circuit = circuit_of(TWO_PARTS)
    assert circuit.check("AG (flip <-> !q) & AG AF q")
    assert circuit.check("AG !q").trace.states == ({"q": False}, {"q": True})
    with pytest.raises(ParseError, match="did you mean 'other'"):
        circuit.check("AG othr")


TWO_PARTS = """INPUT(x)
OUTPUT(both)
q = DFF(flip)
flip = NOT(q)
q' = DFF(x)
other = DFF(q')
both = AND(q, other)
"""


def test_the_cone_of_influence():
    circuit = Circuit(read_bench(io.StringIO(TWO_PARTS)))
    assert list(circuit.system(["flip"]).variables) == ["q"]
    assert list(circuit.system(["other"]).variables) == ["q'", "other"]
    assert (circuit.count_states(), circuit.check().trace.steps) == (8, 3)
    with pytest.raises(KeyError, match="missing"):
        circuit.system(["missing"])


def test_without_latches_outputs_or_a_circuit():
    plain = circuit_of("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)")
    assert (plain.count_states(), plain.check().trace.inputs) == (1, ({"a": True, "b": True},))
    with pytest.raises(ValueError, match="give a formula"):
        circuit_of("aag 1 0 1 0 0\n2 3").check()
    with pytest.raises(ValueError, match="holds no circuit"):
        circuit_of("p cnf 1 1\n1 0")


@pytest.mark.parametrize("seed", range(30))
def test_every_walk_places_all_that_is_read_once(seed):
    netlist = RandomAiger(seed).circuit().netlist
    walks = _Walks(netlist, netlist.outputs[: seed % 3], set(netlist._sources()))
    read = {name for gate in walks.gates.values() for name in gate.operands}
    wanted = sorted(read.union(walks.feeds).difference(walks.gates))
    for order in walks.by_feeds(), walks.through_latches(), walks.beside_partners():
        assert sorted(order) == wanted


BITS = {
    "register": "W@ = DFF(Wn@) Wn@ = OR(Wp@, Wr@) Wp@ = AND(load, d@) Wr@ = NOR(load, Wi@) "
    "Wi@ = NOT(W@)",
    "pipeline": "W@ = DFF(Wm@) Wm@ = DFF(Wn@) Wn@ = DFF(d@)",
    "accumulator": "W@ = DFF(Ws@) Wx@ = XOR(W@, d@) Ws@ = XOR(Wx@, Wc@) Wg@ = AND(W@, d@) "
    "Wp@ = AND(Wx@, Wc@) Wc+ = OR(Wg@, Wp@)",
}


@pytest.mark.parametrize("design", BITS)
@pytest.mark.parametrize("direction", [1, -1])
def test_two_copies_of_a_wide_word_agree_without_reordering(design, direction):
    places = range(40)[::direction]
    row = "INPUT(d@) x@ = XOR(a@, b@) " + " ".join(BITS[design].replace("W", w) for w in "ab")
    rows = "\n".join(row.replace("@", str(i)).replace("+", str(i + 1)) for i in places)
    differ = ", ".join(f"x{i}" for i in places)
    circuit = circuit_of(f"INPUT(load) OUTPUT(y) ac0 = gnd bc0 = gnd y = OR({differ})\n{rows}")
    system = circuit.system(["y"], Manager(max_memory=1 << 26))
    assert system.check("AG !y")
    assert system.count_states() == 2 ** (120 if design == "pipeline" else 40)
