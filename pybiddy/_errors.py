"""The exceptions, and the one place where the C library's codes become them."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable

from ._native import lib


class ParseError(ValueError):
    """Bad text or a bad file. `file`, `line` and `column` (both from 1) are None where unknown."""

    __module__ = "pybiddy"

    def __init__(
        self,
        cause: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(cause, file, line, column)
        self.cause = cause
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        parts = (("", self.file), ("line ", self.line), ("column ", self.column))
        place = ", ".join(f"{label}{value}" for label, value in parts if value is not None)
        return f"{place}: {self.cause}" if place else self.cause


class UnknownNameError(KeyError):
    """No variable has the name, which is the only argument, as in any KeyError."""

    def __str__(self) -> str:
        return f"no variable named {self.args[0]!r} is declared"


class UnknownNameInTextError(ParseError, KeyError):
    """A formula's text uses a name that stands for nothing."""


class UncoveredError(ValueError):
    """The given variables leave out one that the function depends on."""


class NotACubeError(ValueError):
    """A function that should stand for a set of variables does not."""


class TooManyVariablesError(ValueError):
    """The manager's kind cannot have that many variables."""


class TooLargeToDrawError(ValueError):
    """The diagram has more nodes than its picture may have."""


class MissingExtraError(ImportError):
    """An optional dependency is not installed."""


class OutOfMemoryError(MemoryError):
    """The diagrams do not fit, even after a collection."""


_ADVICE = "try another variable order, drop functions that are no longer needed, or work in parts"

_ERRORS: dict[int, tuple[type[BaseException], str]] = {
    lib.BX_NO_MEMORY: (OutOfMemoryError, f"the system has no more memory for diagrams: {_ADVICE}"),
    lib.BX_INTERRUPTED: (KeyboardInterrupt, ""),
    lib.BX_FOREIGN: (
        ValueError,
        "the operands belong to different managers; Manager.copy moves a function across",
    ),
    lib.BX_BAD_VARIABLE: (ValueError, "a variable is not declared, or is given twice"),
    lib.BX_BAD_ARGUMENT: (ValueError, "an argument is out of range"),
    lib.BX_NOT_A_CUBE: (
        NotACubeError,
        "a Function that stands for a set of variables must be an And of variables, none negated",
    ),
    lib.BX_UNCOVERED: (UncoveredError, "a variable that the function depends on is left out"),
    lib.BX_TOO_LARGE: (ValueError, "the size is beyond the limits of this kind of manager"),
    lib.BX_REENTERED: (
        RuntimeError,
        "a signal handler cannot use the manager whose operation it interrupted",
    ),
    lib.BX_CORRUPT: (AssertionError, "an invariant of the manager is broken"),
}


def error_for(code: int, core: object = None) -> BaseException:
    """The exception for a bx_error."""
    if code == lib.BX_MEMORY_LIMIT:
        limit = getattr(core, "max_memory", None)
        size = f" ({limit:,} bytes)" if limit else ""
        return OutOfMemoryError(f"max_memory{size} is reached: raise it, {_ADVICE}")
    cls, message = _ERRORS.get(code, (SystemError, f"the C library failed with code {code}"))
    return cls(message)


def quoted(word: str) -> str:
    """A piece of the user's text, fit for a message."""
    return repr(word if len(word) <= 40 else word[:37] + "...")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about a misspelt word; empty if nothing known is like it."""
    from difflib import get_close_matches

    close = get_close_matches(word[:200], list(known), 1)
    return f"; did you mean {quoted(close[0])}?" if close else ""


def warn(message: str) -> None:
    """Warns the nearest caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("pybiddy."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def wrong_type(expected: str, culprit: object) -> TypeError:
    return TypeError(f"expected {expected}, not {type(culprit).__name__}")
