"""The reader of DIMACS CNF."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator

from .._errors import quoted
from ._cnf import Cnf
from ._source import Source, Text, read_text

MAX_VARIABLES = 4_000_000  # what a manager can hold
MAX_CLAUSES = 1 << 32

# Clauses are converted a block at a time: in bulk, yet with a bounded list of words.
_BLOCK = 1 << 18
_OTHER_LINE = re.compile(r"\n[^\S\n]*([^-+0-9\s].*)")
_WORD = re.compile(r"\S+")
_INTEGER = re.compile(r"[-+]?[0-9]+")
_NAME = re.compile(r"c\s+([0-9]{1,9})\$?\s+(.+)")
_PROJECTION = re.compile(r"c\s+(?:p\s+show(?!\S)|ind(?=\s+[-+]?[0-9]+(?!\S)))")
_WEIGHT = re.compile(r"c\s+p\s+weight\s")
_HEADER = "'p cnf VARIABLES CLAUSES'"


def read_cnf(source: Source) -> Cnf:
    """Read DIMACS CNF from a path, an open file, or "-" for standard input.

    The content may be packed with gzip. Counts in the header that the clauses contradict give a
    warning. Raises ParseError for bad content and OSError for a file that cannot be read.
    """
    return parse_cnf(read_text(source))


def parse_cnf(text: Text) -> Cnf:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.header: tuple[int, int] | None = None
        self.literals = array("i")
        self.clause_count = 0
        self.highest = 0
        self.names: dict[int, str] = {}
        self.projection: dict[int, int] | None = None  # from a variable to where it is listed
        self.weighted = False

    def read(self) -> Cnf:
        content = self.text.content
        start = 0
        # A pattern that begins with a plain character is searched for far faster than an anchor.
        for match in _OTHER_LINE.finditer("\n" + content):
            first, end = match.start(1) - 1, match.end() - 1
            self.read_clauses(start, first)
            if content[first] == "%":
                return self.finish()
            self.read_other_line(first, end)
            start = end
        self.read_clauses(start, len(content))
        return self.finish()

    def words(self, start: int, end: int) -> Iterator[re.Match[str]]:
        return _WORD.finditer(self.text.content, start, end)

    def integer(self, word: re.Match[str], what: str, limit: int, signed: bool = False) -> int:
        if not _INTEGER.fullmatch(word[0]) or (word[0].startswith("-") and not signed):
            raise self.text.error(f"expected a {what}, found {quoted(word[0])}", word.start())
        digits = word[0].lstrip("+-0") or "0"
        if len(digits) > len(str(limit)) or int(digits) > limit:
            cause = f"the {what} {quoted(word[0])} is beyond the limit of {limit:,}"
            raise self.text.error(cause, word.start())
        return -int(digits) if word[0].startswith("-") else int(digits)

    def read_clauses(self, start: int, end: int) -> None:
        if self.header is None and (word := next(self.words(start, end), None)):
            raise self.text.error(f"expected the header {_HEADER} before any clause", word.start())
        while start < end:
            stop = self.text.content.find("\n", start + _BLOCK, end)
            stop = end if stop < 0 else stop
            self.read_block(start, stop)
            start = stop

    def read_block(self, start: int, end: int) -> None:
        literals = _plain_integers(self.text.content[start:end])
        if literals is None or _highest(literals) > MAX_VARIABLES:
            words = self.words(start, end)
            literals = [self.integer(w, "literal", MAX_VARIABLES, signed=True) for w in words]
        self.highest = max(self.highest, _highest(literals))
        self.clause_count += literals.count(0)
        self.literals.fromlist(literals)

    def read_other_line(self, start: int, end: int) -> None:
        content = self.text.content
        if content[start] not in "cC":
            self.read_header(list(self.words(start, end)))
        elif match := _PROJECTION.match(content, start, end):
            self.read_projection(match.end(), end)
        elif self.header is None and (match := _NAME.match(content[start:end].rstrip())):
            self.names[int(match[1])] = match[2]
        elif _WEIGHT.match(content, start, end):
            self.weighted = True

    def read_header(self, words: list[re.Match[str]]) -> None:
        first = words[0]
        if first[0].lower() != "p":
            wanted = "a clause" if self.header else f"the header {_HEADER}"
            cause = f"expected {wanted} or a comment, found {quoted(first[0])}"
            raise self.text.error(cause, first.start())
        if len(words) > 1 and words[1][0].lower() != "cnf":
            cause = f"expected the format 'cnf', found {quoted(words[1][0])}"
            raise self.text.error(cause, words[1].start())
        if len(words) != 4:
            raise self.text.error(f"the header must read {_HEADER}", first.start())
        header = (
            self.integer(words[2], "number of variables", MAX_VARIABLES),
            self.integer(words[3], "number of clauses", MAX_CLAUSES),
        )
        if self.header not in (None, header):
            raise self.text.error("this header contradicts an earlier one", first.start())
        self.header = header

    def read_projection(self, start: int, end: int) -> None:
        if self.projection is None:
            self.projection = {}
        for word in self.words(start, end):
            if variable := self.integer(word, "projection variable", MAX_VARIABLES):
                self.projection.setdefault(variable, word.start())

    def close_clauses(self, declared: int) -> None:
        literals = self.literals
        if literals and literals[-1]:
            self.text.warn("the last clause does not end in 0; the file may be cut short")
            literals.append(0)
            self.clause_count += 1
        # A stray 0 after all the declared clauses would make the whole formula false.
        while self.clause_count > declared and not any(literals[-2:]):
            literals.pop()
            self.clause_count -= 1
        if self.clause_count != declared:
            self.text.warn(
                f"the header declares {declared} clauses, but the file has {self.clause_count}"
            )

    def finish(self) -> Cnf:
        if self.header is None:
            raise self.text.error(f"the header {_HEADER} is missing")
        variables, clauses = self.header
        count = max(variables, self.highest)
        for variable, offset in (self.projection or {}).items():
            if variable > count:
                cause = f"projection on variable {variable}, but there are only {count}"
                raise self.text.error(cause, offset)
        self.close_clauses(clauses)
        if count > variables:
            self.text.warn(f"the header declares {variables} variables, but {count} is used")
        if self.weighted:
            self.text.warn("the weights of literals are ignored")
        names = {number: name for number, name in self.names.items() if 1 <= number <= count}
        projection = None if self.projection is None else tuple(sorted(self.projection))
        return Cnf(count, self.clause_count, names, projection, self.literals)


def _plain_integers(block: str) -> list[int] | None:
    """The numbers in a block, or None if it needs a closer look."""
    if not block.isascii() or "_" in block:  # int accepts more spellings than the format has
        return None
    try:
        return list(map(int, block.split()))
    except ValueError:
        return None


def _highest(literals: list[int]) -> int:
    return max(max(literals), -min(literals)) if literals else 0
