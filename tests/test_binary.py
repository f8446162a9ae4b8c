"""The BDD binary format. Files are made and interpreted here from the specification alone."""

import io
import itertools
import json
import random
import struct

import pytest

from pybiddy import Family, Manager, ParseError
from pybiddy.formats import _splitter

HEADER = "<3sBBHIBBBQQ"


def encode(levels, roots, type=2, terminals=2, bits=64, negative=0, values=(), stride=None):
    """`levels` has the nodes of each level, lowest first; a node is a tuple of ids."""
    nodes = [node for level in levels for node in level]
    arcs = len(nodes[0]) if nodes else 2
    fields = type, arcs, terminals, 0, bits, negative, len(levels), len(roots)
    data = struct.pack(HEADER + "B63x", b"BDD", 1, *fields, 2 * bool(values))
    data += struct.pack(f"<{len(values)}h{len(levels)}Q", *values, *map(len, levels))
    ids, stride = [*roots, *itertools.chain(*nodes)], stride or bits
    body = sum(number << stride * i for i, number in enumerate(ids))
    return data + body.to_bytes((stride * len(ids) + 7) // 8, "little")


def load(m, data, **options):
    return m.load(io.BytesIO(data), **options)


def saved(m, roots, format):
    stream = io.BytesIO()
    m.save(stream, roots, format)
    return stream.getvalue()


def random_levels(rng, arcs, terminals, first, negative):
    levels, ids = [], list(range(terminals))
    for _ in range(3):
        levels.append([tuple(rng.choices(ids, k=arcs)) for _ in range(rng.randrange(4))])
        count = len(levels[-1]) << negative
        ids += range(first, first + count)
        first += count
    return levels, ids


def walk(levels, root, point, terminals, first, negative, zdd):
    """The terminal that a point leads to; point[i] is the value on level i + 1."""
    nodes = [(level, node) for level, row in enumerate(levels) for node in row]
    above, flip = len(levels), 0
    while True:
        level, node = (-1, None) if root < terminals else nodes[root - first >> negative]
        if zdd and any(point[level + 1 : above]):
            return flip
        if node is None:
            return root ^ flip
        if negative and root & 1 and not (zdd and any(point[: level + 1])):
            flip ^= 1
        above, root = level, node[point[level]]


@pytest.mark.parametrize("zdd", [False, True])
@pytest.mark.parametrize(
    ("arcs", "terminals", "first", "negative"),
    [(2, 2, 2, 0), (2, 2, 2, 1), (2, 2, 4, 1), (2, 5, 5, 0), (3, 2, 2, 0), (5, 3, 3, 0)],
)
def test_random_unreduced_files(kind, zdd, arcs, terminals, first, negative):
    rng = random.Random(arcs + terminals + first)
    for bits in (5, 8, 13, 16, 24, 32, 64, 128):
        levels, roots = random_levels(rng, arcs, terminals, first, negative)
        if not any(levels):
            continue
        m = Manager(kind)
        loaded = load(m, encode(levels, roots, 2 + zdd, terminals, bits, negative))
        for root, result in zip(roots, loaded, strict=True):
            expected = {}
            for point in itertools.product(range(arcs), repeat=3):
                value = walk(levels, root, point, terminals, first, negative, zdd)
                expected.setdefault(value, set()).add(point)
            assert isinstance(result, Family) == (zdd and arcs == terminals == 2)
            if terminals == 2:
                expected = {1: expected.get(1, set())}
                result = {1: result}
            assert {value: points(f) for value, f in result.items()} == expected


def points(f, names=("x1", "x2", "x3")):
    if isinstance(f, Family):
        return {tuple(int(name in members) for name in names) for members in f}
    return {tuple(model[name] for name in names) for model in f.models(over=names)}


def test_ids_padded_to_bytes(m):
    data = encode([[(0, 1)], [(2, 1)]], [3], bits=10, stride=16)
    assert load(m, data) == m.parse("x1 | x2")


def test_a_file_for_either_reading(m):
    data = encode([[], [(0, 1)]], [2], type=1)
    assert load(m, data) == m.var("x2")
    assert load(m, data, format="zdd-binary") == m.family([["x2"]])


def test_values(m):
    levels = [[(1, 2)], [(4, 3)]]
    loaded = load(m, encode(levels, [5], 4, 4, values=(0, -7, 9, -7)))
    assert loaded == {-7: m.parse("x2 | ~x1"), 9: m.parse("~x2 & x1")}
    loaded = load(m, encode(levels, [4], 5, 4, values=(0, -7, 9, -7)))
    assert loaded == {0: m.var("x2"), -7: m.parse("~x2 & ~x1"), 9: m.parse("~x2 & x1")}


def test_values_are_written(m):
    a, b, _ = m.declare("a", "b", "c")
    for mapping in ({-(1 << 63): a & b, 0: a ^ b, 5: ~a & ~b}, {3: m.true}, {0: m.true}):
        assert load(m, saved(m, mapping, "bin"), names=m.order) == mapping
    for mapping in ({1: a}, {1: a, 2: m.true}, {1: m.false}, {0.5: m.true}, {1 << 63: m.true}):
        with pytest.raises(ValueError, match=r"exactly one|integers"):
            saved(m, mapping, "bin")


def test_many_arcs_give_domain_variables(m):
    f = load(m, encode([[(0, 1, 1), (1, 1, 1)], [(2, 0, 3)]], [4]), names=["a", "b"])
    a, b = m.domains["a"], m.domains["b"]
    assert f == ((a == 0) & b.isin([1, 2])) | (a == 2)


def test_names_are_matched_from_the_bottom(m):
    assert load(m, encode([[(0, 1)], [(0, 2)]], [3]), names=["a", "b", "c"]) == m.parse("b & c")


@pytest.mark.parametrize("format", ["bdd-binary", "sbdd", "kyotodd"])
def test_round_trips(m, format):
    rng, names = random.Random(0), list("abcdefghijk")
    m.declare(*names)
    m.reorder(names[::-1])
    families = [
        m.family(rng.sample(names, rng.randrange(6)) for _ in range(n)) for n in (0, 3, 200)
    ]
    functions = [family.function(over=names) for family in families]
    for root in [*families, m.family([[]]), *functions, *(~f for f in functions)]:
        assert load(m, saved(m, root, format), names=m.order) == root
    if format != "sbdd":
        assert load(m, saved(m, functions, format), names=m.order) == functions


def test_the_bytes_of_each_form(m):
    m.declare("2", "1")
    family = m.family([[], ["1"], ["1", "2"]])
    for format, level_bits, id_bits, negative, body in [
        ("sbdd", 16, 64, 1, struct.pack("<7Q", 1, 1, 7, 0, 1, 4, 4)),
        ("kyotodd", 0, 8, 1, struct.pack("<2Q5B", 1, 1, 5, 0, 1, 2, 2)),
    ]:
        header = struct.pack(
            HEADER + "64x", b"BDD", 1, 3, 2, 2, level_bits, id_bits, negative, 2, 1
        )
        assert saved(m, family, format) == header + body
    header = struct.pack(HEADER + "64x", b"BDD", 1, 2, 2, 2, 16, 64, 0, 2, 1)
    body = struct.pack("<7Q", 1, 1, 3, 1, 0, 2, 0)
    assert saved(m, ~m.var("1") & ~m.var("2"), "bin") == header + body


def test_what_cannot_be_written(m):
    (a,) = m.declare("a")
    for roots, format in [([], "bin"), ([a, m.family()], "bin"), ([a, a], "sbdd")]:
        with pytest.raises(ValueError, match="root"):
            saved(m, roots, format)


GOOD = encode([[(0, 1)], [(0, 2)]], [3])


def patched(offset, code, value):
    data = bytearray(GOOD)
    struct.pack_into("<" + code, data, offset, value)
    return bytes(data)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (patched(0, "B", 0), "byte 0: .* starts with"),
        (patched(3, "B", 2), "byte 3: version 2"),
        (patched(4, "B", 6), "byte 4: the type"),
        (patched(5, "H", 1), "byte 5: .* 2 arcs"),
        (patched(12, "B", 0), "byte 12"),
        (patched(14, "Q", 1 << 60), "byte 14: .* pass the limit"),
        (patched(22, "Q", 0), "byte 22"),
        (patched(22, "Q", 1 << 60), "cut short"),
        (patched(94, "Q", 1 << 60), "cut short"),
        (patched(110, "Q", 4), "byte 110: the id 4 is that of no terminal or node"),
        (patched(142, "Q", 3), "byte 142: the id 3 .* below level 2"),
        (GOOD + b"\0", "byte 150: the file goes on"),
        (encode([[(0, 1), (1, 0)]], [4], negative=1), "whether they start at 2 or at 4"),
        (encode([[(0, 1, 1)]], [2], negative=1), "negative arcs need"),
        (encode([[(0, 1)]], [1], bits=1), "too few for the nodes"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else None,
)
def test_refusals(data, message):
    m = Manager()
    with pytest.raises(ParseError, match=message):
        load(m, data, format="bdd-binary")
    assert m.order == ()


def test_growth_by_values_is_limited(monkeypatch):
    monkeypatch.setattr(_splitter, "_MAX_GROWTH", 100)
    comb = [[(i, 50 + i)] for i in range(50)]
    with pytest.raises(ParseError, match="a function for each value"):
        load(Manager(), encode(comb, [100], terminals=51))


def test_recorded_files(shared, kind):
    files = json.loads((shared / "formats/expected.json").read_text())["files"]
    entries = [entry for entry in files if entry["format"] == "bdd-binary"]
    assert entries
    for entry in entries:
        m, expected = Manager(kind), entry["expected"]
        loaded = m.load(shared / "formats" / entry["file"])
        assert len(m.order) == expected["max_level"]
        if "terminal_values" in expected:
            assert list(loaded) == expected["terminal_values"]
            for value, f in loaded.items():
                assert all(10 * a + 20 * b + 30 * c == value for a, b, c in points(f))
            continue
        roots = loaded if isinstance(loaded, list) else [loaded]
        for root, facts in zip(roots, expected["roots"], strict=True):
            f = root.function(over=m.order) if expected["type"] == 3 else root
            assert f.count(over=m.order) == int(facts["models"])
            for level, count in facts.get("with_variable", {}).items():
                assert (f & m.var(f"x{level}")).count(over=m.order) == int(count)
