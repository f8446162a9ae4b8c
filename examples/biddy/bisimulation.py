"""Strong bisimulation: one relation shrinks until it is stable or loses the initial states."""

from encoding import conjunction, declare, relation, rename, value

from pybiddy.capi import *

COIN, TEA, COFFEE = range(3)
# Transitions as (state, action, next state). Each machine starts in state 0.
MACHINE = [(0, COIN, 1), (1, TEA, 0), (1, COFFEE, 0)]
OTHERS = {
    "unrolled": [(0, COIN, 1), (1, TEA, 2), (1, COFFEE, 0), (2, COIN, 1)],
    # It has the same traces, but the machine chooses the drink.
    "wilful": [(0, COIN, 1), (0, COIN, 2), (1, TEA, 0), (2, COFFEE, 0)],
}


def matched(moves, moved, answers, answered, related):
    """The pairs in which each move has an answer, with the same action, that ends in `related`."""
    can_answer = Biddy_AndAbstract(answers, related, conjunction(answered))
    return Biddy_UnivAbstract(Biddy_Leq(moves, can_answer), conjunction(action + moved))


def bisimilar(first, second):
    left, right = relation([p, action, p_next], first), relation([q, action, q_next], second)
    Biddy_AddPersistentFormula("left", left)
    Biddy_AddPersistentFormula("right", right)
    pairs, last, holds = Biddy_GetConstantOne(), None, True
    while holds and pairs != last:
        last = pairs
        related = rename(pairs, p + q, p_next + q_next)
        forth = matched(left, p_next, right, q_next, related)
        back = matched(right, q_next, left, p_next, related)
        pairs = Biddy_And(pairs, Biddy_And(forth, back))
        holds = Biddy_IsLeq(value(p + q, 0), pairs)
        Biddy_AddTmpFormula(pairs, 1)
        Biddy_AddTmpFormula(last, 1)
        Biddy_PurgeAndReorder(None)
        Biddy_Clean()
    Biddy_DeleteFormula("left")
    Biddy_DeleteFormula("right")
    return holds


Biddy_Init()
action, p, p_next, q, q_next = declare(2, "a", "p", "p'", "q", "q'")
for name, other in OTHERS.items():
    print(f"{name}:", "bisimilar" if bisimilar(MACHINE, other) else "not bisimilar")
Biddy_Exit()
