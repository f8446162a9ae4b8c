"""The Aldebaran format: a header, and a line for each transition."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .._errors import quoted
from ..formats._source import Text
from ._network import Table

_NUMBER = r"\s*([0-9]{1,18})\s*"
_HEADER = re.compile(rf"\s*des\s*\({_NUMBER},{_NUMBER},{_NUMBER}\)\s*", re.IGNORECASE)
_LINE = re.compile(rf"\s*\({_NUMBER},(.*),{_NUMBER}\)\s*")
_DISTRIBUTION = re.compile(r"[(,]\s*[0-9]+\s+[0-9]+/[0-9]+\s+[0-9]")


def parse_aut(text: Text) -> Table:
    lines = _lines(text.content)
    start, line = next(lines, (0, ""))
    if not (header := _HEADER.fullmatch(line)):
        raise text.error(_fault(line, "des (initial state, transitions, states)"), start)
    initial, promised, size = map(int, header.groups())
    if initial >= size:
        raise text.error(_no_state(initial, size), start + header.start(1))
    steps: dict[str, dict[tuple[int, int], None]] = {}
    by_spelling: dict[str, dict[tuple[int, int], None]] = {}
    found = 0
    for offset, line in lines:
        if not (match := _LINE.fullmatch(line)):
            raise text.error(_fault(line, "(source, label, target)"), offset)
        source, spelling, target = int(match[1]), match[2], int(match[3])
        if source >= size or target >= size:
            group = 1 if source >= size else 3
            raise text.error(_no_state(int(match[group]), size), offset + match.start(group))
        if spelling not in by_spelling:
            label = _label(text, spelling, offset + match.start(2))
            by_spelling[spelling] = steps.setdefault(label, {})
        by_spelling[spelling][source, target] = None
        found += 1
    if found != promised:
        cause = f"the header promises {promised:,} transitions, but the file has {found:,}"
        raise text.error(cause, start + header.start(2))
    return Table(None, range(size), initial, {label: [*pairs] for label, pairs in steps.items()})


def aut_lines(table: Table) -> Iterator[str]:
    yield f"des ({table.initial}, {sum(map(len, table.steps.values()))}, {len(table.states)})\n"
    rows = sorted((s, label, t) for label, pairs in table.steps.items() for s, t in pairs)
    yield "".join(f'({source}, "{label}", {target})\n' for source, label, target in rows)


def check_writable(labels: Iterable[str]) -> None:
    for label in labels:
        if re.search("[\0\n\r\ufeff\ud800-\udfff]", label):
            raise ValueError(f"an .aut file cannot hold the label {quoted(label)}")


def _lines(content: str) -> Iterator[tuple[int, str]]:
    offset = 0
    for line in content.split("\n"):
        if line and not line.isspace():
            yield offset, line
        offset += len(line) + 1


def _label(text: Text, spelling: str, offset: int) -> str:
    label = spelling.strip()
    if label.startswith('"'):
        if len(label) == 1 or not label.endswith('"'):
            raise text.error("the label's quotation mark is not closed", offset)
        label = label[1:-1]
    elif label.startswith("\u201c"):
        raise text.error('the label has typographic quotation marks: use "', offset)
    if not label:
        raise text.error("the label is empty", offset)
    return label


def _no_state(state: int, size: int) -> str:
    return f"there is no state {state}: the header declares {size:,}, numbered from 0"


def _fault(line: str, shape: str) -> str:
    if _DISTRIBUTION.search(line):
        return "probabilistic transition systems are not supported"
    return f"expected {shape}, found {quoted(line.strip()) if line else 'nothing'}"
