"""The values of finite domains as JSON, without loss and without code that runs on loading."""

from __future__ import annotations

from typing import Any

from .._domains import Declaration, checked_values
from .._vector import checked_width, values_of


def value_to_json(value: Any) -> object:
    kind = type(value)
    if value is None or kind in (bool, str) or (kind is int and abs(value) < 2**53):
        return value
    if kind is int:
        return {"int": hex(value)}
    if kind in (float, bytes):
        return {kind.__name__: value.hex()}
    if kind in (tuple, frozenset):
        return {kind.__name__: [value_to_json(item) for item in value]}
    raise ValueError(
        f"a file cannot hold the value {value!r}, only None, bool, int, float, str, bytes, and "
        "tuples and frozensets of them; pickle takes other types"
    )


def value_from_json(data: Any) -> Any:
    match data:
        case None | int() | str():
            return data
        case {"int": str(digits)}:
            return int(digits, 16)
        case {"float": str(digits)}:
            return float.fromhex(digits)
        case {"bytes": str(digits)}:
            return bytes.fromhex(digits)
        case {"tuple": list(items)}:
            return tuple(map(value_from_json, items))
        case {"frozenset": list(items)}:
            return frozenset(map(value_from_json, items))
    raise ValueError("a value has an unknown type")


def domain_to_json(domain: Declaration) -> dict[str, object]:
    values = domain.values
    if isinstance(values, range):
        key, values = "range", (values.start, values.stop, values.step)
    else:
        key = "values"
    listed = [value_to_json(value) for value in values]
    return {"name": domain.name, key: listed, "vector": domain.vector, "batch": domain.batch}


def domain_from_json(data: dict[str, Any]) -> Declaration:
    name, vector, batch = data["name"], data["vector"], data["batch"]
    if not (isinstance(name, str) and isinstance(vector, bool) and isinstance(batch, int)):
        raise ValueError("a domain is malformed")
    if "range" in data:
        values = checked_values(range(*map(value_from_json, data["range"])))
    else:
        values = checked_values(map(value_from_json, data["values"]))
    domain = Declaration(name, values, vector, batch)
    if vector and values != values_of(checked_width(len(domain.bits())), values[0] < 0):
        raise ValueError(f"{name!r} does not have the values of a BitVector")
    return domain
