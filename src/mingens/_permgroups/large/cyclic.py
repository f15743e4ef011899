"""The group of one permutation, which needs no chain."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from random import Random

from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.large.plain import PlainGroup
from mingens._permgroups.large.prime_factor import PrimeFactor
from mingens._support.caching import cached_property
from mingens._support.integers import factorise
from mingens.interfaces import ChiefFactor, Group


class CyclicGroup(PlainGroup):
    """The powers of `root`, which the generators generate."""

    def __init__(self, kernel: Kernel, generators: Sequence[Perm], root: Perm) -> None:
        super().__init__(kernel, root.degree, generators)
        self._root = root
        self._cycle_type = root.cycle_type()
        self._order = math.lcm(*self._cycle_type)

    def order(self) -> int:
        return self._order

    def contains(self, element: Perm) -> bool:
        return element == self._root or element == self._root ** self._logarithm(element)

    def random_element(self, rng: Random) -> Perm:
        return self._root ** rng.randrange(self._order)

    def subgroup(self, generators: Sequence[Perm]) -> Group[Perm]:
        if len(generators) == 1:
            return CyclicGroup(self.kernel, tuple(generators), generators[0])
        index = math.gcd(*map(self._logarithm, generators))
        return CyclicGroup(self.kernel, tuple(generators), self._root**index)

    def elementary_quotients(self) -> Mapping[int, Sequence[Perm]]:
        return {prime: [self._root] for prime in self._primes}

    def chief_factors(self) -> Sequence[ChiefFactor[Perm]]:
        factors, upper, order = [], self._root, self._order
        for prime in self._primes:
            while order % prime == 0:
                factors.append(PrimeFactor(self, prime, upper, [upper := upper**prime]))
                order //= prime
        return factors

    @cached_property
    def _primes(self) -> list[int]:
        return sorted({prime for length in self._cycle_type for prime, _ in factorise(length)})

    def _logarithm(self, element: Perm) -> int:
        """The exponent of a member, by the Chinese remainder theorem; nonsense for others."""
        exponent, modulus = 0, 1
        for length, (start, *_) in self._cycle_type.items():
            point, image, shift = start, element[start], 0
            while point != image and shift < length:
                point, shift = self._root[point], shift + 1
            common = math.gcd(modulus, length)
            steps = (shift - exponent) // common * pow(modulus // common, -1, length // common)
            exponent += steps % (length // common) * modulus
            modulus *= length // common
        return exponent
