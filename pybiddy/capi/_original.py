"""Biddy's own library: what 2.4.1 declares differently, and guards in the place of error codes.

A reclaimed or forged edge goes unnoticed there, and its calls cannot be interrupted.
"""

from __future__ import annotations

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .._errors import TooManyVariablesError
from .._native import ffi, lib
from .._platform import stack_has_hard_limit
from ._backend import Backend
from ._call import Call, decode
from ._headers import stem

_TYPES = "OBDD OBDDC ZBDD ZBDDC TZBDD TZBDDC OFDD OFDDC ZFDD ZFDDC TZFDD TZFDDC"
_STATISTICS = """VariableTableNum FormulaTableNum NodeTableSize NodeTableBlockNumber
NodeTableGenerated NodeTableMax NodeTableNum NodeTableResizeNumber NodeTableGCNumber NodeTableGCTime
NodeTableSwapNumber NodeTableSiftingNumber NodeTableDRTime NodeTableITENumber NodeTableANDORNumber
NodeTableXORNumber"""
_LONG_STATISTICS = """NodeTableITERecursiveNumber NodeTableANDORRecursiveNumber
NodeTableXORRecursiveNumber OPCacheSearch OPCacheFind OPCacheOverwrite"""

# M_ abbreviates Biddy_Managed_, and M and E are the types of a manager and an edge.
_CONFLICTS = """
Biddy_Variable M_AddVariableByName(M MNG, const char *name);
Biddy_Variable M_AddElementByName(M MNG, const char *name);
#define M_AddVariableEdge(MNG) M_GetVariableEdge(MNG, M_AddVariableByName(MNG, NULL))
#define M_AddElementEdge(MNG) M_GetElementEdge(MNG, M_AddElementByName(MNG, NULL))
E M_Subset(M MNG, E f, E g);
#define M_Subset0(MNG, f, v) M_VarSubset(MNG, f, v, FALSE)
#define M_Subset1(MNG, f, v) M_VarSubset(MNG, f, v, TRUE)
#define M_Replace(MNG, f) M_ReplaceByKeyword(MNG, f, NULL)
#define M_AddTmpFormula(MNG, name, f) M_AddFormula(MNG, name, f, -1)
Biddy_Boolean M_FindFormula(M MNG, const char *name, unsigned int *index, E *f);
void M_GC(M MNG, Biddy_Variable above, Biddy_Variable below, Biddy_Boolean purge, \
Biddy_Boolean total);
#define M_AutoGC(MNG) M_GC(MNG, 0, 0, FALSE, FALSE)
#define M_ForceGC(MNG) M_GC(MNG, 0, 0, FALSE, TRUE)
unsigned int M_DependentVariableNumber(M MNG, E f, Biddy_Boolean select);
void M_SetManagerParameters(M MNG, float gcr, float gcrF, float gcrX, float rr, float rrF, \
float rrX, float st, float cst);
#define M_PrintfBDD(MNG, f) M_PrintBDD(MNG, NULL, "stdout", f, NULL)
#define M_PrintfTable(MNG, f) M_PrintTable(MNG, NULL, "stdout", f)
#define M_PrintfSOP(MNG, f) M_PrintSOP(MNG, NULL, "stdout", f)
#define M_WriteBDD(MNG, filename, f, label) M_PrintBDD(MNG, NULL, filename, f, label)
#define M_WriteTable(MNG, filename, f) M_PrintTable(MNG, NULL, filename, f)
#define M_WriteSOP(MNG, filename, f) M_PrintSOP(MNG, NULL, filename, f)
"""


def _version_2() -> str:
    lines = [f"#define BIDDYTYPE{name} {i}" for i, name in enumerate(_TYPES.split(), 1)]
    for size, names in (("", _STATISTICS), ("Long", _LONG_STATISTICS)):
        for name in names.split():
            selector = f"BIDDY{size}STAT{name}".upper()
            lines.append(f"#define M_{name}(MNG) M_System{size}Stat(MNG, {selector})")
    words = {"M_": "Biddy_Managed_", "M ": "Biddy_Manager ", "E ": "Biddy_Edge "}
    return re.sub(r"\b(M_|M |E )", lambda word: words[word[0]], "\n".join(lines) + _CONFLICTS)


