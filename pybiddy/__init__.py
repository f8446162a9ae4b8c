"""Binary decision diagrams.

>>> m = Manager()
>>> a, b, c = m.declare("a", "b", "c")
>>> (a & b | ~c).count()
5
"""

from ._domains import DomainVariable
from ._errors import ParseError
from ._family import Family
from ._files import load
from ._function import Function
from ._include import get_include
from ._integer import Integer
from ._karnaugh import KarnaughMap
from ._manager import Manager
from ._polynomial import Polynomial
from ._vector import BitVector

__all__ = [
    "BitVector",
    "DomainVariable",
    "Family",
    "Function",
    "Integer",
    "KarnaughMap",
    "Manager",
    "ParseError",
    "Polynomial",
    "get_include",
    "load",
]
__version__ = "0.1.0"
