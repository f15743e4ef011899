"""What the linear algebra needs of a group: generators along a normal series, words, relations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Generic, TypeVar

import attrs

from mingens._algebra import Echelon, PrimeField, Vector, prime_field
from mingens._support.deadline import check_deadline
from mingens.interfaces import Group

E = TypeVar("E")

Word = Sequence[tuple[int, int]]
"""A product of powers: pairs of a generator's index and a positive exponent."""

Relation = tuple[Word, Word]
"""Two words with one value. Setting the left one's deepest letter and the layers from it down
to 1 must make the relation trivial, as it does for power and conjugate relations."""
_Sums = tuple[tuple[int, int], ...]


@attrs.frozen
class AbelianLayer:
    """An elementary abelian factor of the normal series."""

    prime: int
    indices: range
    """The generators that form a basis of it."""


@attrs.frozen
class Presentation:
    """A presentation of G, or of G modulo a term of the series below all abelian layers."""

    size: int
    """It is on this many generators, from the top."""
    relations: Sequence[Relation]
    commuting_with: Callable[[int], Iterable[int]]
    """The other relations, which are not listed: the generators that commute with a given one."""


class NormalForms(ABC, Generic[E]):
    """Generators of G from the top down, where those from any layer on span a normal subgroup."""

    group: Group[E]
    generators: Sequence[E]
    abelian_layers: Sequence[AbelianLayer]

    @abstractmethod
    def presentation(self) -> Presentation:
        """Defining relations on the generators. It is asked for often, so keep it."""

    @abstractmethod
    def word(self, element: E) -> Word:
        """A word for an element. Generators below all abelian layers may be left out."""

    @abstractmethod
    def layer_word(self, element: E, layer: AbelianLayer) -> Word | None:
        """A word for an element modulo what is below the layer, or None if it lies above it."""

    def movers(self, layer: AbelianLayer) -> Iterable[int]:
        """The generators that may act on a layer."""
        return range(layer.indices.start)

    def acting_elements(self, layer: AbelianLayer) -> Mapping[int, E]:
        """Those that may act on a layer, out of one numbered generating set for all layers."""
        return {index: self.generators[index] for index in self.movers(layer)}


class AbelianQuotient(Generic[E]):
    """The quotients G/G'G^p, from the abelianised relations."""

    def __init__(self, forms: NormalForms[E]) -> None:
        self._forms = forms
        self._relations: dict[int, Echelon] = {}
        self._places: dict[int, dict[int, int]] = {}
        """For each prime that divides |G/G'|, the generators at no pivot, numbered."""
        primes = sorted({layer.prime for layer in forms.abelian_layers})
        self._size = forms.presentation().size if primes else 0
        relations = forms.presentation().relations if primes else ()
        # Short relations come first, so that the long ones are reduced in few steps.
        abelianised = sorted({_exponent_sums(self._size, *sides) for sides in relations}, key=len)
        for prime in primes:
            span = Echelon(prime_field(prime))
            for sums in abelianised:
                check_deadline()
                span.add(_packed(span.field, sums))
            if free := [index for index in range(self._size) if index not in span.rows]:
                self._relations[prime] = span
                self._places[prime] = {index: place for place, index in enumerate(free)}
        self.dimensions = {prime: len(places) for prime, places in self._places.items()}

    def bases(self) -> dict[int, list[E]]:
        """For each prime, some of the group's own generators as a basis."""
        generators, bases = self._forms.group.generators, dict[int, list[E]]()
        sums_of = cache(lambda at: _exponent_sums(self._size, self._forms.word(generators[at])))
        for prime, relations in self._relations.items():
            span, bases[prime] = relations.copy(), []
            for number, generator in enumerate(generators):
                if len(span) == self._size:
                    break
                if span.add(_packed(span.field, sums_of(number))):
                    bases[prime].append(generator)
        return bases

    def coordinates(self, element: E) -> dict[tuple[int, int], int]:
        """An element's coordinates that are not zero, by their prime and place."""
        sums, coordinates = _exponent_sums(self._size, self._forms.word(element)), {}
        for prime, relations in self._relations.items():
            field = relations.field
            vector = _packed(field, sums)
            while vector := relations.reduce(vector):
                index, exponent = next(field.terms(vector))
                coordinates[prime, self._places[prime][index]] = exponent
                vector -= exponent * field.unit(index)
        return coordinates


def elementary_quotients(forms: NormalForms[E]) -> dict[int, list[E]]:
    """For each prime p dividing |G/G'|, some of the group's generators as a basis of G/G'G^p."""
    return AbelianQuotient(forms).bases()


def _exponent_sums(size: int, left: Word, right: Word = ()) -> _Sums:
    """Those of left / right in the first `size` generators, less the zeros."""
    check_deadline()
    sums: dict[int, int] = {}
    for index, exponent in left:
        sums[index] = sums.get(index, 0) + exponent
    for index, exponent in right:
        sums[index] = sums.get(index, 0) - exponent
    return tuple([term for term in sums.items() if term[1] and term[0] < size])


def _packed(field: PrimeField, sums: _Sums) -> Vector:
    prime, width = field.prime, field.width
    return sum([total % prime << index * width for index, total in sums])
