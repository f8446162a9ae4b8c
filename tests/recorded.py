"""Truth tables, as the recordings of Biddy write them, to and from the edges of pybiddy.capi.

An order is a string of one-letter names, top first. Bit r of a table is the value in row r, and the
top variable is the highest bit of r. Where `mng` is None, the anonymous manager is meant.
"""

import contextlib
import functools
import json

from pybiddy import capi

TYPES = {"OBDDC": capi.BIDDYTYPEOBDD, "ZBDDC": capi.BIDDYTYPEZBDD, "TZBDD": capi.BIDDYTYPETZBDD}


def load(shared, name):
    return json.loads((shared / "biddy" / "recorded" / f"{name}.json").read_text())


def declare(order, mng=None):
    """Gives an empty manager these variables."""
    grows_down = capi.Biddy_Managed_GetManagerType(mng) == capi.BIDDYTYPEOBDD
    for name in order if grows_down else reversed(order):
        capi.Biddy_Managed_FoaVariable(mng, name, True)


@contextlib.contextmanager
def anonymous(type_name, order=""):
    """A new anonymous manager with these variables."""
    capi.Biddy_InitAnonymous(TYPES[type_name])
    try:
        declare(order)
        yield
    finally:
        capi.Biddy_Exit()


def variable_edge(name, mng=None):
    return capi.Biddy_Managed_GetVariableEdge(mng, capi.Biddy_Managed_GetVariable(mng, name))


def edge_of(table, order, mng=None):
    """The edge for a table, given as a number or in hexadecimal."""
    variables = [variable_edge(name, mng) for name in reversed(order)]

    @functools.cache
    def part(bits, size):
        if bits == 0:
            return capi.Biddy_Managed_GetConstantZero(mng)
        if size == 0:
            return capi.Biddy_Managed_GetConstantOne(mng)
        high, low = (part(half, size - 1) for half in divmod(bits, 1 << (1 << size - 1)))
        return low if high == low else capi.Biddy_Managed_ITE(mng, variables[size - 1], high, low)

    return part(int(table, 16) if isinstance(table, str) else table, len(order))


def table_of(edge, order, mng=None):
    """The table of an edge, as a number."""
    rows = range(1 << len(order))
    return sum(capi.Biddy_Managed_IsLeq(mng, edge_of(1 << r, order, mng), edge) << r for r in rows)


def cube_of(names, mng=None):
    """A set of variables in the form that Biddy_Support gives."""
    if capi.Biddy_Managed_GetManagerType(mng) == capi.BIDDYTYPEZBDD:
        cube = capi.Biddy_Managed_GetBaseSet(mng)
        for name in names:
            cube = capi.Biddy_Managed_Change(mng, cube, capi.Biddy_Managed_GetVariable(mng, name))
        return cube
    cube = capi.Biddy_Managed_GetConstantOne(mng)
    for name in names:
        cube = capi.Biddy_Managed_And(mng, cube, variable_edge(name, mng))
    return cube
