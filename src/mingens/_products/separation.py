"""Evidence that a subgroup of H wr P has no tie between the blocks."""

from __future__ import annotations

from collections.abc import Sequence

from mingens._permgroups.sparse import Moves
from mingens._products.giants import Giant
from mingens._products.structure import Structure
from mingens._products.vectors import Span, Vector, add_to, at_prime
from mingens._support.deadline import check_deadline

BaseElement = Sequence[tuple[Moves, Sequence[int]]]
"""An element that fixes every block: its fibres, each with the blocks that have it.

The identity is among them if a block has it, but its blocks need not be listed.
"""

_FEW_BLOCKS = 32
"""On more, spinning a dense vector costs more than a chain."""


class Separation:
    """Shows that a subgroup's share B of the base group maps onto (H/R)^k, if it covers G/G'.

    B's image in the abelian part is a P-module, so it holds the spin of each vector that is seen.
    Under A_k or S_k less will do: the permutation module's only simple quotients are the trivial
    one, which G/G' sees, and for p prime to k the one modulo constants, which differences between
    blocks see.
    """

    def __init__(self, base: Structure, top: Structure) -> None:
        self._base, self._top, size = base, top, top.degree
        self._is_giant = isinstance(top, Giant)
        self._span = Span()
        self._wanted = {
            prime: dimension if self._is_giant else dimension * size
            for prime, dimension in base.dimensions.items()
            if size % prime or not self._is_giant
        }
        self._tied = list(base.simple_quotients)
        # Only a regular P can tie one simple quotient in a block to another one in the next block.
        self._may_cross = len(self._tied) > 1 and top.order == size

    def is_complete(self) -> bool:
        """Whether the proof is finished."""
        return not self._tied and self._span.fills(self._wanted)

    def include(self, element: BaseElement) -> bool:
        """Learn from an element of B. True if it showed something new."""
        check_deadline()
        is_new = False
        images = [(self._base.abelian_image(fibre), blocks) for fibre, blocks in element]
        for prime in self._wanted:
            vectors = [(at_prime(image, prime), blocks) for image, blocks in images]
            is_new |= self._add_differences(vectors) if self._is_giant else self._spin(vectors)
        if not self._may_cross or _blocks_moved(element) == 1:
            # Scott's lemma: under a primitive P the copies of T are all tied, or none are.
            tied = [
                quotient
                for quotient in self._tied
                if len({quotient.image(fibre).order() for fibre, _ in element}) == 1
            ]
            is_new |= len(tied) < len(self._tied)
            self._tied = tied
        return is_new

    def _add_differences(self, vectors: Sequence[tuple[Vector, Sequence[int]]]) -> bool:
        is_new = False
        for vector, _ in vectors[1:]:
            add_to(vector, vectors[0][0], -1)
            is_new |= self._span.add(vector)
        return is_new

    def _spin(self, vectors: Sequence[tuple[Vector, Sequence[int]]]) -> bool:
        """The coordinate `at` of H has the place `at * k + block` in a block."""
        size = self._top.degree
        if size > _FEW_BLOCKS and _blocks_moved(vectors) > 1:
            return False
        whole = {
            (prime, at * size + block): entry
            for vector, blocks in vectors
            for (prime, at), entry in vector.items()
            for block in blocks
        }
        found = [whole] if self._span.add(whole) else []
        for vector in found:
            for top in self._top.generators:
                image = {
                    (prime, at - at % size + top.get(at % size, at % size)): entry
                    for (prime, at), entry in vector.items()
                }
                if self._span.add(image):
                    found.append(image)
        return bool(found)


def _blocks_moved(element: Sequence[tuple[object, Sequence[int]]]) -> int:
    return sum(len(blocks) for action, blocks in element if action)
