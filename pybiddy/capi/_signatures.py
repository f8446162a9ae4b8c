"""How a C declaration reads in Python: what its types imply, and tables for what they leave open.

The tables name a function by what follows Biddy_ or Biddy_Managed_, and a parameter as in biddy.h.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ._headers import Header, Macro, Prototype, stem

# A role says how an argument is checked and passed.
_ROLES = {
    "Biddy_Manager": "manager",
    "Biddy_Manager *": "manager",
    "Biddy_Edge": "edge",
    "Biddy_Variable": "variable",
    "Biddy_Boolean": "truth",
    "Biddy_String": "text",
    "const char *": "text",
    "int": "integer",
    "unsigned int": "integer",
    "unsigned long long": "integer",
    "float": "real",
    "double": "real",
    "Biddy_GCFunction": "cache",
    "Biddy_LookupFunction": "lookup",
    "Biddy_XY *": "table",
    "FILE *": "stream",
    "void *": "data",
    "Biddy_Edge *": "out",
    "Biddy_String *": "out",
    "unsigned int *": "out",
}
_ROLES_BY_NAME = {"filename": "path", "var": "buffer"}
_HINTS = {
    "manager": "Biddy_Manager",
    "edge": "Biddy_Edge",
    "variable": "int",
    "truth": "int",
    "text": "str",
    "path": "_Path",
    "buffer": "str",
    "integer": "int",
    "real": "float",
    "cache": "Biddy_GCFunction",
    "lookup": "Biddy_LookupFunction",
    "table": "_Table",
    "stream": "_Stream",
    "data": "object",
}
_RESULT_HINTS = {
    "void": "None",
    "void *": "_Any",
    "Biddy_Edge": "Biddy_Edge",
    "Biddy_Boolean": "bool",
    "Biddy_String": "str",
    "char": "str",
    "float": "float",
    "double": "float",
    "Biddy_Edge *": "Biddy_Edge | None",
    "Biddy_String *": "str | None",
}

# These patterns are matched with "Function.parameter".
_MAY_BE_NONE = re.compile(
    r".*\.(MNG2?|var|label|prefix|keyword|lookup|table|file)"
    r"|(FoaVariable|Add(Variable|Element)ByName|AddFormula|ReadBddview)\.name"
    r"|(Sifting|PurgeAndReorder|IsOK|(NodeNumber|CountNodes)(Plain)?|CountPaths)\.f"
    r"|(Printf?|Write)(BDD|Table|SOP|Minterms)\.f|ExtractMinterm\.support"
    r"|Write(Dot|Bddview)\.filename"
)
# These answer also for a number that no variable has.
_ANY_NUMBER = re.compile(r"(Get(Prev|Next|Ith)Variable|AddVariable(Below|Above))\..*")
# The shorter calls of Biddy's manual.
_DEFAULTS = {
    "FoaVariable.varelem": "True",
    "Sifting.converge": "False",
    "PurgeAndReorder.converge": "False",
    "WriteDot.id": "-1",
    "WriteDot.cudd": "False",
    "WriteBddview.table": "None",
    "PrintInfo.file": "None",
}
_ALIASES = {
    "Biddy_VariableNumber": "Biddy_DependentVariableNumber",
    "Biddy_Managed_VariableNumber": "Biddy_Managed_DependentVariableNumber",
}
_MAY_GIVE_NONE = {"GetIthFormula", "GetIthFormulaName", "Eval3", "ReadBDDLFile"}
_WORDS = {"NULL": "None", "TRUE": "True", "FALSE": "False"}
_TOKEN = re.compile(r'"[^"]*"|-?\w+|\S')


class Parameter(NamedTuple):
    name: str
    ctype: str
    role: str
    optional: bool = False
    default: str | None = None

    def source(self, typed: bool) -> str:
        hint = f": {_HINTS[self.role]}{' | None' * self.optional}" if typed else ""
        return f"{self.name}{hint}" + (f" = {self.default}" if self.default else "")


class Signature(NamedTuple):
    parameters: list[Parameter]  # with the out-parameters
    result: str  # a type hint
    body: str  # a Python expression; for a symbol, a call of _call

    def source(self, name: str, typed: bool = False) -> str:
        given = ", ".join(each.source(typed) for each in self.parameters if each.role != "out")
        ending = f" -> {self.result}: ..." if typed else f": return {self.body}"
        return f"def {name}({given}){ending}"


class Signatures:
    """The signatures of a header's functions, and of its macros that are calls."""

    def __init__(self, header: Header) -> None:
        self.header = header
        self._known: dict[str, Signature] = {}

    @cached_property
    def names(self) -> list[str]:
        entries = self.header.entries
        return [name for name in entries if self._is_call(entries[name])] + list(_ALIASES)

    def __getitem__(self, name: str) -> Signature:
        if name not in self._known:
            target = _ALIASES.get(name, name)
            entry = self.header.entries[target]
            self._known[name] = (
                _of_prototype(target, entry)
                if isinstance(entry, Prototype)
                else self._of_macro(target, entry)
            )
        return self._known[name]

    def _is_call(self, entry: Prototype | Macro) -> bool:
        """The other macros work on the bits of an edge, and are written out in _edges.py."""
        if isinstance(entry, Prototype):
            return True
        callee = self.header.entries.get(entry.body.partition("(")[0])
        return callee is not None and self._is_call(callee)

    def _of_macro(self, name: str, macro: Macro) -> Signature:
        # Each parameter is what the callee takes it for. Biddy_CountCombination also uses a
        # variable of its caller, which becomes a further parameter.
        used: dict[str, Parameter] = {}
        tokens = _TOKEN.findall(macro.body)
        callee = self[tokens[0]]
        body = self._call(tokens[0], iter(tokens[1:]), used)
        parameters = [
            used.get(each, Parameter(each, "Biddy_Manager", "manager", optional=True))
            for each in dict.fromkeys([*macro.parameters, *used])
        ]
        result = callee.result
        if _has_buffer(callee.parameters) and not _has_buffer(parameters):
            result = "None"
        elif "Sprintf" in name:
            result, body = "str", body.replace(" var,", " '' if var is None else var,")
        return Signature(parameters, result, body)

    def _call(self, callee: str, tokens: Iterator[str], used: dict[str, Parameter]) -> str:
        """Translates the arguments that follow the callee's name, up to the closing bracket."""
        arguments = []
        for parameter in self[callee].parameters:
            _, word = next(tokens), next(tokens)
            if word in self.header.entries:
                word = self._call(word, tokens, used)
            elif word.isidentifier() and word not in _WORDS and word not in self.header.constants:
                used.setdefault(word, parameter._replace(name=word))
            if parameter.role != "out":
                arguments.append(_WORDS.get(word, word))
        if next(tokens) != ")":
            raise SyntaxError(f"a macro passes {callee} something other than names and calls")
        return f"{callee}({', '.join(arguments)})"


