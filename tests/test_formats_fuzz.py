"""Every reader, on damaged and on differently saved copies of the files in tests/samples/.

A sample is small, and is recognised by its content. To add one, put it there and list it below.
"""

import gzip
import io
import os
import random
import re
import warnings
from dataclasses import dataclass
from pathlib import Path

import pytest

from pybiddy import Family, Manager, ParseError
from pybiddy.formats._load import load
from pybiddy.formats._registry import read

FOLDER = Path(__file__).parent / "samples"
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", 150))


@dataclass(frozen=True)
class Sample:
    name: str
    binary: bool = False
    comment: str | None = None  # what starts a comment line, if the format has them
    keywords: str | None = None  # a pattern for the words whose letter case is free
    sealed: bool = False  # the format shows where it ends, so truncation is always noticed

    @property
    def data(self):
        return (FOLDER / self.name).read_bytes()


SAMPLES = [
    Sample("version1.pybiddy", binary=True, sealed=True),
    Sample("majority.bin", binary=True, sealed=True),
    Sample("valued.bin", binary=True, sealed=True),
    Sample("toggle.trace", comment="#", keywords=r"\b[A-Z_]{5,}\b|\w+(?=\()", sealed=True),
    Sample("majority.dddmp", comment="#", keywords=r"\.[a-z]+|\b[AT]\b|DDDMP", sealed=True),
    Sample("valued.dddmp", comment="#", keywords=r"(?m)^\.[a-z]+", sealed=True),
    Sample("majority-binary.dddmp", binary=True, sealed=True),
    Sample("majority.json", keywords=r'"(?:[TF]|roots|level_of_var)"', sealed=True),
    Sample("majority.zdd", keywords="[BT]", sealed=True),
    Sample("majority.buddy", sealed=True),
    Sample("choice.cnf", comment="c", keywords=r"\bp cnf\b"),
    Sample("adder.bench", comment="#", keywords=r"\b(?:INPUT|OUTPUT|AND|OR|XOR)\b"),
    Sample("adder.blif", comment="#", keywords=r"\.\w+", sealed=True),
    Sample("adder.v", comment="//", keywords=r"\w*(?:module|put|wire|xor|assign)", sealed=True),
    Sample("adder.pla", comment="#", keywords=r"\.\w+|fd"),
    Sample("adder.be", keywords=r"@\w+|AND|EXOR|OR|NOT"),
    Sample("toggle.aag"),
    Sample("toggle.aig", binary=True),
]


def each(samples):
    return pytest.mark.parametrize("sample", samples, ids=lambda sample: sample.name)


def meaning(name, data):
    """What the file says, in a form that can be compared."""
    stream = io.BytesIO(data)
    stream.name = name
    return described(load(Manager(max_memory=1 << 26), read(stream)))


def described(loaded):
    if isinstance(loaded, dict):
        return {key: described(value) for key, value in loaded.items()}
    if isinstance(loaded, list | tuple):
        return [described(value) for value in loaded]
    if isinstance(loaded, Family):
        return "family", described(loaded.function())
    return sorted(loaded.support), loaded.fingerprint()


def outcome(sample, data):
    """The meaning, or None for a refusal. Any other exception fails the test."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        try:
            return meaning(sample.name, data)
        except ParseError as error:
            assert error.file == sample.name and error.cause
            return None
        except Exception as error:
            raise AssertionError(f"{error!r} for {data!r}") from error


def mutated(data, rng):
    pieces = re.split(rb"(\s+)", data) if rng.random() < 0.5 else [bytes([b]) for b in data]
    odd = [b"", b"0", b"-1", b"9" * 20, b"9" * 5000, b"\0", b"\xff", b"\n", b"(", b'"', b"\xc2\xb2"]
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(pieces)), rng.choice(pieces)
        pieces[at] = rng.choice([rng.choice(odd), other, pieces[at] + other, rng.randbytes(1), b""])
    return b"".join(pieces)


@each(SAMPLES)
def test_damage_gives_a_result_or_a_parse_error(sample):
    rng, data = random.Random(sample.name), sample.data
    outcomes = [outcome(sample, mutated(data, rng)) for _ in range(ROUNDS)]
    assert None in outcomes


@each(SAMPLES)
def test_truncation(sample):
    data = sample.data
    whole = meaning(sample.name, data)
    sizes = random.Random(0).sample(range(len(data)), min(len(data), ROUNDS))
    for size in {0, *sizes, *range(len(data))[-12:]}:
        found = outcome(sample, data[:size])
        assert not sample.sealed or found in (None, whole), size


@each(SAMPLES)
def test_content_decides_the_format(sample):
    assert meaning("data", gzip.compress(sample.data)) == meaning(sample.name, sample.data)


def variants(sample):
    text = sample.data.decode()
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"):
        yield encoding, text.encode(encoding)
    yield "CRLF", text.replace("\n", "\r\n").encode()
    yield "CR", text.replace("\n", "\r").encode()
    yield "tabs", text.replace(" ", "\t").encode()
    yield "blank lines", ("\n" + text.replace("\n", "\n\n \t\n")).encode()
    yield "trailing blanks", re.sub(r"(?<!\\)\n", " \t\n", text).encode()
    yield "no last line end", text.rstrip("\n").encode()
    if sample.comment:
        yield "Latin-1", f"{sample.comment} Gr\xfc\xdfe \x85 caf\xe9\n{text}".encode("latin-1")
    if sample.keywords:
        for change in (str.upper, str.lower, str.title):
            changed = re.sub(sample.keywords, lambda word, to=change: to(word[0]), text)
            yield change.__name__, changed.encode()


@each([sample for sample in SAMPLES if not sample.binary])
def test_ways_of_saving_text(sample):
    clean = meaning(sample.name, sample.data)
    for label, data in variants(sample):
        assert meaning(label, data) == clean, label
