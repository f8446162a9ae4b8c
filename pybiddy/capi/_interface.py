"""Makes a library's Python functions, and their type hints, from its header.

`python -m pybiddy.capi._stub` writes the hints anew after a change to biddy.h.
"""

from __future__ import annotations

from types import ModuleType
from typing import Any

from . import _edges, _types
from ._backend import Backend

_CONSTANTS = {"NULL": None, "TRUE": True, "FALSE": False}

# The two functions that have two forms: what they run, and their hints.
_TWO_FORMS = {
    "Biddy_InitMNG": (
        "def Biddy_InitMNG(*arguments): return _call('Biddy_InitMNG', arguments)",
        "(type: int, /) -> Biddy_Manager",
        "(mng: None, type: int, /) -> None",
    ),
    "Biddy_WriteTable": (
        "def Biddy_WriteTable(filename, f=...):"
        " return Biddy_PrintfTable(filename) if f is ... else"
        " Biddy_Managed_WriteTable(None, filename, f)",
        "(f: Biddy_Edge | None, /) -> None",
        "(filename: _Path, f: Biddy_Edge | None) -> None",
    ),
}

_STUB_START = """\
# Written by `python -m pybiddy.capi._stub` from biddy.h.
# fmt: off
# ruff: noqa: E501, I001
from collections.abc import Iterable as _Iterable
from os import PathLike as _PathLike
from typing import Any as _Any, Final as _Final, TypeAlias as _TypeAlias, overload as _overload
from _typeshed import SupportsWrite as _SupportsWrite
"""
_STUB_ALIASES = """\
_Path: _TypeAlias = str | _PathLike[str]
_Stream: _TypeAlias = _SupportsWrite[str]
_Table: _TypeAlias = _Iterable[Biddy_XY]
"""


def _public(module: ModuleType) -> dict[str, Any]:
    return {name: value for name, value in vars(module).items() if name.startswith("Biddy_")}


def interface_of(backend: Backend) -> dict[str, Any]:
    """Every type, constant, function and macro, by its name in C."""
    signatures = backend.signatures
    names = _public(_types) | _public(_edges) | _CONSTANTS | backend.header.constants
    scope = names | {"__name__": "pybiddy.capi", "_call": backend.call}
    lines = [
        _TWO_FORMS[name][0] if name in _TWO_FORMS else signatures[name].source(name)
        for name in signatures.names
    ]
    exec(compile("\n".join(lines), "<biddy.h>", "exec"), scope)
    return names | {name: scope[name] for name in signatures.names}


def stub_of(backend: Backend) -> str:
    """The text of _names.pyi."""
    lines = [_STUB_START]
    imported = {"_types": _public(_types).keys(), "_edges": _public(_edges).keys() - vars(_types)}
    for module, names in imported.items():
        lines.append(f"from .{module} import {', '.join(f'{n} as {n}' for n in sorted(names))}")
    lines += ["", _STUB_ALIASES]
    for name, value in (_CONSTANTS | backend.header.constants).items():
        lines.append(f"{name}: _Final = {value!r}")
    for name in backend.signatures.names:
        if name in _TWO_FORMS:
            lines += [f"@_overload\ndef {name}{form}: ..." for form in _TWO_FORMS[name][1:]]
        else:
            lines.append(backend.signatures[name].source(name, typed=True))
    return "\n".join(lines) + "\n"
