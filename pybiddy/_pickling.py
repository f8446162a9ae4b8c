"""Pickles. A core travels as its token and its variables, and a diagram in the default format.

Stored pickles name the functions `*_v1`, so their names and arguments must never change.
"""

from __future__ import annotations

import os
import pickle
import weakref
from collections.abc import Iterable
from typing import Any

from ._core import CORES, Core
from ._domains import Declaration, DomainVariable, declarations, declare_all
from ._manager import Manager, manager_of
from ._native import Family, Function
from ._vector import BitVector
from .formats import _default
from .formats._stored import Stored


def reduce_core(core: Core) -> tuple[Any, ...]:
    order = manager_of(core).order
    # The order of declaration matters too: it ranks the monomials of a polynomial.
    names = core.names[1 : len(order) + 1]
    domains = [tuple(domain) for domain in declarations(core, names)]
    settings = core.kind, core.auto_reorder, core.max_memory, core.threads
    return core_v1, (core.token, settings, names, None if list(order) == names else order, domains)


def core_v1(
    token: bytes,
    settings: tuple[str, bool, int | None, int | None],
    names: list[str],
    order: tuple[str, ...] | None,
    domains: list[tuple[Any, ...]],
) -> Core:
    """The core that has the token in this process, or else a new one that takes it."""
    declared = [Declaration(*domain) for domain in domains]
    known = CORES.get(token)
    core = known() if known else None
    if core is None:
        manager = Manager(*settings)
        declare_all(manager._core, names, declared)
        if order:
            manager.reorder(order)
        manager._core.home = None
        # Only now may other threads find it. One of them may have been quicker.
        core = manager._core.take_token(token)
    declare_all(core, names, (domain for domain in declared if not _has(core, domain)))
    return core


def _has(core: Core, domain: Declaration) -> bool:
    """Values that compare by identity are no longer equal to their originals after a pickle."""
    known = core.domains.get(domain.name)
    if not known or isinstance(known.values, range) or isinstance(domain.values, range):
        return False
    return len(known.values) == len(domain.values) and all(
        ours == theirs or (type(ours) is type(theirs) and _is_anonymous(ours))
        for ours, theirs in zip(known.values, domain.values, strict=True)
    )


def _is_anonymous(value: object) -> bool:
    """Classes and members of an Enum compare by identity too, but a pickle finds them by name."""
    return type(value).__eq__ is object.__eq__ and pickle.loads(pickle.dumps(value)) is not value


def reduce_root(root: Function | Family) -> tuple[Any, ...]:
    return root_v1, (root._core, b"".join(_default.pack(Stored.of_support(root))))


def root_v1(core: Core, data: bytes) -> Function | Family:
    return _default.parse("<pickle>", data).build(manager_of(core))[0]


def reduce_manager(manager: Manager) -> tuple[Any, ...]:
    attributes = {name: value for name, value in vars(manager).items() if name != "_core"}
    state = attributes, dict(manager.formulas)
    return manager_v1, (type(manager), manager._core), state, None, None, manager_state_v1


def manager_v1(cls: type[Manager], core: Core) -> Manager:
    for face in core.faces[:]:
        if isinstance(manager := face(), cls):
            return manager
    manager = cls.__new__(cls)
    manager._core = core
    core.faces.append(weakref.ref(manager))
    return manager


def manager_state_v1(manager: Manager, state: tuple[dict[str, Any], dict[str, Function]]) -> None:
    """At home, what the manager holds now wins over the pickle. Elsewhere the pickle is newer."""
    at_home = manager._core.home == os.getpid()
    for present, arrived in zip((vars(manager), manager.formulas), state, strict=True):
        present.update({k: v for k, v in arrived.items() if not (at_home and k in present)})


def domain_variable_v1(core: Core, name: str) -> DomainVariable:
    return DomainVariable(core, core.domains[name])


def vector_v1(bits: Iterable[Function], signed: bool, name: str | None) -> BitVector:
    vector = BitVector(bits, signed)
    vector._domain = None if name is None else vector._core.domains[name]
    return vector
