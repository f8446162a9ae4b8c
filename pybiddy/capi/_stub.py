"""Run as `python -m pybiddy.capi._stub`, it writes _names.pyi."""

from pathlib import Path

from ._backend import BUILT_IN
from ._interface import stub_of

if __name__ == "__main__":
    Path(__file__).with_name("_names.pyi").write_text(stub_of(BUILT_IN), "utf-8")
