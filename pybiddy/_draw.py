"""The methods that make pictures. The work is in _pictures/, which is imported on first use."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._manager import Manager
    from .formats._roots import Root
    from .formats._target import Target

    Drawn = Root | Iterable[Root] | Mapping[Any, Root]


def to_dot(self: Root, *, kind: str | None = None, plain: bool = True) -> str:
    """The diagram in Graphviz's language, as `kind` would hold it; by default the manager's kind.

    Complement edges are shown only if `plain` is false.
    """
    return roots_to_dot(self.manager, self, kind=kind, plain=plain)


def draw(
    self: Root,
    path: Target,
    format: str | None = None,
    *,
    kind: str | None = None,
    plain: bool = True,
) -> None:
    """Writes a picture as "svg", "png", "pdf", "dot" or "html"; by default as the extension says.

    The first three need the `plot` extra (else ImportError) and at most 2,000 inner nodes (else
    ValueError). `kind` and `plain` are as for `to_dot`; the HTML page always has every kind, plain.
    """
    draw_roots(self.manager, path, self, format, kind=kind, plain=plain)


def roots_to_dot(
    self: Manager, roots: Drawn, *, kind: str | None = None, plain: bool = True
) -> str:
    """As `Function.to_dot`, for a function or family, several, or a mapping from names to them."""
    from ._pictures import picture
    from .formats._roots import Roots

    return picture(Roots.of(self._core, roots), "dot", kind, plain).decode()


def draw_roots(
    self: Manager,
    path: Target,
    roots: Drawn,
    format: str | None = None,
    *,
    kind: str | None = None,
    plain: bool = True,
) -> None:
    """As `Function.draw`, for a function or family, several, or a mapping from names to them."""
    from ._pictures import format_of, picture
    from .formats._roots import Roots
    from .formats._target import write

    write(path, picture(Roots.of(self._core, roots), format_of(path, format), kind, plain))


def mime_bundle(self: Root, include: object = None, exclude: object = None) -> dict[str, str]:
    from ._pictures.notebook import bundle

    return bundle(self)
