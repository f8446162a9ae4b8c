"""The reader of structural Verilog."""

from __future__ import annotations

from .._errors import quoted
from ._gates import PRIMITIVES, Gate, conjunction
from ._netlist import HIDDEN, Latch, Netlist
from ._source import Source, Text, read_text
from ._verilog_expressions import ONE, ZERO, Expressions

_DIRECTIONS = ("input", "output")
_NETS = ("wire", "reg", "tri", "logic")
_SUPPLIES = {"supply0": ZERO, "supply1": ONE}
_STATEMENT = "a declaration, a primitive gate, 'assign', 'always' or 'endmodule'"


def read_verilog(source: Source) -> Netlist:
    """Read one flat module of structural Verilog. Sources and errors are as for `read_bench`."""
    return parse_verilog(read_text(source))


def parse_verilog(text: Text) -> Netlist:
    return _Reader(text).read()


class _Reader(Expressions):
    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.declared: set[str] = set()
        self.ports: dict[str, int] = {}  # those that still lack a direction
        self.steps: list[tuple[str, str, int]] = []  # a latch, its next state, and the offset
        self.initial: dict[str, tuple[bool, int]] = {}
        self.clock: tuple[str, str] | None = None

    def read(self) -> Netlist:
        self.expect("module")
        self.name("the module's name")
        if self.accept("(") and not self.accept(")"):
            self.read_ports()
        self.expect(";")
        while not self.accept("endmodule"):
            self.read_statement()
        self.expect("", "the end of the file after one flat module")
        for name, offset in self.ports.items():
            raise self.text.error(f"the port {quoted(name)} is neither input nor output", offset)
        for name, following, offset in self.steps:
            initial, _ = self.initial.pop(name, (None, 0))
            self.draft.add_latch(Latch(name, following, initial), offset)
        for name, (_, offset) in self.initial.items():
            raise self.text.error(f"no 'always' assigns to {quoted(name)}", offset)
        if self.clock:
            self.draft.drop_if_unused(self.clock[1])
        return self.draft.finish()

    def read_ports(self) -> None:
        if self.token.lower() in _DIRECTIONS:
            self.read_declaration(in_header=True)
        else:
            self.ports.update([self.name("a port")])
            while self.accept(","):
                self.ports.update([self.name("a port")])
        self.expect(")", "',' or ')'")

    def read_statement(self) -> None:
        keyword = self.token.lower()
        if keyword in _DIRECTIONS or keyword in _NETS or keyword in _SUPPLIES:
            self.read_declaration()
        elif keyword in PRIMITIVES or keyword == "assign":
            self.advance()
            self.skip_delay()
            while True:
                if keyword == "assign":
                    offset, targets = self.offset, self.targets()
                    self.expect("=")
                    self.drive(targets, self.value_for(targets), offset)
                else:
                    self.read_gate(keyword)
                if not self.accept(","):
                    break
        elif keyword in ("always", "initial"):
            self.advance()
            self.read_block(keyword == "initial")
            return
        elif keyword:
            raise self.unexpected(_STATEMENT)
        self.expect(";", None if keyword else "'endmodule'")

    def read_declaration(self, in_header: bool = False) -> None:
        kind, net, indices = "", "", None
        while True:
            named = None
            if not kind or (in_header and self.token.lower() in _DIRECTIONS):
                kind = net = self.name()[0].lower()
                if kind in _DIRECTIONS and self.token.lower() in _NETS:
                    word = self.name()
                    if self.token in (",", ";", ")"):  # such as Reg, which is a valid name
                        named = word
                    else:
                        net = word[0].lower()
                indices = self.indices()
            name, offset = named or self.name()
            if name in self.declared and self.vectors.get(name) != indices:
                raise self.text.error(f"{quoted(name)} was declared with other bits", offset)
            self.declared.add(name)
            if indices:
                self.vectors[name] = indices
            bits = self.bits_of(name, indices)
            if kind in _DIRECTIONS:
                self.ports.pop(name, None)
                for bit in bits:
                    (self.draft.add_input if kind == "input" else self.draft.add_output)(
                        bit, offset
                    )
            if kind in _SUPPLIES:
                self.drive(bits, [_SUPPLIES[kind]] * len(bits), offset)
            elif self.accept("="):
                (self.start if net == "reg" else self.drive)(bits, self.value_for(bits), offset)
            if not self.accept(","):
                return

    def skip_delay(self) -> None:
        if self.accept("#"):
            if self.accept("("):
                while self.token[:1].isdigit() or self.token in (",", ":"):
                    self.advance()
                self.expect(")")
            elif self.token[:1].isdigit():
                self.advance()
            else:
                raise self.unexpected("a delay")

    def targets(self) -> list[str]:
        if not self.accept("{"):
            return self.reference()
        bits = self.reference()
        while self.accept(","):
            bits += self.reference()
        self.expect("}")
        return bits

    def value_for(self, targets: list[str]) -> list[str]:
        return self.sized(self.expression(), len(targets))[::-1]

    def drive(self, targets: list[str], values: list[str], offset: int) -> None:
        for target, value in zip(targets, values, strict=True):
            self.draft.add_gate(target, Gate(conjunction, self.wires([value])), offset)

    def start(self, targets: list[str], values: list[str], offset: int) -> None:
        for target, value in zip(targets, values, strict=True):
            if value not in (ZERO, ONE):
                raise self.text.error("an initial value must be a constant", offset)
            self.initial[target] = value == ONE, offset

    def read_gate(self, kind: str) -> None:
        if self.token != "(":
            self.name("the gate's name or '('")
        self.expect("(")
        offset, targets = self.offset, self.reference()
        if len(targets) != 1:
            raise self.text.error("a gate's output must be a single bit", offset)
        self.expect(",")
        operands: list[str] = []
        while not operands or self.accept(","):
            place, value = self.offset, self.expression()
            if len(value.bits) != 1:
                raise self.text.error("a gate's operand must be a single bit", place)
            operands += value.bits
        self.expect(")", "',' or ')'")
        if kind in ("not", "buf"):  # these have one input, last, and any number of outputs
            targets += operands[:-1]
            del operands[:-1]
        logic, negated = PRIMITIVES[kind]
        for target in targets:
            if target.startswith(HIDDEN):
                raise self.text.error(f"all but the last terminal of '{kind}' are outputs", offset)
            self.draft.add_gate(target, Gate(logic, self.wires(operands), negated), offset)

    def read_clock(self) -> None:
        self.expect("@")
        self.expect("(")
        offset, edge = self.offset, self.token.lower()
        if not (self.accept("posedge") or self.accept("negedge")):
            raise self.unexpected("'posedge' or 'negedge'")
        clock = edge, self.reference()[-1]
        if self.clock not in (None, clock):
            raise self.text.error("all registers must take the same edge of one clock", offset)
        self.clock = clock
        self.expect(")")

    def read_block(self, initial: bool) -> None:
        if not initial:
            self.read_clock()
        if not self.accept("begin"):
            self.read_register(initial)
            return
        while not self.accept("end"):
            self.read_register(initial)

    def read_register(self, initial: bool) -> None:
        offset, targets = self.offset, self.targets()
        if not (initial and self.accept("=")):
            self.expect("<=", "'<=' (a block can only assign to registers)")
        values = self.value_for(targets)
        self.expect(";")
        if initial:
            self.start(targets, values, offset)
            return
        for target, value in zip(targets, self.wires(values), strict=True):
            if value.startswith(HIDDEN):  # a latch's next state is reported by name
                name = f"{target}'next"
                self.drive([name], [value], offset)
                self.steps.append((target, name, offset))
            else:
                self.steps.append((target, value, offset))
