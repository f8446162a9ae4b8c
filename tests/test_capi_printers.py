"""Biddy's output formats, and reading them back."""

import itertools
import os
import random
import signal

import pytest
from recorded import TYPES, anonymous, edge_of, load

from pybiddy import capi

each_type = pytest.mark.parametrize("type_name", TYPES)


def written(path, writer, f):
    getattr(capi, f"Biddy_{writer}")(path, f, "F")
    return path.read_text(encoding="utf-8")


def stored(name):
    return capi.Biddy_FindFormula(name)[1]


def test_recorded_text(shared, tmp_path, capsys):
    # Where 1.7.1 has no answer, or a faulty one, that of 2.4.1 holds.
    expected = {}
    for case in sorted(load(shared, "text"), key=lambda case: case["version"], reverse=True):
        if case["type"] in TYPES:
            outputs = expected.setdefault((case["type"], case["f"]), {})
            outputs.update({key: text for key, text in case.items() if key[0].isupper()})
            if case["version"] == "2.4.1":
                outputs["PrintBDD"] = outputs.pop("WriteBDD")
    assert len(expected) == 12
    path = tmp_path / "out"
    for (type_name, table), outputs in expected.items():
        with anonymous(type_name, "abc"):
            f = edge_of(table, "abc")
            for call, text in outputs.items():
                if call == "PrintBDD":
                    assert capi.Biddy_PrintBDD("", "", f, "F") == text
                elif call.startswith("Write"):
                    assert written(path, call, f) == text
                else:
                    form, arguments = call[6:], [f, False][: 1 + (call == "PrintfMinterms")]
                    getattr(capi, f"Biddy_{call}")(*arguments)
                    assert capsys.readouterr().out == text
                    if form != "BDD":
                        assert getattr(capi, f"Biddy_Sprintf{form}")(">", *arguments) == ">" + text
                        getattr(capi, f"Biddy_Write{form}")(path, *arguments)
                        assert path.read_text() == text


@pytest.mark.parametrize("version", ["1.7.1", "2.4.1"])
def test_recorded_graphs(shared, version):
    runs = [run for run in load(shared, f"ops-{version}") if run["type"] in TYPES]
    cases = [(run["type"], case) for run in runs for case in run["cases"] if "graph" in case]
    assert cases
    for type_name, case in cases:
        with anonymous(type_name, case["order"]):
            assert capi.Biddy_SprintfBDD("", edge_of(case["f"], case["order"])) == case["graph"]


@each_type
def test_recorded_bddview_files_load_in_every_type(shared, tmp_path, type_name):
    path = tmp_path / "in.bddview"
    with anonymous(type_name, "cab"):
        for case in load(shared, "text"):
            if "WriteBddview" in case and (case["version"], case["type"]) != ("1.7.1", "TZBDD"):
                path.write_text(case["WriteBddview"])
                assert capi.Biddy_ReadBddview(path, "G") == "F"
                assert stored("F") == stored("G") == edge_of(case["f"], "abc"), case


@each_type
def test_round_trips_and_rows(tmp_path, type_name):
    path, rng = tmp_path / "out", random.Random(4)
    sparse = [rng.getrandbits(16) & rng.getrandbits(16) for _ in range(25)]
    rows = [(r, ["abcd"[i] for i in range(4) if r >> 3 - i & 1]) for r in reversed(range(16))]
    with anonymous(type_name, "abcd"):
        for table in [0, 1, 2, 0x100, 0xFF, 0x5555, 0xFFFF, *sparse]:
            f = edge_of(table, "abcd")
            assert stored(capi.Biddy_Eval0(written(path, "WriteBDD", f))) == f
            capi.Biddy_WriteBddview(path, f, "V")
            assert stored(capi.Biddy_ReadBddview(path, None)) == f
            products = capi.Biddy_SprintfSOP("", f).replace("*", "~").split("+")[1:]
            assert capi.Biddy_Eval2("+".join("&".join(p.split()) for p in products)) == f
            sets = [members for r, members in rows if table >> r & 1]
            full = [[v if v in members else f"*{v}" for v in "abcd"] for members in sets]
            for negative, listed in enumerate([sets, full]):
                text = "".join(" ".join(members) + " ; " for members in listed) or "EMPTY"
                assert capi.Biddy_SprintfMinterms("", f, negative) == text + "\n"


