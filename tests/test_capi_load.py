"""capi.load, on our own shared library and on stand-ins for Biddy's, which have no bx_ calls."""

import os
import re
import resource
import shlex
import subprocess
from pathlib import Path

import pytest

import pybiddy
from pybiddy import capi
from pybiddy.capi._headers import Prototype, biddy_h, stem

VENDOR = Path(__file__).resolve().parents[1] / "vendor" / "biddy"

# Some of what 2.4.1 declares in its own way.
VERSION_2 = """
void Biddy_InitMNG(void ***mng, int type) { OURS(InitMNG)(mng, (type + 1) / 2); }
unsigned short Biddy_Managed_AddVariableByName(void **m, const char *name) {
    return OURS(Managed_FoaVariable)(m, name, 1);
}
char Biddy_Managed_FindFormula(void **m, const char *name, unsigned *index, void **f) {
    *index = 42;
    return OURS(Managed_FindFormula)(m, name, f);
}
void *Biddy_Managed_Subset(void **m, void *f, void *g) { return g; }
unsigned Biddy_Managed_DependentVariableNumber(void **m, void *f, char select) {
    return select ? 0 : OURS(Managed_DependentVariableNumber)(m, f);
}
void Biddy_Managed_GC(void **m, unsigned short v, unsigned short w, char purge, char total) {
    OURS(Managed_GC)(m, v + w, purge, total);
}
"""
GONE_FROM_2 = (
    r"NodeNumber|CountMinterm|AndAbstract|Replace|Printf.*|Write(BDD|Table|SOP)|.*TableNum"
)


def build_stand_in(folder, ours, version):
    """A library of that version, which passes its calls on to ours."""
    own = f'char *Biddy_About(void) {{ return strdup("{version}"); }}\n'
    own += VERSION_2 * (version == "2.4.1")
    replaced = re.findall(r"(Biddy_\w+)\(", own)
    lines = [f"#define {name} declared_{name}" for name in replaced]
    lines += ['#include "biddy.h"', "#include <dlfcn.h>", "#include <string.h>"]
    lines += [f"#undef {name}" for name in replaced]
    lines.append(f'#define FIND(name) dlsym(dlopen("{ours}", RTLD_NOW), name)')
    lines.append('#define OURS(x) ((__typeof__(&declared_Biddy_##x))FIND("Biddy_" #x))')
    lines.append("#define declared_Biddy_Managed_FoaVariable Biddy_Managed_FoaVariable")
    for name, entry in biddy_h().entries.items():
        gone = re.fullmatch(GONE_FROM_2 if version == "2.4.1" else "CountNodes", stem(name))
        if isinstance(entry, Prototype) and name not in replaced and not gone:
            call = f'((__typeof__(&{name}))FIND("{name}"))({", ".join(entry.parameters)})'
            lines.append(f"{entry.text[:-1]} {{ {'return' * (entry.result != 'void')} {call}; }}")
    target = folder / f"libbiddy-{version}.so"
    command = [*shlex.split(os.environ.get("CC", "cc")), "-shared", "-fPIC", f"-I{VENDOR}"]
    source = "\n".join([*lines, own]).encode()
    subprocess.run([*command, "-xc", "-", "-ldl", "-o", target], input=source, check=True)
    return target


