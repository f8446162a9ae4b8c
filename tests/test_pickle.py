"""Pickles and copies, in this process and in others."""

import copy
import enum
import gc
import os
import pickle
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from pybiddy import Manager, ParseError, Polynomial
from pybiddy._core import CORES

ROOT = Path(__file__).parents[1]
Colour = enum.Enum("Colour", "RED GREEN BLUE", module=__name__)


class Plant(Manager):
    pass


def python(*arguments, data=b""):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, input=data, capture_output=True, env=environment, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout


def abroad(make, kind="bdd"):
    """A pickle of what `make(manager)` gives, whose manager is gone."""
    manager = Manager(kind)
    data, core = pickle.dumps(make(manager)), weakref.ref(manager._core)
    del manager
    gc.collect(0)
    assert core() is None
    return data


WAYS = [copy.copy, copy.deepcopy] + [
    lambda x, protocol=protocol: pickle.loads(pickle.dumps(x, protocol)) for protocol in (0, 2, 5)
]


@pytest.mark.parametrize("again", WAYS)
def test_everything_returns_to_its_own_manager(m, again):
    a, b = m.declare("a", "b")
    (colour,) = m.declare_domain("colour", values=Colour)
    (n,) = m.declare_domain("n", values=range(3, 8))
    (v,) = m.declare_vectors("v", width=3, signed=True)
    m.declare_domain("anonymous", values=[object(), object()])
    for value in (m, a & ~b, m.true, m.false, m.family([[a], []]), m.family(), Polynomial(a | b)):
        assert again(value) == value
    assert (again(colour) == Colour.BLUE) == (colour == Colour.BLUE)
    assert (again(n * n) == 25) == (n == 5)
    assert (again(v + 1) == -2) == (v == -3)
    assert (v == -3)({again(v): -3})


def test_a_deep_copy_can_combine_its_parts(m):
    model = copy.deepcopy({"manager": m, "f": m.declare("a")[0]})
    assert (model["manager"].declare("b")[0] & model["f"]).count() == 1


def test_there_and_back(m, kind):
    a, b, c = m.declare("a", "b", "c")
    m.reorder(["c", "a", "b"])
    m.max_memory = 1 << 26
    script = f"""if True:
        import pickle, sys
        f, g, sets = map(pickle.loads, pickle.load(sys.stdin.buffer))
        m = f.manager
        assert (m.kind, m.order, m.max_memory) == ({kind!r}, ("c", "a", "b"), 1 << 26)
        m.reorder(["b", "a", "c"])
        results = f & g & m.declare("new")[0], sets | m.family([["new"]])
        pickle.dump(results, sys.stdout.buffer)"""
    parts = [pickle.dumps(x) for x in (a | b, ~c, m.family([[a], [b, c]]))]
    (later,) = m.declare("later")
    f, sets = pickle.loads(python("-c", script, data=pickle.dumps(parts)))
    assert f & later == (a | b) & ~c & m.var("new") & later
    assert sets == m.family([[a], [b, c], ["new"]])
    assert m.order == ("c", "a", "b", "later", "new")


def test_a_replica_has_the_domains_and_the_order_of_declaration(kind):
    def make(m):
        a, b = m.declare("a", "b")
        m.swap(a)
        x, y = m.declare_domain("x", "y", values=Colour)
        return x != y, Polynomial(a ^ b)

    differ, polynomial = pickle.loads(abroad(make, kind))
    assert differ.count() == 6
    assert {model["x"] for model in differ.models()} == set(Colour)
    assert list(polynomial.terms()) == [("a",), ("b",)]
    differ.manager._check()


def test_threads_share_one_replica():
    data = abroad(lambda m: m.all(m.declare(*(f"x{i}" for i in range(2000)))))
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(pickle.loads, [data] * 8))) == 1


def test_pickling_keeps_no_manager_alive():
    before = set(CORES)
    pickle.loads(abroad(lambda m: m.declare("a")))
    assert set(CORES) <= before


def test_formulas_attributes_and_subclasses():
    plant = Plant()
    plant.safe = plant.formulas["safe"] = plant.declare("a")[0]
    plant.itself = [plant]
    data = pickle.dumps(plant)
    plant.safe = plant.formulas["safe"] = plant.true
    assert pickle.loads(data).safe.is_true and plant.formulas["safe"].is_true
    del plant
    gc.collect()
    plant = pickle.loads(data)
    assert type(plant) is Plant and plant.itself == [plant]
    assert plant.safe == plant.parse("safe") == plant.var("a")


def test_a_damaged_diagram_is_noticed(m):
    data = bytearray(pickle.dumps(m.all(m.declare("a", "b"))))
    data[data.index(b'"listed":false}') + 20] ^= 1
    with pytest.raises(ParseError, match="checksum"):
        pickle.loads(data)


def test_a_pickle_of_version_1_stays_readable():
    m, f, sets, colour, v = pickle.loads((ROOT / "tests/samples/version1.pickle").read_bytes())
    assert (m.kind, m.order[:3]) == ("zdd", ("c", "b", "a"))
    assert f == m.formulas["f"] == m.parse("a & ~b | c")
    assert set(sets) == {frozenset("a"), frozenset("bc")}
    assert ((colour == "blue") & (v == 2)).pick() == {"colour": "blue", "v": 2}


def test_split_count_on_a_process_pool():
    assert python(ROOT / "examples/split_count.py", 7) == b"40\n"


def test_split_count_on_a_dask_cluster(need, tmp_path):
    need("dask")
    script = f"""if True:
        import logging, runpy, sys, warnings
        warnings.simplefilter("ignore")
        from dask.distributed import LocalCluster
        with LocalCluster(
            n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None,
            scheduler_kwargs={{"dashboard_address": "127.0.0.1:0"}}, memory_limit=0,
            silence_logs=logging.CRITICAL, local_directory={str(tmp_path)!r},
        ) as cluster:
            sys.argv[1:] = "7", "--dask", cluster.scheduler_address
            runpy.run_path({str(ROOT / "examples/split_count.py")!r}, run_name="__main__")"""
    assert python("-c", script) == b"40\n"
