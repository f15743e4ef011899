"""A normal series with elementary abelian layers, and a pc presentation along it.

The given presentation's series need only be subnormal, so the layers are computed afresh: below a
normal subgroup N comes N'N^p, which is characteristic in N.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain

from mingens._abelian_factors import AbelianLayer, NormalForms, Presentation, Relation, Word
from mingens._pcgroups.collector import Exponents
from mingens._pcgroups.sequences import InducedSequence
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline
from mingens.interfaces import Group


class _Layer:
    """N modulo M = N'N^p, where p is the prime at the top of N, so that M is smaller than N."""

    def __init__(self, upper: InducedSequence, start: int) -> None:
        series, collector = upper.series, upper.series.collector
        prime = series.primes[min(upper.by_depth)]
        powers = (collector.power(element, prime) for element in upper)
        commutators = (collector.commutator(*pair) for pair in collector.clashing_pairs([*upper]))
        self.lower = InducedSequence.generated_by(
            series, chain(powers, commutators), len(upper) - 1
        )
        depths = sorted(upper.by_depth.keys() - self.lower.by_depth.keys())
        self.basis = [upper.by_depth[depth] for depth in depths]
        self.abelian = AbelianLayer(prime, range(start, start + len(depths)))
        self._indices = dict(zip(depths, self.abelian.indices, strict=True))
        self._end = depths[-1] + 1
        # Sifting through M and the basis together reads off coordinates, since N/M is abelian.
        self._sequence = InducedSequence(series, [*self.basis, *self.lower])

    def word(self, element: Exponents) -> Word | None:
        """A word for an element modulo M, or None if it is not in N."""
        exponents, rest = self._sequence.sift(element)
        return None if any(rest) else self._in_basis(exponents)

    def split(self, element: Exponents) -> tuple[Word, Exponents]:
        """An element of N as a word in the basis, times an element of M."""
        exponents, rest = self._sequence.sift(element, self._end)
        word = self._in_basis(exponents)
        if len(word) < len(exponents):  # Elements of M were divided off in between.
            rest = element
            for depth, exponent in exponents.items():
                if depth in self._indices:
                    rest = self._sequence.divide(depth, exponent, rest)
        return word, rest

    def _in_basis(self, exponents: dict[int, int]) -> Word:
        indices = self._indices
        return [(indices[depth], e) for depth, e in exponents.items() if depth in indices]


class LayeredForms(NormalForms[Exponents]):
    """Normal forms in the bases of the layers."""

    def __init__(self, group: Group[Exponents], sequence: InducedSequence) -> None:
        self.group = group
        self._collector = sequence.series.collector
        self._layers: dict[AbelianLayer, _Layer] = {}
        generators: list[Exponents] = []
        while sequence:
            layer = _Layer(sequence, len(generators))
            self._layers[layer.abelian] = layer
            generators += layer.basis
            sequence = layer.lower
        self.generators = generators
        self.abelian_layers = list(self._layers)
        self._supports = list(map(self._collector.support, generators))

    def presentation(self) -> Presentation:
        return self._presentation

    def word(self, element: Exponents) -> Word:
        word: list[tuple[int, int]] = []
        for layer in self._layers.values():
            if not any(element):
                break
            check_deadline()
            syllables, element = layer.split(element)
            word += syllables
        return word

    def layer_word(self, element: Exponents, layer: AbelianLayer) -> Word | None:
        return self._layers[layer].word(element)

    def movers(self, layer: AbelianLayer) -> Iterable[int]:
        clashes = 0
        for index in layer.indices:
            clashes |= self._collector.clashes(self.generators[index])
        return [index for index in range(layer.indices.start) if self._supports[index] & clashes]

    @cached_property
    def _presentation(self) -> Presentation:
        relations = list(self._power_relations())
        size = len(self.generators)
        clashing = [{index} for index in range(size)]
        for lower, upper, conjugate in self._conjugates():
            relations.append(([(lower, 1), (upper, 1)], [(upper, 1), *self.word(conjugate)]))
            clashing[lower].add(upper)
            clashing[upper].add(lower)
        return Presentation(size, relations, lambda at: sorted(set(range(size)) - clashing[at]))

    def _power_relations(self) -> Iterator[Relation]:
        for layer in self.abelian_layers:
            for index in layer.indices:
                power = self._collector.power(self.generators[index], layer.prime)
                yield [(index, layer.prime)], self.word(power)

    def _conjugates(self) -> Iterator[tuple[int, int, Exponents]]:
        """Each generator that an earlier one moves, that earlier one, and the conjugate."""
        indices = {generator: index for index, generator in enumerate(self.generators)}
        for upper, lower in self._collector.clashing_pairs(self.generators):
            if (conjugate := self._collector.conjugate(lower, upper)) != lower:
                yield indices[lower], indices[upper], conjugate
