"""What Biddy 1.7.1 and 2.4.1 answered for operations, counts and orders."""

import pytest
from recorded import TYPES, anonymous, cube_of, declare, edge_of, load, variable_edge

from pybiddy import capi

# Fields in the order in which the calls take them.
ARGUMENTS = ("f", "g", "h", "v", "value", "cube", "k")


def call(name, *arguments):
    return getattr(capi, f"Biddy_{name}")(*arguments)


def argument(case, field):
    given = case[field]
    if field in "fgh":
        return edge_of(given, case["order"])
    return {"v": capi.Biddy_GetVariable, "cube": cube_of}.get(field, int)(given)


def replace(case, f):
    for old, new in case["map"].items():
        capi.Biddy_SetVariableValue(capi.Biddy_GetVariable(old), variable_edge(new))
    return capi.Biddy_Replace(f)


def evaluate(case, f):
    for bit, name in enumerate(reversed(case["order"])):
        if case["row"] >> bit & 1:
            capi.Biddy_SetVariableValue(capi.Biddy_GetVariable(name), capi.Biddy_GetConstantOne())
    return capi.Biddy_Eval(f)


def probability(case, f):
    for name, chance in zip(case["order"], case["p"], strict=True):
        capi.Biddy_SetVariableData(capi.Biddy_GetVariable(name), chance)
    return pytest.approx(capi.Biddy_EvalProbability(f))


def copy(case, _):
    source = capi.Biddy_InitMNG(getattr(capi, "BIDDYTYPE" + case["source_type"]))
    try:
        declare(case["source_order"], source)
        return capi.Biddy_Managed_Copy(source, None, edge_of(case["f"], case["order"], source))
    finally:
        capi.Biddy_ExitMNG(source)


def reorder(case, f, *variable):
    capi.Biddy_AddPersistentFormula("F", f)
    if variable:
        neighbour = call(case["op"], *variable)
        assert (capi.Biddy_GetVariableName(neighbour) if neighbour else None) == case["returned"]
    else:
        capi.Biddy_SetOrdering(",".join(f'"{name}"' for name in case["order_after"] + "1"))
    assert capi.Biddy_GetOrdering() == ",".join(f'"{name}"' for name in case["order_after"] + "1")
    return capi.Biddy_FindFormula("F")[1]


SPECIAL = {
    "Identity": lambda _, f: f,
    "Replace": replace,
    "Eval": evaluate,
    "EvalProbability": probability,
    "Copy": copy,
    "SwapWithHigher": reorder,
    "SwapWithLower": reorder,
    "SetOrdering": reorder,
}


def compare(version, type_name, case, f, size):
    if version == "1.7.1":
        nodes, plain, minterms = "NodeNumber", "NodeNumberPlain", "CountMinterm"
    else:
        nodes, plain, minterms = "CountNodes", "CountNodesPlain", "CountMinterms"
    found = {
        "nodes": call(nodes, f),
        "plain": call(plain, f),
        "paths": capi.Biddy_CountPaths(f),
        "minterms": call(minterms, f, size),
        "minterms0": call(minterms, f, 0),
        "depvars": capi.Biddy_DependentVariableNumber(f),
    }
    if (version, type_name) == ("2.4.1", "TZBDD"):
        del found["nodes"], found["plain"]  # it counts a second terminal
    assert {**case, **{key: found[key] for key in found if key in case}} == case


def conflicts(type_name, case):
    """Whether a case of 2.4.1 has a meaning that 1.7.1 contradicts."""
    if case["op"] == "Support":
        return type_name != "OBDDC" and int(case["result"], 16) == 0
    # A TZBDD has one terminal; Subset takes a variable.
    return case["op"] == "Subset" or (type_name == "TZBDD" and case["op"].endswith("Nodes"))


def check(version, type_name, case):
    op = case["op"]
    arguments = [argument(case, field) for field in ARGUMENTS if field in case]
    result = SPECIAL[op](case, *arguments) if op in SPECIAL else call(op, *arguments)
    if "answer" in case:
        assert result == case["answer"], case
        return
    assert result == edge_of(case["result"], case.get("order_after", case["order"])), case
    compare(version, type_name, case, result, len(case["order"]))


@pytest.mark.parametrize("type_name", TYPES)
@pytest.mark.parametrize("version", ["1.7.1", "2.4.1"])
def test_recorded_operations(shared, version, type_name):
    [cases] = [
        part["cases"] for part in load(shared, f"ops-{version}") if part["type"] == type_name
    ]
    assert len(cases) > 400
    for case in cases:
        if version == "1.7.1" or not conflicts(type_name, case):
            with anonymous(type_name, case["order"]):
                check(version, type_name, case)


def queens(n):
    squares = {(r, c): variable_edge(f"q{r}_{c}") for r in range(n) for c in range(n)}
    board = capi.Biddy_GetConstantOne()
    for r in range(n):
        row = capi.Biddy_GetConstantZero()
        for c in range(n):
            alone = squares[r, c]
            for (y, x), square in reversed(squares.items()):
                if (y, x) != (r, c) and (y == r or x == c or abs(y - r) == abs(x - c)):
                    alone = capi.Biddy_Gt(alone, square)
            row = capi.Biddy_Or(row, alone)
        board = capi.Biddy_And(board, row)
    return board


@pytest.mark.parametrize("type_name", TYPES)
def test_recorded_queens(shared, type_name):
    cases = [case for case in load(shared, "queens") if case["type"] == type_name]
    assert len(cases) >= 5
    for case in cases:
        n = case["n"]
        with anonymous(type_name, [f"q{r}_{c}" for r in range(n) for c in range(n)]):
            compare(case["version"], type_name, case, queens(n), n * n)
