"""Pictures of diagrams: dot, what Graphviz makes of it, and an interactive page."""

from __future__ import annotations

from .._errors import wrong_type
from .._manager import manager_of
from ..formats._drawn import PICTURES
from ..formats._registry import extension
from ..formats._roots import Roots
from ..formats._target import Target, name_of
from .dot import dot_text
from .graphviz import render
from .page import page_text

_MOST_RENDERED = 2000  # inner nodes; the time of a layout grows far faster than they do


def format_of(target: Target, given: str | None = None) -> str:
    """The given format, or else that of the extension."""
    if given is not None and not isinstance(given, str):
        raise wrong_type("the name of a format (str)", given)
    word = extension(name_of(target)) if given is None else given.lower()
    for names in PICTURES:
        if word in names:
            return names[0]
    culprit = f"the extension of {name_of(target)!r}" if given is None else repr(given)
    known = ", ".join(names[0] for names in PICTURES)
    raise ValueError(f"{culprit} is no format for a picture; these are: {known}")


def picture(
    roots: Roots,
    format_name: str,
    kind: str | None = None,
    plain: bool = True,
    title: str | None = None,
) -> bytes:
    manager, items, names = manager_of(roots.core), roots.items, root_names(roots)
    if format_name == "html":
        if title is None:
            title = str(items[0]) if names == [""] else "Decision diagrams"
        return page_text(manager, items, names, title).encode()
    most = None if format_name == "dot" else _MOST_RENDERED
    dot = dot_text(manager, items, names, manager.kind if kind is None else kind, bool(plain), most)
    return dot.encode() if format_name == "dot" else render(dot, format_name)


def root_names(roots: Roots) -> list[str]:
    """A lone root needs no made-up name."""
    lone = len(roots.items) == 1 and roots.names is None and roots.values is None
    return [""] if lone else roots.labels()
