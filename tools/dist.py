"""`build` makes the sdist and the Linux wheel in dist/; `check PYTHON...` tries installs."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DIST = ROOT / "dist"
SDISTS, WHEELS = "pybiddy-*.tar.gz", "pybiddy-*.whl"


def run(*command, cwd=ROOT):
    subprocess.run(command, cwd=cwd, check=True)


def build():
    for old in *DIST.glob(SDISTS), *DIST.glob(WHEELS):
        old.unlink()
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=DIST) as folder:
        # The wheel is built from the sdist, so nothing that lies in the checkout gets into it.
        run(sys.executable, "-m", "build", "--quiet", "--outdir", folder)
        (sdist,) = Path(folder).glob(SDISTS)
        sdist.rename(DIST / sdist.name)
        run("auditwheel", "repair", "--wheel-dir", DIST, *Path(folder).glob(WHEELS))
    run("abi3audit", "--strict", "--summary", *DIST.glob(WHEELS))
    run("twine", "check", "--strict", *DIST.glob(SDISTS), *DIST.glob(WHEELS))


def install_and_try(python, *requirements, builder=None):
    """`builder` is another interpreter, which first makes a wheel of the requirement."""
    print(f"{python}: {' '.join(map(str, requirements))}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        pip = sys.executable, "-m", "pip", "--quiet", "--python"
        if builder:
            run(builder, "-m", "venv", "--without-pip", "builder", cwd=folder)
            run(*pip, "builder/bin/python", "wheel", "--no-deps", *requirements, cwd=folder)
            requirements = list(Path(folder).glob(WHEELS))
        run(python, "-m", "venv", "--without-pip", "user", cwd=folder)
        run(*pip, "user/bin/python", "install", "--no-compile", *requirements, cwd=folder)
        run(f"{folder}/user/bin/python", ROOT / "tools" / "try_installed.py", cwd=folder)


def check(pythons):
    (sdist,), (wheel,) = DIST.glob(SDISTS), DIST.glob(WHEELS)
    for python in pythons:
        for source in wheel, sdist, f"git+{ROOT.as_uri()}":
            install_and_try(python, source)
    # The tag promises that this works, and pip's cache of wheels counts on it.
    if len(pythons) > 1:
        install_and_try(pythons[0], sdist, builder=pythons[-1])


def main():
    os.environ.pop("PYTHONPATH", None)
    os.environ["PATH"] += os.pathsep + os.path.dirname(sys.executable)
    try:
        match sys.argv[1:]:
            case ["build"]:
                build()
            case ["check", *pythons] if pythons:
                check(pythons)
            case _:
                sys.exit(__doc__)
    except subprocess.CalledProcessError as error:
        sys.exit(f"dist.py: this failed: {' '.join(map(str, error.cmd))}")


if __name__ == "__main__":
    main()
