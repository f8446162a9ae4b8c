"""The grammar of both temporal logics. Nothing recurses, so nesting is limited only by memory."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from .._errors import ParseError, UnknownNameInTextError, quoted, suggestion, wrong_type
from .._syntax import NAME, TOKEN_KINDS, Token, error_at, unexpected

CTL = ("EX", "AX", "EF", "AF", "EG", "AG")
ACTLW = ("EEX", "AAX", "EEF", "AAF", "EEG", "AAG")
MODALITIES = {"<<": ">>", "[[": "]]", "<": ">", "[": "]"}
COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")

_PREFIX = 5
_LTL = {("name", word) for word in "GFX"}
_LOGICAL = {"iff": 0, "implies": 1, "or": 2, "xor": 3, "and": 4}
_NUMERIC = {**dict.fromkeys((*COMPARISONS, "in"), 6), "+": 7, "-": 7, "*": 8, "//": 8, "%": 8}
_PRECEDENCE = {**_LOGICAL, **_NUMERIC, "negative": 9}
_WORDS = {word: kind for word, kind in TOKEN_KINDS.items() if kind != "if" and word not in "01+*"}
_WORDS["="] = "=="

_SYMBOLS = sorted((w for w in (*_WORDS, *_NUMERIC) if not w.isalnum()), key=len, reverse=True)
_OTHER = "|".join(map(re.escape, _SYMBOLS)) + r"|\w+|\S|\Z"
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_LABEL = r"'?[\w*](?:[\w.$'*]|\[-?\d+\])*(?:\((?:[^()\"]|\([^()\"]*\))*\))?[!?]?"
_STATE_TOKEN = re.compile(
    rf"(?P<name>{NAME})|(?P<number>[0-9]+\b)|(?P<quoted>{_QUOTED}|'(?:[^'\\]|\\.)*')|{_OTHER}",
    re.DOTALL,
)
_ACTION_TOKEN = re.compile(
    rf"(?i:not|and|x?or)(?=\()|(?P<name>{_LABEL})|(?P<quoted>{_QUOTED})|{_OTHER}", re.DOTALL
)
_PLAIN = re.compile(r"'?(?!(true|false|tau|not|and|xor|or|deadlock)\Z)[a-z][a-z0-9_]*")
_BLANKS = re.compile(r"[\s\ufeff]*")


def spell_action(label: str, internal: str | None = None) -> str:
    """The label as it is written in a formula. The internal action is a bare `tau`."""
    if label == internal:
        return "tau"
    if _PLAIN.fullmatch(label):
        return label
    return '"' + re.sub(r'(["\\])', r"\\\1", label) + '"'


def unknown(text: str, token: Token, what: str, known: Iterable[str]) -> ParseError:
    """The error for a misspelt name."""
    cause = f"{quoted(token.text)} is not {what}{suggestion(token.text, known)}"
    return error_at(text, token.offset, cause, UnknownNameInTextError)


def postfix(text: str, *, actions: bool) -> list[Token]:
    """The formula with each operator after its operands. Raises ParseError.

    The operands of an action-based operator include its action formulae, in the order of the text,
    with `true` for what is left out. Until and unless have kinds such as "EU" and "AAW".
    """
    if not isinstance(text, str):
        raise wrong_type("the text of a formula (str)", text)
    return _Parser(text, actions).run()


@dataclass
class _Group:
    """An open bracket, and the operators in it that still wait for an operand."""

    opener: Token
    closer: str
    of_actions: bool = False
    quantifier: str = ""  # before the bracket, until U or W is seen
    operator: Token | None = None  # what the group yields once closed
    waiting: list[Token] = field(default_factory=list)


class _Parser:
    def __init__(self, text: str, actions: bool) -> None:
        self.text = text
        self.actions = actions
        self.at = 0
        self.program: list[Token] = []
        self.groups = [_Group(Token("end", "", 0), "")]
        self.after_operand = False
        self.optional = False  # whether the coming operand may be left out

    def run(self) -> list[Token]:
        while self.groups:
            if self.after_operand:
                self._operator()
            else:
                self._operand()
        return self.program

    def _take(self, *symbols: str) -> Token | None:
        """The first of the symbols that comes next, if any does."""
        blanks = _BLANKS.match(self.text, self.at)
        assert blanks
        self.at = start = blanks.end()
        for symbol in symbols:
            if self.text.startswith(symbol, start):
                self.at += len(symbol)
                return Token(symbol, symbol, start)
        return None

    def _token(self) -> Token:
        self._take()
        pattern = _ACTION_TOKEN if self.groups[-1].of_actions else _STATE_TOKEN
        match = pattern.match(self.text, self.at)
        assert match
        word, (offset, self.at) = match[0], match.span()
        if match.lastgroup == "quoted":
            return Token("quoted", re.sub(r"""\\(["'\\])""", r"\1", word[1:-1]), offset)
        if word in ("'", '"'):
            raise error_at(self.text, offset, "this quote is never closed")
        symbol = word if not word.isalnum() else "other"
        return Token(_WORDS.get(word.lower(), match.lastgroup or symbol or "end"), word, offset)

    def _emit(self, token: Token) -> None:
        self.program.append(token)
        self.after_operand = True

    def _operand(self) -> None:
        group = self.groups[-1]
        optional, self.optional = self.optional, False
        token = self._token()
        kind, word, offset = token
        if kind in ("true", "false"):
            self._emit(token)
        elif kind == "not":
            group.waiting.append(token)
        elif kind == "(":
            self.groups.append(_Group(token, ")", group.of_actions))
        elif group.of_actions:
            if kind not in ("name", "quoted"):
                raise unexpected(self.text, token, "an action")
            self._emit(Token("pattern" if kind == "name" else "label", word, offset))
        elif kind == "name" and self._temporal(token):
            pass
        elif not self.actions:
            if kind == "-":
                group.waiting.append(token._replace(kind="negative"))
            elif kind in ("name", "quoted", "number"):
                self._emit(token)
            elif kind in MODALITIES:
                raise self._wrong_logic(token)
            else:
                raise unexpected(self.text, token, "a name, a constant or '('")
        elif kind in MODALITIES:
            self.at = offset
            opener = self._take(*MODALITIES)
            assert opener
            group.waiting.append(opener._replace(kind="modality"))
            self.groups.append(_Group(opener, MODALITIES[opener.text], of_actions=True))
        elif (kind, word) == ("name", "deadlock"):
            self._emit(token._replace(kind="deadlock"))
        elif kind in ("name", "quoted") and word not in ("U", "W"):
            what = "an operator (an action goes in brackets, as in EEF {a} or <a> true)"
            raise unknown(self.text, token, what, (*ACTLW, *CTL, "deadlock", "true", "false"))
        elif optional:
            self.at = offset
            self._emit(Token("true", "", offset))
        else:
            raise unexpected(self.text, token, "a formula")

    def _temporal(self, token: Token) -> bool:
        """Starts on the temporal operator that this name is, if it is one."""
        word = token.text
        if word in CTL or (word in ACTLW and self.actions):
            self.groups[-1].waiting.append(token._replace(kind=word))
            if word in ACTLW:
                self._step()
            return True
        if word in ("E", "A", "EE", "AA") and (opener := self._take("[", "(")):
            if len(word) == 2 and not self.actions:
                raise self._wrong_logic(token)
            self.groups.append(_Group(opener, "]" if opener.text == "[" else ")", quantifier=word))
            if len(word) == 2:
                self._step()
            return True
        if word in ACTLW and self._take("{"):
            raise self._wrong_logic(token)
        return False

    def _wrong_logic(self, token: Token) -> ParseError:
        cause = f"{token.text!r} speaks of actions, which only an LTS has; use CTL, as in AG p"
        return error_at(self.text, token.offset, cause)

    def _step(self) -> None:
        if opener := self._take("{"):
            self.groups.append(_Group(opener, "}", of_actions=True))
        else:
            self.program.append(Token("true", "", self.at))

    def _operator(self) -> None:
        group = self.groups[-1]
        if group.closer and not group.quantifier and self._take(group.closer):
            self._close()
            return
        token = self._token()
        kind = "in" if token[:2] == ("name", "in") else token.kind
        if kind in _LOGICAL or (kind in _NUMERIC and not self.actions):
            # Implication alone groups to the right.
            self._flush(_PRECEDENCE[kind] + (kind == "implies"), token)
            if kind == "in":
                self._members(token)
            else:
                group.waiting.append(token)
                self.after_operand = False
        elif group.quantifier and kind == "name" and token.text in ("U", "W"):
            self._flush(0, token)
            quantifier, group.quantifier = group.quantifier, ""
            group.operator = token._replace(kind=quantifier + token.text)
            self.after_operand = False
            if len(quantifier) == 2:
                self._step()
        elif kind == "end" and not group.closer:
            self._close()
        elif kind == "end":
            opener = group.opener
            raise error_at(self.text, opener.offset, f"this {opener.text!r} is never closed")
        elif self.program and (last := self.program[-1])[:2] in _LTL:
            cause = f"{last.text} needs a quantifier over runs: write A{last.text} or E{last.text}"
            raise error_at(self.text, last.offset, cause)
        else:
            closer = "'U' or 'W'" if group.quantifier else repr(group.closer)
            raise unexpected(self.text, token, "an operator" + f" or {closer}" * bool(group.closer))

    def _flush(self, least: int, coming: Token) -> None:
        waiting = self.groups[-1].waiting
        while waiting and _PRECEDENCE.get(waiting[-1].kind, _PREFIX) >= least:
            if waiting[-1].kind in COMPARISONS and coming.kind in COMPARISONS:
                raise error_at(self.text, coming.offset, "comparisons do not chain: join two by &")
            self.program.append(waiting.pop())

    def _close(self) -> None:
        group = self.groups.pop()
        self.program.extend(reversed(group.waiting))
        if group.operator:
            self.program.append(group.operator)
        self.after_operand = not group.of_actions or group.closer == ")"
        self.optional = group.closer == "}"

    def _members(self, keyword: Token) -> None:
        """`in {a, b}` becomes "in", each value followed by "member", and "members"."""
        if not self._take("{"):
            raise unexpected(self.text, self._token(), "'{'")
        self.program.append(keyword._replace(kind="in"))
        while True:
            minus, value = self._take("-"), self._token()
            if value.kind not in (("number",) if minus else ("number", "name", "quoted")):
                raise unexpected(self.text, value, "a value")
            self.program.append(value._replace(text="-" + value.text) if minus else value)
            self.program.append(value._replace(kind="member"))
            if self._take("}"):
                self.program.append(keyword._replace(kind="members"))
                return
            if not self._take(","):
                raise unexpected(self.text, self._token(), "',' or '}'")