@pytest.fixture(scope="module")
def stand_ins(libbiddy, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stand-ins")
    return {each: build_stand_in(folder, libbiddy, each) for each in ("1.7.1", "2.4.1", "3.0")}


@pytest.fixture
def original(stand_ins, monkeypatch):
    """Loads a stand-in, which needs no unlimited stack."""
    monkeypatch.setattr(resource, "getrlimit", lambda _: (1 << 23, resource.RLIM_INFINITY))
    return lambda version: capi.load(stand_ins[version])


@pytest.fixture(params=["installed", "1.7.1", "2.4.1"])
def lib(request):
    if request.param == "installed":
        path = os.environ.get("PYBIDDY_TEST_LIBRARY") or request.getfixturevalue("libbiddy")
        library = capi.load(path)
    else:
        library = request.getfixturevalue("original")(request.param)
    library.Biddy_InitAnonymous(library.BIDDYTYPEOBDDC)
    yield library
    library.Biddy_Exit()


def test_the_same_interface(lib, capsys):
    assert [
        name for name in dir(capi) if name[:5].upper() == "BIDDY" and name not in dir(lib)
    ] == []
    a, _, c = (lib.Biddy_GetVariableEdge(lib.Biddy_FoaVariable(name, True)) for name in "abc")
    f = lib.Biddy_And(a, lib.Biddy_Not(c))
    assert f == lib.Biddy_Eval2("a*~c") == lib.Biddy_Eval1x("(AND a (NOT p))", {"p": c}.get)
    assert lib.Biddy_IsConstant(lib.Biddy_GetElse(f)) and not lib.Biddy_IsConstant(f)
    assert lib.Biddy_VariableTableNum() == 4
    assert lib.Biddy_About() == lib.BIDDYVERSION
    lib.Biddy_PrintfBDD(f)
    assert capsys.readouterr().out.replace(" ", "") == "*a(1)(c(*1)(1))\n"


def test_guards_need_no_help_from_the_library(lib):
    a = lib.Biddy_GetVariableEdge(lib.Biddy_FoaVariable("a", True))
    built_in = capi.Biddy_InitMNG(capi.BIDDYTYPEOBDD)
    for call, *arguments in [
        (lib.Biddy_E, a, 2),
        (lib.Biddy_E, a, 0),
        (lib.Biddy_GetThen, lib.Biddy_GetTerminal()),
        (lib.Biddy_InitMNG, 7),
        (lib.Biddy_Random, a, 2),
        (lib.Biddy_Managed_Clean, built_in),
        (lib.Biddy_Not, capi.Biddy_Managed_AddVariable(built_in)),
        (capi.to_function, a, pybiddy.Manager()),
    ]:
        with pytest.raises((ValueError, NotImplementedError)):
            call(*arguments)


def test_our_library_has_all_guards(libbiddy):
    lib = capi.load(libbiddy)
    mng = lib.Biddy_InitMNG(lib.BIDDYTYPEOBDD)
    f = lib.Biddy_Managed_Eval2(mng, "a ^ b")
    lib.Biddy_Managed_Purge(mng)
    with pytest.raises(ValueError, match="reclaimed"):
        lib.Biddy_Managed_Not(mng, f)
    with pytest.raises(pybiddy.ParseError, match="column 4"):
        lib.Biddy_Managed_Eval2(mng, "a +")


def test_the_meanings_of_version_2(original):
    lib = original("2.4.1")
    assert (lib.BIDDYTYPEOBDDC, lib.BIDDYTYPEZBDD, lib.BIDDYTYPETZBDD) == (2, 3, 5)
    lib.Biddy_InitAnonymous(lib.BIDDYTYPEOBDDC)
    assert lib.Biddy_AddVariableByName("a") == 1
    a, b = lib.Biddy_GetVariableEdge(1), lib.Biddy_AddVariableEdge()
    lib.Biddy_AddTmpFormula("F", f := lib.Biddy_And(a, b))
    assert lib.Biddy_FindFormula("F") == (True, 42, f)
    assert lib.Biddy_Subset(a, b) == b
    assert lib.Biddy_Subset1(b, 1) == f
    assert lib.Biddy_DependentVariableNumber(f, False) == 2
    assert lib.Biddy_CountNodes(f) == 3
    lib.Biddy_ForceGC()
    with pytest.raises(ValueError, match="beyond the table"):
        lib.Biddy_DeleteIthFormula(99)
    with pytest.raises(NotImplementedError, match=r"2\.4\.1.*symbol Biddy_Managed_NodeNumber"):
        lib.Biddy_NodeNumber(f)
    lib.Biddy_Exit()


def test_the_limit_on_variables_is_kept(original):
    lib = original("1.7.1")
    mng = lib.Biddy_InitMNG(lib.BIDDYTYPEOBDD)
    for i in range(2047):
        lib.Biddy_Managed_FoaVariable(mng, f"x{i}", True)
    with pytest.raises(ValueError, match="2,047 variables"):
        lib.Biddy_Managed_AddVariable(mng)
    assert lib.Biddy_Managed_FoaVariable(mng, "x0", True) == 1


def test_the_stack_limit_is_checked(original, monkeypatch):
    monkeypatch.setattr(resource, "getrlimit", lambda _: (1 << 23, 1 << 23))
    with pytest.raises(OSError, match="ulimit -Hs"):
        original("1.7.1").Biddy_Init()


def test_what_cannot_be_loaded(original, tmp_path):
    with pytest.raises(OSError, match="absent"):
        capi.load(tmp_path / "absent.so")
    with pytest.raises(OSError, match="not a Biddy library"):
        capi.load(pybiddy._native.__file__)
    with pytest.raises(OSError, match=r"'3\.0'"):
        original("3.0")


def test_a_library_is_loaded_once(libbiddy, tmp_path):
    (tmp_path / "link.so").symlink_to(libbiddy)
    assert capi.load(tmp_path / "link.so") is capi.load(libbiddy)
