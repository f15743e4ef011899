"""Square matrices as tuples of rows."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

Rows = tuple[tuple[Any, ...], ...]
Point = tuple[int, ...]

LARGEST_DIMENSION = 1000
"""Over the prime field: the size of the matrices times the degree of their field."""


def entrywise(function: Callable[[Any], Any], rows: Iterable[Iterable[Any]]) -> Rows:
    """The matrix of the function's values."""
    return tuple([tuple(map(function, row)) for row in rows])


def modulo(rows: Iterable[Iterable[Any]], modulus: int) -> Rows:
    """The least residues of a matrix of integers."""
    return entrywise(lambda entry: int(entry) % modulus, rows)


def identity(dimension: int) -> Rows:
    """The identity matrix."""
    return tuple((0,) * i + (1,) + (0,) * (dimension - i - 1) for i in range(dimension))
