"""The grammar of formulae. Nothing here recurses, so nesting is limited only by memory."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ._errors import ParseError, quoted

_SPELLINGS = {
    "not": "~ ! not \N{NOT SIGN}",
    "and": "& && * /\\ and \N{LOGICAL AND}",
    "xor": "^ xor \N{CIRCLED PLUS}",
    "or": "| || + \\/ or \N{LOGICAL OR}",
    "implies": "-> => \N{RIGHTWARDS ARROW}",
    "if": "<- \N{LEFTWARDS ARROW}",
    "iff": "<-> <=> \N{LEFT RIGHT ARROW}",
    "true": "1 true",
    "false": "0 false",
    "(": "(",
    ")": ")",
    ",": ",",
}
TOKEN_KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_PRECEDENCE = {"not": 7, "and": 6, "xor": 5, "or": 4, "implies": 3, "if": 2, "iff": 1}

NAME = r"[^\W\d](?:[\w.$']|\[-?\d+\])*"
_SYMBOLS = sorted((word for word in TOKEN_KINDS if not word.isalnum()), key=len, reverse=True)
_TOKEN = re.compile(
    rf"""(?P<ite>(?i:ite)\s*\()
       | (?P<name>{NAME})
       | (?P<quoted>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
       | {"|".join(map(re.escape, _SYMBOLS))} | \w+ | \S""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    kind: str  # a key of _SPELLINGS, "name", "ite" (with its parenthesis) or "end"
    text: str
    offset: int


class _Group:
    """An open parenthesis, and the operators in it that still wait for an operand."""

    def __init__(self, opener: Token, waiting: list[Token]) -> None:
        self.opener = opener
        self.waiting = waiting
        self.commas = 0


def spell(name: str) -> str:
    """The name as it is written in a formula."""
    if re.fullmatch(NAME, name) and name.lower() not in TOKEN_KINDS:
        return name
    return '"' + re.sub(r'(["\\])', r"\\\1", name) + '"'


def error_at(text: str, offset: int, cause: str, cls: type[ParseError] = ParseError) -> ParseError:
    lines = re.split(r"\r\n?|\n", text[:offset])
    return cls(cause, None, len(lines), len(lines[-1]) + 1)


def _tokens(text: str) -> Iterator[Token]:
    start = end = int(text.startswith("\N{ZERO WIDTH NO-BREAK SPACE}"))
    for match in _TOKEN.finditer(text, start):
        word, (offset, end) = match[0], match.span()
        kind = TOKEN_KINDS.get(word.lower(), match.lastgroup)
        if kind == "quoted":
            kind, word = "name", re.sub(r"""\\(["'\\])""", r"\1", word[1:-1])
            if not word:
                raise error_at(text, offset, "a name cannot be empty")
        elif word in ("'", '"'):
            raise error_at(text, offset, "this quote is never closed")
        elif word == "=":
            raise error_at(text, offset, "unexpected '='; equality is written <->")
        elif kind is None:
            raise error_at(text, offset, f"unexpected {quoted(word)}; put it in quotes if a name")
        yield Token(kind, word, offset)
    yield Token("end", "", end)


def unexpected(text: str, token: Token, expected: str) -> ParseError:
    found = "the end of the text" if token.kind == "end" else quoted(token.text)
    return error_at(text, token.offset, f"expected {expected}, found {found}")


def postfix(text: str) -> list[Token]:
    """The formula with each operator after its operands. Raises ParseError."""
    program: list[Token] = []
    groups = [_Group(Token("end", "", 0), [])]
    after_operand = False
    for token in _tokens(text):
        kind, waiting = token.kind, groups[-1].waiting
        if not after_operand:
            if kind in ("name", "true", "false"):
                program.append(token)
                after_operand = True
            elif kind == "not":
                waiting.append(token)
            elif kind in ("(", "ite"):
                groups.append(_Group(token, []))
            else:
                raise unexpected(text, token, "a name, a constant or '('")
        elif kind in _PRECEDENCE and kind != "not":
            # Implication alone groups to the right.
            least = _PRECEDENCE[kind] + (kind == "implies")
            while waiting and _PRECEDENCE[waiting[-1].kind] >= least:
                program.append(waiting.pop())
            waiting.append(token)
            after_operand = False
        else:
            _check_closer(text, groups[-1], token)
            program.extend(reversed(waiting))
            waiting.clear()
            if kind == ",":
                groups[-1].commas += 1
                after_operand = False
            elif (opener := groups.pop().opener).kind == "ite":
                program.append(opener)
    return program


def _check_closer(text: str, group: _Group, token: Token) -> None:
    opener = group.opener
    if opener.kind == "end":
        if token.kind == ")":
            raise error_at(text, token.offset, "this ')' closes nothing")
        if token.kind != "end":
            raise unexpected(text, token, "an operator")
    elif token.kind == "end":
        raise error_at(text, opener.offset + len(opener.text) - 1, "this '(' is never closed")
    elif token.kind != (closer := "," if opener.kind == "ite" and group.commas < 2 else ")"):
        if opener.kind == "ite" and token.kind in (",", ")"):
            raise error_at(text, token.offset, "ite takes three arguments")
        raise unexpected(text, token, f"an operator or {closer!r}")
