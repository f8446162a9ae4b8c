"""The threads that share large operations: when they exist, and what they survive."""

import os
import signal
import sys
import time
from pathlib import Path

import pytest
from test_failure_contract import alarm, assert_runs_quietly, assert_unharmed, blow_up

from pybiddy import Manager

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def threads():
    return set(os.listdir("/proc/self/task"))


def is_asleep(thread):
    return Path(f"/proc/self/task/{thread}/stat").read_text().rpartition(") ")[2][0] == "S"


def soon(condition):
    return any(condition() or time.sleep(0.01) for _ in range(3000))


@pytest.mark.default_engine
@pytest.mark.parametrize("count", [1, 2, 5])
def test_workers_start_when_needed_sleep_when_idle_and_end_with_the_manager(kind, count):
    before = threads()
    m = Manager(kind, threads=count)
    f, g = blow_up(m, 4)
    assert (f & g).count() == 2**8
    assert threads() <= before
    f, g = blow_up(m, 8)
    both = f & g
    workers = threads() - before
    assert len(workers) == count - 1
    assert soon(lambda: all(map(is_asleep, workers)))
    assert both.count() == 2**16
    m._check()
    del m, f, g, both
    assert soon(lambda: not threads() & workers)


@pytest.mark.parametrize("call", ["f & g", "f.ite(g, ~g)", "f.and_exists(g, ['x0'])"])
def test_ctrl_c_and_the_memory_limit_hold_with_workers(kind, call):
    m = Manager(kind, threads=3, max_memory=1 << 29)
    f, g = blow_up(m, 13)
    with pytest.raises(KeyboardInterrupt), alarm(signal.default_int_handler):
        eval(call, {"f": f, "g": g})
    assert m.stats()["shared_rounds"]
    m.collect()
    m.max_memory = 32 << 20
    with pytest.raises(MemoryError):
        eval(call, {"f": f, "g": g})
    assert m.stats()["memory"] <= 32 << 20
    assert_unharmed(m, f, 13)
    m._check()


def test_an_interrupted_collection_loses_nothing(kind):
    m = Manager(kind, threads=2)
    f, g = blow_up(m, 8)
    both = f & g

    def interrupt_in_mid_call(*_):
        try:
            m.stats()
        except RuntimeError:
            raise KeyboardInterrupt from None
        # The real clock is fine enough for a signal to be waiting at every poll.
        signal.setitimer(signal.ITIMER_REAL, 0.0001)

    previous = signal.signal(signal.SIGALRM, interrupt_in_mid_call)
    try:
        with pytest.raises(KeyboardInterrupt):
            interrupt_in_mid_call()
            for _ in range(20_000):
                m.collect()
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_IGN)
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert both == f & g
    assert both.count() == 2**16
    m._check()


def test_a_forked_child_gets_workers_of_its_own(kind):
    script = """
        import warnings
        warnings.simplefilter("ignore", DeprecationWarning)  # of fork with threads, as such
        m = pybiddy.Manager(m.kind, threads=2)
        f, g = blow_up(m, 8)
        assert (f & g).count() == 2**16 and len(os.listdir("/proc/self/task")) == 2
        child = os.fork()
        right = (f | g).count() == 2**25 - 2**16 and len(os.listdir("/proc/self/task")) == 2
        if child == 0:
            os._exit(not right)
        print("ok" if right and os.waitpid(child, 0)[1] == 0 else "wrong")
    """
    assert_runs_quietly(kind, script)


def test_memory_goes_back_after_a_large_collection(m):
    f, g = blow_up(m, 9)
    both = f & g
    stats = m.stats()
    nodes = both.node_count()
    m.collect()
    assert nodes - 1 <= m.stats()["peak_live_nodes"] <= stats["peak_nodes"]
    del both
    m.collect()
    assert m.stats()["memory"] < stats["peak_memory"] / 10


def test_narrow_levels_get_no_larger_tables_when_shared():
    m = Manager("tzbdd", max_memory=32 << 20)
    m._configure(always_share=2)
    m.declare(*map(str, range(40_000)))
    assert (~m.cube(dict.fromkeys(m.order, False))).count() == 2**40_000 - 1
