"""BDD's settings and statistics, under CUDD's names."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._bdd import BDD

_NO_LIMIT = 2**64 - 1
# The engine tunes itself. These are only remembered, so that saving and restoring them works.
INERT: dict[str, Any] = {
    "garbage_collection": True,
    "loose_up_to": 6_710_886,
    "max_cache_soft": 4096,
    "max_cache_hard": 2**32 - 1,
    "min_hit": 30,
    "max_growth": 1.2,
    "max_swaps": 2_000_000,
    "max_vars": 1000,
}
_UNMEASURED = (
    "reordering_time",
    "unique_size",
    "unique_used_fraction",
    "expected_unique_used_fraction",
    "cache_used_fraction",
    "cache_insertions",
    "cache_collisions",
    "cache_deletions",
)


def configure(self: BDD, **kw: Any) -> dict[str, Any]:
    """Applies settings, and gives all as they were. Only `reordering` and `max_memory` act."""
    manager = self._manager
    before = {"reordering": manager.auto_reorder, "max_memory": manager.max_memory or _NO_LIMIT}
    before.update(self._inert)
    for name in kw:
        if name not in before:
            raise ValueError(f"unknown setting {name!r}; there are {', '.join(before)}")
    if "max_memory" in kw:
        limit = kw.pop("max_memory")
        limit = int(limit) if isinstance(limit, float) else limit
        manager.max_memory = None if limit == _NO_LIMIT else limit
    if "reordering" in kw:
        manager.auto_reorder = bool(kw.pop("reordering"))
    self._inert.update(kw)
    return before


def statistics(self: BDD, exact_node_count: bool = False) -> dict[str, Any]:
    """Counters under CUDD's names; 0 for what the engine does not measure.

    `n_nodes` includes garbage unless `exact_node_count` is set.
    """
    if exact_node_count:
        self._ids.sweep(self)
        self._manager.collect()
    stats = self._manager.stats()
    return {
        "n_vars": stats["variables"],
        "n_nodes": stats["nodes"] + 1,
        "peak_nodes": stats["peak_nodes"] + 1,
        "peak_live_nodes": stats["peak_live_nodes"] + 1,
        "n_reorderings": stats["reorderings"],
        "mem": stats["memory"],
        "cache_size": stats["cache_entries"],
        "cache_lookups": stats["cache_hits"] + stats["cache_misses"],
        "cache_hits": stats["cache_hits"],
        **dict.fromkeys(_UNMEASURED, 0),
    }
