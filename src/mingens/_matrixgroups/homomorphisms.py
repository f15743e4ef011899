"""Isomorphisms between modules, found from a cyclic vector of a random element of the algebra."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul
from random import Random

from mingens._matrixgroups.matrices import Matrix, prime_matrix, rows_of, stacked
from mingens._matrixgroups.space import Space
from mingens._support.deadline import check_deadline

LARGEST_SIZE = 64
"""Over the prime field. The work grows as its fourth power."""
_ATTEMPTS = 40
_TERMS = 6

Pair = tuple[Matrix, Matrix]


def isomorphism(space: Space, pairs: Sequence[Pair], rng: Random) -> Matrix | None:
    """An invertible X over GF(q) with gX = Xh for each pair (g, h), if one is found."""
    field = space.field
    if space.size > LARGEST_SIZE or any(g.charpoly() != h.charpoly() for g, h in pairs):
        return None
    times_z = space.scalar(field.generator)
    conditions = [*pairs, (times_z, times_z)]
    for _ in range(_ATTEMPTS):
        check_deadline()
        powers, their_powers = (
            list(accumulate(repeat(element, space.size - 1), mul, initial=element**0))
            for element in _algebra_element(space, pairs, rng)
        )
        vector = _random_row(space, space.size, rng)
        basis = stacked(field, [vector * power for power in powers])
        if basis.rank() < space.size:
            continue
        # If vg = vf(A) for a polynomial f, then the image w of v has wh = wf(B).
        images, inverse = powers[0], basis.inv()
        for g, h in conditions:
            terms = map(mul, their_powers, (vector * g * inverse).entries())
            if (images := _killed_by(space, images, sum(terms, -h))) is None:
                return None
        image = _random_row(space, images.nrows(), rng) * images
        found = inverse * stacked(field, [image * power for power in their_powers])
        if found.rank() == space.size and all(g * found == found * h for g, h in conditions):
            return found
    return None


def _algebra_element(space: Space, pairs: Sequence[Pair], rng: Random) -> Pair:
    first, second = rng.choice(pairs)
    for _ in range(_TERMS):
        scalar = space.scalar(rng.randrange(space.field.order))
        (g, h), (other_g, other_h) = rng.choice(pairs), rng.choice(pairs)
        first, second = first * g + scalar * other_g, second * h + scalar * other_h
    return first, second


def _random_row(space: Space, length: int, rng: Random) -> Matrix:
    """One that is not zero."""
    row = [rng.randrange(space.field.prime) for _ in range(length)]
    return prime_matrix(space.field, [row if any(row) else [1] * length])


def _killed_by(space: Space, rows: Matrix, matrix: Matrix) -> Matrix | None:
    """A basis of the vectors in a row space that a matrix sends to zero, or None for none."""
    both = stacked(space.field, [(rows * matrix).transpose(), rows.transpose()]).transpose()
    reduced = rows_of(both.rref()[0])
    killed = [row[space.size :] for row in reduced if not any(row[: space.size])]
    return prime_matrix(space.field, killed) if killed else None
