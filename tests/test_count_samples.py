"""`pybiddy count` on published files."""

import json

import pytest

from pybiddy._cli import main


@pytest.fixture
def samples(shared, capsys):
    """Gives what is expected of each chosen file, and what the command says."""

    def run(is_chosen, *arguments):
        entries = json.loads((shared / "formats/expected.json").read_text("utf-8"))["files"]
        chosen = [e for e in entries if e["file"].startswith(("cnf/", "bench/")) and is_chosen(e)]
        assert chosen
        for entry in chosen:
            path = str(shared / "formats" / entry["file"])
            assert main(["count", path, "--json", "--max-memory", "1G", *arguments]) == 0, path
            yield entry["expected"], json.loads(capsys.readouterr().out)

    return run


def declared_size(expected):
    if expected.get("order") == "declared":
        return expected["shared_nodes_complemented"]
    return expected.get("nodes_complemented")


def test_exact_counts(samples, kind):
    # The large circuits take seconds as ZDDs.
    def is_chosen(entry):
        return kind != "zdd" or entry["expected"].get("inputs", 0) < 100

    for expected, answer in samples(is_chosen, "--kind", kind):
        if isinstance(expected["models"], dict):
            assert dict(zip(answer["names"], answer["models"], strict=True)) == expected["models"]
        else:
            assert answer["models"] == [expected["models"]]


def test_nodes_in_the_declared_order(samples):
    arguments = "--order", "declared", "--no-reorder"
    for expected, answer in samples(lambda entry: declared_size(entry["expected"]), *arguments):
        assert answer["nodes"] == declared_size(expected)
