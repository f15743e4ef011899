"""Blocks that run through all orbits, on which the group is primitive: a wreath product's blocks.

Nothing here is trusted. A wrong guess only means that no wreath product is proved.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from mingens._permgroups.sparse import Moves
from mingens._products.blocks import Blocks
from mingens._support.deadline import check_deadline

_GUESSES = 3


def through_all_orbits(
    perms: Sequence[Moves],
    tops: Sequence[Moves],
    first: Sequence[Sequence[int]],
    orbits: Sequence[Sequence[int]],
) -> Blocks | None:
    """Extend the blocks of one orbit, on which the generators act as `tops`, to the others."""
    if any(len(orbit) % len(first) for orbit in orbits):
        return None
    spreading = _Spreading(perms, tops, first)
    if not all(map(spreading.place, orbits)):
        return None
    blocks: list[list[int]] = [[] for _ in first]
    for point, block in spreading.block_of.items():
        blocks[block].append(point)
    return Blocks(blocks)


class _Spreading:
    """One point's block determines those of its orbit, if it is a possible one."""

    def __init__(
        self, perms: Sequence[Moves], tops: Sequence[Moves], first: Sequence[Sequence[int]]
    ) -> None:
        self._perms, self._tops = perms, tops
        self.block_of = {point: number for number, block in enumerate(first) for point in block}
        self._movers_of_block = Counter(block for top in tops for block in top)
        self._movers: defaultdict[int, list[int]] = defaultdict(list)
        for number, perm in enumerate(perms):
            check_deadline()
            for point in perm:
                self._movers[point].append(number)

    def place(self, orbit: Sequence[int]) -> bool:
        """Give each point of an orbit its block. False if no guess works."""
        for point, block in islice(self._guesses(orbit), _GUESSES):
            if placed := self._spread(point, block):
                self.block_of |= placed
                return True
        return False

    def _guesses(self, orbit: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Points that one short generator moves are likely to lie in one block."""
        moved = {number: point for point in orbit for number in self._movers[point]}
        for number in sorted(moved, key=lambda number: len(self._perms[number])):
            blocks = self._tops[number] or dict.fromkeys(
                self.block_of[point] for point in self._perms[number] if point in self.block_of
            )
            yield from ((moved[number], block) for block in blocks)

    def _spread(self, start: int, block: int) -> dict[int, int] | None:
        check_deadline()
        placed, reached = {start: block}, [start]
        for point in reached:
            block, leaving = placed[point], 0
            for number in self._movers[point]:
                image, target = self._perms[number][point], self._tops[number].get(block, block)
                leaving += target != block
                if image not in placed:
                    placed[image] = target
                    reached.append(image)
                elif placed[image] != target:
                    return None
            if leaving != self._movers_of_block[block]:
                return None
        return placed
