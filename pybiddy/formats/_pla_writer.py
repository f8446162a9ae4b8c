"""The writer of Espresso's PLA."""

from __future__ import annotations

from collections.abc import Sequence

from .._covers import counted_cover
from .._errors import quoted
from .._function import Function
from .._manager import Manager
from ._as_netlist import check_name, is_word, outputs_of, variables_of
from ._cnf import Cnf
from ._losses import warn_of_losses
from ._netlist import Netlist
from ._roots import Roots
from ._stored import made_up_names

MAX_SYMBOLS = 1 << 27


def write(roots: Roots) -> str:
    return _text(variables_of(roots), outputs_of(roots), {})


def translate(content: Cnf | Netlist, manager: Manager) -> str:
    warn_of_losses(content, dont_cares=True)
    if isinstance(content, Cnf):
        return _text(made_up_names(content.variable_count), {"y0": content.build(manager)}, {})
    outputs = content.build(manager, content._sinks())
    return _text(content._sources(), outputs, content.dont_cares(manager))


def _text(
    inputs: Sequence[str], outputs: dict[str, Function], dont_cares: dict[str, Function]
) -> str:
    for name in (*inputs, *outputs):
        check_name(name, is_word, "a PLA")
    numbers = next(iter(outputs.values()))._core.numbers
    columns = {numbers[name]: column for column, name in enumerate(inputs)}
    room = MAX_SYMBOLS // (len(inputs) + len(outputs) + 32)
    covers = []
    for output, (name, f) in enumerate(outputs.items()):
        for symbol, part in (("1", f), ("-", dont_cares.get(name, f.manager.false))):
            if not part.is_false:
                count, cubes = counted_cover(part)
                if (room := room - count) < 0:
                    raise ValueError(f"too many cubes for a PLA at {quoted(name)}; BLIF is compact")
                covers.append((output, symbol, cubes))
    # An output's 1 and its don't-care cannot share a line, and the same cube may be both.
    lines: dict[tuple[str, str], list[str]] = {}
    for output, symbol, cubes in covers:
        for cube in cubes:
            row = ["-"] * len(inputs)
            for literal in cube:
                row[columns[abs(literal)]] = "01"[literal > 0]
            lines.setdefault(("".join(row), symbol), ["0"] * len(outputs))[output] = symbol
    head = [f".i {len(inputs)}", f".o {len(outputs)}", " ".join([".ilb", *inputs])]
    head += [" ".join([".ob", *outputs]), f".p {len(lines)}"]
    body = (f"{row} {''.join(marks)}" for (row, _), marks in lines.items())
    return "\n".join([*head, *body, ".e\n"])
