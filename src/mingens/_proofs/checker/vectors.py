"""Vectors over a prime field, and their affine maps as permutations."""

from __future__ import annotations

from itertools import product
from reprlib import repr as brief
from typing import Any

from mingens._proofs.certificate import MalformedCertificate, Witness, field
from mingens._proofs.checker.claims import Claims, require
from mingens._proofs.checker.small import Images
from mingens._support.integers import is_prime

Vector = tuple[int, ...]
Matrix = tuple[Vector, ...]


def affine_map(matrix: Matrix, shift: Vector, prime: int) -> Images:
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


def read_prime(claims: Claims, witness: Witness) -> int:
    """The witness's "prime". A prime that divides the order of G is at most its degree."""
    prime: int = field(witness, "prime", int)
    is_possible = prime <= len(claims.source.labels) and is_prime(prime)
    require(is_possible, '"prime" is a prime, and no larger than the number of points')
    return prime


def read_pairs(data: object) -> list[Any]:
    """A list of pairs in the certificate."""
    if type(data) is not list or any(type(pair) is not list or len(pair) != 2 for pair in data):
        raise MalformedCertificate(f"{brief(data)} in the certificate is no list of pairs")
    return data


def read_vector(data: object, dimension: int, prime: int) -> Vector:
    """A vector in the certificate."""
    entries = data if type(data) is list else []
    if len(entries) != dimension or any(type(x) is not int or not 0 <= x < prime for x in entries):
        raise MalformedCertificate(
            f"{brief(data)} in the certificate is no vector of length {dimension} over GF({prime})"
        )
    return tuple(entries)
