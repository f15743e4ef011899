"""Witnesses by linear algebra: homomorphisms onto C_p, and more generally cocycles.

A cocycle is fixed by its values on generators. So if G has d - 1 generators, then its cocycles in a
module of dimension l span a space of dimension at most (d - 1) l.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from reprlib import repr as brief
from typing import Any

from mingens._permgroups.sparse import Moves, cycles_of
from mingens._proofs.certificate import MalformedCertificate, Witness, field
from mingens._proofs.checker.actions import Actions, as_images, read_blocks
from mingens._proofs.checker.claims import Claims, require
from mingens._proofs.checker.elimination import Row, matrix_rank
from mingens._proofs.checker.small import Images, Pair, SmallGroups, read_images, side_by_side
from mingens._support.integers import is_prime

LARGEST_MODULE = 4096
"""The vectors of a module are listed, so there may be this many, or as many as G has points."""

Vector = tuple[int, ...]
Matrix = tuple[Vector, ...]


def check_homomorphisms(claims: Claims, witness: Witness) -> None:
    """G has d independent homomorphisms onto C_p."""
    prime, small = _prime(claims, witness), SmallGroups(claims.backend)
    actions = Actions(claims.source.labels, claims.values)
    rows = []
    for number, record in enumerate(field(witness, "maps", list), 1):
        blocks = read_blocks(record)
        action = actions.on(blocks)
        if "values" in record:
            size = field(record, "fibre", int)
            require(size > 0 and len(blocks) % size == 0, f"the blocks of map {number} fill fibres")
            values = _values_inside_fibres(record, size, prime, small)
            rows.append({key: _transfer(moves, size, values) for key, moves in action.items()})
        else:
            require(prime == 2, f"the sign, which is map {number}, has order {prime}")
            rows.append({key: len(moves) - len(cycles_of(moves)) for key, moves in action.items()})
    is_enough = matrix_rank(rows, prime) == claims.rank
    require(is_enough, f"{claims.rank} of the homomorphisms are independent")


def _values_inside_fibres(
    record: Witness, size: int, prime: int, small: SmallGroups
) -> Mapping[Images, int]:
    values = {tuple(range(size)): 0}
    for images, value in _pairs(field(record, "values", list)):
        values[read_images(images, size)] = _vector([value], 1, prime)[0]
    shifts = {value: _affine_map(((1,),), (value,), prime) for value in set(values.values())}
    pairs = [(images, shifts[value]) for images, value in values.items()]
    require(small.is_homomorphism(pairs), "the values inside a fibre are those of a homomorphism")
    return values


def _transfer(moves: Moves, size: int, values: Mapping[Images, int]) -> int:
    """The sum over the fibres of the value of what a permutation does inside each."""
    total = 0
    for start in {block - block % size for block in moves}:
        images = [moves.get(block, block) for block in range(start, start + size)]
        target = images[0] - images[0] % size
        inside = tuple([image - target for image in images])
        require(inside in values, "G permutes the fibres, and what it does inside has a value")
        total += values[inside]
    return total


def check_cocycles(claims: Claims, witness: Witness) -> None:
    """G has more than (d - 1) l independent cocycles in one module of dimension l."""
    prime, small = _prime(claims, witness), SmallGroups(claims.backend)
    module = Module(_matrices(claims, witness, prime), prime)
    actions, dimension = Actions(claims.source.labels, claims.values), module.dimension
    rows: list[Row] = []
    for number, record in enumerate(field(witness, "quotients", list), 1):
        blocks = read_blocks(record)
        cocycles = [
            {_place(key, claims.rank): _vector(value, dimension, prime) for key, value in pairs}
            for pairs in map(_pairs, field(record, "cocycles", list))
        ]
        require(bool(cocycles), f"quotient {number} has a cocycle")
        graph = module.graph(actions.on(blocks), len(blocks), cocycles)
        require(small.is_homomorphism(graph), f"the values of quotient {number} are cocycles")
        rows += [
            {key * dimension + i: x for key, vector in z.items() for i, x in enumerate(vector)}
            for z in cocycles
        ]
    room = (claims.rank - 1) * dimension
    require(matrix_rank(rows, prime) > room, f"more than {room} of the cocycles are independent")


class Module:
    """Row vectors over a prime field, with a matrix for each generator of G."""

    def __init__(self, matrices: Sequence[Matrix], prime: int) -> None:
        self.dimension = len(matrices[0])
        self._matrices = matrices
        self._zero = (0,) * self.dimension
        self._affine_map = cache(lambda matrix, shift: _affine_map(matrix, shift, prime))
        linear = [self._affine_map(matrix, self._zero) for matrix in matrices]
        require(all(len(set(images)) == len(images) for images in linear), "no matrix is singular")
        self._acting = {key for key, images in enumerate(linear) if sorted(images) != [*images]}

    def graph(
        self, action: Mapping[int, Moves], degree: int, cocycles: Sequence[Mapping[int, Vector]]
    ) -> Iterator[Pair]:
        """Each generator's action, paired with its map v -> v M + z for each cocycle z.

        The values are those of cocycles exactly when these affine maps are a homomorphic image.
        """
        for key in self._acting.union(action, *cocycles):
            maps = [self._affine_map(self._matrices[key], z.get(key, self._zero)) for z in cocycles]
            yield as_images(action.get(key, {}), degree), side_by_side(maps)


def _affine_map(matrix: Matrix, shift: Vector, prime: int) -> Images:
    """v -> v * matrix + shift, on the vectors in lexicographic order."""
    numbers = {v: n for n, v in enumerate(product(range(prime), repeat=len(shift)))}
    images = [shift]
    for row in matrix:
        images = [
            tuple([(x + times * y) % prime for x, y in zip(image, row, strict=True)])
            for image in images
            for times in range(prime)
        ]
    return tuple(map(numbers.__getitem__, images))


def _prime(claims: Claims, witness: Witness) -> int:
    prime: int = field(witness, "prime", int)
    is_possible = prime <= len(claims.source.labels) and is_prime(prime)
    require(is_possible, '"prime" is a prime, and no larger than the number of points')
    return prime


def _matrices(claims: Claims, witness: Witness, prime: int) -> list[Matrix]:
    matrices = field(witness, "matrices", list)
    require(len(matrices) == claims.rank > 0, "there is a matrix for each generator")
    dimension = len(matrices[0]) if type(matrices[0]) is list else 0
    if not dimension or any(type(m) is not list or len(m) != dimension for m in matrices):
        raise MalformedCertificate('"matrices" in the certificate must be matrices of one size')
    largest = max(LARGEST_MODULE, len(claims.source.labels))
    require(prime**dimension <= largest, f"the module has at most {largest} vectors")
    return [tuple(_vector(row, dimension, prime) for row in matrix) for matrix in matrices]


def _pairs(data: object) -> list[Any]:
    if type(data) is not list or any(type(pair) is not list or len(pair) != 2 for pair in data):
        raise MalformedCertificate(f"{brief(data)} in the certificate is no list of pairs")
    return data


def _place(data: object, rank: int) -> int:
    if type(data) is not int or not 0 <= data < rank:
        raise MalformedCertificate(f"{brief(data)} in the certificate is no place of a generator")
    return data


def _vector(data: object, dimension: int, prime: int) -> Vector:
    entries = data if type(data) is list else []
    if len(entries) != dimension or any(type(x) is not int or not 0 <= x < prime for x in entries):
        raise MalformedCertificate(
            f"{brief(data)} in the certificate is no vector of length {dimension} over GF({prime})"
        )
    return tuple(entries)
