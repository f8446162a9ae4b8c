"""Reordering under a memory limit, an interrupt, and very many variables."""

import signal

import pytest
from test_failure_contract import alarm, assert_unharmed, blow_up

from pybiddy import Manager


def held(m):
    m.collect()
    return m.stats()["memory"]


@pytest.mark.parametrize("n", [12, 14])
def test_an_exploding_operation_restarts_in_a_better_order(m, n):
    f, g = blow_up(m, n)
    m.max_memory = 32 << 20
    m.auto_reorder = True
    assert (f & g).count() == 4**n
    assert m.stats()["peak_memory"] <= 32 << 20
    assert_unharmed(m, f, n)


def test_an_operation_on_small_operands_is_stopped_for_reordering(m):
    m.auto_reorder = True
    f, g = blow_up(m, 8)
    assert (f & g).count() == 4**8
    assert m.stats()["peak_nodes"] < 4**8


@pytest.mark.parametrize("call", ["m.reorder(converge=True)", "m.reorder(m.order[::-1])"])
def test_ctrl_c(m, call):
    f, g = blow_up(m, 17)
    order, hashes = m.order, (hash(f), hash(g))
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt), alarm(signal.default_int_handler):
            eval(call, {"m": m})
        # A call that had run to its end before it saw the signal would have changed the order.
        assert m.order == order
    assert (hash(f), hash(g)) == hashes
    assert_unharmed(m, f, 17)
    del f, g
    assert held(m) < 1 << 20


@pytest.mark.parametrize("how", ["sift", "only", "given", "automatic"])
def test_memory_runs_out_at_any_point(m, how):
    f, g = blow_up(m, 7)
    order, hashes = m.order, (hash(f), hash(g))
    calls = {
        "sift": m.reorder,
        "only": lambda: m.reorder(only=f),
        "given": lambda: m.reorder(order[::2] + order[1::2]),
        "automatic": lambda: f & g,
    }
    m.auto_reorder = how == "automatic"
    base, failures = held(m), 0
    for room in range(0, 4 << 20, 1500):
        m.max_memory = base + room
        try:
            calls[how]()
            break
        except MemoryError:
            failures += 1
            assert m.auto_reorder or m.order == order
            assert sorted(m.order) == sorted(order)
        finally:
            m.max_memory = None
            m._check()
            assert (hash(f), hash(g), f.count(), g.count()) == (*hashes, 2**7, 2**7)
    assert failures and m.order != order
    f = g = None
    # All that may stay is the room of the arrays, which an unfailing twin has too.
    twin = Manager(m.kind)
    blow_up(twin, 7)
    assert held(m) <= held(twin) + 4096


def test_very_many_variables(m):
    n = 65_535 if m.kind == "tzbdd" else 200_000
    m.auto_reorder = True
    x = m.declare(*map(str, range(n)))
    f = m.all(x[:-1]) & x[-1]
    assert (f.count(), (~f).count()) == (1, 2**n - 1)
    assert m.stats()["reorderings"]
