"""A newcomer's slips, and the way out that each message shows."""

import operator

import pytest

import pybiddy
from pybiddy._cli import main
from pybiddy.verify import System


def test_the_bare_command_lists_what_it_can_do(capsys):
    with pytest.raises(SystemExit) as stop:
        main([])
    assert stop.value.code == 2
    assert "minimize" in capsys.readouterr().err


@pytest.mark.parametrize(("name", "text"), [("p.ccs", "P = a.P;"), ("p.aut", "des (0, 0, 1)")])
def test_counting_a_process_names_the_right_commands(name, text, tmp_path, capsys):
    (tmp_path / name).write_text(text)
    assert main(["count", str(tmp_path / name)]) == 2
    assert "reach, check" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "options", "warns"),
    [("o.blfi", [], True), ("o.blfi", ["--to", "blif"], False), ("o.BLIF.gz", [], False)],
)
def test_convert_warns_of_an_unknown_extension(name, options, warns, tmp_path, capsys):
    (tmp_path / "in.cnf").write_text("p cnf 1 1\n1 0\n")
    assert main(["convert", str(tmp_path / "in.cnf"), str(tmp_path / name), *options]) == 0
    assert ("no format is called 'blfi'" in capsys.readouterr().err) == warns


@pytest.mark.parametrize("names", [["a", "b"], (name for name in "ab")])
def test_declaring_a_list(names):
    with pytest.raises(TypeError, match=r"declare\(\*names\)"):
        pybiddy.Manager().declare(names)


@pytest.mark.parametrize("text", ["a = b", "a == b"])
def test_equality_in_a_formula(text):
    with pytest.raises(pybiddy.ParseError, match=r"column 3: .*<->"):
        pybiddy.Manager().parse(text, declare=True)


@pytest.mark.parametrize("connect", [operator.and_, operator.or_, operator.xor])
def test_comparisons_without_parentheses(connect):
    m = pybiddy.Manager()
    (x,) = m.declare_domain("x", values=range(3))
    for operands in (1, x), (m.true, x), (x + 1, m.true):
        with pytest.raises(TypeError, match="parentheses"):
            connect(*operands)


def test_text_for_a_condition():
    s = System()
    x = s.variable("x", range(3))
    with pytest.raises(TypeError, match="only check reads text"):
        s.invariant("x < 2")
    with pytest.raises(TypeError, match="only check reads text"):
        s.rule("step", "x < 2", {x: 0})


@pytest.mark.parametrize(("text", "advice"), [("G p", "AG or EG"), ("AG F (p)", "AF or EF")])
def test_linear_time_operators(text, advice):
    s = System()
    s.variable("p")
    with pytest.raises(pybiddy.ParseError, match=advice):
        s.check(text)
