"""Parallel composition, with results that are preserved for a counted number of cleanings.

N cells in a row make a buffer. The first takes an item in, the last gives one out, and neighbours
hand one over in a joint step. The search collects the steps that can happen, in one relation per
cell and one per pair of cells; at the end the cells that take no part are made to stay put.

python examples/biddy/composition.py 5
"""

import itertools
import sys

from encoding import conjunction, declare, disjunction, relation, rename, value

from pybiddy.capi import *

N = int(sys.argv[1]) if len(sys.argv) > 1 else 5
EMPTY, FULL = range(2)

Biddy_Init()
now, after = declare(N, "s", "s'")


def goes(cell, source, target):
    return relation([[now[cell]], [after[cell]]], [(source, target)])


def moves(cells):
    """What one cell can do alone, or two together."""
    if len(cells) == 2:
        i, j = cells
        handover = Biddy_And(goes(i, FULL, EMPTY), goes(j, EMPTY, FULL))
        return handover if j == i + 1 else Biddy_GetConstantZero()
    ends = [(0, EMPTY, FULL), (N - 1, FULL, EMPTY)]
    return disjunction(goes(*end) for end in ends if end[0] in cells)


def others_stay(cells):
    return conjunction(Biddy_Xnor(now[i], after[i]) for i in range(N) if i not in cells)


groups = [*itertools.combinations(range(N), 1), *itertools.combinations(range(N), 2)]
found = dict.fromkeys(groups, Biddy_GetConstantZero())
reached = frontier = value(now, 0)
while frontier != Biddy_GetConstantZero():
    # A round cleans once per group, so that count keeps an edge until the same point of the next.
    Biddy_AddTmpFormula(reached, len(groups))
    Biddy_AddTmpFormula(frontier, len(groups))
    successors = Biddy_GetConstantZero()
    for cells in groups:
        steps = Biddy_And(frontier, moves(cells))
        found[cells] = Biddy_Or(found[cells], steps)
        old, new = [now[i] for i in cells], [after[i] for i in cells]
        image = rename(Biddy_ExistAbstract(steps, conjunction(old)), new, old)
        successors = Biddy_Or(successors, image)
        Biddy_AddTmpFormula(found[cells], len(groups))
        Biddy_AddTmpFormula(successors, 1)
        Biddy_Clean()
    frontier = Biddy_Diff(successors, reached)
    reached = Biddy_Or(reached, frontier)

system = disjunction(Biddy_And(found[cells], others_stay(cells)) for cells in groups)
states, transitions = Biddy_CountMinterm(reached, N), Biddy_CountMinterm(system, 2 * N)
print(f"{states:.0f} states, {transitions:.0f} transitions")
Biddy_Exit()
