"""A group whose elements act on the given points alone, with a tower behind it on demand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from random import Random
from typing import cast

from mingens._permgroups.arithmetic import GroupOfPerms
from mingens._permgroups.group import KernelGroup
from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.kernel.perm import Images
from mingens._permgroups.translation import Translation
from mingens._support.caching import cached_property
from mingens.interfaces import ChiefFactor, Group

remembering = lru_cache(maxsize=32)
"""For maps into an isomorphic group, which meet the same few elements again and again."""


class PlainGroup(GroupOfPerms):
    """Leaves every question to an isomorphic group. Subclasses answer what they can themselves."""

    def __init__(
        self, kernel: Kernel, degree: int, generators: Sequence[Perm], local_tests: bool = True
    ) -> None:
        self.kernel = kernel
        self.degree = degree
        self.generators = generators
        self.identity = kernel.perm.identity(degree)
        self.local_tests = local_tests

    def element(self, value: Sequence[int] | Perm) -> Perm:
        perm = self.kernel.perm
        return value if isinstance(value, perm) else perm(cast(Images, value))

    def value(self, element: Perm) -> tuple[int, ...]:
        return element.images

    def order(self) -> int:
        return self._copy.inner.order()

    def contains(self, element: Perm) -> bool:
        return self._copy.inner.contains(self._copy.inward(element))

    def random_element(self, rng: Random) -> Perm:
        return cast(Perm, self._copy.outward(self._copy.inner.random_element(rng)))

    def subgroup(self, generators: Sequence[Perm]) -> Group[Perm]:
        return PlainGroup(self.kernel, self.degree, tuple(generators), self.local_tests)

    def elementary_quotients(self) -> Mapping[int, Sequence[Perm]]:
        given = {self._copy.inward(generator): generator for generator in self.generators}
        bases = self._copy.inner.elementary_quotients()
        return {
            prime: [given.get(perm) or self._copy.outward(perm) for perm in basis]
            for prime, basis in bases.items()
        }

    def chief_factors(self) -> Sequence[ChiefFactor[Perm]]:
        return self._copy.chief_factors()

    def has_our_orbits(self, elements: Sequence[Perm]) -> bool:
        """A quick test that elements must pass to generate the group."""
        return len(self.kernel.orbits(self.degree, elements)) == self._orbit_count

    def _known_order(self) -> int:
        """The order if it is known without the tower, and else 0."""
        return 0

    @cached_property
    def _orbit_count(self) -> int:
        return len(self.kernel.orbits(self.degree, self.generators))

    @cached_property
    def _copy(self) -> Translation:
        inner = KernelGroup(
            self.kernel, self.degree, self.generators, self.local_tests, self._known_order()
        )
        return Translation(self, inner, remembering(inner.element), inner.restrict)
