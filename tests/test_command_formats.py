"""`pybiddy count` and `pybiddy convert` on every format."""

import json
from pathlib import Path

import pytest

from pybiddy import Manager
from pybiddy._cli import main
from pybiddy.formats._registry import FORMATS, WRITTEN

SAMPLES = Path(__file__).parent / "samples"
FILES = sorted(path for path in SAMPLES.iterdir() if path.suffix != ".pickle")


@pytest.fixture
def count(capsys):
    def run(path, *arguments):
        assert main(["count", str(path), "--json", *arguments]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_counts_of_recorded_diagrams(shared, count):
    files = json.loads((shared / "formats/expected.json").read_text())["files"]
    entries = [entry for entry in files if "stored_nodes" in entry["expected"]]
    assert entries
    for entry in entries:
        answer, expected = count(shared / "formats" / entry["file"]), entry["expected"]
        if "roots" in expected:
            assert answer["models"] == [root["models"] for root in expected["roots"]], entry["file"]
        elif "assignments_per_value" in expected:
            found = dict(zip(answer["names"], answer["models"], strict=True))
            assert found == expected["assignments_per_value"], entry["file"]


def test_count_by_value_over_domains(count, kind):
    # x2 = 0 leads to 0, -5, 7 by x1; x2 = 1 to 7, 7, -5; x2 = 2 to 0.
    answer = count(SAMPLES / "valued.bin", "--kind", kind)
    assert (answer["names"], answer["models"]) == (["-5", "0", "7"], ["2", "4", "3"])
    assert answer["variables"] == 2


def test_count_of_a_trace(count):
    answer = count(SAMPLES / "toggle.trace")
    assert (answer["names"], answer["models"]) == (["image", "reached"], ["4", "8"])


def test_count_of_functions_and_families(m, tmp_path, capsys):
    a, _, _ = m.declare("a", "b", "c")
    m.save(tmp_path / "saved", [a, m.family([["a"], [], ["b", "c"]])])
    assert main(["count", str(tmp_path / "saved")]) == 0
    assert capsys.readouterr().out.startswith("models of root 1: 4\nmodels of root 2: 3\n")


@pytest.mark.parametrize("format", [name for name in WRITTEN if name in FORMATS])
def test_convert_to_every_format(format, tmp_path, count):
    source, target = tmp_path / "in.cnf", tmp_path / f"out.{format}.gz"
    source.write_text("p cnf 4 3\n1 2 0\n-1 3 0\n4 0\n")
    assert main(["convert", str(source), str(target)]) == 0
    assert count(target)["models"] == ["4"]


@pytest.mark.parametrize("sample", FILES, ids=lambda path: path.name)
def test_convert_from_every_format(sample, tmp_path):
    assert main(["convert", str(sample), str(tmp_path / "out")]) == 0
    m = Manager()
    before, after = m.load(sample), m.load(tmp_path / "out")
    if isinstance(before, dict):  # latches add outputs
        after = {key: after[key] for key in before}
    assert before == after


def test_convert_to_standard_output(tmp_path, capsysbinary):
    arguments = ["convert", str(SAMPLES / "majority.bin"), "-", "--to", "kyotodd"]
    assert main(arguments) == 0
    assert capsysbinary.readouterr().out == (SAMPLES / "majority.bin").read_bytes()
    assert main([*arguments, "--json"]) == 2


@pytest.mark.parametrize(
    ("name", "message"), [("old.sbdd", "reads one root"), ("old.trace", "cannot be written")]
)
def test_a_refused_conversion_leaves_the_old_file(name, message, tmp_path, capsys):
    (tmp_path / name).write_text("precious")
    assert main(["convert", str(SAMPLES / "majority.bin"), str(tmp_path / name)]) == 2
    assert message in capsys.readouterr().err
    assert (tmp_path / name).read_text() == "precious"


def test_convert_warns_of_a_lost_projection(tmp_path, capsys):
    (tmp_path / "in.cnf").write_text("p cnf 2 1\nc ind 1 0\n1 2 0\n")
    assert main(["convert", str(tmp_path / "in.cnf"), str(tmp_path / "out")]) == 0
    assert "warning: the projection" in capsys.readouterr().err
