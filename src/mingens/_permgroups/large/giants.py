"""Alternating and symmetric groups, which need no chain: membership is a sign."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import lru_cache
from random import Random

from mingens._permgroups.blocks import find_blocks, moving, restriction_to
from mingens._permgroups.jordan import is_surely_giant_on
from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.large.plain import PlainGroup
from mingens._permgroups.large.prime_factor import PrimeFactor
from mingens._permgroups.primitive import is_odd
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline
from mingens._support.integers import factorial
from mingens.interfaces import ChiefFactor, Group

_factorial = lru_cache(maxsize=1)(factorial)


class GiantGroup(PlainGroup):
    """A group that is proved to hold the alternating group on the points that it moves.

    `subgroup_of` finds out what the group of some elements is.
    """

    def __init__(
        self,
        kernel: Kernel,
        generators: Sequence[Perm],
        points: list[int],
        subgroup_of: Callable[[Sequence[Perm]], Group[Perm]],
    ) -> None:
        super().__init__(kernel, generators[0].degree, generators)
        self.points = points
        self._subgroup_of = subgroup_of
        self._odd_generator = next(filter(is_odd, generators), None)
        self._fixed_points = sorted(set(range(self.degree)).difference(points))

    def order(self) -> int:
        return self._order

    def contains(self, element: Perm) -> bool:
        if self.kernel.trace([element], self._fixed_points) != self._fixed_points:
            return False
        return self._odd_generator is not None or not is_odd(element)

    def random_element(self, rng: Random) -> Perm:
        images = self.points.copy()
        rng.shuffle(images)
        perm = self.with_images(images)
        return perm if self.contains(perm) else perm * self.cycle(self.points[:2])

    def subgroup(self, generators: Sequence[Perm]) -> Group[Perm]:
        return self._subgroup_of(generators)

    def generates(self, elements: Sequence[Perm]) -> bool:
        if self.probably_generates(elements, Random(0)):
            return True
        if not self._may_generate(elements):
            return False
        on_points = moving(list(map(restriction_to(self.points), elements)))
        return not find_blocks(self.kernel, on_points) and super().generates(elements)

    def probably_generates(self, elements: Sequence[Perm], rng: Random) -> bool:
        return self._may_generate(elements) and is_surely_giant_on(
            self.kernel, elements, len(self.points), rng.getrandbits(64)
        )

    def elementary_quotients(self) -> Mapping[int, Sequence[Perm]]:
        return {} if self._odd_generator is None else {2: [self._odd_generator]}

    def chief_factors(self) -> Sequence[ChiefFactor[Perm]]:
        if self._odd_generator is None:
            return [_AlternatingFactor(self, self._order)]
        socle = _AlternatingFactor(self, self._order // 2)
        return [PrimeFactor(self, 2, self._odd_generator, socle.generators), socle]

    def cycle(self, points: Sequence[int]) -> Perm:
        """One cycle."""
        return self.kernel.perm.cycle(self.degree, points)

    def with_images(self, images: Sequence[int]) -> Perm:
        """The permutation that takes `points` to these."""
        all_images = list(range(self.degree))
        for point, image in zip(self.points, images, strict=True):
            all_images[point] = image
        return self.kernel.perm(all_images)

    def _may_generate(self, elements: Sequence[Perm]) -> bool:
        has_our_signs = self._odd_generator is None or any(map(is_odd, elements))
        return has_our_signs and self.has_our_orbits(elements)

    @cached_property
    def _order(self) -> int:
        return _factorial(len(self.points)) // (2 if self._odd_generator is None else 1)


class _AlternatingFactor(ChiefFactor[Perm]):
    group: GiantGroup

    def __init__(self, group: GiantGroup, order: int) -> None:
        self.group = group
        self.order = order

    @property
    def is_abelian(self) -> bool:
        return False

    @cached_property
    def generators(self) -> Sequence[Perm]:
        points = self.group.points
        return [self.group.cycle(points[:3]), self.group.cycle(points[1 - len(points) % 2 :])]

    def lower_generators(self) -> Sequence[Perm]:
        return []

    def element(self, index: int) -> Perm:
        """The index, in mixed radix, steers a shuffle. Its last swap makes the result even."""
        images, swaps = self.group.points.copy(), 0
        radices = range(3, len(images) + 1)
        for place, digit in enumerate(_digits(index, radices), 2):
            images[place], images[place - digit] = images[place - digit], images[place]
            swaps += digit > 0
        perm = self.group.with_images(images)
        return self.group.cycle(self.group.points[:2]) * perm if swaps % 2 else perm

    def coset_label(self, element: Perm) -> Hashable:
        return element


def _digits(number: int, radices: range) -> list[int]:
    """Mixed-radix digits from the lowest, found by halves since the number is huge."""
    if len(radices) == 1:
        return [number]
    check_deadline()
    low, high = radices[: len(radices) // 2], radices[len(radices) // 2 :]
    quotient, remainder = divmod(number, math.perm(low[-1], len(low)))
    return _digits(remainder, low) + _digits(quotient, high)
