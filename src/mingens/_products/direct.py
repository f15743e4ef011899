"""Direct products of groups on disjoint sets of points.

By Thévenaz, a maximal subgroup of G_1 x ... x G_k holds all factors but one, or is diagonal over a
simple quotient of two of them. So a subgroup that maps onto each G_i is everything unless it links
some parts: through G/G', or by equivalent tuples in two non-abelian simple quotients.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, repeat
from math import prod

import attrs

from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.sparse import Moves
from mingens._permgroups.tuple_classes import are_equivalent, orders_of_words
from mingens._products.opaque import Opaque
from mingens._products.structure import FactorFacts, Piece, SimpleQuotient, Structure
from mingens._products.vectors import Span, Vector, shifted
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline

Share = dict[int, Moves]
"""What a tuple does on one part: its entries that are not the identity, by their slots."""


@attrs.frozen(eq=False)
class Part:
    """A direct factor. Parts of one shape share their structure."""

    points: Sequence[int]
    """The point of the whole for each of the structure's points."""
    structure: Structure


class DirectProduct(Structure):
    """The product of some parts. It fixes all other points."""

    def __init__(self, generators: Sequence[Moves], parts: Sequence[Part]) -> None:
        super().__init__(sum(part.structure.degree for part in parts), generators)
        self.parts = parts

    @cached_property
    def order(self) -> int:
        return prod(structure.order**count for structure, count in self.shapes.items())

    @cached_property
    def shapes(self) -> Mapping[Structure, int]:
        """How many parts have each structure."""
        return Counter(part.structure for part in self.parts)

    @cached_property
    def dimensions(self) -> Mapping[int, int]:
        dimensions: Counter[int] = Counter()
        for structure, count in self.shapes.items():
            dimensions.update({prime: count * size for prime, size in structure.dimensions.items()})
        return dimensions

    @cached_property
    def simple_quotients(self) -> Sequence[SimpleQuotient]:
        return [
            quotient.after(partial(self.restricted, part))
            for part in self.parts
            for quotient in part.structure.simple_quotients
        ]

    @property
    def is_opaque(self) -> bool:
        """Whether no product, and no symmetric or alternating group, was found."""
        return (
            all(isinstance(part.structure, Opaque) for part in self.parts) and len(self.parts) < 2
        )

    def restricted(self, part: Part, perm: Moves) -> Moves:
        """A member's action on one part."""
        place_of = self._homes[1]
        return {at: place_of[perm[point]] for at, point in enumerate(part.points) if point in perm}

    def components(self, perm: Moves) -> dict[int, dict[int, int]]:
        """A member's actions on the parts that it moves, by the parts' numbers."""
        part_of, place_of = self._homes
        components: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for point, image in perm.items():
            components[part_of[point]][place_of[point]] = place_of[image]
        return components

    def shares(self, perms: Sequence[Moves]) -> list[Share]:
        """For each part, its share of a tuple of members."""
        shares: list[Share] = [{} for _ in self.parts]
        for slot, perm in enumerate(perms):
            check_deadline()
            for number, component in self.components(perm).items():
                shares[number][slot] = component
        return shares

    def abelian_image(self, perm: Moves) -> Vector:
        image: Vector = {}
        for number, component in self.components(perm).items():
            image |= self._image_of_component(number, component)
        return image

    def contains(self, perm: Moves) -> bool:
        part_of = self._homes[0]
        if any(part_of.get(point, -1) != part_of.get(image) for point, image in perm.items()):
            return False
        components = self.components(perm).items()
        return all(self.parts[number].structure.contains(one) for number, one in components)

    def chief_factors(self) -> Iterator[FactorFacts]:
        series = {structure: list(structure.chief_factors()) for structure in self.shapes}
        return chain.from_iterable(series[part.structure] for part in self.parts)

    def pieces(self) -> Iterator[Piece]:
        inner = {structure: list(structure.pieces()) for structure in self.shapes}
        for part in self.parts:
            for piece in inner[part.structure]:
                blocks = [[part.points[point] for point in block] for block in piece.blocks]
                yield Piece(piece.structure, blocks)

    def links(self, shares: Sequence[Share], exact: bool) -> Iterator[tuple[int, int]]:
        """Pairs of parts that a tuple links, given that it generates each. None means all of G.

        If they need not be `exact`, there may be a few pairs too many.
        """
        vectors: defaultdict[int, Vector] = defaultdict(dict)
        for number, share in enumerate(shares):
            for slot, component in share.items():
                vectors[slot] |= self._image_of_component(number, component)
        span = Span(sorted(vectors.values(), key=len))
        if not span.fills(self.dimensions):
            yield from self._abelian_links(span)

        alike: defaultdict[Hashable, list[tuple[int, list[Perm]]]] = defaultdict(list)
        for number, (part, share) in enumerate(zip(self.parts, shares, strict=True)):
            for quotient in part.structure.simple_quotients:
                invariant, images = tuple_in(quotient, share)
                for other, theirs in alike[invariant]:
                    if other != number and (
                        not exact or are_equivalent(best_kernel(), quotient.order, images, theirs)
                    ):
                        yield other, number
                        break
                else:
                    alike[invariant].append((number, images))

    def _is_generated_by(self, perms: Sequence[Moves], exact: bool) -> bool:
        shares = self.shares(perms)
        for part, share in zip(self.parts, shares, strict=True):
            check_deadline()
            if not part.structure.is_generated_by(share.values(), exact):
                return False
        return len(self.parts) < 2 or next(self.links(shares, exact), None) is None

    def _abelian_links(self, span: Span) -> Iterator[tuple[int, int]]:
        owners = {
            (prime, offsets[prime] + at): number
            for number, (part, offsets) in enumerate(zip(self.parts, self._offsets, strict=True))
            for prime, size in part.structure.dimensions.items()
            for at in range(size)
        }
        for row in span.reduced_rows():
            first, *others = {owners[coordinate] for coordinate in row}
            yield from zip(repeat(first), others)

    def _image_of_component(self, number: int, component: Moves) -> Vector:
        image = self.parts[number].structure.abelian_image(component)
        return image and shifted(image, self._offsets[number])

    @cached_property
    def _offsets(self) -> list[dict[int, int]]:
        """Where each part's coordinates start, for each of its primes."""
        offsets, used = [], Counter[int]()
        for part in self.parts:
            offsets.append({prime: used[prime] for prime in part.structure.dimensions})
            for prime, size in part.structure.dimensions.items():
                used[prime] += size
        return offsets

    @cached_property
    def _homes(self) -> tuple[dict[int, int], dict[int, int]]:
        """For each point, the number of its part and its place there."""
        part_of, place_of = {}, {}
        for number, part in enumerate(self.parts):
            for place, point in enumerate(part.points):
                part_of[point], place_of[point] = number, place
        return part_of, place_of


def tuple_in(quotient: SimpleQuotient, share: Share) -> tuple[Hashable, list[Perm]]:
    """An invariant of a tuple's class in a simple quotient, and its entries there that matter."""
    check_deadline()
    return class_invariant(
        quotient.order, ((slot, quotient.image(share[slot])) for slot in sorted(share))
    )


def class_invariant(order: int, entries: Iterable[tuple[int, Perm]]) -> tuple[Hashable, list[Perm]]:
    """The same for entries of the simple group itself, by increasing slot."""
    moving = {slot: image for slot, image in entries if not image.is_identity()}
    images = list(moving.values())
    return (order, tuple(moving), orders_of_words(images) if images else ()), images
