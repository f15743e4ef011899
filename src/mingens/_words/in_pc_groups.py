"""Words in a pc group, by an induced sequence (Holt, Eick and O'Brien, Handbook, section 8.3)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from mingens._pcgroups.collector import Exponents
from mingens._pcgroups.definition import PcGroup, collector_of
from mingens._pcgroups.sequences import CompositionSeries
from mingens._support.deadline import check_deadline
from mingens._words.draft import Draft, Letter, Word, inverted
from mingens._words.short_words import short_words

_MOST_NEAR_ELEMENTS = 1000
_MOST_NEAR_EXPONENTS = 20_000


def pc_words(
    draft: Draft, group: PcGroup, generators: Mapping[Exponents, int], targets: Sequence[Exponents]
) -> list[Word]:
    """A word for each target in numbered elements that generate the whole group."""
    if set(group.generators) <= generators.keys():
        numbers = [generators[one] for one in group.generators]
        return [list(zip(numbers, target, strict=True)) for target in targets]
    collector = collector_of(group)
    most = min(_MOST_NEAR_ELEMENTS, _MOST_NEAR_EXPONENTS // len(collector.orders))
    found = short_words(generators, targets, collector.multiply, collector.inverse, most)
    sequence = _Sequence(draft, CompositionSeries(collector), generators)
    return [found.get(target) or sequence.word(target) for target in targets]


class _Sequence:
    """Elements of distinct depths, each with its number in the draft. It grows on demand."""

    def __init__(
        self, draft: Draft, series: CompositionSeries, generators: Mapping[Exponents, int]
    ) -> None:
        self._draft = draft
        self._series = series
        self._by_depth: dict[int, Exponents] = {}
        self._numbers: dict[Exponents, int] = {}
        self._elements: list[Exponents] = []
        self._pending = self._generators_then_commutators(generators)

    def word(self, target: Exponents) -> Word:
        """A word for an element of the group."""
        word: list[Letter] = []
        while any(target := self._sift(target, word)):
            self._add(*next(self._pending))
        return self._draft.kept(inverted(word))

    def _generators_then_commutators(
        self, generators: Mapping[Exponents, int]
    ) -> Iterator[tuple[Exponents, list[Letter]]]:
        yield from ((generator, [(number, 1)]) for generator, number in generators.items())
        collector = self._series.collector
        for pair in collector.clashing_pairs(self._elements):
            first, second = map(self._numbers.__getitem__, pair)
            yield collector.commutator(*pair), [(first, -1), (second, -1), (first, 1), (second, 1)]

    def _add(self, element: Exponents, word: list[Letter]) -> None:
        """Keep what does not sift of an element, and then of its p-th power."""
        while any(element := self._sift(element, word)):
            depth, _ = self._series.leading_term(element)
            self._by_depth[depth] = element
            self._elements.append(element)
            self._numbers[element] = number = self._draft.line(word)
            prime = self._series.primes[depth]
            element, word = self._series.collector.power(element, prime), [(number, prime)]

    def _sift(self, element: Exponents, word: list[Letter]) -> Exponents:
        series, collector = self._series, self._series.collector
        while True:
            check_deadline()
            depth, exponent = series.leading_term(element)
            if (known := self._by_depth.get(depth)) is None:
                return element
            prime = series.primes[depth]
            exponent = -exponent * pow(series.leading_term(known)[1], -1, prime) % prime
            element = collector.multiply(element, collector.power(known, exponent))
            word.append((self._numbers[known], exponent))
