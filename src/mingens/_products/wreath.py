"""Full wreath products H wr P, where P is primitive on the blocks.

Let K <= H wr P map onto P and induce H on a block, and let B be its share of the base group. Once B
maps onto (H/R)^k it is subdirect in H^k with no link between the blocks, and so all of H^k.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from math import lcm
from random import Random

from mingens._algebra import Module, composition_factors, prime_field
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.sparse import Moves, cycles_of, moves_of, power
from mingens._products.blocks import Blocks
from mingens._products.dense import kernel_group, stand_ins
from mingens._products.direct import DirectProduct
from mingens._products.giants import Giant
from mingens._products.separation import BaseElement, Separation
from mingens._products.structure import FactorFacts, Piece, SimpleQuotient, Structure, varied_first
from mingens._products.vectors import Span, Vector, add_to, shifted
from mingens._support.caching import cached_property

_PATIENCE = 32
"""The search for base elements gives up after so many in a row have shown nothing new."""


class WreathProduct(Structure):
    """H wr P. H may have several orbits on a block, and it may be trivial."""

    def __init__(
        self, generators: Sequence[Moves], blocks: Blocks, base: DirectProduct, top: Structure
    ) -> None:
        super().__init__(len(blocks) * blocks.width, generators)
        self.blocks = blocks
        self.base = base
        """H, on the places in a block."""
        self.top = top

    @cached_property
    def order(self) -> int:
        return int(self.base.order ** len(self.blocks)) * self.top.order

    @cached_property
    def dimensions(self) -> Mapping[int, int]:
        return Counter(self.base.dimensions) + Counter(self.top.dimensions)

    @cached_property
    def simple_quotients(self) -> Sequence[SimpleQuotient]:
        return [quotient.after(self.blocks.top) for quotient in self.top.simple_quotients]

    def abelian_image(self, perm: Moves) -> Vector:
        image = shifted(self.top.abelian_image(self.blocks.top(perm)), self.base.dimensions)
        for fibre in self.blocks.fibres(perm).values():
            add_to(image, self.base.abelian_image(fibre))
        return image

    def contains(self, perm: Moves) -> bool:
        return (
            self.blocks.are_preserved_by(perm)
            and self.top.contains(self.blocks.top(perm))
            and all(map(self.base.contains, self.blocks.fibres(perm).values()))
        )

    def chief_factors(self) -> Iterator[FactorFacts]:
        yield from self.top.chief_factors()
        modules: dict[int, list[FactorFacts]] = {}
        for order, is_abelian, is_central in self.base.chief_factors():
            if not is_central:  # The base group tells the copies apart, and P permutes them.
                yield FactorFacts(order ** len(self.blocks), is_abelian)
                continue
            if order not in modules:
                modules[order] = list(self._permutation_module(order))
            yield from modules[order]

    def pieces(self) -> Iterator[Piece]:
        columns = self.blocks.blocks
        yield Piece(self.top, columns)
        for piece in self.base.pieces():
            blocks = [[column[at] for at in block] for column in columns for block in piece.blocks]
            yield Piece(piece.structure, blocks)

    def covers_base(self, perms: Sequence[Moves]) -> bool:
        """For members that generate P and induce H on a block: True proves that they generate."""
        return not self.base.parts or (self._covers_abelian(perms) and self._separates(perms))

    def _is_generated_by(self, perms: Sequence[Moves], exact: bool) -> bool:
        if not self._covers_abelian(perms):
            return False
        if not self.top.is_generated_by(map(self.blocks.top, perms), exact):
            return False
        if not self.base.is_generated_by(all_fibres(self.blocks.aligned(perms), perms), exact):
            return False
        if self._separates(perms):
            return True
        return exact and kernel_group(self.degree, perms).order() == self.order

    def _covers_abelian(self, perms: Sequence[Moves]) -> bool:
        span, missing = Span(), sum(self.dimensions.values())
        for perm in varied_first(perms):
            if span.add(self.abelian_image(perm)) and span.dimensions.total() == missing:
                break
        return span.dimensions.total() == missing

    def _separates(self, perms: Sequence[Moves]) -> bool:
        """Whether base elements show that no simple quotient of H is tied across the blocks."""
        proof = Separation(self.base, self.top)
        elements, idle = iter(_base_powers(self.blocks, perms)), 0
        while not proof.is_complete() and (element := next(elements, None)) is not None:
            proof.include(element)
        random = random_base_elements(self.blocks, perms)
        while not proof.is_complete() and idle < _PATIENCE:
            fibres = next(random).items()
            is_new = proof.include([(moves_of(fibre.images), places) for fibre, places in fibres])
            idle = 0 if is_new else idle + 1
        return proof.is_complete()

    def _permutation_module(self, prime: int) -> Iterator[FactorFacts]:
        """The composition factors of the permutation module of P, from the top down."""
        size, trivial = len(self.blocks), FactorFacts(prime, is_abelian=True, is_central=True)
        if isinstance(self.top, Giant):  # Its heart is irreducible (Mortimer).
            yield trivial
            if heart := size - 1 - (size % prime == 0):
                yield FactorFacts(prime**heart, is_abelian=True)
            if size % prime == 0:
                yield trivial
            return
        field = prime_field(prime)
        matrices = tuple(
            tuple(field.unit(perm.get(block, block)) for block in range(size))
            for perm in self.top.generators
        )
        for _, module in reversed(composition_factors(Module(field, size, matrices))):
            yield FactorFacts(prime**module.dimension, True, not module.distinct_matrices())


def all_fibres(blocks: Blocks, perms: Iterable[Moves]) -> Iterator[Moves]:
    """The fibres of some permutations that preserve the blocks."""
    return chain.from_iterable(blocks.fibres(perm).values() for perm in perms)


def random_base_elements(blocks: Blocks, perms: Sequence[Moves]) -> Iterator[dict[Perm, list[int]]]:
    """Powers of random members that fix every block, as the blocks that have each fibre."""
    size, width = len(blocks), blocks.width
    points = list(chain.from_iterable(blocks.blocks))
    in_order = [
        block * width + at for block, at in zip(blocks.block_of, blocks.place_of, strict=True)
    ]
    few = [perm.induced(points, in_order) for perm in stand_ins(len(points), perms, Random(0))]
    firsts, block_of = range(0, len(points), width), [at // width for at in range(size * width)]
    random = best_kernel().random_elements(few, 0)
    while True:
        element = random.next()
        element **= element.induced(firsts, block_of).order()
        fibres = defaultdict(list)
        for block, fibre in enumerate(element.fibres(width)):
            fibres[fibre].append(block)
        yield fibres


def _base_powers(blocks: Blocks, perms: Sequence[Moves]) -> Iterator[BaseElement]:
    for perm in varied_first(perms):
        if top := blocks.top(perm):
            perm = power(perm, lcm(*map(len, cycles_of(top))))
        fibres = [(fibre, [block]) for block, fibre in blocks.fibres(perm).items()]
        yield [({}, []), *fibres] if len(fibres) < len(blocks) else fibres
