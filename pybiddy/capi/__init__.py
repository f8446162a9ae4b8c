"""Biddy's C interface, name for name, so that a C program ports line by line.

>>> Biddy_Init()
>>> Biddy_CountMinterm(Biddy_Eval2("a * b + c"), 0)
5.0
>>> Biddy_Exit()

NULL is None, and out-parameters are left out of the call and follow the result in a tuple:
`found, f = Biddy_FindFormula("F")`. `Biddy_InitMNG(type)` returns the manager, and the macros that
assign return the new edge: `f = Biddy_SetMark(f)`. A call that fails, or would crash in C, raises.
"""

from ._convert import from_function as from_function
from ._convert import to_function as to_function
from ._load import Library as Library
from ._load import load as load
from ._names import *  # noqa: F403
