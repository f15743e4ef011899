"""Sparse vectors in an abelian group of squarefree exponent, such as G/G'G^p for all p at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping

from mingens._support.deadline import check_deadline

Coordinate = tuple[int, int]
"""A prime, and a place among the coordinates for that prime."""
Vector = dict[Coordinate, int]
"""The entries that are not zero."""


def add_to(total: Vector, vector: Mapping[Coordinate, int], times: int = 1) -> None:
    """Add a multiple of a vector, in place."""
    for coordinate, entry in vector.items():
        if value := (total.get(coordinate, 0) + times * entry) % coordinate[0]:
            total[coordinate] = value
        else:
            total.pop(coordinate, None)


def shifted(vector: Vector, offsets: Mapping[int, int]) -> Vector:
    """The vector with each prime's coordinates moved up by that prime's offset."""
    return {(prime, at + offsets.get(prime, 0)): entry for (prime, at), entry in vector.items()}


def at_prime(vector: Vector, prime: int) -> Vector:
    """The vector's share for one prime."""
    return {coordinate: entry for coordinate, entry in vector.items() if coordinate[0] == prime}


class Span:
    """A subgroup, as rows for one prime each whose last entries are 1s in distinct places."""

    def __init__(self, vectors: Iterable[Vector] = ()) -> None:
        self._rows: dict[Coordinate, Vector] = {}
        self.dimensions: Counter[int] = Counter()
        for vector in vectors:
            self.add(vector)

    def add(self, vector: Vector) -> bool:
        """Include a vector. True if the span grew."""
        check_deadline()
        size = len(self._rows)
        for prime in {prime for prime, _ in vector}:
            row = at_prime(vector, prime)
            while row and (last := max(row)) in self._rows:
                add_to(row, self._rows[last], -row[last])
            if row:
                scale = pow(row[last], -1, prime)
                self._rows[last] = {at: entry * scale % prime for at, entry in row.items()}
                self.dimensions[prime] += 1
        return len(self._rows) > size

    def fills(self, dimensions: Mapping[int, int]) -> bool:
        """Whether it has these dimensions."""
        return all(self.dimensions[prime] == size for prime, size in dimensions.items())

    def reduced_rows(self) -> Iterable[Vector]:
        """The reduced echelon basis. The span splits along a partition just when its rows do."""
        for pivot in sorted(self._rows):
            check_deadline()
            row = self._rows[pivot]
            for other in [at for at in row if at != pivot and at in self._rows]:
                add_to(row, self._rows[other], -row[other])
        return self._rows.values()
