"""CCS text as a graph of terms, in which equal terms are one."""

from __future__ import annotations

import re
from typing import NamedTuple

from .._errors import quoted, suggestion
from ..formats._source import Text
from ..formats._tokens import Tokens
from ._network import complement

INTERNAL = "tau"
SEQUENTIAL = ("0", ".", "+", "name")

_TOKEN = re.compile(r"""(?P<skip>\s+|\#.*)|\w+'*|"[^"\n]+"|\|\[|.""")
_BINDING = {"(": 0, "+": 1, "|": 2, "|[": 2, ".": 3}
_NIL = ("0", "nil")
_SHOWN_TOKENS = 15


class Node(NamedTuple):
    operator: str
    operands: tuple[int, ...] = ()
    words: tuple[str, ...] = ()  # a name or actions; for a relabelling, new and old in turn


class _Operand(NamedTuple):
    node: int
    first: int  # token


class _Operator(NamedTuple):
    symbol: str
    words: tuple[str, ...]
    first: int


class Definitions(Tokens):
    """Parses the whole text, and checks that its names stand for something."""

    def __init__(self, text: Text) -> None:
        self.nodes: list[Node] = []
        self.bodies: dict[str, int] = {}
        self.names: dict[str, int] = {}  # the node that stands for each
        self._numbers: dict[Node, int] = {}
        self._spans: list[range] = []
        self._passed: list[tuple[str, int]] = []
        self._offered: set[str] = set()
        self._mentioned: dict[str, int] = {}
        self.token, self.offset = "", 0
        super().__init__(text, _TOKEN, "")
        while self.token or not self.bodies:
            self._definition()
        self._check_names()

    def advance(self) -> None:
        if self.token:
            self._passed.append((self.token, self.offset))
        super().advance()

    def offset_of(self, node: int) -> int:
        return self._passed[self._spans[node].start][1]

    def shown(self, node: int) -> str:
        """A short text that no other node has."""
        span = self._spans[node]
        tokens = (self._passed[i][0] for i in span[:_SHOWN_TOKENS])
        text = "".join(f" {token} " if token in "+|" else token for token in tokens)
        return text if len(span) <= _SHOWN_TOKENS else f"{text}...#{node}"

    def _definition(self) -> None:
        first, offset = len(self._passed), self.offset
        if not _is_word(self.token) or self.token in (*_NIL, INTERNAL):
            raise self.unexpected("a definition such as P = a.P;")
        name, _ = self.name()
        if name in self.bodies:
            raise self.text.error(f"{quoted(name)} is defined twice", offset)
        self.names[name] = self._made(Node("name", (), (name,)), first).node
        self.expect("=")
        self.bodies[name] = self._process()
        if self.token:
            self.expect(";", "an operator or ';'")

    def _process(self) -> int:
        operands: list[_Operand] = []
        operators: list[_Operator] = []

        def reduce(binding: int) -> None:
            while operators and _BINDING[operators[-1].symbol] >= binding:
                symbol, words, first = operators.pop()
                taken = [operands.pop() for _ in range(1 if symbol == "." else 2)][::-1]
                node = Node(symbol, tuple(operand.node for operand in taken), words)
                operands.append(self._made(node, min(first, taken[0].first)))

        while True:
            operands.append(self._postfixed(self._atom(operators)))
            while self.token == ")":
                reduce(1)
                if not operators:
                    raise self.text.error("this ')' closes nothing", self.offset)
                self.advance()
                operands[-1] = self._postfixed(_Operand(operands[-1].node, operators.pop().first))
            if (symbol := self.token) not in ("+", "|", "|["):
                reduce(1)
                if operators:
                    raise self.unexpected("an operator or ')'")
                return operands[0].node
            reduce(_BINDING[symbol])
            self.advance()
            words = self._actions("]") if symbol == "|[" else ()
            if symbol == "|[":
                self.expect("|")
            operators.append(_Operator(symbol, words, len(self._passed)))

    def _atom(self, operators: list[_Operator]) -> _Operand:
        """Passes the prefixes and parentheses before it too."""
        while True:
            first, plain = len(self._passed), _is_word(self.token)
            if self.accept("("):
                operators.append(_Operator("(", (), first))
                continue
            word = self._action("a process")
            if self.accept("."):
                if plain and word in _NIL:
                    raise self.text.error(f"nothing can follow {word}", self._passed[first][1])
                self._offered.add(word)
                operators.append(_Operator(".", (word,), first))
            elif not plain or word == INTERNAL:
                raise self.unexpected("'.' and a process after the action")
            else:
                return self._made(Node("0") if word in _NIL else Node("name", (), (word,)), first)

    def _postfixed(self, operand: _Operand) -> _Operand:
        while (symbol := self.token) in ("\\", "/", "["):
            self.advance()
            if symbol == "[":
                words = self._renaming()
            else:
                words = self._actions("}") if self.accept("{") else (self._visible(),)
            operand = self._made(Node(symbol, (operand.node,), words), operand.first)
        return operand

    def _renaming(self) -> tuple[str, ...]:
        names: dict[str, str] = {}
        while not names or self.accept(","):
            new = self._action()
            self.expect("/", "'/', as in [new/old]")
            offset, old = self.offset, self._visible()
            if names.setdefault(old, new) != new:
                raise self.text.error(f"{quoted(old)} is renamed twice", offset)
            self._offered.add(new)
        self.expect("]", "',' or ']'")
        return tuple(word for old, new in names.items() for word in (new, old))

    def _actions(self, closer: str) -> tuple[str, ...]:
        found = [] if self.token == closer else [self._visible()]
        while self.accept(","):
            found.append(self._visible())
        self.expect(closer, f"',' or {closer!r}")
        return tuple(found)

    def _visible(self) -> str:
        offset, action = self.offset, self._action()
        if action == INTERNAL:
            raise self.text.error("expected a visible action, found tau", offset)
        self._mentioned.setdefault(action, offset)
        return action

    def _action(self, wanted: str = "an action") -> str:
        output, word = self.accept("'"), self.token
        if len(word) > 2 and word[0] == '"':
            word = word[1:-1]
        elif not _is_word(word):
            raise self.unexpected("an action" if output else wanted)
        if output and word == INTERNAL:
            raise self.text.error("tau has no complement", self.offset)
        self.advance()
        return complement(word) if output else word

    def _made(self, node: Node, first: int) -> _Operand:
        number = self._numbers.setdefault(node, len(self.nodes))
        if number == len(self.nodes):
            self.nodes.append(node)
            self._spans.append(range(first, len(self._passed)))
        return _Operand(number, first)

    def _check_names(self) -> None:
        for number, node in enumerate(self.nodes):
            if node.operator == "name" and (name := node.words[0]) not in self.bodies:
                hint = suggestion(name, self.bodies) or f"; an action needs a sequel: {name}.0"
                cause = f"no process named {quoted(name)} is defined{hint}"
                raise self.text.error(cause, self.offset_of(number))
        for action, offset in self._mentioned.items():
            if self._offered.isdisjoint((action, complement(action))):
                hint = suggestion(action, self._offered)
                raise self.text.error(f"no process has the action {quoted(action)}{hint}", offset)


def _is_word(token: str) -> bool:
    return token[:1].isalnum() or token[:1] == "_"
