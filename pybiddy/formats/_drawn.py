"""Pictures as formats that are only written, so that saving to f.svg gives an SVG."""

from __future__ import annotations

from ._roots import Roots

PICTURES = (("svg",), ("png",), ("pdf",), ("dot", "gv"), ("html", "htm"))


def write(format_name: str, roots: Roots) -> bytes:
    from .._pictures import picture

    return picture(roots, format_name)
