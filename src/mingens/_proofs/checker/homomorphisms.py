"""The witness by homomorphisms onto C_p. A group with d independent ones maps onto C_p^d."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from mingens._permgroups.sparse import Moves, cycles_of
from mingens._proofs.certificate import Witness, field
from mingens._proofs.checker.actions import Actions, read_blocks
from mingens._proofs.checker.claims import Claims, require
from mingens._proofs.checker.elimination import Row, matrix_rank
from mingens._proofs.checker.small import Images, SmallGroups, read_images, side_by_side
from mingens._proofs.checker.vectors import Vector, read_pairs, read_prime, read_vector


def check_homomorphisms(claims: Claims, witness: Witness) -> None:
    """The values of some homomorphisms on the generators form a matrix of rank d."""
    prime, small = read_prime(claims, witness), SmallGroups(claims.backend)
    actions = Actions(claims.source.labels, claims.values)
    rows: list[Row] = []
    for number, record in enumerate(field(witness, "maps", list), 1):
        blocks = read_blocks(record)
        action = actions.on(blocks)
        if "values" in record:
            size = field(record, "fibre", int)
            require(size > 0 and len(blocks) % size == 0, f"the blocks of map {number} fill fibres")
            rows += _sums_over_fibres(action, size, _values(record, size, prime, small))
        else:
            require(prime == 2, f"the sign, which is map {number}, has order {prime}")
            rows.append({key: len(moves) - len(cycles_of(moves)) for key, moves in action.items()})
    is_enough = matrix_rank(rows, prime) == claims.rank
    require(is_enough, f"{claims.rank} of the homomorphisms are independent")


def inside_fibres(moves: Moves, size: int) -> Iterator[Images]:
    """What a permutation does inside each run of `size` blocks that it disturbs."""
    for start in {block - block % size for block in moves}:
        images = [moves.get(block, block) for block in range(start, start + size)]
        target = images[0] - images[0] % size
        yield tuple([image - target for image in images])


def _values(record: Witness, size: int, prime: int, small: SmallGroups) -> Mapping[Images, Vector]:
    """A vector for each of some permutations, checked to be its image under a homomorphism."""
    listed = read_pairs(field(record, "values", list))
    dimension = len(listed[0][1]) if listed and type(listed[0][1]) is list else 1
    values = {tuple(range(size)): (0,) * dimension}
    for images, vector in listed:
        values[read_images(images, size)] = read_vector(vector, dimension, prime)
    pairs = [
        (images, side_by_side([*range(x, prime), *range(x)] for x in vector))
        for images, vector in values.items()
    ]
    require(small.is_homomorphism(pairs), "the values inside a fibre are those of a homomorphism")
    return values


def _sums_over_fibres(
    action: Mapping[int, Moves], size: int, values: Mapping[Images, Vector]
) -> list[dict[int, int]]:
    """G lies in a wreath product, where the sum of the values inside the fibres is additive."""
    rows: list[dict[int, int]] = [{} for _ in values[tuple(range(size))]]
    for key, moves in action.items():
        for inside in inside_fibres(moves, size):
            require(inside in values, "G permutes the fibres, and what it does inside has a value")
            for row, value in zip(rows, values[inside], strict=True):
                row[key] = row.get(key, 0) + value
    return rows