def _has_buffer(parameters: list[Parameter]) -> bool:
    return any(each.role == "buffer" for each in parameters)


def _parameter(function: str, name: str, ctype: str) -> Parameter:
    key = f"{function}.{name}"
    role = _ROLES_BY_NAME.get(name) or _ROLES[ctype]
    if role == "variable" and _ANY_NUMBER.fullmatch(key):
        role = "integer"
    return Parameter(name, ctype, role, bool(_MAY_BE_NONE.fullmatch(key)), _DEFAULTS.get(key))


def _of_prototype(name: str, prototype: Prototype) -> Signature:
    parameters = [_parameter(stem(name), *each) for each in prototype.parameters.items()]
    hints = [_RESULT_HINTS.get(prototype.result, "int")] if prototype.result != "void" else []
    if stem(name) in _MAY_GIVE_NONE:
        hints[0] += " | None"
    outs = [each for each in parameters if each.role in ("out", "buffer")]
    hints += [_RESULT_HINTS.get(each.ctype, "int") for each in outs]
    result = f"tuple[{', '.join(hints)}]" if len(hints) > 1 else hints[0] if hints else "None"
    given = "".join(f"{each.name}, " for each in parameters if each.role != "out")
    return Signature(parameters, result, f"_call({name!r}, ({given}))")
