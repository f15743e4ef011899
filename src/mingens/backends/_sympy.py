"""The backend `sympy`: sympy's stabiliser chains under the shared chief series."""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random
from typing import Any

from mingens._support.caching import cached_property
from mingens._support.exports import public
from mingens._support.interrupting import enforced_deadline
from mingens.interfaces import Backend, Group, ImageLists


@public("mingens.backends")
class SympyBackend(Backend):
    """sympy's `PermutationGroup` does the orders, the membership and the generating tests."""

    name = "sympy"

    def group(self, definition: ImageLists) -> Group[Any]:
        """The group on new sympy objects, so that the caller's own are left alone."""
        degree = definition.degree
        return SympyGroup(degree, [_permutation(images) for images in definition.generators])


class SympyGroup(Group[Any]):
    """A group of sympy's permutations.

    sympy's `order` and `random` draw on its global random state, so both are read off the chain.
    """

    def __init__(self, degree: int, generators: Sequence[Any]) -> None:
        self.generators = tuple(generators)
        self.identity = _permutation(range(degree))
        self._degree = degree

    def element(self, value: Sequence[int]) -> Any:
        return _permutation(value)

    def value(self, element: Any) -> tuple[int, ...]:
        return tuple(element.array_form[: self._degree])

    def multiply(self, first: Any, second: Any) -> Any:
        return first * second

    def inverse(self, element: Any) -> Any:
        return ~element

    def order(self) -> int:
        return math.prod(map(len, self._with_chain.basic_orbits))

    def contains(self, element: Any) -> bool:
        return bool(element.is_Identity or self._with_chain.contains(element))

    def random_element(self, rng: Random) -> Any:
        if self.order() == 1:
            return self.identity
        return self._with_chain.coset_unrank(rng.randrange(self.order()))

    def subgroup(self, generators: Sequence[Any]) -> SympyGroup:
        return SympyGroup(self._degree, generators)

    @cached_property
    def _with_chain(self) -> Any:
        from sympy.combinatorics import PermutationGroup

        with enforced_deadline():
            group = PermutationGroup(list(self.generators) or [self.identity])
            group.schreier_sims()
        return group


def _permutation(images: Sequence[int]) -> Any:
    from sympy.combinatorics import Permutation

    return Permutation([int(image) for image in images] or [0])  # sympy's groups need a point.
