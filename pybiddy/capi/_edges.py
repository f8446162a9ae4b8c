"""The macros on an edge. A mark or tag that makes no sense is refused where the edge is used."""

from __future__ import annotations

from operator import index

from .._errors import wrong_type
from ._types import TAG_SHIFT, UNTAGGED, Biddy_Edge


def _bits(f: object) -> int:
    if not isinstance(f, Biddy_Edge):
        raise wrong_type("a Biddy_Edge", f)
    return f._bits


def _with(f: Biddy_Edge, bits: int) -> Biddy_Edge:
    return f._manager._backend.variant(f, bits)


def Biddy_IsNull(f: Biddy_Edge | None) -> bool:
    """Whether it is None."""
    return f is None or not _bits(f)


def Biddy_IsTerminal(f: Biddy_Edge | None) -> bool:
    """Whether it points to the terminal, whatever its mark and tag."""
    if f is None or Biddy_IsNull(f):
        return False
    return not f._manager._backend.call("Biddy_GetTopVariable", (f,))


def Biddy_IsTaggedConstant(f: Biddy_Edge | None) -> bool:
    """Whether it points to the terminal and its tag is 0."""
    return Biddy_IsTerminal(f) and not Biddy_GetTag(f)


def Biddy_IsEqvPointer(f: Biddy_Edge | None, g: Biddy_Edge | None) -> bool:
    """Whether they are equal apart from the mark."""
    return f is g if f is None or g is None else Biddy_Regular(f) == Biddy_Regular(g)


def Biddy_GetMark(f: Biddy_Edge | None) -> bool:
    """Whether it is marked."""
    return f is not None and bool(_bits(f) & 1)


def Biddy_GetTag(f: Biddy_Edge | None) -> int:
    """Its tag, which is 0 except in a TZBDD."""
    return 0 if f is None else _bits(f) >> TAG_SHIFT


def Biddy_Inv(f: Biddy_Edge) -> Biddy_Edge:
    """The edge with its mark flipped, which negates in an OBDD only."""
    return _with(f, _bits(f) ^ 1)


def Biddy_InvCond(f: Biddy_Edge, c: int) -> Biddy_Edge:
    """The edge with its mark flipped if `c`."""
    return _with(f, _bits(f) ^ bool(index(c)))


def Biddy_Regular(f: Biddy_Edge) -> Biddy_Edge:
    """The edge without a mark."""
    return _with(f, _bits(f) & ~1)


def Biddy_Complement(f: Biddy_Edge) -> Biddy_Edge:
    """The edge with a mark."""
    return _with(f, _bits(f) | 1)


def Biddy_Untagged(f: Biddy_Edge) -> Biddy_Edge:
    """The edge with tag 0."""
    return Biddy_SetTag(f, 0)


def Biddy_SetTag(f: Biddy_Edge, t: int) -> Biddy_Edge:
    """The edge with this tag."""
    tag = index(t)
    if not 0 <= tag < 1 << 16:
        raise ValueError(f"a tag is a variable's number, not {tag}")
    return _with(f, _bits(f) & UNTAGGED | tag << TAG_SHIFT)


Biddy_IsConstant = Biddy_IsTerminal
Biddy_SetMark = Biddy_Complement
Biddy_ClearMark = Biddy_Regular
Biddy_InvertMark = Biddy_Inv
Biddy_ClearTag = Biddy_Untagged
