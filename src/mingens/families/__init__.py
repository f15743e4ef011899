"""Constructors for the examples of Holt and Tracey.

Groups come and go as lists of image lists on 0, 1, 2, ...

>>> import mingens
>>> mingens.rank(direct_power(alternating(5), 19)), mingens.rank(direct_power(alternating(5), 20))
(2, 3)
"""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from random import Random

from mingens._permgroups.kernel.perm import compose, invert
from mingens._support.arrays import as_integer
from mingens._support.errors import InputError
from mingens._support.integers import factorise, is_prime

__all__ = [
    "affine_crown",
    "alternating",
    "crown_based_power",
    "cyclic",
    "direct_power",
    "direct_product",
    "disguised",
    "paper_table",
    "projective",
    "symmetric",
    "wreath_product",
]

Generators = list[list[int]]
_Given = Sequence[Sequence[int]]


def cyclic(degree: int) -> Generators:
    """The cyclic group, acting regularly."""
    degree = as_integer(degree, "the degree")
    _require(degree >= 1, f"the degree must be at least 1, not {degree}")
    return [_cycle(degree, range(degree))]


def alternating(degree: int) -> Generators:
    """The alternating group."""
    degree = as_integer(degree, "the degree")
    _require(degree >= 3, f"the degree must be at least 3, not {degree}")
    return [_cycle(degree, range(3)), _cycle(degree, range(1 - degree % 2, degree))]


def symmetric(degree: int) -> Generators:
    """The symmetric group."""
    degree = as_integer(degree, "the degree")
    return [*cyclic(degree), _cycle(degree, range(min(degree, 2)))]


