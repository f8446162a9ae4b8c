"""Fixtures for every test."""

import fcntl
import functools
import importlib
import os
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import pybiddy
from pybiddy._core import Core

ROOT = Path(__file__).resolve().parents[1]
ENGINES = {
    "default": {},
    "always_collect": {"always_collect": True},
    "depth_first": {"apply_mode": "depth_first"},
    "sweep": {"apply_mode": "sweep"},
    "threads": {"apply_mode": "sweep", "always_share": 2},
}


def pytest_addoption(parser):
    parser.addoption("--threaded", action="store_true", help="share even the smallest operations")


def pytest_configure(config):
    config.addinivalue_line("markers", "default_engine: --threaded does not apply")


@pytest.fixture(autouse=True)
def threaded(request, monkeypatch):
    if not request.config.option.threaded or request.node.get_closest_marker("default_engine"):
        return
    usual = pybiddy.Manager.__init__

    @functools.wraps(usual)
    def forced(self, *arguments, **options):
        usual(self, *arguments, **options)
        if type(self._core) is Core:
            self._configure(**ENGINES["threads"])

    monkeypatch.setattr(pybiddy.Manager, "__init__", forced)


@pytest.fixture(params=["bdd", "zdd", "tzbdd"])
def kind(request):
    return request.param


@pytest.fixture
def m(kind):
    """An empty manager, whose invariants are checked after the test."""
    manager = pybiddy.Manager(kind=kind)
    yield manager
    manager._check()


@pytest.fixture(params=ENGINES)
def engine(request, m):
    """Repeats the test with `m` forced into each way of working; gives the settings."""
    settings = ENGINES[request.param]
    m._configure(**settings)
    return settings


@pytest.fixture(scope="session")
def shared():
    """The folder of reference data that lies next to the checkout."""
    path = ROOT.parent / "shared"
    if not path.is_dir():
        _missing(f"the reference data is not at {path}")
    return path


@pytest.fixture(scope="session")
def need():
    """`need("dd.cudd")` gives a peer's module, and `need(program="chromium")` a program's path."""

    def find(module=None, *, program=None):
        if program:
            return shutil.which(program) or _missing(f"the program {program} is not installed")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return importlib.import_module(module)
        except ImportError as error:
            _missing(f"{module} cannot be imported: {error}")

    return find


def _missing(reason):
    """CI has everything, so a test must not go quiet there."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def libbiddy():
    """The shared library of `make lib`, with libbiddy.a beside it. All workers share one build."""
    folder = ROOT / "build" / "libbiddy"
    folder.mkdir(parents=True, exist_ok=True)
    # Neither a calling make's settings nor a preloaded sanitizer are meant for the compiler.
    unwanted = {"MAKEFLAGS", "MFLAGS", "MAKELEVEL", "LD_PRELOAD"}
    environment = {name: value for name, value in os.environ.items() if name not in unwanted}
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        command = ["make", "-s", f"-j{os.cpu_count()}", "lib"]
        subprocess.run(command, cwd=ROOT, env=environment, check=True)
    return folder / ("libbiddy.dylib" if sys.platform == "darwin" else "libbiddy.so")
