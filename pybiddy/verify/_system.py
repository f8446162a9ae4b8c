"""Transition systems over Boolean, range and enumeration variables."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, Literal, NoReturn, overload

from .._domains import DomainVariable
from .._errors import wrong_type
from .._manager import Manager
from .._models import first_row
from .._native import Function, lib
from .._variables import checked_name
from . import _ctl
from ._first_order import Arranger
from ._relation import Relation
from ._result import Result, Trace
from ._slots import Slot, spelled, update, valid
from ._space import Space
from ._steps import Change, Part, Steps
from ._vocabulary import INPUT, NEXT, Vocabulary

_ANY: Any = object()  # None can be a value of an enumeration


class System(Vocabulary):
    """Variables, their initial values, and the steps that change them.

    A step fires one `rule`, if there are rules, makes every `assign`, and satisfies every
    `transition`. Without a `manager` the system has one of its own, and chooses its order.
    """

    __module__ = "pybiddy.verify"

    def __init__(self, manager: Manager | None = None) -> None:
        super().__init__(manager)
        self._initial: list[Function] = []
        # Constant initial values make one cube: in a ZDD each function spans all the variables.
        self._initial_literals: list[int] = []
        self._fairness: list[Function] = []
        self._steps = Steps(self._core)
        self._arranger = Arranger(self._manager) if manager is None else None

    @property
    def initial(self) -> Function:
        """The initial states."""
        return self._space.initial

    @overload
    def variable(self, name: str, values: None = None, initial: object = ...) -> Function: ...
    @overload
    def variable(
        self, name: str, values: Iterable[Hashable], initial: object = ...
    ) -> DomainVariable: ...
    def variable(
        self, name: str, values: Iterable[Hashable] | None = None, initial: object = _ANY
    ) -> Function | DomainVariable:
        """Adds a state variable: Boolean, or with a range or an enumeration of `values`.

        `initial` is a value or a choice, as in `rule`. By default it starts with any value.
        """
        twin = self._unused(name) + "'"
        while self._is_reserved(twin):
            twin += "'"
        slot = Slot(self._manager, [name, twin], values)
        literals = spelled(slot.now, slot.bits, initial)
        starts = [] if literals else [self._start(slot, initial)]
        self._add(slot)
        self._changed()
        self._initial += starts
        self._initial_literals += literals or ()
        return slot.now

    @overload
    def input(self, name: str, values: None = None) -> Function: ...
    @overload
    def input(self, name: str, values: Iterable[Hashable]) -> DomainVariable: ...
    def input(
        self, name: str, values: Iterable[Hashable] | None = None
    ) -> Function | DomainVariable:
        """Adds an input, which is no part of the state and has any value in each step."""
        slot = Slot(self._manager, [self._unused(name)], values)
        self._add(slot)
        self._changed()
        return slot.now

    @overload
    def next(self, variable: Function) -> Function: ...
    @overload
    def next(self, variable: DomainVariable) -> DomainVariable: ...
    @overload
    def next(self, variable: str) -> Function | DomainVariable: ...
    def next(self, variable: str | Function | DomainVariable) -> Function | DomainVariable:
        """The variable's value after a step, for use in `transition`."""
        return self._written(variable)[1]

    def initially(self, condition: Function) -> None:
        """Keeps only the initial states that satisfy the condition."""
        self._initial.append(self._part(condition, "an initial condition").function)
        self._changed()

    def rule(self, name: str, guard: Function | bool, updates: Mapping[Any, object]) -> None:
        """Adds a step that can be taken where the guard holds. Other variables keep their values.

        `updates` maps variables to their next values: constants, expressions, or a list, set or
        range to choose from.
        """
        name = checked_name(name)
        if not isinstance(updates, (dict, Mapping)):
            raise wrong_type("a mapping from variables to their next values", updates)
        self._steps.rules.append(self._change(name, guard, updates))
        self._changed()

    def assign(self, variable: str | Function | DomainVariable, value: object) -> None:
        """Gives the variable this next value, or one of this choice, in every step."""
        slot, _ = self._written(variable)
        for rule in self._steps.rules:
            if slot in rule.outside:
                raise ValueError(f"{slot.name!r} is already written by the rule {rule.name!r}")
        self._steps.assignments[slot] = self._change(None, True, {slot.name: value})
        self._changed()

    def transition(self, condition: Function) -> None:
        """Keeps only the steps that satisfy a condition on variables, inputs and `next` values."""
        self._steps.constraints.append(self._part(condition, "a transition", INPUT, NEXT))
        self._changed()

    def fair(self, condition: Function) -> None:
        """Makes `check` consider only the runs on which the condition holds again and again."""
        self._fairness.append(self._part(condition, "a fairness condition").function)
        self._changed()

    def define(self, name: str, condition: Function) -> Function:
        """Names a condition on variables and inputs for use in formulae, and returns it."""
        named = self._part(condition, f"the definition of {name!r}", INPUT).function
        self._definitions[self._unused(name)] = named
        return named

    def image(self, states: Function) -> Function:
        """The states that one step leads to from these."""
        return self._space.relation.successors(self._states(states) & self._valid)

    def preimage(self, states: Function) -> Function:
        """The states, reachable or not, that have a step to one of these."""
        return self._space.relation.predecessors(self._states(states)) & self._valid

    def reachable(self, strategy: Literal["breadth_first", "saturation"] | None = None) -> Function:
        """The reachable states. The default is saturation if there are several rules."""
        if strategy not in (None, "breadth_first", "saturation"):
            raise ValueError(
                f"strategy must be 'breadth_first', 'saturation' or None, not {strategy!r}"
            )
        space = self._space
        if strategy is not None:
            space.reachable = space.closure(space.initial, saturate=strategy == "saturation")
        return space.reachable

    def deadlocks(self) -> Function:
        """The reachable states that have no step."""
        return self._space.reachable - self._space.enabled

    def invariant(self, condition: Function) -> Result:
        """Whether it holds in all reachable states; if not, a shortest run to one where it fails.

        If it depends on inputs, it must hold for all their values. Fairness plays no part.
        """
        function, slots = self._part(condition, "an invariant", INPUT)
        inputs = [slot for slot in self._slots.values() if slot in slots and slot.next is None]
        bits = [number for slot in inputs for number in slot.bits]
        space = self._space
        bad = self._manager.all(valid(slot.now) for slot in inputs) - function
        path = space.run_to(self._core.call(lib.bx_exists, bad, self._core.cube(bits)))
        if path is None:
            return Result(True)
        trace = self._trace(path)
        if inputs:
            last = self._input_values(first_row(bad.constrain(space.cube(path.end)), bits))
            trace = Trace(trace.states, trace.actions, (*trace.inputs, last))
        return Result(False, trace)

    check = _ctl.check

    def __reduce__(self) -> NoReturn:
        # It knows its variables by number, and those differ in the manager that a pickle makes.
        raise TypeError("a System cannot be pickled or copied: pass a function that builds it")

    def __repr__(self) -> str:
        count = len(self._state_slots())
        return f"<System with {count:,} variable{'s' * (count != 1)}>"

    @cached_property
    def _space(self) -> Space:
        if self._arranger:
            self._arranger.arrange(self._slots.values(), self._steps)
        variables = self._state_slots()
        bits = [number for slot in variables for number in slot.bits]
        relation = Relation(self._core, self._steps.events(variables))
        space = Space(bits, self._all_initial(), relation)
        self._refuse_overflow(space, variables)
        return space

    def _start(self, slot: Slot, initial: object) -> Function:
        if initial is _ANY:
            return valid(slot.now)
        start, outside = update(slot, slot.now, initial)
        self._part(start, f"the initial value of {slot.name!r}", known=slot.bits)
        if not outside.is_false and not (outside & self._all_initial()).is_false:
            raise ValueError(f"the initial value of {slot.name!r} can be outside {slot.shown()}")
        return start

    def _all_initial(self) -> Function:
        return self._manager.all([self._core.cube(self._initial_literals), *self._initial])

    def _refuse_overflow(self, space: Space, variables: list[Slot]) -> None:
        """Such a step is missing from the relation, which would make wrong verdicts look right."""
        overflows = list(self._steps.overflows(variables))
        if not overflows:
            return
        risky = Relation(self._core, (event for _, event in overflows))
        if risky.successors(space.reachable).is_false:
            return
        anywhere = self._core.constant(True)
        path = space.shortest_path(space.initial, risky.predecessors(anywhere))
        assert path is not None
        end = space.cube(path.end)
        for slot, event in overflows:
            if not Relation(self._core, [event]).successors(end).is_false:
                who = "a step" if event.label is None else f"the rule {event.label!r}"
                raise ValueError(
                    f"{who} gives {slot.name!r} no value within {slot.shown()} "
                    f"after this run:\n{self._trace(path)}"
                )

    @cached_property
    def _valid(self) -> Function:
        """Where the bits spell a state."""
        return self._manager.all(valid(slot.now) for slot in self._state_slots())

    def _changed(self) -> None:
        self.__dict__.pop("_space", None)
        self.__dict__.pop("_valid", None)

    def _change(self, name: str | None, guard: object, updates: Mapping[Any, object]) -> Change:
        what = "an assignment" if name is None else f"the rule {name!r}"
        function = enabled = self._function(guard)
        slots, constants = self._read(enabled, what, [INPUT]), []
        outside: dict[Slot, Function | None] = {}
        for variable, value in updates.items():
            slot, target = self._written(variable)
            if slot in outside or slot in self._steps.assignments:
                raise ValueError(f"{what} writes {slot.name!r}, which already has a next value")
            outside[slot] = None
            if literals := spelled(target, slot.next_bits, value):
                constants += literals
                continue
            holds, unfit = update(slot, target, value)
            slots |= self._read(holds, what, [INPUT], known=slot.next_bits)
            function &= holds
            if not unfit.is_false:
                slots |= self._read(unfit, what, [INPUT])
                unfit &= enabled & self._manager.all(valid(each.now) for each in slots)
                outside[slot] = None if unfit.is_false else unfit
        if constants:
            function &= self._core.cube(constants)
        slots.update(outside)
        return Change(name, Part(function, frozenset(slots)), outside)
