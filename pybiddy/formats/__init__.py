"""Readers and writers of file formats."""

from ._aiger import read_aiger
from ._bench import read_bench
from ._blif import read_blif
from ._cnf import Cnf
from ._dimacs import read_cnf
from ._ifip import read_ifip
from ._netlist import Latch, Netlist
from ._pla import read_pla
from ._verilog import read_verilog

__all__ = [
    "Cnf",
    "Latch",
    "Netlist",
    "read_aiger",
    "read_bench",
    "read_blif",
    "read_cnf",
    "read_ifip",
    "read_pla",
    "read_verilog",
]
