"""Readers and writers of file formats."""

from ._bench import read_bench
from ._cnf import Cnf
from ._dimacs import read_cnf
from ._netlist import Latch, Netlist

__all__ = ["Cnf", "Latch", "Netlist", "read_bench", "read_cnf"]
