"""Orbits and block systems, at a cost that follows the supports."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from random import Random

from mingens._permgroups.blocks import find_blocks
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.linking import linked_classes
from mingens._permgroups.sparse import Moves
from mingens._products.dense import FEW, dense, stand_ins, subproducts
from mingens._support.deadline import check_deadline

_SMALL_DEGREE = 32


def orbits_of(degree: int, perms: Sequence[Moves]) -> list[list[int]]:
    """The orbits on range(degree)."""
    if len(perms) <= FEW and degree > _SMALL_DEGREE:
        return best_kernel().orbits(degree, [dense(degree, perm) for perm in perms])
    return linked_classes(range(degree), (perm.items() for perm in perms))


class Blocks:
    """A partition of range(degree) into ordered blocks of one width."""

    def __init__(self, blocks: Sequence[Sequence[int]]) -> None:
        self.blocks = blocks
        self.width = len(blocks[0])
        self.block_of = [0] * (len(blocks) * self.width)
        self.place_of = self.block_of.copy()
        for number, block in enumerate(blocks):
            for place, point in enumerate(block):
                self.block_of[point], self.place_of[point] = number, place

    def __len__(self) -> int:
        return len(self.blocks)

    def top(self, perm: Moves) -> Moves:
        """The action on the blocks of a permutation that preserves them."""
        block_of = self.block_of.__getitem__
        pairs = dict(zip(map(block_of, perm), map(block_of, perm.values()), strict=True))
        return {block: image for block, image in pairs.items() if block != image}

    def are_preserved_by(self, perm: Moves) -> bool:
        """Whether a permutation takes blocks to blocks."""
        top, block_of, leaving = self.top(perm), self.block_of, 0
        for point, image in perm.items():
            if top.get(block := block_of[point], block) != block_of[image]:
                return False
            leaving += block in top
        return leaving == len(top) * self.width

    def fibres(self, perm: Moves) -> dict[int, dict[int, int]]:
        """For each block whose places a permutation changes, how it changes them."""
        block_of, place_of = self.block_of, self.place_of
        fibres: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for point, image in perm.items():
            if place_of[point] != place_of[image]:
                fibres[block_of[point]][place_of[point]] = place_of[image]
        return fibres

    def aligned(self, perms: Sequence[Moves]) -> Blocks:
        """The blocks, each in the order in which a member of a transitive group maps the first.

        The fibres are then Schreier generators for the group that is induced on the first block.
        """
        movers = defaultdict(list)
        for perm in perms:
            check_deadline()
            for block, image in self.top(perm).items():
                movers[block].append((perm, image))
        blocks, reached = {0: self.blocks[0]}, [0]
        for block in reached:
            for perm, image in movers[block]:
                if image not in blocks:
                    blocks[image] = list(map(perm.__getitem__, blocks[block]))
                    reached.append(image)
        return Blocks([blocks[block] for block in range(len(self))])


def blocks_or_witnesses(degree: int, perms: Sequence[Moves]) -> Blocks | list[Perm]:
    """A block system of a transitive group, or else a few members that are primitive already."""
    if max(map(len, perms)) == 2:  # Transpositions generate the symmetric group, and show it.
        return []
    kernel, rng = best_kernel(), Random(0)
    few = stand_ins(degree, perms, rng)
    if len(perms) > FEW:
        more = subproducts(degree, perms, rng)
        while len(kernel.orbits(degree, few)) > 1:
            few.append(next(more))
    while found := find_blocks(kernel, few):
        blocks = Blocks(found)
        breaking = [
            perm for perm in perms if len(perms) > FEW and not blocks.are_preserved_by(perm)
        ]
        if not breaking:
            return blocks
        few += stand_ins(degree, breaking, rng)
    return few
