"""The Manager class. Most of its methods are in a module per topic."""

from __future__ import annotations

import os
import weakref
from collections.abc import MutableMapping
from contextlib import suppress
from typing import Any

from . import (
    _construct,
    _copying,
    _domains,
    _draw,
    _family_build,
    _files,
    _linear,
    _order,
    _parse,
    _variables,
)
from ._classes import computed
from ._core import KINDS, Core
from ._errors import wrong_type
from ._formulas import Formulas
from ._native import Function, ffi, lib

_APPLY_MODES = {"hybrid": lib.BX_HYBRID, "depth_first": lib.BX_DEPTH_FIRST, "sweep": lib.BX_SWEEP}
_REORDER_MOMENTS = {
    "never": lib.BX_UNFORCED,
    "before": lib.BX_BEFORE_WORK,
    "first_node": lib.BX_AT_FIRST_NODE,
    "midway": lib.BX_MIDWAY,
}


class Manager:
    """Holds variables and the diagrams of functions over them. Threads may share one.

    `kind` is "bdd", "zdd" or "tzbdd"; it changes sizes and speed, never answers. `max_memory` is a
    limit in bytes. `threads` is the most that one operation may use, by default every core.
    `library` is the path of an installed Biddy to run on instead of the built-in engine; what that
    cannot do raises NotImplementedError.
    """

    __module__ = "pybiddy"

    def __init__(
        self,
        kind: str = "bdd",
        auto_reorder: bool = False,
        max_memory: int | None = None,
        threads: int | None = None,
        library: str | os.PathLike[str] | None = None,
    ) -> None:
        if not isinstance(kind, str):
            raise wrong_type("the name of a kind (str)", kind)
        if kind not in KINDS:
            raise ValueError(f"kind must be one of {', '.join(map(repr, KINDS))}, not {kind!r}")
        # All state belongs in the core, which may outlive this object: see manager_of.
        self._core = Core(kind) if library is None else _library_core(kind, library)
        self._core.faces.append(weakref.ref(self))
        self._core.threads = _limit("threads", threads) or None
        self._set(lib.BX_THREADS, self._core.threads or 0)
        self.max_memory = max_memory
        self.auto_reorder = auto_reorder

    declare = _variables.declare
    declare_domain = _domains.declare_domain
    declare_vectors = _domains.declare_vectors
    domains = computed(_domains.domains)
    var = _variables.var
    order = computed(_variables.order)
    reorder = _order.reorder
    swap = _order.swap
    group = _order.group

    true = computed(_construct.true)
    false = computed(_construct.false)
    cube = _construct.cube
    all = _construct.all_of
    any = _construct.any_of
    exactly = _linear.exactly
    at_most = _linear.at_most
    at_least = _linear.at_least
    linear = _linear.linear
    family = _family_build.family
    power_set = _family_build.power_set
    copy = _construct.copy
    parse = _parse.parse
    save = _files.save
    load = _files.load_into
    to_dot = _draw.roots_to_dot
    draw = _draw.draw_roots

    @property
    def kind(self) -> str:
        """The kind of diagram: "bdd", "zdd" or "tzbdd"."""
        return self._core.kind

    @property
    def formulas(self) -> MutableMapping[str, Function]:
        """Functions that the manager keeps by name. `parse` knows these names."""
        return Formulas(self._core)

    @property
    def auto_reorder(self) -> bool:
        """Whether the manager sifts by itself when its diagrams grow."""
        return self._core.auto_reorder

    @auto_reorder.setter
    def auto_reorder(self, wanted: bool) -> None:
        if not isinstance(wanted, bool):
            raise wrong_type("True or False for auto_reorder", wanted)
        self._set(lib.BX_AUTO_REORDER, wanted)
        self._core.auto_reorder = wanted

    @property
    def max_memory(self) -> int | None:
        """The bytes that the manager may hold, or None. Work that needs more raises MemoryError."""
        return self._core.max_memory

    @max_memory.setter
    def max_memory(self, limit: int | None) -> None:
        size = _limit("max_memory", limit)
        self._set(lib.BX_MAX_MEMORY, size)
        self._core.max_memory = size or None

    def collect(self) -> int:
        """Frees the nodes that no function needs, and tells how many. It also happens by itself."""
        return int(self._core.ask(lib.bx_collect, self._core.pointer))

    def stats(self) -> dict[str, int]:
        """Counters, among them `variables`, `nodes`, `memory` (bytes) and `collections`."""
        stats = ffi.new("bx_stats *")
        self._core.ask(lib.bx_get_stats, self._core.pointer, stats)
        return {name: getattr(stats, name) for name in dir(stats)}

    def __repr__(self) -> str:
        count = len(self._core.numbers)
        return f"<Manager of kind {self.kind!r} with {count:,} variable{'s' * (count != 1)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        from ._pickling import reduce_manager

        return reduce_manager(self)

    __copy__ = __deepcopy__ = _copying.itself

    def _set(self, option: int, value: int) -> None:
        self._core.ask(lib.bx_set_option, self._core.pointer, option, value)

    def _configure(
        self,
        apply_mode: str | None = None,
        always_collect: bool | None = None,
        force_reorder: str | None = None,
        always_share: int | None = None,
    ) -> None:
        """Forces a way of working, for tests and measurements."""
        if apply_mode is not None:
            self._set(lib.BX_APPLY_MODE, _APPLY_MODES[apply_mode])
        if always_share is not None:  # among that many threads
            self._set(lib.BX_THREADS, always_share)
            self._set(lib.BX_ALWAYS_SHARE, True)
        if force_reorder is not None:
            # Only a collection leads to a reordering. It still needs auto_reorder.
            always_collect = force_reorder != "never"
            self._set(lib.BX_FORCE_REORDER, _REORDER_MOMENTS[force_reorder])
        if always_collect is not None:
            self._set(lib.BX_ALWAYS_COLLECT, always_collect)

    def _check(self) -> None:
        """Raises AssertionError if an invariant of the engine is broken."""
        self._core.ask(lib.bx_check, self._core.pointer)


def _library_core(kind: str, path: str | os.PathLike[str]) -> Core:
    # Imported late: it brings in the whole flat interface, which few programs need.
    from ._library import LibraryCore

    return LibraryCore(kind, path)


def _limit(name: str, value: object) -> int:
    """An optional limit as the library takes it, with 0 for none."""
    if value is None:
        return 0
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise wrong_type(f"an int or None for {name}", value)
    limit: int = value.__index__()
    if not 0 < limit < 2**64:
        raise ValueError(f"{name} must be positive and below 2**64, or None, not {limit}")
    return limit


def manager_of(core: Core) -> Manager:
    """The core's Manager, or a new one in its place if the user has dropped it.

    Functions do not keep the Manager object itself alive, so a function that is stored in one of
    its attributes makes no cycle.
    """
    while True:
        for face in core.faces[:]:
            if (manager := face()) is not None:
                return manager
            with suppress(ValueError):
                core.faces.remove(face)
        # Threads may each append one here; then they all go round and take the first.
        candidate = Manager.__new__(Manager)
        candidate._core = core
        core.faces.append(weakref.ref(candidate))
