"""Boolean functions as truth tables in Python integers: the tests' source of right answers."""

import functools
import itertools


class Tables:
    """Functions of the named variables, top first.

    Bit r of a table is the value in row r, and the top variable is the highest bit of r.
    """

    def __init__(self, names):
        self.names = tuple(names)
        self.rows = list(assignments(self.names))
        self.true = (1 << len(self.rows)) - 1
        self.var = {name: self.where(lambda row, name=name: row[name]) for name in self.names}
        # Exhaustive tests ask these the same few questions very often.
        for method in ("cofactors", "top", "simplify"):
            setattr(self, method, functools.cache(getattr(self, method)))

    def where(self, predicate):
        return sum(1 << r for r, row in enumerate(self.rows) if predicate(row))

    def value(self, f, row):
        """Variables that the row leaves out are false."""
        r = sum(self._stride(name) for name in self.names if row.get(name))
        return bool(f >> r & 1)

    def _stride(self, name):
        return len(self.rows) >> self.names.index(name) + 1

    def negate(self, f):
        return f ^ self.true

    def ite(self, f, g, h):
        return f & g | ~f & h

    def cofactor(self, f, name, value):
        stride = self._stride(name)
        half = (f >> stride if value else f) & ~self.var[name]
        return half | half << stride

    def cofactors(self, f, name):
        return self.cofactor(f, name, False), self.cofactor(f, name, True)

    def exists(self, f, names):
        for name in names:
            low, high = self.cofactors(f, name)
            f = low | high
        return f

    def forall(self, f, names):
        return self.negate(self.exists(self.negate(f), names))

    def compose(self, f, tables):
        """f with the tables in the place of the variables that name them, all at once."""
        inputs = [tables.get(name, self.var[name]) for name in self.names]
        result = 0
        for r in range(len(self.rows)):
            source = functools.reduce(lambda bits, g, r=r: bits << 1 | g >> r & 1, inputs, 0)
            result |= (f >> source & 1) << r
        return result

    def support(self, f):
        return tuple(name for name in self.names if len(set(self.cofactors(f, name))) == 2)

    def top(self, f):
        return next(iter(self.support(f)), None)

    def models(self, f, over):
        return [row for row in assignments(over) if self.value(f, row)]

    def cubes(self, f):
        """The paths to true of the BDD."""
        name = self.top(f)
        if name is None:
            return [{}] if f else []
        return [
            {name: value, **rest}
            for value in (False, True)
            for rest in self.cubes(self.cofactor(f, name, value))
        ]

    def constrain(self, f, care):
        """Each row takes the value at the nearest row in `care`; the distance is their Xor."""
        allowed = [r for r in range(len(self.rows)) if care >> r & 1]
        if not allowed:
            return 0
        return sum((f >> min(allowed, key=r.__xor__) & 1) << r for r in range(len(self.rows)))

    def simplify(self, f, care):
        """Coudert and Madre's restrict, with the cases in Biddy's order. `care` is not false."""
        if care == self.true or f in (0, self.true):
            return f
        if f in (care, self.negate(care)):
            return self.true if f == care else 0
        name, care_name = self.top(f), self.top(care)
        if self.names.index(care_name) < self.names.index(name):
            return self.simplify(f, self.exists(care, [care_name]))
        pairs = zip(self.cofactors(f, name), self.cofactors(care, name), strict=True)
        kept = [self.simplify(branch, cared) for branch, cared in pairs if cared]
        return self.ite(self.var[name], kept[-1], kept[0])

    def random(self, rng):
        """A function that is often sparse, dense or free of some variables, as real ones are."""
        f = self.true
        for _ in range(rng.choice([1, 1, 2, 4])):
            f &= rng.getrandbits(len(self.rows))
        if rng.random() < 0.3:
            f = self.negate(f)
        for name in self.names:
            chance = rng.random()
            if chance < 0.25:
                f = self.cofactor(f, name, False)
            elif chance < 0.35:
                f &= ~self.var[name]
        return f

    def build(self, m, f):
        """The table as a function of a manager that has these variables, in any order."""

        def part(level, bits):
            size = len(self.rows) >> level
            if bits in (0, (1 << size) - 1):
                return m.true if bits else m.false
            low, high = _halves(bits, size)
            return m.var(self.names[level]).ite(part(level + 1, high), part(level + 1, low))

        return part(0, f)

    def read(self, function):
        """The table of a manager's function, by evaluation in every row."""
        return self.where(function)

    def node_count(self, kind, f, plain=False):
        """The size of the canonical diagram, terminals counted as in Biddy 1.7.1."""
        nodes = set()
        pending = [(f, len(self.rows))]
        while pending:
            bits, size = _NODE_OF[kind](*pending.pop())
            if size > 1 and (bits, size) not in nodes:
                nodes.add((bits, size))
                pending += [(half, size // 2) for half in _halves(bits, size)]
        if kind == "tzbdd" or not nodes:
            return len(nodes) + 1
        if plain:
            return len(nodes) + 2
        # A mark lets one node serve a function and its negation, or a family with and without {}.
        if kind == "bdd":
            return len({(min(bits, bits ^ (1 << size) - 1), size) for bits, size in nodes}) + 1
        return len({(bits | 1, size) for bits, size in nodes}) + 1


def assignments(names):
    for values in itertools.product((False, True), repeat=len(names)):
        yield dict(zip(names, values, strict=True))


def subsets(names):
    return [[name for name in names if row[name]] for row in assignments(names)]


def _halves(bits, size):
    return bits & (1 << size // 2) - 1, bits >> size // 2


def _skip_free(bits, size):
    while size > 1 and len(set(_halves(bits, size))) == 1:
        bits, size = bits >> size // 2, size // 2
    return bits, size


def _skip_zeros(bits, size):
    while size > 1 and not bits >> size // 2:
        size //= 2
    return bits, size


# From a table of `size` rows to the table of the first node that an edge for it points to.
_NODE_OF = {
    "bdd": _skip_free,
    "zdd": _skip_zeros,
    "tzbdd": lambda bits, size: _skip_zeros(*_skip_free(bits, size)),
}
