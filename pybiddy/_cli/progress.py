"""A line on the terminal that says what a long command is doing."""

from __future__ import annotations

import sys
import threading
import time

from .output import complain, write_error

_QUIET = 0.5  # seconds; quick work shows nothing
_PERIOD = 0.2


class Progress:
    """Set `stage` as the work goes on. A thread draws it, also while the engine is busy."""

    def __init__(self) -> None:
        self.stage = "starting"
        self._width = 0
        self._lock = threading.Lock()
        self._done = threading.Event()

    def __enter__(self) -> Progress:
        if sys.stderr is not None and sys.stderr.isatty():
            threading.Thread(target=self._keep_drawing, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._done.set()
            self._erase()

    def say(self, message: str) -> None:
        """Print a message that stays."""
        with self._lock:
            self._erase()
            complain(message)

    def _keep_drawing(self) -> None:
        start, pause = time.monotonic(), _QUIET
        while not self._done.wait(pause):
            line = f"{self.stage}: {time.monotonic() - start:.1f} s".ljust(self._width)
            with self._lock:
                if not self._done.is_set():
                    write_error(f"\r{line}")
                    self._width = len(line)
            pause = _PERIOD

    def _erase(self) -> None:
        if self._width:
            write_error(f"\r{' ' * self._width}\r")
            self._width = 0
