"""The names of a System, and which of its variables a function may depend on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container
from typing import Any

from .._domains import DomainVariable
from .._errors import UnknownNameError, wrong_type
from .._manager import Manager
from .._native import Function
from .._variables import checked_name, domain_of, number_of, support_of
from ._model import Model
from ._slots import Slot, Term
from ._space import Bits, Move
from ._steps import Part

NOW, INPUT, NEXT = "a state variable", "an input", "a next value"


class Vocabulary(Model):
    """The variables, inputs and definitions of a System."""

    def __init__(self, manager: Manager | None) -> None:
        if manager is not None and not isinstance(manager, Manager):
            raise wrong_type("a Manager or None", manager)
        self._manager = manager or Manager()
        self._core = self._manager._core
        self._slots: dict[str, Slot] = {}
        self._roles: dict[int, tuple[Slot, str]] = {}  # by the number of a bit
        self._definitions: dict[str, Function] = {}
        # By identity, since == on a variable builds a function. The slots keep them alive.
        self._given_out: dict[int, tuple[Slot, Term]] = {}

    @property
    def manager(self) -> Manager:
        """The manager of all its functions."""
        return self._manager

    @property
    def variables(self) -> dict[str, Function | DomainVariable]:
        """The state variables by name. Give them as `over` to count or list a set of states."""
        return {slot.name: slot.now for slot in self._state_slots()}

    def _atom(self, name: str) -> Term:
        """What a name in a formula stands for."""
        if name in self._definitions:
            return self._definitions[name]
        if name not in self._slots:
            raise UnknownNameError(name)
        return self._slots[name].now

    def _names(self) -> list[str]:
        return [*self._slots, *self._definitions]

    def _state(self, bits: Bits) -> dict[str, Any]:
        return {slot.name: slot.value(bits) for slot in self._state_slots()}

    def _action(self, move: Move) -> str | None:
        return move.event.label

    def _inputs(self, move: Move) -> dict[str, Any]:
        return self._input_values(move.inputs)

    def _input_values(self, bits: Bits) -> dict[str, Any]:
        """So that a trace can be replayed, even an input that is not read gets a value."""
        known = defaultdict(bool, bits)
        return {slot.name: slot.value(known) for slot in self._slots.values() if slot.next is None}

    def _state_slots(self) -> list[Slot]:
        return [slot for slot in self._slots.values() if slot.next is not None]

    def _unused(self, name: str) -> str:
        name = checked_name(name)
        if name in self._slots or name in self._definitions:
            raise ValueError(f"the system already has something named {name!r}")
        if self._is_twin(name):
            raise ValueError(f"{name!r} is the name of another variable's next value")
        return name

    def _is_reserved(self, name: str) -> bool:
        """Whether a next value must not get this name."""
        return name in self._slots or self._is_twin(name)

    def _is_twin(self, name: str) -> bool:
        core = self._core
        number = core.domains[name].numbers[0] if name in core.domains else core.numbers.get(name)
        return number in self._roles and self._roles[number][1] == NEXT

    def _add(self, slot: Slot) -> None:
        if slot.bits[0] in self._roles:
            raise ValueError(f"{slot.name!r} is the name of a bit of another variable")
        self._slots[slot.name] = slot
        for number in slot.bits:
            self._roles[number] = slot, NOW if slot.next_bits else INPUT
        for number in slot.next_bits:
            self._roles[number] = slot, NEXT
        if slot.next is not None:
            self._given_out[id(slot.now)] = slot, slot.next

    def _written(self, variable: object) -> tuple[Slot, Term]:
        """The slot of a state variable, and its next value."""
        if found := self._given_out.get(id(variable)):
            return found
        domain = None if isinstance(variable, Function) else domain_of(self._core, variable)
        name = domain.name if domain else self._core.names[number_of(self._core, variable)]
        slot = self._slots.get(name)
        if slot is None or slot.next is None:
            raise ValueError(f"{name!r} is not a state variable of this system")
        return slot, slot.next

    def _function(self, condition: object) -> Function:
        core = self._core
        if isinstance(condition, str):
            raise TypeError("a condition must be a Function, such as x < 2; only check reads text")
        return core.constant(condition) if isinstance(condition, bool) else core.own(condition)

    def _states(self, states: object) -> Function:
        return self._part(states, "a set of states").function

    def _part(self, condition: object, what: str, *also: str, known: Container[int] = ()) -> Part:
        """The condition, which may depend on state variables, the roles `also` and `known` bits."""
        function = self._function(condition)
        return Part(function, frozenset(self._read(function, what, also, known)))

    def _read(
        self, function: Function, what: str, also: Container[str], known: Container[int] = ()
    ) -> set[Slot]:
        slots, roles = set(), self._roles
        for number in support_of(function):
            if number in known:
                continue
            if number not in roles:
                name = self._core.names[number]
                raise ValueError(f"{what} depends on {name!r}, which is not of this system")
            slot, role = roles[number]
            if role != NOW and role not in also:
                raise ValueError(f"{what} cannot depend on {role}, here of {slot.name!r}")
            slots.add(slot)
        return slots
