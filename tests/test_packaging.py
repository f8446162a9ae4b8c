"""What needs no built package; `make dist-check` and `make conda` try the rest."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import pybiddy

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="module")
def script():
    return runpy.run_path(str(ROOT / "build_biddy.py"))


def compile_headers(folder):
    command = ["cc", "-fsyntax-only", "-I", folder, "-x", "c", "-"]
    source = b"#include <biddy.h>\n#include <biddy_ext.h>\nBiddy_Edge f; bx_manager *m;\n"
    return subprocess.run(command, input=source).returncode


def test_get_include_finds_the_headers():
    assert compile_headers(pybiddy.get_include()) == 0


def test_a_wheel_gets_the_public_headers_alone(script, tmp_path):
    (tmp_path / "stale.h").touch()
    script["copy_headers"](tmp_path)
    assert compile_headers(tmp_path) == 0
    assert set(os.listdir(tmp_path)) == {"biddy.h", "biddy_api", "biddy_ext.h", "biddy_ext"}


def test_recipe_and_changelog_have_the_version():
    recipe = (ROOT / "conda" / "recipe.yaml").read_text()
    assert re.findall(r'^  version: "(.+)"', recipe, re.MULTILINE) == [pybiddy.__version__]
    assert f"\n## {pybiddy.__version__}\n" in (ROOT / "CHANGELOG.md").read_text()


def test_a_missing_compiler_is_named(script, monkeypatch, tmp_path):
    monkeypatch.setenv("CC", "no-such-compiler")
    with pytest.raises(script["BuildError"], match=r"no-such-compiler.*set CC"):
        script["build"](tmp_path / "module.so")


def test_a_small_python_is_refused(script, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "maxsize", 2**31 - 1)
    with pytest.raises(script["BuildError"], match="64-bit"):
        script["build"](tmp_path / "module.so")
