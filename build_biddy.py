"""Builds the compiled module: the C library, its CFFI binding and the handle types.

`python build_biddy.py` builds in place and compiles only what changed. It honours CC, ARCHFLAGS,
CPPFLAGS, CFLAGS and LDFLAGS, which come after its own flags.
"""

from __future__ import annotations

import hashlib
import io
import json
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from pathlib import Path

from cffi import FFI

MODULE = "pybiddy._native"
ROOT = Path(__file__).resolve().parent
LIBRARY = ROOT / "vendor" / "biddy"
HEADERS = ("biddy_ext.h", "biddy.h")
HANDLE = ROOT / "pybiddy" / "_handle"
# pip's builds keep their objects here too, so that a checkout is compiled once.
SCRATCH = ROOT / "build" / "native"
PYTHON_HEADERS = Path(sysconfig.get_path("include"))

# Commands run in ROOT with relative paths: the module does not depend on where it was built.
FLAGS = ["-std=gnu11", "-O3", "-fPIC", "-fvisibility=hidden", "-pthread", "-Ivendor/biddy"]
# Every operation reads a thread-local and calls exported functions; these make both cheaper.
FLAGS_IF_ACCEPTED = ["-mtls-dialect=gnu2", "-fno-semantic-interposition", "-fno-plt"]
# Many Intel processors decode a jump anew each time if it crosses such a boundary.
FLAGS_IF_ACCEPTED.append("-Wa,-mbranches-within-32B-boundaries")
PYTHON_FLAGS = ["-DPy_LIMITED_API=0x030A0000", "-Ipybiddy/_handle", "-isystem", str(PYTHON_HEADERS)]

# What pybiddy.capi needs besides the library's two headers.
OTHER_DECLARATIONS = """
typedef int... clock_t;
static char *const pb_biddy_h;
static char *const pb_biddy_ext_h;
bool pb_poll(void *context);
char *strdup(const char *text);
void free(void *memory);
FILE *open_memstream(char **text, size_t *size);
int fflush(FILE *stream);
int fclose(FILE *stream);
"""


class BuildError(Exception):
    """The module cannot be built; the message says why."""


def parts(header: str) -> list[str]:
    return re.findall(r'^#include "(.+)"', (LIBRARY / header).read_text("utf-8"), re.MULTILINE)


def copy_headers(folder: Path) -> None:
    """Makes `folder` hold the public headers and nothing else."""
    shutil.rmtree(folder, ignore_errors=True)
    for header in HEADERS:
        for name in header, *parts(header):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(LIBRARY / name, folder / name)


def statements(header: str) -> list[str]:
    """The declarations and #defines of the parts that a header includes, each as one line."""
    text = "\n".join((LIBRARY / part).read_text("utf-8") for part in parts(header))
    text = re.sub(r"/\*.*?\*/|\\\n", " ", text, flags=re.DOTALL)
    found = re.findall(r"#.*|[^\s#](?:[^;{]|\{[^}]*\})*;", text)
    return [" ".join(statement.split()) for statement in found]


def write_binding(path: Path) -> None:
    """The module also holds the headers' text, from which pybiddy.capi makes its functions."""
    ffi = FFI()
    ffi.cdef(OTHER_DECLARATIONS)
    source = ['#include "cffi_bridge.h"']
    for header in HEADERS:
        lines = statements(header)
        ffi.cdef("\n".join(line for line in lines if not line.startswith("#")))
        text = json.dumps("".join(f"{line}\n" for line in lines))
        source.append(f"static char pb_{header.replace('.', '_')}[] = {text};")
    ffi.set_source(MODULE, "\n".join(source))
    with redirect_stdout(io.StringIO()):
        ffi.emit_c_code(str(path))


def library_files(pattern: str) -> list[Path]:
    return sorted(path for path in LIBRARY.rglob(pattern) if LIBRARY / "tests" not in path.parents)


def from_environment(*names: str) -> list[str]:
    return [word for name in names for word in shlex.split(os.environ.get(name, ""))]


def relative(path: Path) -> str:
    return str(path.relative_to(ROOT))


