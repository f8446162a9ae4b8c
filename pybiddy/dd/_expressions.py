"""Reading and writing dd's expressions. Nothing here recurses."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from .._diagram import FALSE, TRUE, export
from .._errors import ParseError
from .._function import Function as Native
from .._parse import _combine, _join
from .._syntax import Token, error_at

if TYPE_CHECKING:
    from ._bdd import BDD

LONGEST = 2**30  # characters from `write`

_SPELLINGS = {
    "not": "~ !",
    "and": "/\\ & &&",
    "or": "\\/ | ||",
    "xor": "# ^",
    "diff": "-",
    "implies": "=> ->",
    "iff": "<=> <->",
    "exists": "\\E",
    "forall": "\\A",
    "rename": "\\S",
    "true": "TRUE True",
    "false": "FALSE False",
    **{word: word for word in ("ite", "(", ")", ",", ":", "/", "@")},
}
KINDS = {word: kind for kind, words in _SPELLINGS.items() for word in words.split()}
_BINARY = {"and": 6, "or": 5, "xor": 4, "diff": 3, "implies": 2, "iff": 1}
_BINDERS = ("exists", "forall", "rename")  # they reach as far to the right as they can
_PRECEDENCE = {"not": 7, **_BINARY, **dict.fromkeys(_BINDERS, 0)}
_SYMBOLS = sorted((word for word in KINDS if not word.isalpha()), key=len, reverse=True)
_TOKEN = re.compile(
    rf"""(?P<comment>\\\*[^\r\n]*|\(\*.*?\*\)) | (?P<unclosed>\(\*)
       | (?P<name>[^\W\d][\w']*) | (?P<number>[0-9]+)
       | {"|".join(map(re.escape, _SYMBOLS))} | \S""",
    re.VERBOSE | re.DOTALL,
)


class ExpressionError(ParseError, RuntimeError):
    """dd's users catch RuntimeError for bad syntax and ValueError for a bad name."""


def _tokens(text: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(text):
        kind = KINDS.get(match[0], match.lastgroup or "?")
        if kind == "unclosed":
            raise error_at(text, match.start(), "this comment is never closed", ExpressionError)
        if kind != "comment":
            yield Token(kind, match[0], match.start())
    yield Token("end", "", len(text))


class _Reader:
    """Turns a text into steps in postfix order: a kind and what it needs. Computes nothing."""

    def __init__(self, bdd: BDD, text: str) -> None:
        self.bdd, self.text = bdd, text
        self.tokens = _tokens(text)
        self.steps: list[tuple[str, Any]] = []
        # Operators, and for each open parenthesis the tokens that must still come to close it.
        self.waiting: list[tuple[str, Any]] = [("end", None)]
        while self.waiting:
            self._operand()
            self._operator()

    def _error(self, token: Token, cause: str) -> ParseError:
        return error_at(self.text, token.offset, cause, ExpressionError)

    def _unexpected(self, token: Token, expected: str) -> ParseError:
        found = "the end of the text" if token.kind == "end" else repr(token.text[:40])
        return self._error(token, f"expected {expected}, found {found}")

    def _take(self, expected: str, *kinds: str) -> Token:
        token = next(self.tokens)
        if token.kind not in kinds:
            raise self._unexpected(token, expected)
        return token

    def _variable(self, token: Token | None = None) -> str:
        token = token or self._take("a variable", "name")
        if token.text not in self.bdd._index_of_var:
            raise self._error(token, f"no variable named {token.text!r} is declared")
        return token.text

    def _node(self) -> Native:
        token = self._take("the id of a node", "number")
        try:
            return self.bdd._ids.find(int(token.text))
        except ValueError:
            raise self._error(token, f"no node has the id {token.text[:40]}") from None

    def _bound(self, renaming: bool) -> dict[str, str]:
        """Reads `x, y:` or `new / old, ...:`."""
        bound = {}
        while True:
            new = old = self._variable()
            if renaming:
                self._take("'/'", "/")
                old = self._variable()
            bound[old] = new
            if self._take("',' or ':'", ",", ":").kind == ":":
                return bound

    def _operand(self) -> None:
        manager = self.bdd._manager
        for token in self.tokens:
            kind = token.kind
            if kind == "not":
                self.waiting.append((kind, None))
            elif kind in _BINDERS:
                self.waiting.append((kind, self._bound(kind == "rename")))
            elif kind == "(":
                self.waiting.append((")", None))
            elif kind == "ite":
                self._take("'('", "(")
                self.waiting += [(")", "ite"), (",", None), (",", None)]
            else:
                break
        if kind == "name":
            value = manager.var(self._variable(token))
        elif kind in ("true", "false"):
            value = manager.true if kind == "true" else manager.false
        elif kind == "@":
            value = self._node()
        else:
            raise self._unexpected(token, "a variable, TRUE, FALSE or '('")
        self.steps.append(("value", value))

    def _operator(self) -> None:
        waiting = self.waiting
        for token in self.tokens:
            least = _BINARY.get(token.kind, 0)
            while _PRECEDENCE.get(waiting[-1][0], -1) >= least:
                self.steps.append(waiting.pop())
            if least:
                waiting.append((token.kind, None))
                return
            closer, step = waiting.pop()
            if token.kind != closer:
                raise self._unexpected(token, "an operator" + f" or {closer!r}" * bool(waiting))
            if step:
                self.steps.append((step, None))
            if closer != ")":
                return


def read(bdd: BDD, text: str) -> Native:
    stack: list[Any] = []
    for kind, argument in _Reader(bdd, text).steps:
        if kind == "value":
            stack.append(argument)
        elif kind == "not":
            stack[-1] = ~_join(stack[-1])
        elif kind == "exists":
            stack[-1] = _join(stack[-1]).exists(list(argument))
        elif kind == "forall":
            stack[-1] = _join(stack[-1]).forall(list(argument))
        elif kind == "rename":
            stack[-1] = _join(stack[-1]).let(argument)
        elif kind == "ite":
            stack[-3:] = [Native.ite(*map(_join, stack[-3:]))]
        elif kind == "diff":
            stack[-2:] = [_combine("and", stack[-2], ~_join(stack[-1]))]
        else:
            stack[-2:] = [_combine(kind, stack[-2], stack[-1])]
    return _join(stack[0])


def write(f: Native) -> str:
    """Nested `ite`, with negations where CUDD has complement edges."""
    diagram = export(f._core, [f], "bdd")
    # For each edge, its text as strings and other edges, and the length of all that.
    parts: list[tuple[str | int, ...]] = [("TRUE",), ("FALSE",)]
    lengths, negated = [4, 5], [False, True]
    for number, low, high in zip(*[iter(diagram.rows)] * 3, strict=True):
        flip = negated[high]
        name, low, high = f._core.names[number], low ^ flip, high ^ flip
        node: tuple[str | int, ...] = (name,)
        length = len(name)
        if (low, high) != (FALSE, TRUE):
            node = (f"ite({name}, ", high, ", ", low, ")")
            length += len("ite(, , )") + lengths[high] + lengths[low]
        if length > LONGEST:
            raise ValueError(
                f"the expression would be longer than {LONGEST:,} characters, "
                "because it cannot share nodes: use BDD.dump"
            )
        for negate in (flip, not flip):
            parts.append(("(~ ", *node, ")") if negate else node)
            lengths.append(length + len("(~ )") * negate)
            negated.append(negate)
    return _spelled(parts, diagram.roots[0])


def _spelled(parts: list[tuple[str | int, ...]], root: int) -> str:
    """An edge that comes again copies its first text, so Python loops only over the nodes."""
    text = bytearray()
    starts: dict[int, int] = {}
    ends: dict[int, int] = {}
    stack: list[str | int] = [root]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            text += item.encode("utf-8", "surrogatepass")
        elif item < 0:
            ends[~item] = len(text)
        elif item in ends:
            text += text[starts[item] : ends[item]]
        else:
            starts[item] = len(text)
            stack += (~item, *reversed(parts[item]))
    return text.decode("utf-8", "surrogatepass")
