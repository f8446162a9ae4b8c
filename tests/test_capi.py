"""pybiddy.capi has all of biddy.h, and its calls read as a C program's do."""

import copy
import doctest
import io
import re
from pathlib import Path

import pytest

import pybiddy
from pybiddy import capi as c
from pybiddy.capi._backend import BUILT_IN
from pybiddy.capi._interface import stub_of

VENDOR = Path(__file__).resolve().parents[1] / "vendor" / "biddy"
TYPES = [c.BIDDYTYPEOBDD, c.BIDDYTYPEZBDD, c.BIDDYTYPETZBDD]


@pytest.fixture
def abc():
    c.Biddy_Init()
    yield [c.Biddy_AddVariableByName(name) for name in "abc"]
    c.Biddy_Exit()


def test_every_name_of_the_headers_is_there():
    text = "".join(path.read_text() for path in [VENDOR / "biddy.h", *VENDOR.glob("biddy_api/*")])
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    names = set(re.findall(r"\b(?:Biddy_\w+|BIDDY[A-Z]\w*|TRUE|FALSE|NULL)\b", code))
    scope = {}
    exec("from pybiddy.capi import *", scope)
    assert len(names) > 450
    assert names - scope.keys() == set()
    assert names - set(re.findall(r"\w+", stub_of(BUILT_IN))) == set()


def test_every_declared_function_is_defined():
    for name in re.findall(r"\b(Biddy_\w+)\(", BUILT_IN.header.declarations()):
        assert BUILT_IN.entry(name).symbol


def test_the_stub_is_current():
    stub = Path(c.__file__).with_name("_names.pyi").read_text()
    assert stub == stub_of(BUILT_IN), "run python -m pybiddy.capi._stub"


def test_the_example_in_the_docstring():
    parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
    assert runner.run(parser.get_doctest(c.__doc__, dict(vars(c)), "capi", None, 0)) == (0, 3)


def test_edges_compare_and_hash(abc):
    a, b, _ = abc
    one, other = c.Biddy_And(a, b), c.Biddy_Not(c.Biddy_Nand(b, a))
    assert one == other and {one: 1}[other] == 1
    assert one not in (a, None, 0, c.Biddy_Not(one))
    assert copy.deepcopy([one]) == [copy.copy(one)] == [one]
    elsewhere = c.Biddy_InitMNG(c.BIDDYTYPEOBDD)
    assert c.Biddy_Managed_GetConstantOne(elsewhere) != c.Biddy_GetConstantOne()


@pytest.mark.parametrize("name", ["x<3>", "čaša", "a b", "\udcff"])
def test_names_come_back_as_they_went_in(abc, name):
    assert c.Biddy_GetTopVariableName(c.Biddy_AddVariableByName(name)) == name
    assert c.Biddy_GetVariable(name) == 4


def test_out_parameters_are_returned(abc):
    f = c.Biddy_And(*abc[:2])
    c.Biddy_AddPersistentFormula("F", f)
    assert c.Biddy_FindFormula("F") == (True, f)
    assert c.Biddy_FindFormula("G") == (False, None)
    assert c.Biddy_NodeVarNumber(f) == (3, 2)
    assert c.Biddy_Eval3("f7=~x1") == (c.Biddy_Eval2("~x1"), "f7")
    assert c.Biddy_Eval3("# a remark") == (None, None)
    assert c.Biddy_GetIthFormula(99) is None
    assert c.Biddy_GetOrdering() == '"a","b","c","x1","1"'
    assert c.Biddy_About() == c.BIDDYVERSION == "1.7.1"


def test_macros_on_an_edge(abc):
    a, one, zero = abc[0], c.Biddy_GetConstantOne(), c.Biddy_GetConstantZero()
    negated = c.Biddy_Not(a)
    assert c.Biddy_Inv(a) == c.Biddy_InvertMark(a) == c.Biddy_InvCond(a, 2) == negated
    assert c.Biddy_SetMark(a) == c.Biddy_Complement(negated) == negated
    assert c.Biddy_ClearMark(negated) == c.Biddy_Regular(a) == c.Biddy_InvCond(a, c.FALSE) == a
    assert c.Biddy_GetMark(zero) and not c.Biddy_GetMark(one)
    assert c.Biddy_IsEqvPointer(a, negated) and not c.Biddy_IsEqvPointer(a, one)
    assert c.Biddy_IsNull(None) and not c.Biddy_IsNull(zero)
    assert [c.Biddy_IsConstant(f) for f in (zero, one, a, None)] == [True, True, False, False]
    assert (c.Biddy_GetElse(a), c.Biddy_GetThen(a)) == (zero, one)


def test_macros_on_a_tag():
    mng = c.Biddy_InitMNG(c.BIDDYTYPETZBDD)
    negated = c.Biddy_Managed_Not(mng, c.Biddy_Managed_AddVariableByName(mng, "a"))
    one = c.Biddy_Managed_GetConstantOne(mng)
    assert c.Biddy_GetTag(negated) == 1
    assert c.Biddy_IsTerminal(negated) and not c.Biddy_IsTaggedConstant(negated)
    assert c.Biddy_ClearTag(negated) == c.Biddy_Untagged(negated) == one
    c.Biddy_Managed_AddVariableByName(mng, "b")
    c.Biddy_Managed_SwapWithLower(mng, 1)
    negated = c.Biddy_Managed_Not(mng, c.Biddy_Managed_GetVariableEdge(mng, 2))
    assert c.Biddy_SetTag(one, 2) == negated and c.Biddy_Untagged(negated) == one


def test_the_last_variable_can_be_named():
    mng = c.Biddy_InitMNG(c.BIDDYTYPEOBDD)
    c.Biddy_Managed_Eval2(mng, "+".join(f"0*x{i}" for i in range(1, 65536)))
    assert c.Biddy_Managed_GetVariableName(mng, 65535) == "x65535"


