"""Short generating tuples of symmetric groups and of wreath products."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from mingens._permgroups.sparse import Moves, from_cycles, multiply, renamed
from mingens._products.giants import Giant
from mingens._products.wreath import WreathProduct
from mingens._solving.products.simple_powers import nielsen_move

_TRIES_BEFORE_SHUFFLING = 8


def giant_generators(giant: Giant) -> list[Moves]:
    """A transposition or a 3-cycle, and a long cycle."""
    degree = giant.degree
    if giant.is_symmetric:
        cycles = [range(2), range(degree)][: degree - 1]
    else:
        cycles = [range(3), range(1 - degree % 2, degree)]
    return [from_cycles([cycle]) for cycle in cycles]


def on_blocks(wreath: WreathProduct, top: Moves) -> Moves:
    """The member that moves the blocks as an element of P does, and keeps all places."""
    blocks = wreath.blocks.blocks
    return {
        point: image
        for block, target in top.items()
        for point, image in zip(blocks[block], blocks[target], strict=True)
    }


def in_block(wreath: WreathProduct, fibre: Moves, block: int = 0) -> Moves:
    """The member that acts as an element of H in one block, and fixes the others."""
    return renamed(fibre, wreath.blocks.blocks[block])


def merged_tuples(
    wreath: WreathProduct, base: Sequence[Moves], top: Sequence[Moves], length: int, rng: Random
) -> Iterator[list[Moves]]:
    """Guesses of this length, in which generators of H that have no slot ride on those of P."""
    while True:
        lifted = [on_blocks(wreath, entry) for entry in top]
        for _ in range(_TRIES_BEFORE_SHUFFLING):
            entries = [*lifted, *[{}] * (length - len(top))]
            slots = [*range(len(top), length), *rng.sample(range(len(top)), len(top))]
            for number, fibre in enumerate(rng.sample(base, len(base))):
                slot, block = slots[number % length], rng.randrange(len(wreath.blocks))
                entries[slot] = multiply(entries[slot], in_block(wreath, fibre, block))
            yield entries
        base, top = nielsen_move(base, rng), nielsen_move(top, rng)
