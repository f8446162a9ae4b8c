"""What the operating systems offer differently."""

from __future__ import annotations

import _thread
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_LONGEST_ALARM = 1e8  # seconds; some systems refuse a longer timer


def at_fork(**hooks: Callable[[], object]) -> None:
    """As os.register_at_fork, where there is a fork."""
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(**hooks)


def hold_across_fork(lock: threading.RLock) -> None:
    """Keeps a child from inheriting the lock while a thread that it lacks holds it."""
    at_fork(before=lock.acquire, after_in_parent=lock.release, after_in_child=lock.release)


def copy_access(old: os.stat_result, descriptor: int) -> None:
    """Gives an open file the owner and the permissions of another, as far as that is allowed."""
    with suppress(OSError, AttributeError):
        os.fchown(descriptor, old.st_uid, old.st_gid)
    with suppress(OSError, AttributeError):
        os.fchmod(descriptor, old.st_mode & 0o7777)


def stack_has_hard_limit() -> bool:
    try:
        import resource
    except ImportError:
        return False
    return resource.getrlimit(resource.RLIMIT_STACK)[1] != resource.RLIM_INFINITY


@contextmanager
def alarm(seconds: float, repeat: float, handler: Callable[..., None]) -> Iterator[None]:
    """Runs a signal handler in the main thread after that time, and then again and again."""
    import signal

    has_timer = hasattr(signal, "setitimer")
    number = signal.SIGALRM if has_timer else signal.SIGTERM
    over = threading.Event()

    def ring() -> None:
        pause = min(seconds, threading.TIMEOUT_MAX)
        while not over.wait(pause):
            _thread.interrupt_main(number)
            pause = repeat

    # A thread can only pretend a signal, which does not end a wait for input.
    ringer = threading.Thread(target=ring, daemon=True)
    previous = signal.signal(number, handler)
    try:
        if has_timer:
            signal.setitimer(signal.ITIMER_REAL, min(seconds, _LONGEST_ALARM), repeat)
        else:
            ringer.start()
        yield
    finally:
        if has_timer:
            signal.setitimer(signal.ITIMER_REAL, 0)
        over.set()
        if ringer.is_alive():
            ringer.join()
        signal.signal(number, previous)