def test_printing_goes_through_sys_stdout(abc, capsys, tmp_path):
    f, graph = c.Biddy_Gt(abc[0], abc[2]), "*a(1)(c(*1)(1))"
    c.Biddy_PrintfBDD(f)
    c.Biddy_PrintfBDD(None)
    assert capsys.readouterr().out.split() == [graph, "NULL"]
    assert c.Biddy_SprintfBDD("f is ", f).replace(" ", "").strip() == f"fis{graph}"
    assert c.Biddy_SprintfSOP(None, f) == "  +  a *c\n\n"
    c.Biddy_WriteSOP(tmp_path / "sop", f)
    assert (tmp_path / "sop").read_text() == "  +  a *c\n\n"
    c.Biddy_PrintInfo(file := io.StringIO())
    assert capsys.readouterr().out == ""
    c.Biddy_PrintInfo(None)
    assert capsys.readouterr().out[:20] == file.getvalue()[:20] != ""


def test_short_forms_of_the_manual(abc, capsys, tmp_path):
    f = c.Biddy_Xor(*abc[:2])
    c.Biddy_AddTmpFormula(f, 0)
    c.Biddy_PurgeAndReorder(None)
    assert c.Biddy_VariableNumber(f) == 2
    assert c.Biddy_WriteDot(tmp_path / "f.dot", f, "f") > 0
    assert "digraph" in (tmp_path / "f.dot").read_text()
    c.Biddy_WriteTable(f)
    assert capsys.readouterr().out.count("\n") == 5
    assert c.Biddy_FoaVariable("d") == 4
    assert c.Biddy_CountCombination(f, 3) == 4


def test_a_table_places_the_nodes(abc, tmp_path):
    table = [c.Biddy_XY(i, f"n{i}", 10 * i, 7) for i in range(4)]
    c.Biddy_WriteBddview(tmp_path / "view", abc[0], "f", table)
    assert "node 1 n1 10 7" in (tmp_path / "view").read_text()
    with pytest.raises(ValueError, match="table needs"):
        c.Biddy_WriteBddview(tmp_path / "view", abc[0], "f", table[:1])


def test_data_on_variables(abc):
    c.Biddy_SetVariableData(1, 0.5)
    c.Biddy_SetVariableData(2, 0.25)
    c.Biddy_SetVariableData(3, note := ["anything"])
    assert c.Biddy_EvalProbability(c.Biddy_Or(*abc[:2])) == 0.625
    assert c.Biddy_GetVariableData(3) is note
    with pytest.raises(ValueError, match="EvalProbability"):
        c.Biddy_EvalProbability(abc[2])
    c.Biddy_ClearVariablesData()
    assert c.Biddy_GetVariableData(1) is None


def test_a_lookup_function_sees_names_first(abc):
    a, b, third = abc

    def lookup(name):
        return {"p": c.Biddy_Not(a), "q": (True, b), "c": (False, None)}.get(name)

    f = c.Biddy_Eval1x("(AND p q c new)", lookup)
    assert f == c.Biddy_Eval2("~a * b * c * new") != third
    assert c.Biddy_VariableTableNum() == 5


def test_cache_functions_forget_obsolete_edges(abc):
    kept, lost = c.Biddy_And(*abc[:2]), c.Biddy_Xor(*abc[1:])
    cache, managers = {kept, lost}, []
    c.Biddy_AddCache(lambda mng: cache.intersection_update(list(filter(c.Biddy_IsOK, cache))))
    c.Biddy_AddCache(managers.append)
    c.Biddy_AddTmpFormula(kept, 0)
    c.Biddy_Purge()
    assert cache == {kept}
    assert c.Biddy_Managed_VariableTableNum(managers[0]) == 4


@pytest.mark.parametrize("number", TYPES)
def test_edges_convert_to_and_from_functions(m, number):
    z, y, x, _ = m.declare("z", "y", "x", "unused")
    mng = c.Biddy_InitMNG(number)
    c.Biddy_Managed_FoaVariable(mng, "w", c.TRUE)
    edge = c.from_function(x & ~y | z, mng)
    assert edge == c.Biddy_Managed_Eval2(mng, "x * ~y + z")
    assert re.sub(r'"w",', "", c.Biddy_Managed_GetOrdering(mng)) == '"z","y","x","1"'
    f = c.to_function(c.Biddy_Managed_Eval2(mng, "w ^ x * ~y"), m)
    assert c.to_function(c.Biddy_Managed_GetConstantOne(mng), m) == m.true
    c.Biddy_ExitMNG(mng)
    assert f == m.var("w") ^ x & ~y


def test_converting_uses_up_no_protection(abc):
    m, f, fresh = pybiddy.Manager(), c.Biddy_And(*abc[:2]), c.Biddy_Xor(*abc[1:])
    c.Biddy_AddTmpFormula(f, 1)
    formulae = c.Biddy_FormulaTableNum()
    assert c.from_function(c.to_function(f, m)) == f
    assert c.Biddy_IsOK(fresh) and c.Biddy_FormulaTableNum() == formulae
    c.Biddy_Clean()
    assert c.Biddy_IsOK(f)
    c.Biddy_Clean()
    assert not c.Biddy_IsOK(f)


def test_a_copy_belongs_to_the_target(abc):
    other = c.Biddy_InitMNG(c.BIDDYTYPEZBDD)
    f = c.Biddy_Xor(*abc[:2])
    there = c.Biddy_Copy(other, f)
    assert c.Biddy_Managed_CountMinterm(other, there, 3) == 4
    assert c.Biddy_IsEqv(f, other, there) and c.Biddy_CopyFrom(other, there) == f
