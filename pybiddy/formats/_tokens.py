"""A cursor over the tokens of a text, for the formats in which line ends mean nothing."""

from __future__ import annotations

import re

from .._errors import ParseError, quoted
from ._source import Text


class Tokens:
    """`token` is empty at the end. What the pattern's group `skip` matches is no token."""

    def __init__(self, text: Text, pattern: re.Pattern[str], symbols: str) -> None:
        self.text = text
        self._matches = (m for m in pattern.finditer(text.content) if m.lastgroup != "skip")
        self._no_names = {*symbols, ""}
        self.token, self.offset = "", 0
        self.advance()

    def advance(self) -> None:
        if match := next(self._matches, None):
            self.token, self.offset = match[0], match.start()
        else:
            self.token, self.offset = "", self.offset + len(self.token)

    def unexpected(self, wanted: str) -> ParseError:
        found = quoted(self.token) if self.token else "the end of the file"
        return self.text.error(f"expected {wanted}, found {found}", self.offset)

    def accept(self, word: str) -> bool:
        """Passes a symbol, or a keyword in any letter case. Give it in lower case."""
        if found := self.token.lower() == word:
            self.advance()
        return found

    def expect(self, word: str, wanted: str | None = None) -> None:
        if not self.accept(word):
            raise self.unexpected(wanted or repr(word))

    def name(self, wanted: str = "a signal") -> tuple[str, int]:
        if self.token in self._no_names:
            raise self.unexpected(wanted)
        result = self.token, self.offset
        self.advance()
        return result