def projective(prime: int, *, special: bool = True) -> Generators:
    """PSL(2, p), or PGL(2, p), on the projective line. The point p is infinity."""
    prime = as_integer(prime, "the prime")
    _require(is_prime(prime), f"{prime} is not a prime")
    line = range(prime)
    shift = [*((x + 1) % prime for x in line), prime]
    inversion = [prime, *(-pow(x, -1, prime) % prime for x in line[1:]), 0]
    if special:
        return [shift, inversion]
    cofactors = [(prime - 1) // divisor for divisor, _ in factorise(prime - 1)]
    root = next(x for x in line[1:] if all(pow(x, cofactor, prime) != 1 for cofactor in cofactors))
    return [shift, inversion, [*(root * x % prime for x in line), prime]]


def direct_product(*groups: _Given) -> Generators:
    """The groups side by side."""
    points, start, generators = list(range(sum(map(_degree, groups)))), 0, []
    for group in groups:
        stop = start + _degree(group)
        generators += [
            [*points[:start], *(start + image for image in generator), *points[stop:]]
            for generator in group
        ]
        start = stop
    return generators


def direct_power(group: _Given, copies: int) -> Generators:
    """Copies of a group side by side."""
    copies = as_integer(copies, "the number of copies")
    _require(copies >= 1, f"there must be at least 1 copy, not {copies}")
    return direct_product(*[group] * copies)


def crown_based_power(group: _Given, socle: _Given, copies: int) -> Generators:
    """The elements of L^copies whose entries agree modulo a normal subgroup, such as the socle."""
    copies = as_integer(copies, "the number of copies")
    size = _degree(group)
    _require(_degree(socle) == size, "the group and its socle must act on the same points")
    diagonal = [[copy * size + image for copy in range(copies) for image in g] for g in group]
    return [*diagonal, *direct_power(socle, copies)]


def affine_crown(prime: int, matrices: Sequence[_Given], copies: int) -> Generators:
    """V^copies : H, for a matrix group H on a space V of row vectors, acting on copies of V."""
    prime = as_integer(prime, "the prime")
    _require(is_prime(prime), f"{prime} is not a prime")
    _require(bool(matrices), "there must be at least one matrix")
    places = range(len(matrices[0]))
    vectors = [[n // prime**place % prime for place in places] for n in range(prime ** len(places))]

    def point(vector: Sequence[int]) -> int:
        return sum(entry % prime * prime**place for place, entry in enumerate(vector))

    linear = [
        [point([sum(v[i] * matrix[i][j] for i in places) for j in places]) for v in vectors]
        for matrix in matrices
    ]
    shifts = [[point([v[j] + (i == j) for j in places]) for v in vectors] for i in places]
    return crown_based_power(linear, shifts, copies)


def wreath_product(base: _Given, top: _Given) -> Generators:
    """The wreath product in its imprimitive action."""
    size = _degree(base)
    moves = [[block * size + point for block in g for point in range(size)] for g in top]
    return [*direct_power(base, _degree(top)), *moves]


def disguised(group: _Given, count: int, seed: int = 0) -> Generators:
    """`count` random elements of the group, on shuffled points.

    They generate the group with high probability if `count` is well above its rank.
    """
    rng, degree = Random(int(seed) if isinstance(seed, Integral) else seed), _degree(group)
    names = tuple(rng.sample(range(degree), degree))
    pool = [compose(compose(invert(names), tuple(generator)), names) for generator in group]
    elements = [tuple(range(degree))] * count
    for _ in range(12):
        for place in range(count):
            for other in rng.sample(pool, len(pool)):
                if rng.getrandbits(1):
                    elements[place] = compose(elements[place], other)
            if len(pool) < 20:  # A few generators make short subproducts, so add longer words.
                pool.append(elements[place])
    return list(map(list, elements))


def paper_table() -> dict[str, Generators]:
    """The 19 groups of the paper's table, by name."""
    a5, a6 = alternating(5), alternating(6)
    l32 = [_cycle(7, range(7)), [0, 1, 4, 3, 2, 6, 5]]  # The lines are {i, i + 1, i + 3}.
    natural = [  # SL(2, 4) over GF(2)
        [[1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0], [0, 0, 0, 1]],
        [[0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 1], [0, 1, 1, 1]],
    ]
    # The deleted permutation module of A5 is the even part of 2 wr A5.
    on_pairs = [[2 * image + side for image in g for side in (0, 1)] for g in a5]
    flips = [[point ^ (point // 2 in (i, 4)) for point in range(10)] for i in range(4)]

    def inverted(copies: int) -> Generators:
        return affine_crown(3, [[[2]]], copies)

    def deleted(copies: int) -> Generators:
        return crown_based_power(on_pairs, flips, copies)

    return {
        **{f"A5^{n}": direct_power(a5, n) for n in (19, 20, 100)},
        **{f"L3(2)^{n}": direct_power(l32, n) for n in (57, 58, 100)},
        "L3(2)^100:2": crown_based_power(projective(7, special=False), projective(7), 100),
        **{f"A6^{n}": direct_power(a6, n) for n in (53, 54, 100)},
        **{f"3^{n}:2": inverted(n) for n in (30, 50, 100)},
        **{f"(2^4a)^{n}:A5": affine_crown(2, natural, n) for n in (20, 50)},
        "(2^4b)^50:A5": deleted(50),
        "(2^4b)^5:A5 x A5^50": direct_product(deleted(5), direct_power(a5, 50)),
        "(2^4b)^5:A5 x L3(2)^58": direct_product(deleted(5), direct_power(l32, 58)),
        "3^10:2 x L3(2)^58": direct_product(inverted(10), direct_power(l32, 58)),
    }


def _cycle(degree: int, points: range) -> list[int]:
    return [*range(points.start), *points[1:], points.start, *range(points.stop, degree)]


def _degree(group: _Given) -> int:
    _require(len(group) > 0, "a group needs a generator, if only the identity")
    points = list(range(len(group[0])))
    _require(all(sorted(g) == points for g in group), "generators must be image lists on 0..n-1")
    return len(points)


def _require(holds: bool, message: str) -> None:
    if not holds:
        raise InputError(message)