AMENDMENTS = {"1.7.1": "", "2.4.1": _version_2()}
MOST_VARIABLES = {"1.7.1": 2047, "2.4.1": 16383}
_TAKES_VARIABLE_0 = re.compile(
    r"GC|IsSmaller|NodeTableNumVar|[GS]etVariable(Name|Value|Data|Edge)|GetElementEdge"
)
_ADDS_VARIABLE = re.compile(r"FoaVariable|Add(Variable|Element)(ByName|Below|Above)")


class Original(Backend):
    def attempt(self, call: Call, symbol: Any, raw: tuple[Any, ...]) -> Any:
        if cause := self._refusal(call, raw):
            raise ValueError(f"Biddy_{stem(call.name)}: {cause}")
        result = symbol(*raw)
        self.raise_from_callback()
        return result

    def _refusal(self, call: Call, raw: tuple[Any, ...]) -> str | None:
        """Why the call must not be made, where the library is known to crash or exit."""
        name, version = stem(call.name), str(self.header.constants["BIDDYVERSION"])
        for parameter, value in zip(self.signatures[call.name].parameters, raw, strict=True):
            if parameter.role == "variable" and value == 0 and parameter.name != "tag":
                if not _TAKES_VARIABLE_0.fullmatch(name):
                    return "variable 0 belongs to the terminal"
            elif parameter.role == "table" and value and version != "1.7.1":
                return f"the layout of the table of Biddy {version} is not known"
        if name in ("GetThen", "GetElse") and not self.lib.Biddy_GetTopVariable(raw[0]):
            return "the terminal has no children"
        if name == "DeleteIthFormula" and raw[1] >= self.statistic(call, "FormulaTableNum"):
            return "i lies beyond the table"
        if name == "Simplify" and call.edge_at(raw[2]) == call.ask("GetConstantZero"):
            return "care must not be the constant 0"
        if name in ("Random", "RandomFunction", "RandomSet") and not 0 <= raw[2] <= 1:
            return "ratio must be from 0 to 1"
        if name == "EvalProbability":
            variables = range(1, self.statistic(call, "VariableTableNum"))
            if not all(self.lib.Biddy_Managed_GetVariableData(raw[0], v) for v in variables):
                return "the data of every variable must be a number"
        if _ADDS_VARIABLE.fullmatch(name):
            known = raw[1] and name.endswith(("Variable", "Name"))
            known = known and self.lib.Biddy_Managed_GetVariable(raw[0], raw[1])
            if not known and self.statistic(call, "VariableTableNum") > (
                most := MOST_VARIABLES[version]
            ):
                raise TooManyVariablesError(f"{self.title} has room for {most:,} variables")
        return None

    def statistic(self, call: Call, name: str) -> int:
        if self.header.constants["BIDDYVERSION"] == "1.7.1":
            return int(call.ask(name))
        return super().statistic(call, name)

    def clear_error(self) -> None:
        pass

    def serial(self, edge: Any) -> int:
        return 1

    def before_init(self) -> None:
        if stack_has_hard_limit():
            raise OSError(
                f"{self.title} ends the process unless it may lift the stack limit, and the hard"
                " limit is not unlimited here: see `ulimit -Hs`"
            )

    def after_init(self, pointer: Any) -> None:
        pass

    @contextmanager
    def printing(self) -> Iterator[None]:
        """It prints with printf, so descriptor 1 is led to a file meanwhile."""
        lib.fflush(ffi.NULL)
        with tempfile.TemporaryFile() as file:
            saved = os.dup(1)
            try:
                os.dup2(file.fileno(), 1)
                yield
            finally:
                lib.fflush(ffi.NULL)
                os.dup2(saved, 1)
                os.close(saved)
            file.seek(0)
            for line in file:
                print(decode(line), end="", file=sys.stdout)
