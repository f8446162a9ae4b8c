"""first.c, line by line.

It is not the text of the first example in Biddy's manual, but it arrives at the same function and
prints the same numbers: 4, 11 and 6.
"""

from pybiddy.capi import *

Biddy_Init()
el = Biddy_AddVariableByName("L")
o = Biddy_AddVariableByName("O")
r = Biddy_AddVariableByName("R")
d = Biddy_AddVariableByName("D")

f = Biddy_Eval1("(AND (OR L X Y) (NOT (AND L X R Z)))")
f = Biddy_Restrict(f, Biddy_GetVariable("Y"), False)
f = Biddy_Compose(f, d, Biddy_GetVariable("Z"))
Biddy_ResetVariablesValue()
Biddy_SetVariableValue(Biddy_GetVariable("X"), o)
f = Biddy_Replace(f)

# Equal functions are equal edges.
assert f == Biddy_Gt(Biddy_Or(el, o), Biddy_And(Biddy_And(el, o), Biddy_And(r, d)))

variables = Biddy_DependentVariableNumber(f)
minterms = Biddy_CountMinterm(f, variables)
print(f"{variables} variables, {minterms:.0f} minterms, {Biddy_NodeNumber(f)} nodes")
Biddy_PrintfBDD(f)
Biddy_PrintfTable(f)
Biddy_Exit()
