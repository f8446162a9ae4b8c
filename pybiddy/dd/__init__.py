"""The interface of `dd.cudd`, on pybiddy's engine. It holds none of dd's code.

>>> bdd = BDD()
>>> bdd.declare("x", "y")
>>> bdd.count(bdd.add_expr("x | ~y"))
3
"""

from ._bdd import BDD
from ._function import Function
from ._module import (
    DEFAULT_MEMORY,
    and_exists,
    copy_bdd,
    copy_vars,
    count_nodes,
    count_nodes_per_level,
    dump,
    load,
    or_forall,
    reorder,
    restrict,
)

__all__ = [
    "BDD",
    "DEFAULT_MEMORY",
    "Function",
    "and_exists",
    "copy_bdd",
    "copy_vars",
    "count_nodes",
    "count_nodes_per_level",
    "dump",
    "load",
    "or_forall",
    "reorder",
    "restrict",
]
