"""The content of a diagram file, whatever its format, outside any manager."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .. import _diagram
from .._diagram import Diagram, View
from .._domains import Declaration, declarations, declare_all
from .._errors import wrong_type
from .._family import Family
from .._family_sets import element_numbers
from .._manager import Manager, manager_of
from .._native import ffi, lib
from .._variables import support_of
from ._roots import Root, Roots


def made_up_names(count: int) -> tuple[str, ...]:
    """For a file that names no variables."""
    return tuple(f"x{i + 1}" for i in range(count))


@dataclass(frozen=True, eq=False)
class Stored:
    """A reader checks that the names are distinct and that every edge leads to an earlier row."""

    diagram: Diagram = field(repr=False)  # a row's variable is its index in `variables`
    variables: tuple[str, ...] = field(repr=False)  # top first; a change of view is over all these
    names: tuple[str, ...] | None = None  # of the roots
    values: tuple[int | float, ...] | None = None  # multi-terminal: root i leads to values[i]
    families: tuple[bool, ...] | None = None  # by root; None: all of a ZDD, and none of a BDD
    counted: tuple[str, ...] | None = None  # what the file's counts are over; None: `variables`
    domains: tuple[Declaration, ...] = ()  # their bits, "name[i]", are among `variables`
    kind: str | None = None  # of the manager that wrote it
    listed: bool = False  # a lone root was saved in a sequence
    from_bottom: bool = False  # levels count upward, so the file may lack the top variables

    @classmethod
    def of(cls, roots: Roots, view: View | None = None, plain: bool = False) -> Stored:
        """Over all the manager's variables, in its order. The default view suits the roots."""
        core = roots.core
        families = tuple(isinstance(root, Family) for root in roots.items)
        if view is None:
            view = "zdd" if any(families) and (all(families) or core.kind == "zdd") else "bdd"
        manager = manager_of(core)
        # Another thread may reorder or declare meanwhile, and so may the export itself.
        before, variables = None, manager.order
        while before != variables:
            diagram = _diagram.export(core, roots.items, view, plain)
            before, variables = variables, manager.order
        levels = array("I", [0]) * (len(variables) + 1)
        for level, name in enumerate(variables):
            levels[core.numbers[name]] = level
        diagram.renumber(levels)
        return cls(
            diagram,
            variables,
            roots.names,
            roots.values,
            families,
            domains=declarations(core, variables),
            kind=core.kind,
            listed=roots.listed,
        )

    @classmethod
    def of_support(cls, root: Root) -> Stored:
        """Only what it takes to build the root where its variables are already declared."""
        core, family = root._core, isinstance(root, Family)
        diagram = _diagram.export(core, [root], "zdd" if family else "bdd")
        numbers = element_numbers(root) if isinstance(root, Family) else support_of(root)
        places = array("I", [0]) * (max(numbers, default=0) + 1)
        for place, number in enumerate(numbers):
            places[number] = place
        diagram.renumber(places)
        variables = tuple(core.names[number] for number in numbers)
        return cls(diagram, variables, families=(family,), kind=core.kind)

    def suggest_order(self) -> tuple[str, ...]:
        """The file's own order."""
        return self.variables

    def build(self, manager: Manager) -> list[Root]:
        """The roots. Variables that the manager lacks are declared, in the file's order."""
        if not isinstance(manager, Manager):
            raise wrong_type("a Manager", manager)
        core = manager._core
        declare_all(core, list(self.variables), self.domains)
        numbers = [core.numbers[name] for name in self.variables]
        roots = _diagram.build(core, self.diagram, numbers)
        over = ffi.new("bx_var[]", numbers), len(numbers)
        for i, family in enumerate(self.families or ()):
            if family and self.diagram.view == "bdd":
                roots[i] = core.family(lib.bx_family_of_function, roots[i], *over)
            elif not family and self.diagram.view == "zdd":
                roots[i] = core.call(lib.bx_family_to_function, roots[i], *over)
        return roots

    def load(self, manager: Manager) -> Any:
        """The roots in the shape that `Manager.load` gives."""
        roots = self.build(manager)
        keys = self.names if self.values is None else self.values
        if keys is None or len(set(keys)) < len(roots):
            return roots[0] if len(roots) == 1 and not self.listed else roots
        return dict(zip(keys, roots, strict=True))

    def whole_variables(self) -> list[str]:
        """The names top first, with a finite-domain variable in the place of its bits."""
        owners = {bit: domain.name for domain in self.domains for bit in domain.bits()}
        return list(dict.fromkeys(owners.get(name, name) for name in self.variables))

    def renamed(self, new: Mapping[str, str]) -> Stored:
        """With other names for some of the whole variables."""
        domains = tuple(d._replace(name=new.get(d.name, d.name)) for d in self.domains)
        spelled = dict(new)
        for before, after in zip(self.domains, domains, strict=True):
            spelled.update(zip(before.bits(), after.bits(), strict=True))
        variables = tuple(spelled.get(name, name) for name in self.variables)
        for name, times in Counter([*variables, *(d.name for d in domains)]).most_common(1):
            if times > 1:
                raise ValueError(f"two variables would have the name {name!r}")
        counted = self.counted and tuple(spelled.get(name, name) for name in self.counted)
        return replace(self, variables=variables, counted=counted, domains=domains)
