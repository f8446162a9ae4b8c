"""Uses the installed pybiddy as a newcomer would, in an empty folder. Needs no other package."""

import importlib
import importlib.metadata
import json
import os
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import pybiddy

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = Path(pybiddy.__file__).resolve().parent


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def try_files():
    assert PACKAGE.is_relative_to(Path(sys.prefix).resolve()), f"{PACKAGE} is not installed"
    for path in (ROOT / "pybiddy").rglob("*.*"):
        name = path.relative_to(ROOT / "pybiddy")
        if path.suffix not in (".c", ".h", ".pyc"):
            assert (PACKAGE / name).exists(), f"{name} is missing"
    for module in pkgutil.walk_packages(pybiddy.__path__, "pybiddy."):
        if not module.name.endswith("__main__"):
            importlib.import_module(module.name)
    required = [line for line in importlib.metadata.requires("pybiddy") if "extra ==" not in line]
    assert [re.match(r"\w+", line)[0] for line in required] == ["cffi"], required


def try_readme():
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)
    assert blocks
    output(sys.executable, "-c", "\n".join(blocks))


def try_command():
    command = Path(sysconfig.get_path("scripts"), "pybiddy")
    assert pybiddy.__version__ in output(command, "--version")
    # The Petersen graph has 120 colourings in three colours.
    counted = json.loads(output(command, "count", "--json", "examples/petersen.cnf"))
    assert counted["models"] == ["120"], counted
    output(command, "view", "a & b | c", "-o", "page.html")
    assert "<script" in Path("page.html").read_text("utf-8")


def try_headers():
    assert Path(pybiddy.get_include()).resolve().parent == PACKAGE
    Path("use.c").write_text("#include <biddy.h>\n#include <biddy_ext.h>\nBiddy_Edge edge;\n")
    output(*shlex.split(os.environ.get("CC", "cc")), "-I", pybiddy.get_include(), "-c", "use.c")


def try_constants():
    """Newer headers can skip a count that an older Python needs, until None is freed."""
    a, b = pybiddy.Manager().declare("a", "b")
    before = sys.getrefcount(False), sys.getrefcount(NotImplemented)
    for _ in range(1000):
        assert a != b and not (a <= b) and (a == b) is False and a.__and__(None) is NotImplemented
    after = sys.getrefcount(False), sys.getrefcount(NotImplemented)
    assert all(abs(x - y) < 100 for x, y in zip(before, after, strict=True)), (before, after)


def main():
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        shutil.copytree(ROOT / "examples", "examples")
        for step in try_files, try_readme, try_command, try_headers, try_constants:
            step()
        os.chdir(ROOT)
    cffi = importlib.metadata.version("cffi")
    print(f"pybiddy {pybiddy.__version__} works on Python {sys.version.split()[0]}, cffi {cffi}")


if __name__ == "__main__":
    main()
