"""The grid of a Karnaugh map, and its text and HTML."""

from __future__ import annotations

from collections.abc import Sequence

from ._syntax import spell

_SIGNS = {False: "0", True: "1", None: "-"}


class KarnaughMap:
    """What `Function.karnaugh` gives. `cells[row][column]` is a bool, or None for a don't-care.

    `row_variables` and `column_variables` are names. `row_labels` and `column_labels` are their
    values, such as "01", in Gray code.
    """

    __module__ = "pybiddy"

    def __init__(self, names: Sequence[str], values: Sequence[bool | None]) -> None:
        half = len(names) // 2
        self.row_variables = tuple(names[:half])
        self.column_variables = tuple(names[half:])
        self.row_labels = _gray_code(half)
        self.column_labels = _gray_code(len(names) - half)
        self.cells = tuple(
            tuple(values[int(row + column or "0", 2)] for column in self.column_labels)
            for row in self.row_labels
        )

    def _grid(self) -> list[list[str]]:
        """The text of every field, with headings in the first row and column."""
        sides = (" ".join(map(spell, side)) for side in (self.row_variables, self.column_variables))
        rows = zip(self.row_labels, self.cells, strict=True)
        heading = [" \\ ".join(filter(None, sides)), *self.column_labels]
        return [heading, *([label, *map(_SIGNS.__getitem__, cells)] for label, cells in rows)]

    def __repr__(self) -> str:
        grid = self._grid()
        widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in grid)

    def _repr_html_(self) -> str:
        # Imported late: its table of entities would slow down every start.
        from html import escape

        def fields(tag: str, texts: list[str]) -> str:
            return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

        heading, *rows = self._grid()
        lines = [fields("th", heading), *(fields("th", r[:1]) + fields("td", r[1:]) for r in rows)]
        # The classes keep a notebook from reading names with dollar signs as mathematics.
        start = '<table class="karnaugh tex2jax_ignore mathjax_ignore">'
        return start + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>"


def _gray_code(bits: int) -> tuple[str, ...]:
    return tuple(f"{i ^ i >> 1:0{bits}b}" for i in range(1 << bits)) if bits else ("",)
