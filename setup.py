"""Hands the compiled module over to build_biddy.py; the rest is in pyproject.toml."""

import runpy
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

script = runpy.run_path(str(Path(__file__).with_name("build_biddy.py")))


class BuildBiddy(build_ext):
    def build_extension(self, ext: Extension) -> None:
        target = Path(self.get_ext_fullpath(ext.name))
        try:
            script["build"](target)
        except script["BuildError"] as error:
            raise CompileError(str(error)) from None
        script["copy_headers"](target.with_name("include"))


setup(
    ext_modules=[Extension(script["MODULE"], sources=[], py_limited_api=True)],
    cmdclass={"build_ext": BuildBiddy},
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
