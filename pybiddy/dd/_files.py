"""BDD's methods that write and read files, through pybiddy's formats."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .._errors import wrong_type
from .._function import Function as Native
from ._function import Function

if TYPE_CHECKING:
    from ._bdd import BDD

Path = str | os.PathLike[str]
_DIAGRAMS = ("json", "dddmp")
_PICTURES = ("pdf", "png", "svg", "dot")


def _file_type(filename: Path, given: str | None, known: tuple[str, ...]) -> str:
    filetype = given or os.fspath(filename).rpartition(".")[2].lower()
    if filetype not in known:
        culprit = repr(given) if given else f"that of {os.fspath(filename)!r}"
        raise ValueError(f"the file type must be one of {', '.join(known)}, not {culprit}")
    return filetype


def dump(
    self: BDD,
    filename: Path,
    roots: Mapping[str, Function] | Iterable[Function],
    filetype: str | None = None,
) -> None:
    """Writes "json", "dddmp", "dot", "pdf", "png" or "svg"; by default as the extension says."""
    filetype = _file_type(filename, filetype, _DIAGRAMS + _PICTURES)
    functions: Any
    if isinstance(roots, Mapping):
        functions = {name: self._own(u) for name, u in roots.items()}
    elif isinstance(roots, Iterable):
        functions = list(map(self._own, roots))
    else:
        raise wrong_type("a list or a dict of functions", roots)
    if filetype in _PICTURES:
        self._manager.draw(filename, functions, filetype, plain=False)
    else:
        self._manager.save(filename, functions, filetype)


def load(self: BDD, filename: Path) -> Any:
    """The roots of a JSON or DDDMP file: a dict if they have names, else a list.

    Variables are matched by name, and declared if they are missing. The order stays.
    """
    try:
        roots = self._manager.load(filename, _file_type(filename, None, _DIAGRAMS))
    finally:
        self._index_new()
    if isinstance(roots, dict):
        return {name: _loaded(self, f) for name, f in roots.items()}
    return [_loaded(self, f) for f in (roots if isinstance(roots, list) else [roots])]


def _loaded(bdd: BDD, root: object) -> Function:
    if not isinstance(root, Native):
        raise ValueError("the file holds a ZDD, not a BDD: read it with pybiddy.load")
    return Function(bdd, root)
