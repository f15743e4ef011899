"""Permutation groups for the tests, as image lists on 0, 1, 2, ..."""

from hypothesis import strategies as st
from oracle import closure, invert, multiply

from mingens.families import (
    affine_crown,
    alternating,
    crown_based_power,
    cyclic,
    direct_power,
    direct_product,
    symmetric,
    wreath_product,
)

STRATEGIES = ["randomised", "deterministic", "orbits", "crowns"]
A5, S5 = alternating(5), symmetric(5)


def acting_on(start, generators, act):
    """The action on the orbit of a hashable point."""
    places, points = {start: 0}, [start]
    for point in points:
        for generator in generators:
            if places.setdefault(image := act(point, generator), len(points)) == len(points):
                points.append(image)
    return [[places[act(point, generator)] for point in points] for generator in generators]


def on_subsets(group, size):
    return acting_on(frozenset(range(size)), group, lambda s, g: frozenset(g[x] for x in s))


def regular(group):
    return acting_on(tuple(range(len(group[0]))), group, multiply)


def on_vectors(prime, matrices):
    def act(vector, matrix):
        columns = zip(*matrix, strict=True)
        return tuple(sum(map(int.__mul__, vector, column)) % prime for column in columns)

    return acting_on((1,) + (0,) * (len(matrices[0]) - 1), matrices, act)


def side_by_side(*actions):
    """One group in several actions, each given on the same list of generators."""
    generators = [[] for _ in actions[0]]
    for action in actions:
        for generator, part in zip(generators, action, strict=True):
            start = len(generator)
            generator += [start + image for image in part]
    return generators


def product_action(base, top):
    size, copies = len(base[0]), len(top[0])
    start = frozenset(range(0, size * copies, size))
    return acting_on(start, wreath_product(base, top), lambda s, g: frozenset(g[x] for x in s))


def diagonal(simple, copies, top=()):
    """simple^copies on the cosets of the diagonal, with some permutations of the copies."""
    identity = tuple(range(len(simple[0])))
    moves = [(place, tuple(g)) for place in range(copies) for g in simple]

    def act(coset, move):
        place, how = move
        if place is None:
            entries = [coset[index] for index in how]
        else:
            entries = [multiply(e, how) if i == place else e for i, e in enumerate(coset)]
        return tuple(multiply(invert(entries[0]), entry) for entry in entries)

    return acting_on((identity,) * copies, [*moves, *((None, g) for g in top)], act)


def general_linear(dimension):
    """Generators of GL(dimension, 2)."""
    places = range(dimension)
    shift = [[int(j == (i + 1) % dimension) for j in places] for i in places]
    return [shift, [[int(i == j or (i, j) == (0, 1)) for j in places] for i in places]]


def weyl_d(rank):
    flips = list(range(2 * rank))
    flips[:4] = [1, 0, 3, 2]
    return [flips, *([2 * x + side for x in g for side in (0, 1)] for g in symmetric(rank))]


def inverted(prime, copies):
    return affine_crown(prime, [[[prime - 1]]], copies)


SL23 = on_vectors(3, [[[1, 1], [0, 1]], [[0, 1], [2, 0]]])
SL25 = on_vectors(5, [[[1, 1], [0, 1]], [[0, 1], [4, 0]]])
ORDER_THREE = [[0, 1], [1, 1]]

MIXED = {
    "S4 x S4": direct_power(symmetric(4), 2),
    "3^4:2": inverted(3, 4),
    "(2^2)^4:3, not absolutely irreducible": affine_crown(2, [ORDER_THREE], 4),
    "(2^3)^3:L3(2), with cohomology": affine_crown(2, general_linear(3), 3),
    "SL(2,3)^2, non-split": direct_power(SL23, 2),
    "C4^2 x C9": direct_product(cyclic(4), cyclic(4), cyclic(9)),
    "S3 wr S3": wreath_product(symmetric(3), symmetric(3)),
    "A5^4 x S3": direct_product(direct_power(A5, 4), symmetric(3)),
    "A5^4:2": crown_based_power(S5, A5, 4),
    "A5 x SL(2,5)^2": direct_product(A5, SL25, SL25),
    "A5^3 on 5, 10 and 60 points": direct_product(A5, on_subsets(A5, 2), regular(A5)),
    "(A5 wr 2)^2": direct_power(wreath_product(A5, cyclic(2)), 2),
    "A5 x A5 on 60 points, and A5": direct_product(diagonal(A5, 2), A5),
    "(A5 x S3 on 15 points)^2": direct_power(
        acting_on((0, 5), direct_product(A5, symmetric(3)), lambda p, g: (g[p[0]], g[p[1]])), 2
    ),
    "2^4:S5 x A5": direct_product(weyl_d(5), A5),
}

_AMBIENT = [
    symmetric(5),
    wreath_product(cyclic(2), symmetric(4)),
    wreath_product(symmetric(3), cyclic(2)),
    direct_product(symmetric(3), symmetric(3), symmetric(3)),
    direct_product(symmetric(4), alternating(4)),
    direct_product(inverted(3, 2), cyclic(4), cyclic(2)),
    affine_crown(2, [ORDER_THREE], 3),
    direct_product(SL23, cyclic(6)),
]
_ELEMENTS = [sorted(closure(group, len(group[0]))) for group in _AMBIENT]

small_groups = st.sampled_from(_ELEMENTS).flatmap(
    lambda elements: st.lists(st.sampled_from(elements).map(list), min_size=1, max_size=5)
)
"""Subgroups, of order at most 384, of groups with many kinds of chief factor."""
