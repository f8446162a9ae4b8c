"""`make install`, and C and C++ programs against what it installs."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PROGRAMS = ROOT / "tests" / "programs"
PREFIX = "/opt/diagrams"

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the file names are those of ELF")


def run(*command, **variables):
    environment = {**os.environ, **variables}
    if "LD_LIBRARY_PATH" not in variables:
        environment.pop("LD_PRELOAD", None)
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def need(tool):
    return shutil.which(tool) or pytest.skip(f"{tool} is not installed")


@pytest.fixture(scope="module")
def installed(libbiddy, tmp_path_factory):
    stage = tmp_path_factory.mktemp("a stage")
    run("make", "-C", ROOT, "install-lib", f"DESTDIR={stage}", f"PREFIX={PREFIX}", MAKEFLAGS="")
    return Path(f"{stage}{PREFIX}")


def build(installed, source, folder, compiler=("cc", "-std=c99"), static=False):
    """Gives a function that runs the program."""
    program, lib = folder / "program", installed / "lib"
    linking = [lib / "libbiddy.a", "-pthread", "-lm"] if static else [f"-L{lib}", "-lbiddy"]
    flags = ["-Wall", "-Wextra", "-Werror", "-pedantic", f"-I{installed / 'include'}"]
    # A library that was built with sanitizers needs their runtime.
    flags += shlex.split(os.environ.get("LDFLAGS", ""))
    run(need(compiler[0]), *compiler[1:], *flags, source, "-xnone", *linking, "-o", program)
    return lambda *arguments: run(program, *map(str, arguments), LD_LIBRARY_PATH=str(lib))


@pytest.mark.parametrize(
    ("compiler", "static"),
    [(("cc", "-std=c99", "-O2"), False), (("c++", "-xc++"), True)],
    ids=["c-shared", "c++-static"],
)
def test_edge_macros_and_refusals(installed, tmp_path, compiler, static):
    assert build(installed, PROGRAMS / "edges.c", tmp_path, compiler, static)() == "done\n"


@pytest.mark.parametrize("diagram_type", [1, 2, 3])
def test_loops_run_in_bounded_memory(installed, tmp_path, diagram_type):
    loops = build(installed, PROGRAMS / "loops.c", tmp_path)
    assert int(loops(diagram_type, 12000)) < 1.25 * int(loops(diagram_type, 4000))


def test_programs_of_the_readme(installed, tmp_path):
    readme = (ROOT / "vendor" / "biddy" / "README.md").read_text()
    printed = []
    for text in re.findall(r"```c\n(.*?)```", readme, re.DOTALL):
        (tmp_path / "example.c").write_text(text)
        printed.append(build(installed, tmp_path / "example.c", tmp_path)())
    assert printed == ["21 nodes\n", ""]


def test_exports_are_what_the_headers_declare(installed):
    library = installed / "lib" / "libbiddy.so"
    assert "soname: [libbiddy.so.1]" in run(need("readelf"), "-d", library, LC_ALL="C")
    listing = run(need("nm"), "-D", "--defined-only", library)
    exported = {line.split()[-1] for line in listing.splitlines()}
    headers = [installed / "include" / name for name in ("biddy.h", "biddy_ext.h")]
    declared = set(re.findall(r"\b((?:Biddy|bx)_\w+)\(", run("cc", "-E", *headers)))
    assert exported - {"_init", "_fini"} == declared


def test_pkg_config(installed):
    path = str(installed / "lib" / "pkgconfig")
    flags = run(need("pkg-config"), "--cflags", "--libs", "biddy", PKG_CONFIG_PATH=path)
    assert shlex.split(flags) == [f"-I{PREFIX}/include", f"-L{PREFIX}/lib", "-lbiddy"]
