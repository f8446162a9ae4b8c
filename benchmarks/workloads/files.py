"""Saving and loading the equality of two words, one above the other: about 3 * 2^width nodes."""

import atexit
import shutil
from collections.abc import Iterator
from functools import cache
from tempfile import mkdtemp

from ..packages import Function, Package
from ..workload import Outcome, Workload


@cache
def _folder() -> str:
    folder = mkdtemp(prefix="pybiddy-bench-")
    atexit.register(shutil.rmtree, folder)
    return folder


def equal_words(package: Package, width: int) -> tuple[Function, int]:
    bits = package.declare(2 * width)
    return package.all(~package.xor(bits[i], bits[width + i]) for i in range(width)), width


def save(package: Package, f: Function, width: int) -> Outcome:
    path = package.save(f, f"{_folder()}/words")

    def read_back() -> Iterator[int]:
        yield int(package.count(package.load_file(path), 2 * width))

    return Outcome([], 0, read_back())


def saved(package: Package, width: int) -> tuple[str, int]:
    path = package.save(equal_words(package, width)[0], f"{_folder()}/words")
    package.forget()
    package.declare(2 * width)
    return path, width


def load(package: Package, path: str, width: int) -> Outcome:
    return Outcome([package.load_file(path)], 2 * width)


WORKLOADS = [
    Workload("save", "files", save, (19,), {"cudd": {}}, prepare=equal_words),
    Workload("load", "files", load, (19,), {"cudd": {}}, prepare=saved),
]
