"""The writers of DIMACS, PLA, BLIF and Verilog."""

import io
import operator
import random
import subprocess
from functools import reduce
from pathlib import Path

import pytest

from pybiddy import Manager
from pybiddy._cli import main
from pybiddy.formats import _dimacs_writer, read_blif, read_cnf, read_pla, read_verilog

SAMPLES = Path(__file__).parent / "samples"
CIRCUITS = ["blif", "verilog", "pla"]


def again(m, roots, form, **options):
    stream = io.StringIO()
    m.save(stream, roots, form)
    return m.load(io.StringIO(stream.getvalue()), **options)


def random_function(m, rng):
    rows = [row for row in range(1 << len(m.order)) if rng.random() < 0.5]
    return m.any(m.cube({v: bool(row >> i & 1) for i, v in enumerate(m.order)}) for row in rows)


@pytest.mark.parametrize("form", [*CIRCUITS, "cnf"])
def test_round_trip(m, form):
    names = ["n0", "wire", "Input", "a[3]", "<script>'\"//"]
    first, *_ = m.declare(*names)
    m.reorder(names[::-1])
    rng = random.Random(form)
    roots = {f"n{i}": random_function(m, rng) for i in range(1, 6)}
    roots |= {"one": m.true, "zero": m.false, "same": roots["n1"], "not": ~first, "copy": first}
    if form == "cnf":
        assert all(again(m, f, form, names=names) == f for f in roots.values())
    else:
        assert again(m, roots, form) == roots


@pytest.mark.parametrize("form", CIRCUITS)
def test_families_and_no_variables(m, form):
    assert again(m, [m.true, m.false], form) == {"y0": m.true, "y1": m.false}
    a, b = m.declare("a", "y0")
    assert again(m, m.family([["a"]]), form) == {"y1": a & ~b}
    assert again(m, {2.0: a, -0.5: ~a}, form) == {"2": a, "-0.5": ~a}


@pytest.mark.parametrize("form", ["blif", "verilog"])
def test_an_output_with_the_name_of_an_input(m, form):
    a, b = m.declare("a", "b")
    with pytest.warns(UserWarning, match="'a' is written as 'a_0'"):
        assert again(m, {"a": a & b}, form) == {"a_0": a & b}


@pytest.mark.parametrize(
    ("form", "name"),
    [
        *((form, "a b") for form in CIRCUITS),
        *(("blif", name) for name in ("a#", "a\\")),
        ("verilog", "é"),
        ("cnf", "a\n1 0"),
    ],
)
def test_names_that_a_format_cannot_hold(form, name, tmp_path):
    (f,) = Manager().declare(name)
    with pytest.raises(ValueError, match="cannot hold the name"):
        f.save(tmp_path / "f", form)
    assert not list(tmp_path.iterdir())


def test_a_parity_has_no_two_level_form(m):
    f = reduce(operator.xor, m.declare(*(f"x{i + 1}" for i in range(40))))
    with pytest.raises(ValueError, match="too many cubes"):
        f.save(io.StringIO(), "pla")
    stream = io.StringIO()
    with pytest.warns(UserWarning, match="auxiliary"):
        f.save(stream, "cnf")
    cnf = read_cnf(io.StringIO(stream.getvalue()))
    assert cnf.projection == tuple(range(1, 41)) and cnf.clause_count < 200


def test_auxiliary_variables_keep_the_function_and_its_count(m, monkeypatch):
    monkeypatch.setattr(_dimacs_writer, "MAX_PLAIN_CLAUSES", -1000)
    m.declare("x1", "x2", "x3", "x4")
    rng = random.Random(2)
    for f in [m.true, m.false, *(random_function(m, rng) for _ in range(8))]:
        stream, other = io.StringIO(), Manager()
        with pytest.warns(UserWarning, match="auxiliary"):
            f.save(stream, "cnf")
        g = other.load(io.StringIO(stream.getvalue()))
        assert g.count(over=len(other.order)) == f.count(over=4)
        assert m.copy(g.exists(set(other.order) - set(m.order))) == f


@pytest.mark.parametrize(("suffix", "reader"), [("blif", read_blif), ("v", read_verilog)])
def test_gates_and_latches_survive_conversion(m, tmp_path, suffix, reader):
    source, target = tmp_path / "in.bench", tmp_path / f"out.{suffix}"
    source.write_text(
        "INPUT(clock)\nINPUT(b)\nOUTPUT(q)\nOUTPUT(y)\nq = DFF(d)\nd = XNOR(clock, b, q, t)\n"
        "t = LUT 0x2 (clock, b)\nz = LUT 0x0 (b)\ny = NOR(z, q, b)\n"
    )
    assert main(["convert", str(source), str(target)]) == 0
    netlist = reader(target)
    ((name, following, initial),) = [(x.name, x.next, x.initial) for x in netlist.latches]
    assert (netlist.inputs, name, initial) == (("clock", "b"), "q", False)
    built = netlist.build(m, ["y", following])
    assert list(built.values()) == [m.parse("~q & ~b"), m.parse("~(clock ^ b ^ q ^ (clock & ~b))")]


def test_conversion_keeps_dont_cares_and_clauses(m, tmp_path):
    assert main(["convert", str(SAMPLES / "adder.blif"), str(tmp_path / "a.pla")]) == 0
    assert read_pla(tmp_path / "a.pla").dont_cares(m) == {
        "sum": m.all(map(m.var, "abc")),
        "carry": m.false,
    }
    text = "c 2 a name\np cnf 3 3\nc p show 1 3 0\n1 -1 0\n2 2 -3 0\n1 3 0\n"
    (tmp_path / "a.cnf").write_text(text)
    for name in ("b.cnf", "b.blif", "b.v"):
        assert main(["convert", str(tmp_path / "a.cnf"), str(tmp_path / name)]) == 0
    assert (tmp_path / "b.cnf").read_text() == text
    for name in ("b.blif", "b.v"):
        assert m.load(tmp_path / name) == {"y0": m.parse("(x2 | ~x3) & (x1 | x3)")}


@pytest.mark.parametrize(
    ("name", "suffix", "by_diagram"),
    [
        ("blif/epfl-int2float.blif", "blif", True),
        ("blif/mcnc-alu2.blif", "v", True),
        ("blif/epfl-ctrl.blif", "pla", True),
        ("bench/c499.bench", "blif", False),
        ("verilog/c432.v", "blif", False),
        ("pla/misex1.pla", "blif", False),
        ("blif/s27.blif", "blif", False),
        ("blif/s27.blif", "v", False),
    ],
)
def test_abc_proves_what_is_written(shared, need, tmp_path, name, suffix, by_diagram):
    abc, source = need(program="berkeley-abc"), tmp_path / f"in{Path(name).suffix}"
    source.write_bytes((shared / "formats" / name).read_bytes())
    target = tmp_path / f"out.{suffix}"
    if by_diagram:
        m = Manager(auto_reorder=True)
        m.save(target, m.load(source))
    else:
        assert main(["convert", str(source), str(target)]) == 0
    if name.endswith("s27.blif") and suffix == "v":  # ABC takes the clock for one more input
        source.write_text(source.read_text().replace(".inputs", ".inputs clock"))
    check = f"cec {source.name}"
    if source.suffix == ".v":  # ABC cannot read it, so it gets the twin, and pairs by position
        (tmp_path / "in.bench").write_bytes((shared / "formats/bench/c432.bench").read_bytes())
        check = "cec -n in.bench"
    command = [abc, "-c", f"{check} {target.name}"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=60)
    assert "Networks are equivalent" in done.stdout, done.stdout
