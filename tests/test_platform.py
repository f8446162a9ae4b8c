"""The package where the system lacks fork, timers and owners of files, and where calls may be."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent

BARE_SYSTEM = """
import os, random, signal, sys, threading, time
del os.register_at_fork, os.fchown, os.fchmod, signal.setitimer, signal.SIGALRM
sys.modules["resource"] = None

import pybiddy, pybiddy.capi._original
from pybiddy._cli.deadline import LimitReached, deadline

m = pybiddy.Manager()
a, b = m.declare("a", "b")
a.save(sys.argv[1])
(a & b).save(sys.argv[1])
print(m.load(sys.argv[1]) == a & b)
try:
    with deadline(0.01):
        while True:
            time.sleep(0.01)
except LimitReached:
    print(signal.getsignal(signal.SIGTERM) == signal.SIG_DFL, threading.active_count())
"""


def test_saving_and_timeouts_need_nothing_of_posix(tmp_path):
    command = [sys.executable, "-c", BARE_SYSTEM, str(tmp_path / "f.json")]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("True\nTrue 1\n", "")


def test_one_c_file_includes_the_headers_of_the_system():
    portable = re.compile(r"(std\w+|string|errno|limits|float|math|time|\w+intrin)\.h")
    library = ROOT / "vendor" / "biddy"
    users = {
        path.relative_to(library).as_posix()
        for path in library.rglob("*.[ch]")
        if path.parent.name != "tests"
        for header in re.findall(r"^#include <(.+?)>", path.read_text("utf-8"), re.MULTILINE)
        if not portable.fullmatch(header)
    }
    assert users == {"system/system.c"}
