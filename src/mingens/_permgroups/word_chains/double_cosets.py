"""Sims's verification that a known subgroup M is the whole stabiliser of a block in a group L.

Give each block d a coset Mc(d), and let U be their union. If U is closed under generators of L,
then |L : M| is the number of blocks. Few of these conditions imply the rest (Seress, Permutation
Group Algorithms, Section 8.2): about one for each orbit of a stabiliser of two blocks.
"""

from __future__ import annotations

from collections.abc import Sequence

from mingens._permgroups.blocks import BlockAction
from mingens._permgroups.kernel import Perm, Word
from mingens._permgroups.schreier_trees import SchreierTree
from mingens._permgroups.word_chains.chain import WordChain

_TRIES = 40


def stabiliser(
    group: WordChain, blocks: BlockAction, tree: SchreierTree, root: int, order: int
) -> WordChain:
    """A subgroup of the stabiliser of a root of a tree, which is likely to have this order."""

    words = (group.random_word() for _ in range(_TRIES + order.bit_length()))
    return group.subgroup((w + tree.to_root(blocks.image(root, w)) for w in words), order)


def has_index(lower: WordChain, generators: Sequence[Perm], blocks: BlockAction) -> bool:
    """True proves that M, with this complete chain, has the blocks' number as its index in L.

    M lies in L and fixes block 0, and L is transitive on the blocks.
    """
    suborbits = sorted(blocks.orbits(lower.generators), key=len)
    cosets = _Cosets(lower, generators, blocks, suborbits)

    # With c(d^m) = c(d)m, M permutes the cosets if c(d) conjugates M_d into M.
    known, two_point_stabilisers = lower.with_base_trusted(), []
    for root, *others in suborbits[1:]:
        fixing = lower
        if others:
            order = lower.order() // (1 + len(others))
            fixing = stabiliser(known, blocks, cosets.within_suborbits, root, order)
            if fixing.order() != order:
                return False
        if not all(cosets.is_respected(root, perm) for perm in fixing.generators):
            return False
        two_point_stabilisers.append(fixing.generators)

    # So for g = c(d)^-1 both M_d and M_d^g lie in M. Then g's condition holds on whole M_d-orbits.
    extra = lower.evaluate(cosets.inverse_word(suborbits[1][0]))
    orbits = blocks.orbits(two_point_stabilisers[0])
    return (
        len(blocks.orbits([*lower.generators, extra])) == 1
        and all(cosets.is_respected(orbit[0], extra) for orbit in orbits)
        # Now U is the group <M, g>.
        and all(cosets.is_respected(0, generator) for generator in generators)
    )


class _Cosets:
    """The representatives c(d). Each is that of the root of d's suborbit, times an element of M."""

    def __init__(
        self,
        lower: WordChain,
        generators: Sequence[Perm],
        blocks: BlockAction,
        suborbits: list[list[int]],
    ) -> None:
        self._lower = lower
        self._blocks = blocks
        self._to_roots = blocks.tree([0], generators)
        self.within_suborbits = blocks.tree([orbit[0] for orbit in suborbits], lower.generators)

    def inverse_word(self, block: int) -> Word:
        """The inverse of c(d)."""
        word = self.within_suborbits.to_root(block)
        return word + self._to_roots.to_root(self._blocks.image(block, word))

    def is_respected(self, block: int, perm: Perm) -> bool:
        """Whether Mc(d)g = Mc(d^g)."""
        root = self._blocks.image(block, self.within_suborbits.to_root(block))
        word = [*self._to_roots.from_root(root), *self.within_suborbits.from_root(block), perm]
        return self._lower.contains(word + self.inverse_word(self._blocks.image(block, [perm])))