def check_python() -> None:
    if sys.platform == "win32":
        raise BuildError("pybiddy does not build on Windows itself; use WSL")
    if sys.maxsize < 2**32:
        raise BuildError("pybiddy needs a 64-bit Python")
    if sys.implementation.name != "cpython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        raise BuildError("pybiddy needs CPython, and not its free-threaded build")
    if not (PYTHON_HEADERS / "Python.h").exists():
        raise BuildError(f"Python.h is not in {PYTHON_HEADERS}; Debian has it in python3-dev")


def toolchain(compiler: list[str]) -> str:
    """What tells objects apart besides their command: a tree may be copied to another system."""
    try:
        version = subprocess.run([*compiler, "-v"], capture_output=True).stderr
    except OSError as error:
        message = f"cannot run {compiler[0]} ({error.strerror}); install GCC or Clang, or set CC"
        raise BuildError(message) from None
    return repr((version, platform.libc_ver(), os.environ.get("MACOSX_DEPLOYMENT_TARGET")))


def accepts(compiler: list[str], flag: str) -> bool:
    command = [*compiler, "-Werror", flag, "-c", "-x", "c", "-", "-o", str(SCRATCH / "probe.o")]
    return subprocess.run(command, input=b"int x;\n", capture_output=True).returncode == 0


def digest(paths: Iterable[Path], *words: str) -> str:
    state = hashlib.sha256(repr(words).encode())
    for path in paths:
        state.update(path.read_bytes())
    return state.hexdigest()


def make(target: Path, command: list[str], inputs: str, stamp: Path) -> None:
    """Runs the command, unless the same command made this target from the same inputs."""
    if (
        target.exists()
        and stamp.exists()
        and stamp.read_text() == digest([target], inputs, *command)
    ):
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    # A running process may have the old file mapped, so it must not be written over.
    target.unlink(missing_ok=True)
    if subprocess.run(
        [*command, "-o", os.path.relpath(target.resolve(), ROOT)], cwd=ROOT
    ).returncode:
        raise BuildError(f"could not build {target}")
    stamp.write_text(digest([target], inputs, *command))


def link_flags() -> list[str]:
    """Only the module's entry is exported, so another Biddy in the process cannot clash with it."""
    if sys.platform == "darwin":
        return ["-bundle", "-undefined", "dynamic_lookup", "-Wl,-exported_symbol,_PyInit__native"]
    exports = SCRATCH / "exports.map"
    exports.write_text("{ global: PyInit__native; local: *; };\n")
    return ["-shared", f"-Wl,--version-script={relative(exports)}"]


def build(target: Path) -> None:
    """Builds the module as `target`."""
    check_python()
    compiler = (from_environment("CC") or ["cc"]) + from_environment("ARCHFLAGS")
    library_headers = digest(library_files("*.h"), toolchain(compiler))
    all_headers = digest(sorted(HANDLE.glob("*.h")), library_headers)

    SCRATCH.mkdir(parents=True, exist_ok=True)
    binding = SCRATCH / "binding.c"
    write_binding(binding)
    flags = FLAGS + [flag for flag in FLAGS_IF_ACCEPTED if accepts(compiler, flag)]
    flags += from_environment("CPPFLAGS", "CFLAGS")

    def compile_one(source: Path) -> Path:
        output = (source if source == binding else SCRATCH / relative(source)).with_suffix(".o")
        command, headers = [*compiler, *flags, "-c", relative(source)], library_headers
        if LIBRARY not in source.parents:
            command, headers = command + PYTHON_FLAGS, all_headers
        if source == binding:
            # CFFI's code is long and thin, and not ours to keep free of warnings.
            command += ["-O1", "-w"]
        make(output, command, digest([source], headers), output.with_suffix(".stamp"))
        return output

    sources = [binding, *library_files("*.c"), *sorted(HANDLE.glob("*.c"))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compile_one, sources))
    link = [*compiler, *flags, *link_flags(), *map(relative, objects), "-lm"]
    make(target, link + from_environment("LDFLAGS"), digest(objects), SCRATCH / "link.stamp")


def main() -> None:
    try:
        build(ROOT / "pybiddy" / "_native.abi3.so")
    except BuildError as error:
        sys.exit(f"build_biddy.py: {error}")


if __name__ == "__main__":
    main()
