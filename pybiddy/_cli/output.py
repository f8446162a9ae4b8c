"""What a command prints, and how it ends."""

from __future__ import annotations

import decimal
import enum
import functools
import json
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from typing import TextIO


class Status(enum.IntEnum):
    DONE = 0
    DOES_NOT_HOLD = 1
    BAD_INPUT = 2
    LIMIT = 3
    FAULT = 70
    INTERRUPTED = 130  # what a shell reports for SIGINT
    BROKEN_PIPE = 141  # and for SIGPIPE


class BadRequest(Exception):
    """Ends a command with Status.BAD_INPUT."""


class LimitReached(Exception):
    """Ends a command with Status.LIMIT."""


@dataclass(frozen=True)
class Report:
    """A command's answer, both as the object for --json and as lines to read."""

    fields: dict[str, object]
    lines: list[str]
    status: Status = Status.DONE


def show(report: Report, as_json: bool) -> None:
    if lines := [json.dumps(report.fields)] if as_json else report.lines:
        _write(sys.stdout, "\n".join(lines) + "\n")


def complain(message: str) -> None:
    write_error(f"pybiddy: {message}\n")


def write_error(text: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, text)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        raise BrokenPipeError
    # Names come from files, and the terminal may lack their letters.
    encoding = stream.encoding or "utf-8"
    try:
        stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
        stream.flush()
    except OSError:
        # Python flushes again at exit, and would report the failure in its own words.
        with open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        raise


def digits(number: int) -> str:
    """A count in decimal. `str` refuses more than 4300 digits, and takes quadratic time."""
    exact = decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)

    @functools.cache
    def power(exponent: int) -> decimal.Decimal:
        return exact.power(2, exponent)

    def convert(value: int, bits: int) -> decimal.Decimal:
        if value.bit_length() <= 2048:
            return decimal.Decimal(value)
        half = bits // 2
        high, low = convert(value >> half, bits - half), convert(value & (1 << half) - 1, half)
        return exact.fma(high, power(half), low)

    return str(convert(number, number.bit_length()))
