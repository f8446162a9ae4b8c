"""The options that every command has."""

from __future__ import annotations

import argparse
import math
import re

from .. import Manager

_SIZE = re.compile(r"([0-9]{1,20}(?:\.[0-9]+)?) *(?:([kmgt])i?)?b?", re.IGNORECASE | re.ASCII)


def add_common_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("common options")
    group.add_argument("--json", action="store_true", help="print one JSON object")
    group.add_argument(
        "--kind", choices=["bdd", "zdd", "tzbdd"], help="default: bdd, or that of a saved diagram"
    )
    group.add_argument(
        "--max-memory", type=size, metavar="SIZE", help="for the diagrams, such as 512M or 4G"
    )
    group.add_argument("--timeout", type=seconds, metavar="SECONDS", help="give up after this long")


def new_manager(options: argparse.Namespace, auto_reorder: bool, kind: str = "bdd") -> Manager:
    return Manager(
        kind=options.kind or kind, auto_reorder=auto_reorder, max_memory=options.max_memory
    )


def size(text: str) -> int:
    if match := _SIZE.fullmatch(text.strip()):
        count = int(float(match[1]) * 1024 ** " kmgt".index((match[2] or " ").lower()))
        if 0 < count < 1 << 63:
            return count
    raise argparse.ArgumentTypeError(f"expected a size such as 512M or 4G, found {text!r}")


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if 0 < value < math.inf:
        return value
    raise argparse.ArgumentTypeError(f"expected a positive number of seconds, found {text!r}")
