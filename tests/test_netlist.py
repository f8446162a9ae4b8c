"""Netlists and the reader of .bench."""

import io
import itertools
import random

import pytest

from pybiddy import Manager, ParseError
from pybiddy.formats import Latch, read_bench
from pybiddy.formats._gates import Cover

TRUTH = {
    "AND": all,
    "nand": lambda bits: not all(bits),
    "Or": any,
    "NOR": lambda bits: not any(bits),
    "XOR": lambda bits: sum(bits) % 2 == 1,
    "xnor": lambda bits: sum(bits) % 2 == 0,
    "NOT": lambda bits: not bits[0],
    "BUF": all,
    "buff": all,
}


def bench(text):
    return read_bench(io.StringIO(text))


@pytest.mark.parametrize("seed", range(4))
def test_random_netlist_against_simulation(m, seed):
    rng = random.Random(seed)
    inputs = [f"in.{i}" for i in range(5)]
    points = list(itertools.product([False, True], repeat=5))
    waves = dict(zip(inputs, zip(*points, strict=True), strict=True))
    waves |= {"lo": [False] * 32, "hi": [True] * 32}
    lines = [*(f"INPUT({name})" for name in inputs), "lo = gnd", "hi=vdd # one"]
    for number in range(60):
        gate = rng.choice([*TRUTH, "LUT", "LUT"])
        width = 1 if gate in ("NOT", "BUF", "buff") else rng.randint(1, 5)
        operands = rng.choices(list(waves), k=width)
        rows = list(zip(*map(waves.get, operands), strict=True))
        if gate == "LUT":
            table = rng.getrandbits(2**width)
            gate = f"LUT {table:#x} "
            wave = [bool(table >> sum(b << i for i, b in enumerate(row)) & 1) for row in rows]
        else:
            wave = list(map(TRUTH[gate], rows))
        waves[str(number)] = wave
        lines.append(f"{number} = {gate}({', '.join(operands)})")
    outputs = rng.sample(list(waves), 30)
    rng.shuffle(lines)
    netlist = bench("\n".join([*(f"output( {name} )" for name in outputs), *lines]))
    assert sorted(netlist.suggest_order()) == inputs
    functions = netlist.build(m)
    assert list(functions) == outputs
    for name, f in functions.items():
        assert [f(dict(zip(inputs, p, strict=True))) for p in points] == list(waves[name])


def test_covers(m):
    a, b, c = values = list(m.declare("a", "b", "c"))
    assert Cover(("1-0", "011"))(m, values) == a & ~c | ~a & b & c
    assert Cover(())(m, values).is_false
    assert Cover(("",))(m, []).is_true


def test_latches_cut_loops(m):
    netlist = bench("INPUT(a)\nOUTPUT(q)\nq = DFF(d)\nd = XOR(q, a)")
    assert netlist.latches == (Latch("q", "d", False),)
    assert netlist.build(m, ["d"]) == {"d": m.var("q") ^ m.var("a")}
    with pytest.raises(KeyError, match="nothing"):
        netlist.build(m, ["nothing"])


def test_a_long_chain():
    gates = "".join(f"g{i + 1} = NOT(g{i})\n" for i in reversed(range(5001)))
    netlist, m = bench(f"INPUT(g0)\nOUTPUT(g5001)\n{gates}"), Manager()
    assert netlist.suggest_order() == ("g0",)
    assert netlist.build(m) == {"g5001": ~m.var("g0")}


def test_only_the_cone_is_built_and_the_order_pairs_the_inputs():
    lines = [f"INPUT({side}{i})" for side in "ab" for i in range(40)]
    lines += [f"p{i} = AND(a{i}, b{i})" for i in range(40)]
    lines += [f"huge = OR({', '.join(f'p{i}' for i in range(40))})", "OUTPUT(huge)"]
    netlist = bench("\n".join(lines))
    assert netlist.build(Manager(max_memory=8 << 20), ["p0"])["p0"].node_count() == 3
    m = Manager(max_memory=8 << 20)
    m.declare(*netlist.suggest_order())
    assert netlist.build(m)["huge"].node_count() == 81


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("y = AND(a, b)", 3, 12, "'b' is never defined"),
        ("", 2, 8, "'y' is never defined"),
        ("y = NOT(a)\n y = BUF(a)", 4, 2, "already defined in line 3"),
        ("a = DFF(y)", 3, 1, "already defined in line 1"),
        ("y = NOT(u)\nu = AND(a, v)\nv = NOT(u)", 4, 1, "'u' depends on itself"),
        ("y = MAJ(a, a, a)", 3, 5, "unknown gate 'MAJ'"),
        ("y = NOT(a, a)", 3, 5, "one operand, not 2"),
        ("y = AND()", 3, 9, "expected a signal"),
        ("y = AND(a a)", 3, 11, "expected ',' or ')'"),
        ("y = AND(a", 3, 10, "the end of the file"),
        ("y = LUT (a)", 3, 9, "hexadecimal"),
        ("y = LUT 0x4 (a)", 3, 9, "more than the 2 bits"),
        (f"y = LUT 0x4 ({'a,' * 16}a)", 3, 5, "at most 16"),
        ("WIRE(y)", 3, 1, "found 'WIRE'"),
    ],
)
def test_errors(text, line, column, cause):
    with pytest.raises(ParseError) as caught:
        bench(f"INPUT(a)\nOUTPUT(y)\n{text}")
    assert (caught.value.line, caught.value.column) == (line, column)
    assert cause in caught.value.cause


def test_an_empty_file_is_no_circuit():
    with pytest.raises(ParseError, match="no OUTPUT"):
        bench("# nothing\n")
