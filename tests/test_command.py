"""The `pybiddy` command."""

import decimal
import gzip
import json
import os
import pty
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import pybiddy
from pybiddy._cli import main, options

SMALL = "p cnf 4 2\n1 2 0\n-1 3 0\n"
# x(i) <-> x(i + 40) takes about 2^40 nodes in this order.
HUGE = "p cnf 80 80\n" + "".join(f"{v} -{v + 40} 0 -{v} {v + 40} 0\n" for v in range(1, 41))
AS_DECLARED = ["--order", "declared", "--no-reorder"]


@pytest.fixture
def count(tmp_path, capsys):
    def run(text, *arguments):
        path = tmp_path / "input.cnf"
        path.write_text(text)
        return main(["count", str(path), *arguments]), *capsys.readouterr()

    return run


@contextmanager
def process(*arguments, **streams):
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
    command = [sys.executable, "-m", "pybiddy", *arguments]
    # A background job ignores Ctrl-C, and its children would inherit that but not a handler.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    child = subprocess.Popen(command, cwd=Path(pybiddy.__file__).parents[1], **streams)
    signal.signal(signal.SIGINT, usual)
    with child:
        try:
            yield child
        finally:
            child.kill()


def test_plain_answer(count):
    assert count(SMALL, *AS_DECLARED) == (0, "models: 8\nvariables: 4\nclauses: 2\nnodes: 4\n", "")


def test_json(count, kind):
    status, out, err = count(
        SMALL, "--json", "--kind", kind, "--format", "cnf", "--timeout", "1e30"
    )
    answer = json.loads(out)
    assert (status, err, answer["models"], answer["names"]) == (0, "", ["8"], ["input"])
    assert "projected_models" not in answer


@pytest.mark.parametrize(("shown", "expected"), [("2 3", "3"), ("2 3 4", "6"), ("", "1")])
def test_projection(count, kind, shown, expected):
    _, out, _ = count(f"{SMALL}c p show {shown} 0\n", "--json", "--kind", kind)
    assert json.loads(out)["projected_models"] == expected


def test_published_projections(shared, capsys):
    entries = json.loads((shared / "formats/expected.json").read_text("utf-8"))["files"]
    projected = [entry for entry in entries if "projected_models" in entry.get("expected", {})]
    assert projected
    for entry in projected:
        assert main(["count", "--json", str(shared / "formats" / entry["file"])]) == 0
        answer = json.loads(capsys.readouterr().out)
        assert answer["projected_models"] == entry["expected"]["projected_models"]


@pytest.mark.parametrize("arguments", [[], ["--no-reorder"], ["--order", "declared"]])
def test_either_cure_for_a_bad_order_is_enough(count, arguments):
    _, out, _ = count(HUGE, "--json", "--max-memory", "64M", *arguments)
    assert json.loads(out)["models"] == [str(2**40)]


def test_a_circuit_is_recognised_despite_its_extension(count):
    circuit = "INPUT(a)\nOUTPUT(y)\nq = DFF(a)\ny = OR(a, q)\n"
    answer = "models of y: 3\nmodels of a: 2\nvariables: 2\ngates: 1\nnodes: 4\n"
    assert count(circuit, *AS_DECLARED) == (0, answer, "")
    assert count(circuit, "--format", "cnf")[0] == 2


@pytest.mark.parametrize(("name", "cause"), [("a.BENCH.gz", "INPUT(x)"), ("a", "known format")])
def test_the_extension_decides_when_the_content_does_not(tmp_path, capsys, name, cause):
    (tmp_path / name).write_text("hello")
    assert main(["count", str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err


def test_no_models_is_an_answer(count):
    status, out, _ = count("p cnf 1 2\n1 0 -1 0\n", "--json")
    assert (status, json.loads(out)["models"]) == (0, ["0"])


def test_a_count_of_many_digits(count):
    clause = " ".join(map(str, range(1, 20_001)))
    (models,) = json.loads(count(f"p cnf 20000 1\n{clause} 0\n", "--json")[1])["models"]
    assert models.isdigit()
    assert decimal.Decimal(models) == 2**20_000 - 1


def test_warnings_go_to_stderr(count):
    status, out, err = count("p cnf 2 7\n1 0\n", "--json")
    assert (status, json.loads(out)["models"]) == (0, ["2"])
    assert err.startswith("pybiddy: warning: ")
    assert err.endswith("input.cnf: the header declares 7 clauses, but the file has 1\n")


@pytest.mark.parametrize(
    ("text", "arguments", "status", "message"),
    [
        ("p cnf 2 1\n1 x 0\n", [], 2, "expected a literal, found 'x'"),
        (HUGE, [*AS_DECLARED, "--max-memory", "8M"], 3, "--max-memory"),
        (SMALL, ["--max-memory", "1"], 3, "--max-memory"),
        (HUGE, [*AS_DECLARED, "--timeout", "0.05", "--max-memory", "2G"], 3, "--timeout"),
        ("p cnf 70000 0\n", ["--kind", "tzbdd"], 3, "535"),
    ],
    ids=["syntax", "memory", "no-memory", "time", "variables"],
)
def test_failures(count, text, arguments, status, message):
    result = count(text, *arguments)
    assert result[:2] == (status, "")
    assert message in result[2]
    assert result[2].count("\n") == 1


def test_unreadable_files(tmp_path, capsys):
    for path in tmp_path / "absent.cnf", tmp_path:
        assert main(["count", str(path)]) == 2
        assert capsys.readouterr().err.startswith(f"pybiddy: error: {path}: ")


def test_sizes():
    sizes = [options.size(text) for text in ("1000", "2k", "512M", "1.5GB", "1 TiB")]
    assert sizes == [1000, 2048, 512 << 20, 3 << 29, 1 << 40]


@pytest.mark.parametrize(
    "option",
    ["--max-memory=0", "--max-memory=lots", "--timeout=0", "--timeout=nan", "--format=doc"],
)
def test_bad_options(count, capsys, option):
    with pytest.raises(SystemExit, match="2"):
        count(SMALL, option)
    assert repr(option.partition("=")[2]) in capsys.readouterr().err


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"pybiddy {pybiddy.__version__}\n"


def test_packed_standard_input():
    with process("count", "-", "--json") as child:
        out, err = child.communicate(gzip.compress(SMALL.encode()), timeout=60)
    assert (child.returncode, json.loads(out)["models"], err) == (0, ["8"], b"")


def test_broken_pipe():
    with process("count", "-") as child:
        child.stdout.close()
        child.stdin.write(SMALL.encode())
        child.stdin.close()
        assert (child.stderr.read(), child.wait(60)) == (b"", 141)


def test_progress_on_a_terminal_and_ctrl_c():
    screen, terminal = pty.openpty()
    with process("count", "-", "--timeout", "60", stderr=terminal) as child:
        os.close(terminal)
        shown = os.read(screen, 1000)
        assert shown.startswith(b"\rreading: ")
        child.send_signal(signal.SIGINT)
        while b"\n" not in shown:
            shown += os.read(screen, 1000)
        assert child.wait(60) == 130
    os.close(screen)
    assert shown.endswith(b" \rpybiddy: interrupted\r\n")
