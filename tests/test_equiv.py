"""`pybiddy equiv`."""

import json
from pathlib import Path

import pytest

from pybiddy import Manager
from pybiddy._cli import main
from pybiddy.formats import read_ifip

SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture
def equiv(capsys, tmp_path):
    """Takes paths, options and the texts of files. Gives the answer, or the error's message."""

    def run(*arguments):
        words = list(map(str, arguments))
        for i, word in enumerate(words):
            if "\n" in word:
                words[i] = str(tmp_path / f"file{i}")
                Path(words[i]).write_text(word)
        status = main(["equiv", "--json", "--max-memory", "1G", *words])
        out, err = capsys.readouterr()
        if status == 2:
            return err
        assert out, err
        answer = json.loads(out)
        assert status == (0 if answer["equivalent"] else 1)
        return answer

    return run


def pla(inputs, outputs, *cubes):
    head = f".i {len(inputs)}\n.o {len(outputs)}\n.ilb {' '.join(inputs)}\n.ob {' '.join(outputs)}"
    return "\n".join([head, *cubes])


def test_published_pairs(shared, equiv):
    folder = shared / "formats"
    expected = json.loads((folder / "expected.json").read_text("utf-8"))
    for pair in expected["equivalences"]:
        answer = equiv(folder / pair["a"], folder / pair["b"])
        assert answer["equivalent"] == pair["equivalent"], pair
        assert answer["outputs"] - len(answer["different"]) == pair["equal_outputs"], pair
    for entry in (entry for entry in expected["files"] if entry["format"] == "ifip"):
        path, outputs = folder / entry["file"], entry["expected"]["outputs"]
        answer = equiv(path)
        assert set(answer["different"]) == {n for n, o in outputs.items() if not o["equivalent"]}
        if answer["different"]:
            functions = [circuit.build(Manager())[answer["output"]] for circuit in read_ifip(path)]
            values = [f(answer["input"]) for f in functions]
            assert values == answer["values"] and values[0] != values[1]


@pytest.mark.parametrize("name", ["adder.blif", "adder.v", "adder.pla", "adder.be"])
def test_one_adder_in_every_format(equiv, kind, name):
    assert equiv(SAMPLES / "adder.bench", SAMPLES / name, "--kind", kind, "--strict")["equivalent"]


@pytest.mark.parametrize(
    "path",
    sorted(set(SAMPLES.iterdir()) - set(SAMPLES.glob("*.pickle"))),
    ids=lambda path: path.name,
)
def test_a_file_equals_its_saved_diagram(equiv, tmp_path, path):
    assert main(["convert", str(path), str(tmp_path / "saved")]) == 0
    assert equiv(path, tmp_path / "saved", "--strict")["equivalent"]


def test_dont_cares(equiv):
    assert equiv(SAMPLES / "adder.be")["needs_dont_cares"]
    answer = equiv(SAMPLES / "adder.be", "--strict")
    assert (answer["different"], answer["values"]) == (["carry"], [True, False])
    assert answer["input"] == {"a": False, "b": True, "c": True}
    assert equiv(pla("ab", "y", "1- 1"), pla("ab", "y", "11 1", "10 -"))["equivalent"]


def test_pairing(equiv):
    first, swapped = pla("ab", "yz", "10 10"), pla("ba", "zy", "01 01")
    assert equiv(first, swapped)["equivalent"]
    assert equiv(first, swapped, "--match", "position")["different"] == ["y", "z"]
    assert equiv(first, pla("bc", "uv", "10 10"))["equivalent"]
    assert equiv(first, pla("cab", "yz", "-10 10"))["equivalent"]
    assert equiv(first, pla("cab", "yz", "110 10"))["input"] == {"a": True, "b": False, "c": False}
    assert "no name in common" in equiv(first, pla("cde", "yz"))
    assert "2 outputs, and the second 1" in equiv(first, pla("ab", "y"))
    assert "the output 'u'" in equiv(first, pla("ab", "uv"), "--match", "name")
    assert "give a second file" in equiv(first)


def test_cnf_labels_and_projection(equiv):
    assert equiv(pla("ab", "y", "10 1"), "c 1 b\nc 2 a\np cnf 2 2\n-1 0\n2 0\n")["equivalent"]
    encoded = "p cnf 3 2\nc p show 1 3 0\n1 2 0\n-2 3 0\n"
    assert equiv(encoded, pla("ab", "y", "1- 1", "-1 1"))["equivalent"]
    other = "p cnf 3 1\nc p show 1 3 0\n1 3 0\n"
    assert not equiv(encoded, other)["equivalent"]
    assert equiv(encoded, other, "--projected")["equivalent"]


def test_latches_pair_by_their_own_names(equiv):
    first = "INPUT(a)\np = DFF(u)\nq = DFF(v)\nu = NOT(a)\nv = AND(a, p)\n"
    second = "INPUT(a)\nq = DFF(u)\np = DFF(v)\nv = NOT(a)\nu = AND(a, p)\n"
    assert equiv(first, second)["equivalent"]
    assert equiv(first, second.replace("AND", "OR"))["different"] == ["q'next"]


def test_families_over_different_universes(equiv, tmp_path):
    for name, universe, sets in [
        ("a", "ab", ["a"]),
        ("b", "cba", ["a"]),
        ("c", "abc", ["a", "ac"]),
    ]:
        m = Manager()
        m.declare(*universe)
        m.family(map(list, sets)).save(tmp_path / name)
    assert equiv(tmp_path / "a", tmp_path / "b")["equivalent"]
    assert equiv(tmp_path / "a", tmp_path / "c")["input"] == {"a": True, "b": False, "c": True}
