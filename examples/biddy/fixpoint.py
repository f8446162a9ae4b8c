"""Model checking: a least fixpoint, with a purge and a reordering in every round.

A counter of 6 bits goes from x to x + 6, and may also go to x / 2 if 8 divides x; it stops where
it would overflow. From which values can it come to 63, and from which to 62?
"""

from encoding import conjunction, declare, relation, rename, value

from pybiddy.capi import *

WIDTH = 6
STEPS = [(x, x + 6) for x in range(2**WIDTH - 6)] + [(x, x // 2) for x in range(0, 2**WIDTH, 8)]

Biddy_Init()
now, after = declare(WIDTH, "x", "y")
step = relation([now, after], STEPS)
Biddy_AddPersistentFormula("step", step)

for target in (63, 62):
    z, last = value(now, target), None
    while z != last:
        last = z
        z = Biddy_Or(z, Biddy_AndAbstract(step, rename(z, now, after), conjunction(after)))
        # Both are compared after the cleaning, so both must outlive it.
        Biddy_AddTmpFormula(z, 1)
        Biddy_AddTmpFormula(last, 1)
        Biddy_PurgeAndReorder(None)
        Biddy_Clean()
    Biddy_AddPersistentFormula(f"reaches{target}", z)

Biddy_DeleteFormula("step")
Biddy_Purge()
for target in (63, 62):
    _, z = Biddy_FindFormula(f"reaches{target}")
    print(target, "from", *(x for x in range(2**WIDTH) if Biddy_IsLeq(value(now, x), z)))
Biddy_Exit()
