"""After any failure, every live object keeps its value and the manager still works."""

import gc
import inspect
import operator
import os
import signal
import subprocess
import sys
import textwrap
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest

import pybiddy
from pybiddy import Manager, ParseError
from pybiddy._native import ffi, lib

SANITIZED = "asan" in os.environ.get("LD_PRELOAD", "")


def blow_up(m, n):
    """Two functions of about 3 * 2**n nodes, whose And has about 3 * 4**n."""
    x = m.declare(*(f"x{i}" for i in range(4 * n)))
    return [m.all(x[i].iff(x[2 * n + i]) for i in range(odd, 2 * n, 2)) for odd in (0, 1)]


def assert_unharmed(m, f, n):
    assert f.count() == 2**n
    assert m.parse("x0 & x1").count(over=3) == 2


@contextmanager
def alarm(handler):
    """Runs a signal handler once the process has worked for a moment."""
    previous = signal.signal(signal.SIGVTALRM, handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def assert_runs_quietly(kind, script):
    prelude = f"import os, threading, time, pybiddy\nm = pybiddy.Manager({kind!r})\n"
    done = subprocess.run(
        [sys.executable, "-c", prelude + inspect.getsource(blow_up) + textwrap.dedent(script)],
        cwd=Path(pybiddy.__file__).parents[1],
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "ok\n", "")


@pytest.mark.parametrize("mode", ["hybrid", "depth_first"])
@pytest.mark.parametrize("call", ["f & g", "f.ite(g, ~g)", "m.all([f, g, f])"])
def test_ctrl_c(m, mode, call):
    """A call that missed the signal would go on until it reached the memory limit."""
    f, g = blow_up(m, 13)
    m.max_memory = 1 << 29
    m._configure(apply_mode=mode)
    with pytest.raises(KeyboardInterrupt), alarm(signal.default_int_handler):
        eval(call, {"m": m, "f": f, "g": g})
    assert m.stats()["peak_memory"] < 1 << 28
    assert_unharmed(m, f, 13)


@pytest.mark.parametrize("call", ["bx_family_set", "bx_family_power_set", "bx_successors"])
def test_ctrl_c_while_a_chain_of_variables_is_built(call):
    m, count = pybiddy.Manager("zdd" if "family" in call else "bdd"), 1_000_000
    core, entry = m._core, getattr(lib, call)
    core.ask(lib.bx_declare, core.pointer, count)
    variables = ffi.new("bx_var[]", list(range(1, count + 1)))
    arguments = core.pointer, variables, count
    if call == "bx_successors":
        relation = core.acquire(lib.bx_relation_free, lib.bx_relation_new, core.pointer)
        core.ask(lib.bx_relation_end_event, relation, m.true, *arguments[1:], ffi.NULL, ffi.NULL, 0)
        arguments = relation, m.true
    with pytest.raises(KeyboardInterrupt), alarm(signal.default_int_handler):
        core.call(entry, *arguments)
    assert m.stats()["nodes"] < count


def test_signal_handlers_in_mid_call(m):
    f, g = blow_up(m, 13)
    m.max_memory = 1 << 29
    doomed = [f ^ m.var("x0")]

    def time_out(*_):
        doomed.clear()
        raise TimeoutError("mine")

    with pytest.raises(TimeoutError, match="mine"), alarm(time_out):
        f & g
    with pytest.raises(RuntimeError, match="signal handler"), alarm(lambda *_: f.count()):
        f & g
    assert_unharmed(m, f, 13)
    assert m.stats()["formulae"] == 2


@pytest.mark.parametrize("query", ["h.sample(1)", "h.minimize({'x0': 1})", "h.marginals()"])
def test_queries_stop(m, query):
    f, g = blow_up(m, 8)
    names = {"h": f & g}

    def interrupt_in_mid_call(*_):
        try:
            m.true.count()
        except RuntimeError:
            raise KeyboardInterrupt from None
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.001)

    with pytest.raises(KeyboardInterrupt), alarm(interrupt_in_mid_call):
        all(eval(query, names) for _ in range(200))
    m.collect()
    m.max_memory = m.stats()["memory"] + (1 << 16)
    with pytest.raises(MemoryError, match="max_memory"):
        eval(query, names)
    m.max_memory = None
    assert eval(query, names)
    assert_unharmed(m, f, 8)


def test_max_memory(m):
    f, g = blow_up(m, 12)
    m.max_memory = 32 << 20
    with pytest.raises(MemoryError, match=r"max_memory \(33,554,432 bytes\).*variable order"):
        f & g
    assert m.stats()["peak_memory"] <= 32 << 20
    assert_unharmed(m, f, 12)


@pytest.mark.skipif(SANITIZED or sys.platform != "linux", reason="needs a limit on address space")
def test_the_system_refuses_memory(kind):
    script = """
        import resource
        f, g = blow_up(m, 12)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + (32 << 20),) * 2)
        try:
            f & g
        except MemoryError as error:
            assert "variable order" in str(error) and f.count() == 2**12
            print("ok")
    """
    assert_runs_quietly(kind, script)


