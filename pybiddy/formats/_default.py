"""pybiddy's own format. docs/formats.md has its layout."""

from __future__ import annotations

import json
import struct
import sys
import zlib
from array import array
from typing import Any

from .._core import KINDS
from .._diagram import Diagram
from .._domains import Declaration
from ._default_values import domain_from_json, domain_to_json, value_from_json, value_to_json
from ._roots import Roots
from ._source import MAX_BYTES, byte_error
from ._stored import Stored

MAGIC = b"\x89pybiddy"
_VERSION = 1
_START = struct.Struct("<8sIIII")  # magic, version, bytes of the description, rows, roots
_CHECKSUM = struct.Struct("<I")


def write(roots: Roots) -> list[bytes | memoryview]:
    pieces = pack(Stored.of(roots))
    if sum(map(len, pieces)) > MAX_BYTES:
        raise ValueError(f"the file would pass the limit of {MAX_BYTES:,} bytes: save it in parts")
    return pieces


def pack(stored: Stored) -> list[bytes | memoryview]:
    diagram = stored.diagram
    description = {
        "kind": stored.kind,
        "view": diagram.view,
        "variables": stored.variables,
        "domains": [domain_to_json(domain) for domain in stored.domains],
        "families": stored.families,
        "names": stored.names,
        "values": stored.values and [value_to_json(value) for value in stored.values],
        "listed": stored.listed,
    }
    text = json.dumps(description, separators=(",", ":")).encode()
    pieces: list[bytes | memoryview] = [
        _START.pack(MAGIC, _VERSION, len(text), len(diagram), len(diagram.roots)),
        text,
        memoryview(_little_endian(diagram.rows)).cast("B"),
        memoryview(_little_endian(diagram.roots)).cast("B"),
    ]
    checksum = 0
    for piece in pieces:
        checksum = zlib.crc32(piece, checksum)
    return [*pieces, _CHECKSUM.pack(checksum)]


def parse(name: str, data: bytes) -> Stored:
    if not MAGIC.startswith(data[: len(MAGIC)]):
        raise byte_error("this is not pybiddy's format: the signature is missing", name, 0)
    if len(data) < _START.size:
        raise byte_error("the file ends within its header", name, len(data))
    _, version, text_size, row_count, root_count = _START.unpack_from(data)
    if version != _VERSION:
        cause = f"the format has version {version}, and this pybiddy reads only {_VERSION}"
        raise byte_error(f"{cause}: the file is newer, or damaged", name, len(MAGIC))
    rows_at = _START.size + text_size
    roots_at = rows_at + 12 * row_count
    end = roots_at + 4 * root_count
    if len(data) != (size := end + _CHECKSUM.size):
        fault = "is truncated" if len(data) < size else "goes on after its end"
        cause = f"the file {fault}: its header announces {size:,} bytes"
        raise byte_error(cause, name, min(len(data), size))
    view = memoryview(data)
    if (zlib.crc32(view[:end]),) != _CHECKSUM.unpack_from(data, end):
        raise byte_error("the file is damaged: the checksum does not match", name, end)
    rows, roots = _numbers(view[rows_at:roots_at]), _numbers(view[roots_at:end])
    try:
        stored = _described(json.loads(data[_START.size : rows_at]), rows, roots)
    except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError) as error:
        fault = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        raise byte_error(f"bad description: {fault}", name, _START.size) from None
    if (row := stored.diagram.first_fault(len(stored.variables))) is not None:
        known = rows[3 * row] < len(stored.variables)
        cause = "an edge leads to no earlier node" if known else "a node has no variable"
        raise byte_error(cause, name, rows_at + 12 * row)
    if max(roots, default=0) >> 1 > row_count:
        raise byte_error("a root leads to no node", name, roots_at)
    return stored


def _little_endian(numbers: array[int]) -> array[int]:
    if sys.byteorder == "big":
        numbers = numbers[:]
        numbers.byteswap()
    return numbers


def _numbers(data: memoryview) -> array[int]:
    numbers = array("I")
    numbers.frombytes(data)
    return _little_endian(numbers)


def _described(fields: Any, rows: array[int], roots: array[int]) -> Stored:
    def listed(key: str, of: type, size: int | None = None) -> tuple[Any, ...]:
        items = fields[key]
        if not isinstance(items, list) or not all(isinstance(item, of) for item in items):
            raise ValueError(f"{key!r} is not a list of {of.__name__}")
        if size not in (None, len(items)):
            raise ValueError(f"{key!r} does not have one entry for each root")
        return tuple(items)

    if fields["kind"] not in KINDS or fields["view"] not in ("bdd", "zdd"):
        raise ValueError("unknown kind of diagram")
    variables = listed("variables", str)
    domains = tuple(map(domain_from_json, listed("domains", dict)))
    _check_names(variables, domains)
    names = None if fields["names"] is None else listed("names", str, len(roots))
    values = None if fields["values"] is None else listed("values", object, len(roots))
    return Stored(
        Diagram(fields["view"], rows, roots),
        variables,
        names,
        values and tuple(map(value_from_json, values)),
        listed("families", bool, len(roots)),
        domains=domains,
        kind=fields["kind"],
        listed=bool(fields["listed"]),
    )


def _check_names(variables: tuple[str, ...], domains: tuple[Declaration, ...]) -> None:
    names = {*variables, *(domain.name for domain in domains)}
    if "" in names or len(names) < len(variables) + len(domains):
        raise ValueError("a variable's name is empty or occurs twice")
    booleans = set(variables)
    for domain in domains:
        if not booleans.issuperset(domain.bits()):
            raise ValueError(f"a bit of {domain.name!r} is not among the variables")
