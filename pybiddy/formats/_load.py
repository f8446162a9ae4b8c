"""From the content of any file to functions and families, under the names that the user wants."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._errors import wrong_type
from .._manager import Manager
from .._variables import add_names, checked_name
from ._cnf import Cnf
from ._registry import Content
from ._roots import Roots
from ._stored import Stored, made_up_names


def load(manager: Manager, content: Content, names: object = None) -> Any:
    if isinstance(content, Stored):
        if names is not None:
            content = content.renamed(
                _renaming(content.whole_variables(), names, content.from_bottom)
            )
        return content.load(manager)
    order = content.suggest_order()
    if names is None:
        add_names(manager._core, list(order))
        return content.build(manager)
    own = made_up_names(content.variable_count) if isinstance(content, Cnf) else content._sources()
    new = _renaming(own, names)
    # Built aside under the file's names, in the order that the new ones will have.
    levels = {name: level for level, name in enumerate(manager.order)}
    places = {name: levels.get(new.get(name, name), len(levels)) for name in order}
    aside = Manager(manager.kind, manager.auto_reorder, manager.max_memory)
    add_names(aside._core, sorted(order, key=places.__getitem__))
    return Stored.of(Roots.of(aside._core, content.build(aside))).renamed(new).load(manager)


def _renaming(own: Sequence[str], names: object, from_bottom: bool = False) -> dict[str, str]:
    if isinstance(names, Mapping):
        known = set(own)
        for name in names:
            if name not in known:
                raise ValueError(f"the file has no variable named {name!r}")
        return {old: checked_name(new) for old, new in names.items()}
    if isinstance(names, str | set | frozenset) or not isinstance(names, Iterable):
        raise wrong_type("a sequence or a mapping of names", names)
    given = list(map(checked_name, names))
    # More are welcome: some formats drop the variables at one end that no node tests.
    if len(given) < len(own):
        raise ValueError(f"the file has {len(own):,} variables, but names has {len(given):,}")
    return dict(zip(own, given[len(given) - len(own) :] if from_bottom else given, strict=False))