def test_wrong_operands(m):
    (a,) = m.declare("a")
    (foreign,) = Manager(m.kind).declare("a")
    operators = [operator.and_, operator.or_, operator.xor, operator.sub, operator.le, operator.gt]
    methods = [type(a).implies, type(a).iff, type(a).constrain, type(a).simplify]
    others = [
        lambda f, g: f.ite(f, g),
        lambda f, g: f.exists([g]),
        lambda f, g: f.and_exists(g, []),
        lambda f, g: f.let({f: g}),
        lambda f, g: m.any([g]),
        lambda f, g: m.formulas.update(g=g),
    ]
    for use in operators + methods + others:
        with pytest.raises(ValueError, match="different managers"):
            use(a, foreign)
        with pytest.raises(TypeError, match="None"):
            use(a, None)
    assert [a == other for other in (foreign, 1, None, "a")] == [False] * 4
    with pytest.raises(TypeError, match=r"&, \| and ~.*is_true"):
        bool(a)
    with pytest.raises(KeyError, match="'b'"):
        m.var("b")
    with pytest.raises(ParseError, match="line 2, column 1"):
        m.parse("a &\n&")
    assert a.count() == 1


def test_threads_share_a_manager(m):
    def work(seed):
        for i in range(40):
            x = m.declare(f"own{seed}_{i}", *(f"common{i + j}" for j in range(5)))
            assert x[0].var == f"own{seed}_{i}"
            assert (m.any(x) ^ (x[0] & x[1])).count() == 63 - 16
            if i % 8 == seed:
                m.collect()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(set(m.order)) == m.stats()["variables"] == 4 * 40 + 44


def test_finalisers_in_another_thread_during_a_long_call(m):
    f, g = blow_up(m, 9)
    doomed = [f ^ m.var("x0") for _ in range(100)]
    with ThreadPoolExecutor(1) as pool:
        both = pool.submit(operator.and_, f, g)
        while doomed:
            doomed.pop()
            time.sleep(0)
        assert both.result().count() == 2**18
    assert m.stats()["formulae"] == 3


def test_long_calls_release_the_gil(m):
    """The signal is sent by a thread that can only run while the call does."""
    f, g = blow_up(m, 13)
    m.max_memory = 1 << 29
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGVTALRM])
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            f & g
    finally:
        timer.join()
        signal.signal(signal.SIGVTALRM, previous)
    assert m.stats()["peak_memory"] < 1 << 28


def test_fork_and_exit_while_a_daemon_thread_works(kind):
    script = """
        import warnings
        warnings.simplefilter("ignore", DeprecationWarning)  # of fork with threads, as such
        f, g = blow_up(m, 7)
        def work():
            while True:
                m.declare("x0"), f & g, m.collect()
                time.sleep(0.001)
        threading.Thread(target=work, daemon=True).start()
        for _ in range(5):
            if (child := os.fork()) == 0:
                m.declare("new")
                m._check()
                os._exit((f & g).count() != 2**14)
            assert os.waitpid(child, 0)[1] == 0
        cycle = [m, f, f.models()]
        cycle.append(cycle)
        print("ok")
    """
    assert_runs_quietly(kind, script)


def test_functions_and_listings_outlive_their_manager(kind):
    m = Manager(kind)
    f = m.formulas["f"] = m.parse("a | b", declare=True)
    listing = Manager(kind).parse("x ^ y", declare=True).models()
    del m
    gc.collect()
    assert f.manager is f.manager
    assert f.manager.parse("f & ~b") == f.manager.parse("a & ~b")
    assert len(list(listing)) == 2


def test_exit_with_a_function_and_its_manager_in_a_cycle(kind):
    script = """
        cycle = [m, m.parse("a | b", declare=True), m.family([["a"]])]
        cycle.append(cycle)
        del m
        print("ok" if (cycle[1].count(), cycle[2].count()) == (3, 1) else "wrong")
        """
    assert_runs_quietly(kind, script)


def test_a_finaliser_in_a_cycle_can_use_the_manager(kind):
    counts = []

    class Holder:
        def __del__(self):
            counts.append(self.m.parse("a | b", declare=True).count())

    holder = Holder()
    holder.m = Manager(kind)
    holder.m.holder = holder
    del holder
    gc.collect()
    assert counts == [3]


def test_dropping_a_manager_frees_it_at_once(kind):
    m = Manager(kind)
    m.kept = m.formulas["f"] = m.parse("a & true", declare=True)
    engine = m._core.engine
    unowned = object()
    del m
    assert sys.getrefcount(engine) == sys.getrefcount(unowned)


def test_a_long_chain_on_a_small_stack(m):
    n = 65_535 if m.kind == "tzbdd" else 200_000

    def work():
        x = m.declare(*map(str, range(n)))
        f = m.all(x[:-1]) & x[-1]
        assert (f.count(), (~f).count(), len(f.support)) == (1, 2**n - 1, n)
        assert f.exists(x[-1:]) == f.let({x[-1]: True}) == m.cube(x[:-1])
        assert all(f.pick().values())
        assert len(repr(f)) < 80

    previous = threading.stack_size(512 << 10)
    try:
        with ThreadPoolExecutor(1) as pool:
            pool.submit(work).result()
    finally:
        threading.stack_size(previous)


def test_too_many_variables_are_refused_whole():
    m = Manager("tzbdd")
    m.declare("0")
    with pytest.raises(ValueError, match="at most 65,535 variables"):
        m.declare(*map(str, range(65_536)))
    assert m.order == ("0",)
