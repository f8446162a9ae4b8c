"""`save` and `load`, the default format, and the atomic write."""

import gzip
import io
import json
import os
import random
import re
import struct
import zlib
from pathlib import Path

import pytest
from oracle import subsets

import pybiddy
from pybiddy import Manager, ParseError
from pybiddy.formats import _target

SAMPLES = Path(__file__).parent / "samples"
KINDS = ["bdd", "zdd", "tzbdd"]


def saved(m, roots):
    m.save(stream := io.BytesIO(), roots)
    return io.BytesIO(stream.getvalue())


def by_hand(rows, roots, version=1, **changes):
    """A file laid out as the manual says."""
    fields = {"kind": "bdd", "view": "bdd", "variables": ["a", "b"], "domains": [], "names": None}
    fields |= {"families": [False] * len(roots), "values": None, "listed": False, **changes}
    text = json.dumps(fields).encode()
    data = b"\x89pybiddy" + struct.pack("<4I", version, len(text), len(rows) // 3, len(roots))
    data += text + struct.pack(f"<{len(rows + roots)}I", *rows, *roots)
    return io.BytesIO(data + struct.pack("<I", zlib.crc32(data)))


@pytest.mark.parametrize("target", KINDS)
@pytest.mark.parametrize("mix", ["ff", "ss", "fsf"])
def test_into_any_kind_and_order(m, target, mix):
    rng, names = random.Random(mix), list("abcde")
    other = Manager(target)
    m.declare(*names, "unused")
    m.reorder(rng.sample(m.order, 6))
    other.declare("extra", *rng.sample(names, 5))
    tables = [rng.sample(list(subsets(names)), 13) for _ in mix]

    def roots(manager):
        return [
            manager.family(sets)
            if what == "s"
            else manager.any(manager.cube({v: v in s for v in names}) for s in sets)
            for what, sets in zip(mix, tables, strict=True)
        ]

    assert other.load(saved(m, roots(m))) == roots(other)
    other._check()


def test_shapes(m):
    a, b = m.declare("a", "b")
    named = {'"</script>': a, "сум ма\n": b, "\udcff": m.false}
    for roots in (a, m.true, m.family(), [], [a], [a, a, b], {}, named, {2: a, 0.5: ~a}):
        assert m.load(saved(m, roots)) == roots
    assert m.load(saved(m, iter((a, b)))) == [a, b]


def test_kind_order_and_odd_names_are_kept(m, kind):
    f, *_ = m.declare("a b", '"', "<script>", "変数\0")
    m.reorder(m.order[::-1])
    loaded = pybiddy.load(saved(m, f))
    assert (loaded.manager.kind, loaded.manager.order) == (kind, m.order)
    assert loaded == loaded.manager.var("a b")


def test_domains(m):
    values = ("a", None, True, 2**70, 0.1, b"\xff", (1, ("x",)), frozenset({2}), -3)
    x, y = m.declare_domain("x", "y", values=values)
    (v,) = m.declare_vectors("v", width=70, signed=True)
    f = pybiddy.load(saved(m, (x == y) & (v == -5)), names={"v": "w"})
    assert f.count() == len(values)
    assert {model["x"] for model in f.models()} == set(values) and f.pick()["w"] == -5
    other = Manager()
    other.declare_domain("x", values=range(9))
    with pytest.raises(ValueError, match="'x' is already declared"):
        other.load(saved(m, x == y))
    assert len(other.order) == 4
    m.declare_domain("z", values=[int, str])
    with pytest.raises(ValueError, match="cannot hold the value"):
        saved(m, m.true)


def test_names(m):
    a, b = m.declare("a", "b")
    assert m.load(saved(m, a & ~b), names=["b", "a"]) == b & ~a
    assert m.load(SAMPLES / "adder.bench", names={"c": "d"})["sum"] == a ^ b ^ m.var("d")
    f = m.load(io.StringIO("p cnf 2 2\n1 0 -2 0"), names=["b", "a"])
    assert f == b & ~a and "x1" not in m.order
    for names, cause in ((["a"], "has 2 var"), ({"a": "b"}, "two var"), ({"z": "a"}, "'z'")):
        with pytest.raises(ValueError, match=cause):
            m.load(by_hand([], [0]), names=names)


def test_bad_arguments_write_nothing(m, tmp_path):
    (a,) = m.declare("a")
    for roots in ("a", None, [a, 1], {"f": a, 1: a}):
        with pytest.raises(TypeError):
            m.save(tmp_path / "f", roots)
    with pytest.raises(ValueError, match="different managers"):
        Manager().save(tmp_path / "f", a)
    with pytest.raises(ValueError, match="'doc' cannot be written"):
        a.save(tmp_path / "f", format="doc")
    with pytest.raises(TypeError, match="'wb'"):
        a.save(io.StringIO())
    with pytest.raises(FileNotFoundError, match=re.escape(str(tmp_path / "no" / "f"))):
        a.save(tmp_path / "no" / "f")
    assert not os.listdir(tmp_path)


def test_a_file_of_version_1_stays_readable(m):
    roots = m.load(SAMPLES / "version1.pybiddy")
    assert roots == {
        "f": m.parse("a & ~b | c"),
        "sets": m.family([["a"], ["b", "c"]]),
        "green": m.domains["colour"] == "green",
    }


def test_every_flipped_bit_is_noticed():
    data = (SAMPLES / "version1.pybiddy").read_bytes()
    for at in range(len(data)):
        damaged = data[:at] + bytes([data[at] ^ 1 << at % 8]) + data[at + 1 :]
        with pytest.raises(ParseError, match="at byte"):
            pybiddy.load(io.BytesIO(damaged), "pybiddy")


def test_the_layout_of_the_manual(m):
    assert m.load(by_hand([1, 1, 0, 0, 1, 3], [4])) == m.parse("a & ~b")


@pytest.mark.parametrize(
    ("rows", "roots", "changes", "cause"),
    [
        ([0, 2, 0], [2], {}, "no earlier node"),
        ([2, 1, 0], [2], {}, "no variable"),
        ([0, 1, 0], [4], {}, "root leads to no node"),
        ([], [0], {"version": 2}, "version 2"),
        ([], [0], {"variables": ["a", "a"]}, "twice"),
        ([], [0], {"names": []}, "each root"),
        ([], [0], {"kind": []}, "description"),
        ([], [0], {"domains": [{"name": "d"}]}, "missing"),
    ],
)
def test_faults_under_a_good_checksum(rows, roots, changes, cause):
    with pytest.raises(ParseError, match=cause):
        pybiddy.load(by_hand(rows, roots, **changes))


def test_a_long_chain(m):
    f = m.all(m.declare(*(f"x{i}" for i in range(20_000 if m.kind != "zdd" else 500))))
    assert pybiddy.load(saved(m, f)).count() == 1


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failure_leaves_the_old_file(tmp_path, failure):
    def pieces():
        yield b"new" * 10_000
        raise failure

    (path := tmp_path / "f").write_text("old")
    with pytest.raises(type(failure)):
        _target.write(path, pieces())
    assert path.read_text() == "old" and os.listdir(tmp_path) == ["f"]


def test_links_modes_and_gzip(m, tmp_path):
    (a,) = m.declare("a")
    real, link = tmp_path / ("x" * 250), tmp_path / "link.gz"
    real.touch()
    real.chmod(0o640)
    link.symlink_to(real)
    a.save(link)
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert gzip.decompress(real.read_bytes()) == saved(m, a).read()
    assert m.load(link) == a


def test_pipes_and_standard_output(tmp_path, capfdbinary):
    os.mkfifo(path := tmp_path / "pipe")
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        _target.write(path, ["é", b"!"])
        assert reader.read() == "é!".encode() and path.is_fifo()
    _target.write("-", b"\x89\0")
    assert capfdbinary.readouterr().out == b"\x89\0"
