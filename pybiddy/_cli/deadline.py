"""--timeout. A signal handler's exception stops Python code, waits for input and the engine."""

from __future__ import annotations

import signal
from collections.abc import Iterator
from contextlib import contextmanager

from .output import LimitReached

_LONGEST = 1e8  # seconds; some systems refuse a longer timer
_REPEAT = 0.5  # an exception that lands in a finaliser is lost


@contextmanager
def deadline(seconds: float | None) -> Iterator[None]:
    if seconds is None:
        yield
        return

    def expire(*_: object) -> None:
        raise LimitReached(f"no answer within the --timeout of {seconds:g} s")

    previous = signal.signal(signal.SIGALRM, expire)
    try:
        signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST), _REPEAT)
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
