"""A subgroup of a pc group."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from random import Random
from typing import Any

from mingens._abelian_factors import elementary_quotients, split_layers
from mingens._pcgroups.collector import Collector, Exponents
from mingens._pcgroups.definition import PcGroup, collector_of
from mingens._pcgroups.layers import LayeredForms
from mingens._pcgroups.sequences import CompositionSeries, InducedSequence
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline
from mingens.interfaces import ChiefFactor, Group


def presented_group(definition: PcGroup) -> PcSubgroup:
    """The whole group of a presentation."""
    series = CompositionSeries(collector_of(definition))
    group = PcSubgroup(series, definition.generators, len(series.primes))
    group.sequence = InducedSequence(series, series.generators)
    group.needed = _needed_generators(series.collector)
    return group


def _needed_generators(collector: Collector) -> list[int]:
    """Each g_k that no other's relation yields, so that the normal forms without it are a group."""
    yielded = {k for word in collector.powers for k, _ in word}
    yielded.update(k for moved in collector.moved for j in moved for k, _ in moved[j] if k != j)
    return [k for k in range(len(collector.orders)) if k not in yielded]


class PcSubgroup(Group[Exponents]):
    """The subgroup that some exponent vectors generate, inside one of length `longest`."""

    needed: Sequence[int] = ()
    """Generators of the presentation that occur in every generating set."""

    def __init__(
        self, series: CompositionSeries, generators: Sequence[Exponents], longest: int
    ) -> None:
        self._series = series
        self._collector = series.collector
        self._longest = longest
        self.generators = tuple(generators)
        self.identity = series.collector.identity

    @cached_property
    def sequence(self) -> InducedSequence:
        """An induced generating sequence."""
        return InducedSequence.generated_by(self._series, self.generators, self._longest)

    def element(self, value: Any) -> Exponents:
        return tuple(value)

    def value(self, element: Exponents) -> Exponents:
        return element

    def multiply(self, first: Exponents, second: Exponents) -> Exponents:
        return self._collector.multiply(first, second)

    def inverse(self, element: Exponents) -> Exponents:
        return self._collector.inverse(element)

    def power(self, element: Exponents, exponent: int) -> Exponents:
        return self._collector.power(element, exponent)

    def conjugate(self, element: Exponents, by: Exponents) -> Exponents:
        return self._collector.conjugate(element, by)

    def commutator(self, first: Exponents, second: Exponents) -> Exponents:
        return self._collector.commutator(first, second)

    def is_abelian(self) -> bool:
        pairs = self._collector.clashing_pairs(self.generators)
        return not any(any(self.commutator(*pair)) for pair in pairs)

    def order(self) -> int:
        return self._order

    def contains(self, element: Exponents) -> bool:
        return self._is_whole or not any(self.sequence.sift(element)[1])

    def random_element(self, rng: Random) -> Exponents:
        if self._is_whole:
            return tuple(map(rng.randrange, self._collector.orders))
        product = self.identity
        for depth, element in sorted(self.sequence.by_depth.items()):
            check_deadline()
            exponent = rng.randrange(self._series.primes[depth])
            product = self.multiply(product, self.power(element, exponent))
        return product

    def subgroup(self, generators: Sequence[Exponents]) -> PcSubgroup:
        return PcSubgroup(self._series, generators, len(self.sequence))

    def generates(self, elements: Sequence[Exponents]) -> bool:
        has_needed = all(any(element[k] for element in elements) for k in self.needed)
        return has_needed and super().generates(elements)

    def elementary_quotients(self) -> Mapping[int, Sequence[Exponents]]:
        return elementary_quotients(self._forms)

    def chief_factors(self) -> Sequence[ChiefFactor[Exponents]]:
        return [factor for factors in split_layers(self._forms).values() for factor in factors]

    @property
    def _is_whole(self) -> bool:
        return len(self.sequence) == len(self._series.primes)

    @cached_property
    def _order(self) -> int:
        return self.sequence.order()

    @cached_property
    def _forms(self) -> LayeredForms:
        return LayeredForms(self, self.sequence)
