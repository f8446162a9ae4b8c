"""What a notebook shows for a function or family: a drawing, or a summary that says why not."""

from __future__ import annotations

from html import escape
from subprocess import TimeoutExpired

from .._errors import MissingExtraError
from .._native import Family
from ..formats._roots import Root
from .dot import dot_text
from .graph import label
from .graphviz import render

_MOST_NODES = 200
_MOST_VARIABLES = 50  # long edges slow a layout down more than nodes do
_PATIENCE = 10  # seconds


def bundle(root: Root) -> dict[str, str]:
    text = repr(root)
    try:
        return {"text/plain": text, **_shown(root, text)}
    except (MemoryError, NotImplementedError):
        # A full manager, or an installed Biddy: looking at a value must not raise.
        return {"text/plain": text}


def _shown(root: Root, text: str) -> dict[str, str]:
    manager, nodes = root.manager, root.node_count()
    variables = len(root.elements if isinstance(root, Family) else root.support)
    reason = 'It is too large to draw here; see draw("page.html") and to_dot().'
    if nodes <= _MOST_NODES and variables <= _MOST_VARIABLES:
        dot = dot_text(manager, [root], [""], manager.kind, plain=True)
        try:
            svg = render(dot, "svg", _PATIENCE).decode()
        except MissingExtraError:
            reason = "For a drawing: pip install 'pybiddy[plot]'"
        except OSError as error:
            reason = f"It could not be drawn: {error}"
        except TimeoutExpired:
            pass
        else:
            return {"image/svg+xml": svg[svg.index("<svg") :]}
    size = f"{manager.kind.upper()} nodes: {nodes:,}. Variables: {variables:,}."
    # The classes keep a notebook from reading names with dollar signs as mathematics.
    start = '<div class="tex2jax_ignore mathjax_ignore">'
    return {
        "text/html": f"{start}<code>{escape(label(text))}</code><br>{size} {escape(reason)}</div>"
    }
