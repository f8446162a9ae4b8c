"""The methods that save and load. They import the formats late, to keep `import pybiddy` fast."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._core import Core
    from ._manager import Manager
    from .formats._roots import Root
    from .formats._source import Source
    from .formats._target import Target


def save_root(self: Root, path: Target, format: str | None = None) -> None:
    """Writes it to a file, as `Manager.save` does."""
    _save(self._core, path, self, format)


def save(
    self: Manager,
    path: Target,
    roots: Root | Iterable[Root] | Mapping[Any, Root],
    format: str | None = None,
) -> None:
    """Writes a function or family, a sequence of them or a mapping from names, to a path or file.

    The format is the named one, else that of the extension, else pybiddy's own. Raises ValueError
    for what the format cannot hold. If saving fails, an existing file stays as it was.
    """
    _save(self._core, path, roots, format)


def load_into(
    self: Manager,
    path: Source,
    format: str | None = None,
    names: Iterable[str] | Mapping[str, str] | None = None,
) -> Any:
    """Reads a file of any format: one root, a list of several, or a dict if they have names.

    Variables are matched by name, and declared if they are missing. `names` renames them: a
    sequence in the file's order, or a mapping from the file's names. Raises ParseError.
    """
    from .formats import _load, _registry

    return _load.load(self, _registry.read(path, format), names)


def load(
    path: Source, format: str | None = None, names: Iterable[str] | Mapping[str, str] | None = None
) -> Any:
    """As `Manager.load`, into a new manager that has the file's order and, if it is known, kind."""
    from ._manager import Manager
    from .formats import _load, _registry, _stored

    content = _registry.read(path, format)
    kind = (content.kind or content.diagram.view) if isinstance(content, _stored.Stored) else "bdd"
    return _load.load(Manager(kind), content, names)


def _save(core: Core, path: Target, roots: object, format: str | None) -> None:
    from .formats import _registry, _roots

    _registry.write(path, _roots.Roots.of(core, roots), format)
