"""--timeout. A signal handler's exception stops Python code, waits for input and the engine."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext

from .._platform import alarm
from .output import LimitReached

_REPEAT = 0.5  # an exception that lands in a finaliser is lost


def deadline(seconds: float | None) -> AbstractContextManager[None]:
    def expire(*_: object) -> None:
        raise LimitReached(f"no answer within the --timeout of {seconds:g} s")

    return nullcontext() if seconds is None else alarm(seconds, _REPEAT, expire)
