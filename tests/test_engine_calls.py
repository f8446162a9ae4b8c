"""What biddy_ext.h promises of all its calls: chaining after a failure, and long lists."""

import re
from random import Random

import pybiddy
from pybiddy._native import ffi, lib

HANDLE = re.compile(r"bx_(manager|formula|relation|survey|(set_)?listing|bundle|table) \*")
# These give NULL a meaning of its own.
NOT_CHAINED = {"bx_sift", "bx_edge_of_formula"}


def spelled(kind):
    return kind.cname.removeprefix("struct ")


CALLS = [
    name
    for name in dir(lib)
    if name.startswith("bx_")
    and any(HANDLE.match(spelled(kind)) for kind in ffi.typeof(getattr(lib, name)).args)
]


def test_a_null_operand_fails_the_call_and_keeps_the_cause():
    core = pybiddy.Manager()._core
    core.ask(lib.bx_declare, core.pointer, 2)
    x = lib.bx_literal(core.pointer, 1)
    sound = {"bx_manager *": core.pointer, "bx_formula *": x}
    assert len(CALLS) > 100
    for name in set(CALLS) - NOT_CHAINED:
        entry = getattr(lib, name)
        kinds = ffi.typeof(entry).args
        for place in (i for i, kind in enumerate(kinds) if HANDLE.match(spelled(kind))):
            if spelled(kinds[place]) == "bx_manager *" and name in ("bx_export", "bx_linear"):
                continue
            arguments = []
            for i, kind in enumerate(kinds):
                if spelled(kind) == "bx_formula * *":
                    arguments.append(ffi.new("bx_formula *[]", [ffi.NULL if i == place else x]))
                elif HANDLE.match(spelled(kind)):
                    arguments.append(ffi.NULL if i == place else sound.get(spelled(kind), ffi.NULL))
                elif kind.kind in ("pointer", "function"):
                    arguments.append(ffi.cast(kind, scratch := ffi.new("uint64_t[64]")))
                    sound[name, place, i] = scratch  # kept alive
                else:
                    arguments.append(1)
            if name == "bx_variables" and place:
                continue  # its array is for results
            assert not lib.bx_literal(core.pointer, 3)
            result = entry(*arguments)
            assert lib.bx_last_error() == lib.BX_BAD_VARIABLE, name
            assert not result or result == -1 or name.endswith("_variables"), name


def test_long_lists_of_variables_may_come_in_any_order_and_repeat(m):
    names = [f"x{i}" for i in range(1100)]
    m.declare(*names)
    random = Random(1)
    literals = [random.choice((v, -v)) for v in range(1, 1101)]
    mixed = random.sample(literals + literals[:100], 1200)
    cube = m._core.cube(mixed)
    assert list(cube.models()) == [{n: v > 0 for n, v in zip(names, literals, strict=True)}]
    assert m._core.cube([*mixed, -literals[7]]).is_false
    members = [abs(v) for v in mixed]
    family = m._core.family(lib.bx_family_set, m._core.pointer, members, len(members))
    assert list(family) == [frozenset(names)]
