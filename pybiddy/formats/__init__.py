"""Readers and writers of file formats."""

from ._cnf import Cnf
from ._dimacs import read_cnf

__all__ = ["Cnf", "read_cnf"]
