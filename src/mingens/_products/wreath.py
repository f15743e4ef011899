"""Full wreath products H wr P, where P is primitive on the blocks.

Let K <= H wr P map onto P and induce H on a block, and let B be its share of the base group. Once B
maps onto (H/R)^k it is subdirect in H^k with no link between the blocks, and so all of H^k.
"""

from __future__ import annotations

from collections import Counter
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
from mingens._products.structure import FactorFacts, Piece, SimpleQuotient, Structure, varied_first
from mingens._products.vectors import Span, Vector, add_to, at_prime, shifted
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline

_PATIENCE = 32
"""The search for base elements gives up after so many in a row have shown nothing new."""

BaseElement = Sequence[tuple[Moves, int]]
"""An element that fixes every block: its fibres, each with the number of blocks that have it."""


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
        proof = _Separation(self)
        elements, idle = iter(_base_powers(self.blocks, perms)), 0
        while not proof.is_complete() and (element := next(elements, None)) is not None:
            proof.include(element)
        random = random_base_elements(self.blocks, perms)
        while not proof.is_complete() and idle < _PATIENCE:
            fibres = next(random).items()
            is_new = proof.include([(moves_of(fibre.images), count) for fibre, count in fibres])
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


class _Separation:
    """Evidence that a subgroup's share B of the base group maps onto (H/R)^k, if it covers G/G'.

    An element that shows in one block alone gives that much in every block. Under A_k or S_k less
    will do: the permutation module's only simple quotients are the trivial one, which G/G' sees,
    and for p prime to k the one modulo constants, which differences between blocks see.
    """

    def __init__(self, wreath: WreathProduct) -> None:
        self._base, size = wreath.base, len(wreath.blocks)
        self._is_giant = isinstance(wreath.top, Giant)
        self._span = Span()
        self._wanted = {
            prime: dimension
            for prime, dimension in self._base.dimensions.items()
            if size % prime or not self._is_giant
        }
        self._tied = list(self._base.simple_quotients)
        # Only a regular P can tie one simple quotient in a block to another one in the next block.
        self._may_cross = len(self._tied) > 1 and wreath.top.order == size

    def is_complete(self) -> bool:
        return not self._tied and self._span.fills(self._wanted)

    def include(self, element: BaseElement) -> bool:
        """Learn from an element of B. True if it showed something new."""
        check_deadline()
        is_new = False
        images = [(self._base.abelian_image(fibre), count) for fibre, count in element]
        for prime in self._wanted:
            vectors = [(at_prime(image, prime), count) for image, count in images]
            if self._is_giant:
                for vector, _ in vectors[1:]:
                    add_to(vector, vectors[0][0], -1)
                    is_new |= self._span.add(vector)
            elif sum(count for vector, count in vectors if vector) == 1:
                is_new |= self._span.add(next(vector for vector, _ in vectors if vector))
        if not self._may_cross or sum(count for fibre, count in element if fibre) == 1:
            # Scott's lemma: under a primitive P the copies of T are all tied, or none are.
            tied = [
                quotient
                for quotient in self._tied
                if len({quotient.image(fibre).order() for fibre, _ in element}) == 1
            ]
            is_new |= len(tied) < len(self._tied)
            self._tied = tied
        return is_new


def all_fibres(blocks: Blocks, perms: Iterable[Moves]) -> Iterator[Moves]:
    """The fibres of some permutations that preserve the blocks."""
    return chain.from_iterable(blocks.fibres(perm).values() for perm in perms)


def random_base_elements(blocks: Blocks, perms: Sequence[Moves]) -> Iterator[Counter[Perm]]:
    """Powers of random members that fix every block, as their fibres with multiplicities."""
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
        yield Counter((element ** element.induced(firsts, block_of).order()).fibres(width))


def _base_powers(blocks: Blocks, perms: Sequence[Moves]) -> Iterator[BaseElement]:
    for perm in varied_first(perms):
        if top := blocks.top(perm):
            perm = power(perm, lcm(*map(len, cycles_of(top))))
        fibres = [(fibre, 1) for fibre in blocks.fibres(perm).values()]
        untouched = len(blocks) - len(fibres)
        yield [({}, untouched), *fibres] if untouched else fibres
