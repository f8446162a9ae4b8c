"""Warnings about what a file holds and its conversion does not."""

from __future__ import annotations

from .._errors import warn
from ._cnf import Cnf
from ._netlist import Netlist


def warn_of_losses(content: object, latches: bool = False, dont_cares: bool = False) -> None:
    """The flags tell what the new format keeps."""
    if isinstance(content, Cnf) and content.projection is not None:
        warn("the projection lines are not carried over")
    if isinstance(content, Netlist):
        if content.latches and not latches:
            warn("each latch has become an input and an output")
        if content._dont_cares and not dont_cares:
            warn("the don't-cares are not carried over")
        if content.bad or content.constraints or content._justice or content._fairness:
            warn("properties and constraints have become plain outputs")
        if content._second:
            warn("only the first of the two circuits is carried over")
