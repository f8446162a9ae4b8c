"""The lines of a DDDMP file that come before its nodes."""

from __future__ import annotations

import re
from collections import Counter

from .._errors import ParseError, quoted
from ._nodes import ID
from ._source import Text

_LINE = re.compile(r"^[^\S\n]*([^\s#]\S*)(.*)\n", re.MULTILINE)
_WORD = re.compile(r"[^ \t]+")
_ID = re.compile(ID)
_KEYS = re.compile(
    r"\.(?:ver|add|mode|varinfo|dd|nnodes|nvars|nsuppvars|(?:supp|ordered)?varnames"
    r"|(?:perm|aux|root)?ids|nroots|rootnames|nodes)"
)


class Header:
    """`variables` and `support` are names, top first. `end` is the offset of the first node."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._lines: dict[str, re.Match[str]] = {}
        for line in _LINE.finditer(text.content):
            key = line[1].lower()
            if not _KEYS.fullmatch(key):
                raise text.error(f"{quoted(line[1])} is no keyword of DDDMP", line.start(1))
            if self._lines.setdefault(key, line) is not line:
                raise text.error(f"a second {key} line", line.start(1))
            if key == ".nodes":
                self.end = line.end()
                break
        else:
            raise text.error("the file ends before its .nodes line", len(text.content))
        if not re.fullmatch(r"DDDMP-[123]\.0", self._words(".ver", 1)[0], re.IGNORECASE):
            raise self.error(".ver", "expected the version DDDMP-1.0, DDDMP-2.0 or DDDMP-3.0")
        self.mode = self._words(".mode", 1)[0].upper()
        self.is_add = ".add" in self._lines
        if self.mode != "A" and (self.mode != "B" or self.is_add):
            raise self.error(".mode", "expected the mode A, or for a BDD also B")
        self.node_count = self._count(".nnodes")
        self.roots = self._numbers(".rootids", self._count(".nroots"))
        self.root_names = self._optional(".rootnames", len(self.roots))
        self.variables, self.support = self._names()

    def error(self, key: str, cause: str) -> ParseError:
        return self._text.error(cause, self._lines[key].start(1))

    def _words(self, key: str, count: int) -> list[str]:
        if key not in self._lines:
            if not count:
                return []
            raise self.error(".nodes", f"the header has no {key} line")
        words = _WORD.findall(self._lines[key][2])
        if len(words) != count:
            raise self.error(key, f"{key} has {len(words):,} entries instead of {count:,}")
        return words

    def _optional(self, key: str, count: int) -> tuple[str, ...] | None:
        given = key in self._lines and self._lines[key][2].strip()
        return tuple(self._words(key, count)) if given else None

    def _numbers(self, key: str, count: int) -> list[int]:
        words = self._words(key, count)
        for word in words:
            if not _ID.fullmatch(word):
                raise self.error(key, f"expected a number of up to 18 digits, not {quoted(word)}")
        return list(map(int, words))

    def _count(self, key: str) -> int:
        if (count := self._numbers(key, 1)[0]) < 0:
            raise self.error(key, f"{key} is negative")
        return count

    def _distinct(self, key: str, count: int, below: int) -> list[int]:
        numbers = self._numbers(key, count)
        if len({number for number in numbers if 0 <= number < below}) < count:
            raise self.error(key, f"expected different numbers from 0 to {below - 1}")
        return numbers

    def _variable_names(self, key: str, count: int) -> tuple[str, ...] | None:
        names = self._optional(key, count)
        for name, times in Counter(names).most_common(1):
            if times > 1:
                raise self.error(key, f"two variables have the name {quoted(name)}")
        return names

    def _names(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        width, count = self._count(".nvars"), self._count(".nsuppvars")
        ids, levels = self._distinct(".ids", count, width), self._distinct(".permids", count, width)
        ordered = self._variable_names(".orderedvarnames", width)
        names = self._variable_names(".suppvarnames", count)
        if ordered:
            by_level = tuple(ordered[level] for level in levels)
            if names and names != by_level:
                raise self.error(".permids", "the levels contradict the two lists of names")
            names = by_level
        elif not names and self._words(".ver", 1)[0].endswith("3.0"):
            by_id = self._variable_names(".varnames", width)
            names = by_id and tuple(by_id[i] for i in ids)
        elif not names:
            names = self._variable_names(".varnames", count)
        # By id, so that the files of one manager agree.
        names = names or tuple(f"x{i + 1}" for i in ids)
        support = tuple(name for _, name in sorted(zip(levels, names, strict=True)))
        return ordered or support, support
