"""Short cuts that spare some or all of the lifting (Holt-Tracey, Section 5)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random
from typing import Generic, TypeVar

from mingens._support.deadline import check_deadline
from mingens._support.integers import factorise, prime_power
from mingens.interfaces import ChiefFactor, Group

E = TypeVar("E")

_FIRST_PAIRS = 2
_TRIES_IN_A_SMALL_GROUP = 12
_TRIES_IN_A_LARGE_GROUP = 3
_LARGE_ORDER = 2**32


class Shortcuts(Generic[E]):
    """Proves a lower bound on the rank, and looks for a generating set that meets it."""

    def __init__(self, group: Group[E], rng: Random) -> None:
        self._group = group
        self._rng = rng
        self.lower_bound = 0
        self.tests = 0

    def search(self) -> tuple[str, Sequence[E]] | None:
        """The name of the short cut that worked and its generators, or None."""
        group = self._group
        if group.order() == 1:
            return "trivial group", ()
        self.lower_bound = 1
        if group.is_abelian():
            basis = self._abelian_quotient_generators()
            return "cyclic group" if len(basis) == 1 else "abelian group", basis
        self.lower_bound = 2
        if prime_power(group.order()):
            return "p-group", self._abelian_quotient_generators()  # Burnside's basis theorem.

        # Most groups are 2-generated, and a pair or two cost less than G/G' does.
        if found := self._random_tries(_FIRST_PAIRS):
            return "random try", found
        basis = self._abelian_quotient_generators()
        # In a nilpotent group G' lies in the Frattini subgroup, so there these generate.
        if len(basis) >= 2 and self._probably_generate(basis):
            return "abelian quotient", basis
        is_large = group.order() > _LARGE_ORDER
        found = self._random_tries(_TRIES_IN_A_LARGE_GROUP if is_large else _TRIES_IN_A_SMALL_GROUP)
        return ("random try", found) if found else None

    def can_stop_before(self, factor: ChiefFactor[E], generators: Sequence[E]) -> bool:
        """The early stop: whether a tuple that is smallest for a quotient generates G already."""
        # In a large group, a local step costs less than the test that could save it.
        if factor.has_local_test and self._group.order() > _LARGE_ORDER:
            return False
        return len(generators) >= self.lower_bound and self._probably_generate(generators)

    def _probably_generate(self, elements: Sequence[E]) -> bool:
        check_deadline()
        self.tests += 1
        return self._group.probably_generates(elements, self._rng)

    def _random_tries(self, count: int) -> Sequence[E] | None:
        for _ in range(count):
            elements = [self._group.random_element(self._rng) for _ in range(self.lower_bound)]
            if self._probably_generate(elements):
                return elements
        return None

    def _abelian_quotient_generators(self) -> Sequence[E]:
        generators = _merge_primes(self._group, self._group.elementary_quotients())
        self.lower_bound = max(self.lower_bound, len(generators))
        return generators


def _merge_primes(group: Group[E], bases: Mapping[int, Sequence[E]]) -> Sequence[E]:
    """A smallest tuple that generates G modulo G', from a basis of G/G'G^p for each prime p."""
    if len(bases) == 1:
        return next(iter(bases.values()))
    exponents = dict(factorise(group.order()))
    merged = [group.identity] * max(map(len, bases.values()), default=0)
    for prime, basis in bases.items():
        # This power is a p-element, so it leaves the other primes' quotients alone.
        coprime_part = group.order() // prime ** exponents[prime]
        for place, element in enumerate(basis):
            merged[place] = group.multiply(merged[place], group.power(element, coprime_part))
    return merged
