"""A C library behind the flat interface, and the one way into it."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from .. import _native
from .._native import ffi, lib
from .._platform import hold_across_fork
from ._call import POINTER, Call
from ._callbacks import Callbacks
from ._headers import Header, Prototype, biddy_h, stem
from ._signatures import Parameter, Signatures
from ._special import SPECIAL
from ._types import Biddy_Edge, Biddy_Manager, new_edge


class Entry(NamedTuple):
    symbol: Any
    converters: list[tuple[Callable[[Call, Any, Parameter], object], Parameter]]
    outs: list[int]  # the places of the parameters that a script leaves out
    result: str
    prints: bool


class Backend:
    """Our own library, built in or loaded. Its calls take turns under one lock."""

    def __init__(self, own_ffi: Any, own_lib: Any, header: Header, title: str) -> None:
        self.ffi, self.lib, self.header, self.title = own_ffi, own_lib, header, title
        self.signatures = Signatures(header)
        self.callbacks = Callbacks(self)
        # To C this is a manager like any other, so nobody else in the process can close it.
        self.anonymous: Biddy_Manager | None = None
        self.running: Call | None = None
        self._entries: dict[str, Entry] = {}
        self._abandoned: list[Any] = []
        self._lock = threading.RLock()
        hold_across_fork(self._lock)

    def call(self, name: str, arguments: tuple[object, ...]) -> Any:
        """Calls an exported function for a script."""
        return self.run(name, SPECIAL.get(name, self.invoke), arguments)

    def run(self, name: str, work: Callable[[Call, Any], Any], arguments: object) -> Any:
        """Does the work while no other thread, finaliser or signal handler can use the library."""
        with self._lock:
            caller = self.running
            if caller is not None and not (caller.allowed and caller.allowed(stem(name))):
                raise RuntimeError(
                    f"{stem(name)} cannot be called while {stem(caller.name)} is under way"
                )
            call = Call(self, name)
            try:
                self.running = call
                return work(call, arguments)
            finally:
                self.running = caller
                if self._abandoned and caller is None:
                    self._free_abandoned()

    def invoke(self, call: Call, arguments: tuple[object, ...]) -> Any:
        """Converts the arguments, calls the function, and gives its results or raises."""
        entry = self._entries.get(call.name) or self.entry(call.name)
        for place in entry.outs:
            arguments = (*arguments[:place], None, *arguments[place:])
        raw: tuple[object, ...] = ()
        for (convert, parameter), argument in zip(entry.converters, arguments):  # noqa: B905
            raw += (convert(call, argument, parameter),)
        if entry.prints:
            with self.printing():
                result = self.attempt(call, entry.symbol, raw)
        else:
            result = self.attempt(call, entry.symbol, raw)
        return call.results(entry.result, result)

    def entry(self, name: str) -> Entry:
        prototype = self.header.entries[name]
        assert isinstance(prototype, Prototype)
        try:
            symbol = getattr(self.lib, name)
        except AttributeError:
            raise NotImplementedError(f"{self.title} does not have the symbol {name}") from None
        converters = [(getattr(Call, each.role), each) for each in self.signatures[name].parameters]
        prints = stem(name).startswith(("Print", "Write"))
        outs = [i for i, (_, each) in enumerate(converters) if each.role == "out"]
        entry = self._entries[name] = Entry(symbol, converters, outs, prototype.result, prints)
        return entry

    def variant(self, f: Biddy_Edge, bits: int) -> Biddy_Edge:
        """The edge with another mark or tag, which is alive if f is."""
        with self._lock:
            serial = f._serial
            # In a TZBDD the number also depends on the tag.
            if (
                f._manager._pointer is not None
                and self.serial(ffi.cast(POINTER, f._bits)) == serial
            ):
                serial = self.serial(ffi.cast(POINTER, bits))
            return new_edge(f._manager, bits, serial)

    def raise_from_callback(self) -> None:
        call = self.running
        if call is not None and call.failure is not None:
            failure, call.failure = call.failure, None
            raise failure

    def abandon(self, pointer: Any) -> None:
        """Frees a manager that nothing refers to, now or after the running call."""
        self._abandoned.append(pointer)
        if self._lock.acquire(blocking=False):
            try:
                if self.running is None:
                    self._free_abandoned()
            finally:
                self._lock.release()

    def _free_abandoned(self) -> None:
        while self._abandoned:
            self.lib.Biddy_ExitMNG([self._abandoned.pop()])

    # The rest needs the bx_ calls, so the original library has other versions of it.

    def attempt(self, call: Call, symbol: Any, raw: tuple[object, ...]) -> Any:
        result, code = _native.attempt(self.lib.bx_clear_error, self.lib.bx_last_error, symbol, raw)
        self.raise_from_callback()
        if code:
            raise call.error(code)
        return result

    def statistic(self, call: Call, name: str) -> int:
        """Unlike Biddy_VariableTableNum, this has room for 65,535 variables and variable 0."""
        return int(call.ask("SystemStat", self.header.constants[f"BIDDYSTAT{name.upper()}"]))

    def clear_error(self) -> None:
        self.lib.bx_clear_error()

    def serial(self, edge: Any) -> int:
        serial: int = self.lib.bx_edge_serial(edge)
        return serial

    def before_init(self) -> None:
        pass

    def after_init(self, pointer: Any) -> None:
        self.lib.bx_set_poll(
            self.lib.bx_engine_of(pointer), ffi.addressof(lib, "pb_poll"), ffi.NULL
        )

    @contextmanager
    def printing(self) -> Iterator[None]:
        """Sends the library's standard output to sys.stdout."""
        try:
            self.lib.bx_set_output(self.callbacks.output, ffi.NULL)
            yield
        finally:
            self.lib.bx_set_output(ffi.NULL, ffi.NULL)


BUILT_IN = Backend(ffi, lib, biddy_h(), "pybiddy's built-in library")
