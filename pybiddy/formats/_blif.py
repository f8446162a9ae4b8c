"""The reader of BLIF."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from .._errors import quoted
from ._gates import Cover, Gate, conjunction
from ._netlist import HIDDEN, Draft, Latch, Netlist
from ._source import Source, Text, read_text

_Word = tuple[str, int]  # with its offset

_COMMENT = re.compile(r"#.*")
# Blank lines after a backslash are passed over, unless a keyword follows them.
_JOINT = re.compile(r"\\[^\S\n]*\n(?:\s*\n(?=[^\S\n]*[^.\s]))?")
_LINE = re.compile(r"\S.*")
_WORD = re.compile(r"\S+")
_INITIAL = {"0": False, "1": True, "2": None, "3": None}
_CLOCKINGS = ("fe", "re", "ah", "al", "as")
_WITHOUT_LOGIC = re.compile(
    r"\.(?:area|attr|clock(?:_event)?|cname|cycle|delay|param|wire(?:_load_slope)?"
    r"|(?:default_)?(?:input_(?:arrival|drive)|max_input_load|output_(?:load|required)))"
)
_HIERARCHY = (".subckt", ".gate", ".mlatch", ".search", ".blackbox", ".start_kiss")


def read_blif(source: Source) -> Netlist:
    """Read a flat BLIF model. Sources and errors are as for `read_bench`."""
    return parse_blif(read_text(source))


def parse_blif(text: Text) -> Netlist:
    return _Reader(text).read()


def _lines(content: str) -> Iterator[list[_Word]]:
    # Blanks of the same length keep every offset.
    for pattern in (_COMMENT, _JOINT):
        content = pattern.sub(lambda match: " " * len(match[0]), content)
    for line in _LINE.finditer(content):
        yield [(word[0], word.start()) for word in _WORD.finditer(content, *line.span())]


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.lines = _lines(text.content)
        self.line = next(self.lines, [])

    def take(self) -> list[_Word]:
        line, self.line = self.line, next(self.lines, [])
        return line

    def keyword(self) -> str:
        if not self.line:
            cause = "the model has no '.end'; the file may be cut short"
            raise self.text.error(cause, len(self.text.content.rstrip()))
        return self.line[0][0].lower()

    def read(self) -> Netlist:
        if self.keyword() == ".model":
            self.take()
        draft = Draft(self.text)
        while self.keyword() not in (".end", ".exdc"):
            self.read_statement(draft)
        netlist = draft.finish()
        if self.keyword() == ".exdc":
            netlist = self.read_dont_cares(netlist)
        self.take()
        if self.line:
            if self.keyword() != ".model":
                word, offset = self.line[0]
                raise self.text.error(f"found {quoted(word)} after '.end'", offset)
            self.text.warn("only the first model is read")
        return netlist

    def read_statement(self, draft: Draft) -> None:
        keyword = self.keyword()
        (word, place), *words = self.take()
        if keyword in (".inputs", ".outputs"):
            add = draft.add_input if keyword == ".inputs" else draft.add_output
            for name, offset in words:
                add(name, offset)
        elif keyword == ".names":
            if not words:
                raise self.text.error("'.names' needs the signal that it defines", place)
            *operands, (name, offset) = words
            draft.add_gate(name, self.read_table(tuple(draft.use(*o) for o in operands)), offset)
        elif keyword == ".latch":
            self.read_latch(draft, words, place)
        elif keyword in (".conn", ".barbuf"):
            if len(words) != 2:
                raise self.text.error(f"expected '{keyword} IN OUT'", place)
            draft.add_gate(words[1][0], Gate(conjunction, (draft.use(*words[0]),)), words[1][1])
        elif keyword in _HIERARCHY:
            cause = f"{quoted(word)} is not supported: flatten the circuit to '.names' and '.latch'"
            raise self.text.error(cause, place)
        elif not _WITHOUT_LOGIC.fullmatch(keyword):
            cause = f"expected a keyword such as '.names' or '.end', found {quoted(word)}"
            raise self.text.error(cause, place)

    def read_table(self, operands: tuple[str, ...]) -> Gate:
        rows: list[str] = []
        value = None
        while not self.keyword().startswith("."):
            *parts, (bit, offset) = line = self.take()
            row = "".join(part for part, _ in parts)
            if len(row) != len(operands) or row.strip("01-") or bit not in ("0", "1"):
                found = quoted(" ".join(word for word, _ in line))
                cause = f"expected {len(operands)} of '0', '1', '-' and then 0 or 1, found {found}"
                raise self.text.error(cause, line[0][1])
            if value not in (None, bit):
                raise self.text.error("one table cannot have rows for both 0 and 1", offset)
            value = bit
            rows.append(row)
        return Gate(Cover(tuple(rows)), operands, value == "0")

    def read_latch(self, draft: Draft, words: list[_Word], place: int) -> None:
        if not 2 <= len(words) <= 5 or (len(words) > 3 and words[2][0].lower() not in _CLOCKINGS):
            raise self.text.error("expected '.latch IN OUT [TYPE CLOCK] [INIT]'", place)
        initial, offset = words[-1] if len(words) % 2 else ("3", place)
        if initial not in _INITIAL:
            cause = f"expected an initial value from 0 to 3, found {quoted(initial)}"
            raise self.text.error(cause, offset)
        draft.add_latch(Latch(words[1][0], draft.use(*words[0]), _INITIAL[initial]), words[1][1])

    def read_dont_cares(self, netlist: Netlist) -> Netlist:
        """The network after .exdc has the same inputs and outputs, whether it lists them or not."""
        place = self.take()[0][1]
        draft = Draft(self.text)
        for name in netlist._sources():
            draft.add_input(name, place)
        while (keyword := self.keyword()) != ".end":
            if keyword in (".inputs", ".outputs"):
                self.take()
            elif keyword == ".latch":
                raise self.text.error("don't-cares cannot have latches", self.line[0][1])
            else:
                self.read_statement(draft)
        gates = draft.wired()
        hidden = {name: f"{HIDDEN} {name}" for name in gates}
        added = {
            hidden[name]: replace(gate, operands=tuple(hidden.get(o, o) for o in gate.operands))
            for name, gate in gates.items()
        }
        dont_cares = {name: hidden[name] for name in netlist._sinks() if name in hidden}
        return replace(netlist, _gates=netlist._gates | added, _dont_cares=dont_cares)
