"""Numbers as bits, for the three verification scripts. Every result is merely fresh."""

from functools import reduce

from pybiddy.capi import *


def declare(width, *names):
    """For each name a list of variable edges such as x<0>, x<1>, with the lists interleaved."""
    rows = [[Biddy_AddVariableByName(f"{name}<{i}>") for name in names] for i in range(width)]
    return [list(bits) for bits in zip(*rows, strict=True)]


def conjunction(edges):
    return reduce(Biddy_And, edges, Biddy_GetConstantOne())


def disjunction(edges):
    return reduce(Biddy_Or, edges, Biddy_GetConstantZero())


def value(bits, number):
    """The bits spell the number."""
    return conjunction(bit if number >> i & 1 else Biddy_Not(bit) for i, bit in enumerate(bits))


def relation(columns, rows):
    """The set of the rows, each with a number for every list of bits in `columns`."""
    return disjunction(conjunction(map(value, columns, row)) for row in rows)


def rename(f, old, new):
    Biddy_ResetVariablesValue()
    for bit, replacement in zip(old, new, strict=True):
        Biddy_SetVariableValue(Biddy_GetTopVariable(bit), replacement)
    return Biddy_Replace(f)
