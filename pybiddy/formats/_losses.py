"""Warnings about what a file holds and its conversion does not."""

from __future__ import annotations

import warnings

from ._cnf import Cnf
from ._netlist import Netlist


def warn_of_losses(content: object, latches: bool = False, dont_cares: bool = False) -> None:
    """The flags tell what the new format keeps."""
    if isinstance(content, Cnf) and content.projection is not None:
        warnings.warn("the projection lines are not carried over", stacklevel=1)
    if isinstance(content, Netlist):
        if content.latches and not latches:
            warnings.warn("each latch has become an input and an output", stacklevel=1)
        if content._dont_cares and not dont_cares:
            warnings.warn("the don't-cares are not carried over", stacklevel=1)
        if content.bad or content.constraints or content._justice or content._fairness:
            warnings.warn("properties and constraints have become plain outputs", stacklevel=1)
        if content._second:
            warnings.warn("only the first of the two circuits is carried over", stacklevel=1)