@each_type
def test_names_stay_text(tmp_path, type_name):
    path = tmp_path / "out"
    for name in ["x<3>", 'a "b" \\', "$c[0]", "(é)", "*d", "e>", "two\nlines", "#", "<f"]:
        names = ["p", name, "q"]
        with anonymous(type_name, names):
            f = edge_of(0x92, names)
            assert stored(capi.Biddy_Eval0(written(path, "WriteBDD", f))) == f
            capi.Biddy_WriteBddview(path, f, "V")
            assert stored(capi.Biddy_ReadBddview(path, None)) == f
    with anonymous(type_name, ['x<3>"\\&$[']):
        f = edge_of(2, ['x<3>"\\&$['])
        assert r'label = "x<3>\"\\&amp;$["] 1;' in written(path, "WriteDot", f)
        assert r'node 1 "x<3>\"\\&\$\["' in written(path, "WriteBddview", f)


def test_dot(tmp_path):
    path = tmp_path / "out.dot"
    with anonymous("OBDDC", "abc"):
        assert capi.Biddy_WriteDot(path, capi.Biddy_Eval2("a*~c"), "F", -1, False) == 4
        lines = [line.strip() for line in path.read_text().splitlines()]
        assert lines[2].startswith("digraph")
        assert 'node [shape = circle, label = "a"] 1;' in lines
        assert [line for line in lines if "->" in line] == [
            "0 -> 1 [style = dotted];",
            "1 -> 2 [style = dashed];",
            "1 -> 3;",
            "3 -> 4 [style = dotted];",
            "3 -> 4;",
        ]


def test_limits_and_null(capsys):
    with anonymous("OBDDC"):
        f = capi.Biddy_Eval2("^".join("abcdefghi"))
        assert "9 variables" in capi.Biddy_SprintfTable("", f)
        *products, remark = capi.Biddy_SprintfSOP("", f).strip("\n").split("\n")
        assert len(products) == 100
        assert "first 100" in remark
        capi.Biddy_PrintfBDD(None)
        assert capsys.readouterr().out == "NULL\n"


def test_a_deep_diagram(tmp_path):
    path, names = tmp_path / "out", [f"v{i}" for i in range(60_000)]
    with anonymous("OBDDC"):
        f = capi.Biddy_Eval2("&".join(names))
        assert stored(capi.Biddy_Eval0(written(path, "WriteBDD", f))) == f
        assert capi.Biddy_WriteBddview(path, f, "V") == 2 * len(names)
        assert stored(capi.Biddy_ReadBddview(path, None)) == f
        assert capi.Biddy_SprintfMinterms("", f, False) == " ".join(names) + " ; \n"


@pytest.mark.parametrize(("writer", "last"), [("WriteBDD", "F"), ("WriteMinterms", False)])
def test_ctrl_c_stops_endless_output_and_keeps_the_old_file(tmp_path, writer, last):
    path = tmp_path / "out"
    path.write_text("old")
    with anonymous("OBDDC"):
        f = capi.Biddy_Eval2("^".join(map("".join, itertools.product("abcdefgh", repeat=2))))
        previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.03)
            with pytest.raises(KeyboardInterrupt):
                getattr(capi, f"Biddy_{writer}")(path, f, last)
        finally:
            signal.signal(signal.SIGVTALRM, previous)
        assert (os.listdir(tmp_path), path.read_text()) == (["out"], "old")
        with pytest.raises(FileNotFoundError):
            capi.Biddy_WriteDot(tmp_path / "absent" / "out", f, "F")
