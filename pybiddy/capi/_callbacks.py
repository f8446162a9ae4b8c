"""Calls from C to Python. An exception waits in the running call until C has returned."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from .._native import ffi
from ._call import Call, decode
from ._headers import bytes_at
from ._signatures import Parameter

if TYPE_CHECKING:
    from ._backend import Backend

# A cache function runs in the middle of a collection, and a lookup function in that of a parser.
_IN_CACHE = re.compile(
    r"IsOK|Refresh|IsSmaller|Get(TopVariable|Variable)(Name)?|GetManager(Type|Name)"
    r"|VariableTableNum|GetConstant(Zero|One)|GetTerminal"
).fullmatch
_IN_LOOKUP = re.compile(
    r"(?!(Init|Exit)MNG|Clean|Purge|GC|Sifting|SwapWith|Set.*Ordering|M..imizeBDD"
    r"|AddVariable(Below|Above)|ChangeVariableName|Read.*(File|view))"
).match
_ANSWER = Parameter("the lookup function's answer", "Biddy_Edge", "edge")


class Callbacks:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend

    def _wrap(self, ctype: str, function: Callable[..., object]) -> Any:
        return ffi.callback(ctype, function, onerror=self._keep)

    def _keep(self, _: object, error: BaseException, traceback: Any) -> None:
        call = self._backend.running
        if call is not None and call.failure is None:
            call.failure = error.with_traceback(traceback)

    def _run(self, allowed: Callable[[str], object], function: Any, argument: object) -> Any:
        call = self._backend.running
        assert call is not None
        try:
            call.allowed = allowed
            return function(argument)
        finally:
            call.allowed = None
            # A failure that the function has dealt with is not the running call's.
            self._backend.clear_error()

    @cached_property
    def caches(self) -> Any:
        """The one Biddy_GCFunction, which runs the functions of the manager that is collecting."""

        def run_caches(pointer: Any) -> None:
            call = self._backend.running
            managers = call.managers if call else []
            for manager in [each for each in managers if each._pointer == pointer][:1]:
                for function in manager._caches:
                    try:
                        self._run(_IN_CACHE, function, manager)
                    except BaseException as error:
                        self._keep(None, error, error.__traceback__)

        return self._wrap("Biddy_GCFunction", run_caches)

    def lookup(self, call: Call, function: Callable[[str], object]) -> Any:
        """A Biddy_LookupFunction for one call."""
        # C cannot be told of a failure, so after one every name stands for this.
        zero = call.edge(call.ask("GetConstantZero"), _ANSWER)

        def look_up(name: Any, out: Any) -> bytes:
            out[0] = zero
            if call.failure is None:
                answer = self._run(_IN_LOOKUP, function, decode(bytes_at(name)))
                found, edge = answer if type(answer) is tuple else (answer is not None, answer)
                if not found:
                    return b"\0"
                out[0] = call.edge(edge, _ANSWER)
            return b"\1"

        return ffi.callback("Biddy_LookupFunction", look_up, b"\1", self._keep)

    @cached_property
    def output(self) -> Any:
        """For bx_set_output."""

        def write(_: object, text: Any, size: int) -> bool:
            print(decode(ffi.buffer(text, size)[:]), end="", file=sys.stdout)
            return True

        return self._wrap("bool(void *, const char *, size_t)", write)
