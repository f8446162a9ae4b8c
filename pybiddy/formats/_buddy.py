"""What BuDDy's bdd_save writes: one BDD without marks or names."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._diagram import FALSE, TRUE
from .._native import lib
from ._nodes import Nodes, only_one, printed
from ._roots import Roots
from ._source import Text
from ._stored import Stored, made_up_names

# Other formats have lines of numbers too, so this matches only at the start of the file.
SIGNATURE = r"(?<![\s\S]{2})\s*(?:\d+[^\S\n]+\d+[^\S\n]*\n\s*\d|0\s+0\s+[01]\s*\Z)"
_NUMBER = re.compile(r"\s*(?:([0-9]{1,18})(?!\S))?")


def parse(text: Text) -> Stored:
    offset = 0

    def number(what: str, below: int = 1 << 63) -> int:
        nonlocal offset
        match = _NUMBER.match(text.content, offset)
        assert match
        offset = match.end()
        if not match[1] or int(match[1]) >= below:
            raise text.error(f"expected {what}", offset - len(match[1] or ""))
        return int(match[1])

    count, width = number("the number of nodes"), number("the number of variables")
    levels: dict[int, int] = {}
    for variable in range(width):
        if levels.setdefault(number(f"a level below {width}", width), variable) != variable:
            raise text.error("two variables have the same level", offset - 1)
    nodes = Nodes.in_text(lib.BX_DUMP_BUDDY, text, list(levels))
    root = FALSE
    if count:
        offset = nodes.scan(offset, count)
        if len(nodes) < count:
            raise text.error(f"expected {count:,} nodes, but found {len(nodes):,}", offset)
    elif number("the constant 0 or 1", 2):
        root = TRUE
    if rest := text.content[offset:].lstrip():
        raise text.error("expected the end of the file", len(text.content) - len(rest))
    nodes.link()
    if count:
        root = nodes.last_edge()
    # Nothing else gives away a file that was cut inside its last number.
    nodes.refuse_strays("the root does not lead to this node, so the file is damaged")
    names = made_up_names(width)
    return Stored(nodes.diagram("bdd", [root]), tuple(names[levels[i]] for i in range(width)))


def write(roots: Roots) -> Iterator[str | bytes]:
    """Variables are numbered in the order of their declaration."""
    stored = Stored.of(only_one(roots, "BuDDy"), "bdd", plain=True)
    diagram = stored.diagram
    if not len(diagram):
        yield f"0 0 {int(diagram.roots[0] == TRUE)}\n"
        return
    numbers = [roots.core.numbers[name] - 1 for name in stored.variables]
    levels = sorted(range(len(numbers)), key=numbers.__getitem__)
    yield f"{len(diagram)} {len(levels)}\n{' '.join(map(str, levels))}\n"
    yield from printed(lib.BX_DUMP_BUDDY, diagram, numbers)
