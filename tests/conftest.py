"""Fixtures for every test."""

import os
from pathlib import Path

import pytest

import pybiddy

ENGINES = {
    "default": {},
    "always_collect": {"always_collect": True},
    "depth_first": {"apply_mode": "depth_first"},
    "sweep": {"apply_mode": "sweep"},
}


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
    path = Path(__file__).resolve().parents[2] / "shared"
    if not path.is_dir():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop(f"the reference data is not at {path}")
    return path
