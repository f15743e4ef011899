"""A group of matrices over a finite field, as users define it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, ClassVar

import attrs

from mingens._algebra.finite_fields import Field, field_of_order
from mingens._matrixgroups.matrices import Codes, from_codes
from mingens._support.arrays import as_integer, as_integers, as_list
from mingens._support.deadline import check_deadline
from mingens._support.errors import InputError
from mingens._support.exports import public
from mingens._support.integers import to_digits

LARGEST_DIMENSION = 1000
"""Over the prime field: the size of the matrices times the degree of their field."""


@public()
@attrs.frozen(init=False)
class MatrixGroup:
    """The group that invertible matrices over GF(field) generate. They act on row vectors.

    Each matrix is a list of rows, a numpy array or a sympy matrix of integers. Over a prime field
    the entries are taken modulo the prime. Over GF(p^e) the entry c0 + c1*p + c2*p^2 + ... stands
    for c0 + c1*z + c2*z^2 + ..., where z is a root of the Conway polynomial.

    >>> MatrixGroup([[[1, 1], [0, 1]], [[0, 1], [-1, 0]]], field=5).generators
    (((1, 1), (0, 1)), ((0, 1), (4, 0)))
    """

    kind: ClassVar[str] = "matrix"

    generators: tuple[Codes, ...]
    field: int
    """The number of elements of the field."""

    def __init__(self, matrices: Any, field: int) -> None:
        scalars = field_of_order(as_integer(field, "the field's order"))
        matrices = list(matrices) if isinstance(matrices, Iterator) else matrices
        generators: list[Codes] = []
        for number, matrix in enumerate(as_list(matrices, "the matrices", "a list"), 1):
            check_deadline()
            place = f"matrix {number}"
            codes = _read_matrix(matrix, scalars, place)
            if generators and (size := len(codes)) != (first := len(generators[0])):
                raise InputError(f"{place} is {size} x {size}, but matrix 1 is {first} x {first}")
            if from_codes(scalars, codes).rank() < len(codes) * scalars.degree:
                raise InputError(f"{place} is singular over GF({scalars.order})")
            generators.append(codes)
        self.__attrs_init__(tuple(generators), scalars.order)

    @property
    def dimension(self) -> int:
        """The number of rows of each matrix, or 0 if there are no matrices."""
        return len(self.generators[0]) if self.generators else 0


def _read_matrix(matrix: Any, field: Field, place: str) -> Codes:
    """The codes of a square matrix, which may be singular. `place` names it in errors."""
    rows = as_list(matrix, place, "a list of rows")
    if not rows:
        raise InputError(f"{place} has no rows")
    if len(rows) > (largest := LARGEST_DIMENSION // field.degree):
        raise InputError(
            f"{place} has {len(rows)} rows, and over GF({field.order}) the limit is {largest}"
        )
    return tuple(
        _read_row(row, len(rows), field, f"row {number} of {place}")
        for number, row in enumerate(rows, 1)
    )


def _read_row(row: Any, length: int, field: Field, place: str) -> tuple[int, ...]:
    entries = as_integers(row, place)
    if len(entries) != length:
        raise InputError(
            f"{place} has length {len(entries)}, but the matrix must be square, "
            f"and its number of rows is {length}"
        )
    if field.degree == 1:
        return tuple(entry % field.prime for entry in entries)
    for number, entry in enumerate(entries, 1):
        if not 0 <= entry < field.order:
            raise InputError(
                f"entry {number} of {place} is {to_digits(entry)}, but the elements of "
                f"GF({field.order}) are written 0 to {field.order - 1}, "
                f"with {field.prime - 1} for -1"
            )
    return entries
