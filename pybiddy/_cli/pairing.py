"""Which input and output of one file stands for which of the other."""

from __future__ import annotations

from collections.abc import Sequence

from .._errors import quoted
from .output import BadRequest
from .sides import Side

Pair = tuple[str, int | None, int | None]


def pair_inputs(first: Side, second: Side, how: str | None) -> tuple[str, list[str], list[str]]:
    """How they were paired, and the common name of each input of either side."""
    choices = [
        (ours, theirs)
        for ours in (first.labels, first.inputs)
        for theirs in (second.labels, second.inputs)
        if ours is not None and theirs is not None and _distinct(ours) and _distinct(theirs)
    ]
    if how != "position":
        for ours, theirs in choices:
            if set(ours) <= set(theirs) or set(theirs) <= set(ours):
                return "name", ours, theirs
    same_size = len(first.inputs) == len(second.inputs)
    if how == "position" or (how is None and same_size):
        _check_sizes("inputs", first.inputs, second.inputs)
        return "position", first.inputs, first.inputs
    for ours, theirs in choices:
        if not set(ours).isdisjoint(theirs):
            return "name", ours, theirs
    sizes = f"{len(first.inputs):,} and {len(second.inputs):,}"
    raise BadRequest(f"the files have {sizes} inputs, and no name in common")


def pair_outputs(first: Side, second: Side, how: str | None) -> tuple[str, list[Pair]]:
    """How they were paired, and each pair's name and places. A value may lack a partner."""
    both_latched = bool(first.latches and second.latches)
    ours, theirs = (_output_names(side, both_latched) for side in (first, second))
    by_value = first.by_value and second.by_value
    if by_value or (set(ours) == set(theirs) and how != "position"):
        if ours == theirs:
            return "name", [(name, i, i) for i, name in enumerate(ours)]
        here, there = ({name: i for i, name in enumerate(names)} for names in (ours, theirs))
        # Both ways, because a name may be listed twice, and a value be missing.
        pairs: list[Pair] = [(name, i, there.get(name)) for i, name in enumerate(ours)]
        pairs += [(name, here.get(name), j) for j, name in enumerate(theirs)]
        return "name", list(dict.fromkeys(pairs))
    if how == "name" and len(ours) + len(theirs) > 2 and (lone := set(ours) ^ set(theirs)):
        raise BadRequest(f"only one of the files has the output {quoted(min(lone))}")
    _check_sizes("outputs", ours, theirs)
    return "position", [(name, i, i) for i, name in enumerate(ours)]


def _output_names(side: Side, by_latch: bool) -> list[str]:
    """Synthesis keeps the name of a latch, but seldom that of the signal that feeds it."""
    if not by_latch:
        return side.outputs
    return side.outputs[: -len(side.latches)] + [f"{name}'next" for name in side.latches]


def _distinct(names: Sequence[str]) -> bool:
    return len(set(names)) == len(names)


def _check_sizes(what: str, ours: Sequence[str], theirs: Sequence[str]) -> None:
    if len(ours) != len(theirs):
        raise BadRequest(f"the first file has {len(ours):,} {what}, and the second {len(theirs):,}")
