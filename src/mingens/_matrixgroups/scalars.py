"""Points that record the scalars which an action on lines forgets.

GF(q)* is the product of its Sylow subgroups. Recording a scalar's part in each of them apart costs
the sum of their orders in points, where an orbit of vectors would cost the product.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from math import gcd

from mingens._algebra.finite_fields import Field
from mingens._support.deadline import check_deadline


@lru_cache(maxsize=256)
def smooth_parts(number: int, bound: int) -> tuple[int, ...]:
    """The full power in a number of each prime up to the bound that divides it."""
    parts = []
    for divisor in range(2, bound + 1):
        if number == 1:
            break
        if number % divisor == 0:
            parts.append(gcd(number, divisor ** number.bit_length()))
            number //= parts[-1]
    return tuple(parts)


def part_of(field: Field, scalar: int, part: int) -> int:
    """A scalar's component in the direct factor of GF(q)* whose order is `part`."""
    rest = (field.order - 1) // part
    return field.power(scalar, rest * pow(rest, -1, part))


class Sheets:
    """The points (i, t), for a line i and for t in a group of roots of unity.

    A matrix with v_i g = c v_j sends (i, t) to (j, t c'), where c' is a part of c.
    """

    def __init__(self, field: Field, part: int, roots: Sequence[int]) -> None:
        self._field = field
        self.part = part
        self.roots = roots
        self._places = {root: place for place, root in enumerate(roots)}

    @classmethod
    def within(
        cls, limit: int, field: Field, part: int, multipliers: Collection[int]
    ) -> Sheets | None:
        """The sheets for one part of these multipliers, or None if there are more than `limit`."""
        roots, known = [1], {1}
        for multiplier in multipliers:
            if len(roots) == part:
                break
            generator, coset = part_of(field, multiplier, part), roots
            while field.multiply(coset[0], generator) not in known:
                check_deadline()
                if len(roots) + len(coset) > limit:
                    return None
                coset = [field.multiply(root, generator) for root in coset]
                roots += coset
                known.update(coset)
        return cls(field, part, sorted(roots))

    def images(self, targets: Sequence[int], multipliers: Sequence[int]) -> list[int] | None:
        """The permutation of the points, or None if some multiplier leads off them."""
        shifts = {}
        for multiplier in set(multipliers):
            check_deadline()
            shift = part_of(self._field, multiplier, self.part)
            if shift not in self._places:
                return None
            products = (self._field.multiply(root, shift) for root in self.roots)
            shifts[multiplier] = [self._places[product] for product in products]
        count = len(self.roots)
        pairs = zip(targets, multipliers, strict=True)
        return [target * count + place for target, c in pairs for place in shifts[c]]

    def read(self, images: Sequence[int], line: int) -> tuple[int, int]:
        """The j and the c' of a line, from where the point (line, 1) goes."""
        target, place = divmod(images[line * len(self.roots)], len(self.roots))
        return target, self.roots[place]
