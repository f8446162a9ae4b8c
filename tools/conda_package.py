"""Builds conda/recipe.yaml into dist/conda/, installs the package into a prefix, and tries it.

No remote channel is used. The recipe's requirements come from a temporary channel of stand-ins:
this Python, packages from PyPI, and the system's compiler and C library. Linux only.
"""

import asyncio
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import rattler
from rattler.index import index_fs
from rattler_build import EnvironmentIsolation, Stage0Recipe, ToolConfiguration, VariantConfig
from rattler_build.progress import SimpleProgressCallback

ROOT = Path(__file__).resolve().parents[1]
OUTPUT = ROOT / "dist" / "conda"
PYTHON = "{}.{}".format(*sys.version_info)
GLIBC = platform.libc_ver()[1]


class Log(SimpleProgressCallback):
    """Keeps rattler-build's many lines until they are needed."""

    def __init__(self):
        self.lines = []

    def on_log(self, event):
        self.lines.append(event.message)


def build(recipe, output, channels, variant=None):
    (rendered,) = recipe.render(VariantConfig(variant or {}))
    log = Log()
    try:
        (package,) = rendered.run_build(
            ToolConfiguration(test_strategy="native"),
            output_dir=output,
            channels=[channel.as_uri() for channel in channels],
            progress_callback=log,
            env_isolation=EnvironmentIsolation.NONE,
        ).packages
    except Exception:
        print(*log.lines, sep="\n", file=sys.stderr)
        raise
    return Path(package)


def stand_in(channel, name, version, files=None, **requirements):
    script = f'cp -R {shlex.quote(str(files))}/. "$PREFIX"' if files else "true"
    recipe = {
        "package": {"name": name, "version": version},
        "build": {"script": script, "dynamic_linking": {"binary_relocation": False}},
        "requirements": requirements,
    }
    build(Stage0Recipe.from_dict(recipe), channel, [])


def make_stand_ins(folder):
    channel, subdir = folder / "channel", rattler.Subdir.current()
    venv.create(folder / "python")
    stand_in(channel, "python", platform.python_version(), folder / "python")
    for name in "pip", "setuptools", "cffi":
        site = folder / name / "lib" / f"python{PYTHON}" / "site-packages"
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile"]
        subprocess.run([*pip, "--target", site, name], check=True)
        (info,) = site.glob(f"{name}-*.dist-info")
        stand_in(channel, name, info.stem.split("-")[1], folder / name)
    stand_in(channel, "python-abi3", PYTHON)
    stand_in(channel, f"gcc_{subdir}", "0")
    # As conda-forge's does, this makes the package ask for the C library that it was linked with.
    stand_in(channel, f"sysroot_{subdir}", GLIBC, run_exports={"strong": [f"__glibc >={GLIBC}"]})
    return channel


async def install(channels, prefix):
    for channel in channels:
        await index_fs(channel)
    records = await rattler.solve(
        [channel.as_uri() for channel in channels],
        ["pybiddy"],
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    await rattler.install(records, prefix, show_progress=False)


def main():
    os.environ.pop("PYTHONPATH", None)
    os.environ["PATH"] += os.pathsep + os.path.dirname(sys.executable)
    shutil.rmtree(OUTPUT, ignore_errors=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The stand-ins must not get into the user's cache under the names of real packages.
        os.environ["RATTLER_CACHE_DIR"] = str(folder / "cache")
        channel = make_stand_ins(folder)
        recipe = Stage0Recipe.from_file(ROOT / "conda" / "recipe.yaml")
        variant = {"python": [PYTHON], "c_stdlib": ["sysroot"], "c_stdlib_version": [GLIBC]}
        built = build(recipe, folder / "output", [channel], variant)
        (OUTPUT / built.parent.name).mkdir(parents=True)
        package = shutil.copy(built, OUTPUT / built.parent.name)
        asyncio.run(install([OUTPUT, channel], folder / "prefix"))
        python = folder / "prefix" / "bin" / "python"
        subprocess.run([python, ROOT / "tools" / "try_installed.py"], check=True)
    print(package)


if __name__ == "__main__":
    main()
