"""Matrices over GF(p^e), held as FLINT matrices over GF(p).

Each entry becomes the e x e block of multiplication by it, so a row vector is the list of its
entries' digits, and sums, products, inverses and row spaces all carry over.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from mingens._algebra.dense import DenseMatrix, dense_matrix
from mingens._algebra.finite_fields import Field

Codes = tuple[tuple[int, ...], ...]
"""A matrix as users write it."""
Matrix = DenseMatrix


def prime_matrix(field: Field, rows: Sequence[Sequence[int]]) -> Matrix:
    """The matrix over the prime field with these rows, of which there is at least one."""
    return dense_matrix(field.prime, len(rows), len(rows[0]), list(chain.from_iterable(rows)))


def scalar_matrix(field: Field, dimension: int, code: int) -> Matrix:
    """A multiple of the identity."""
    size, block = dimension * field.degree, block_of(field, code)
    matrix = dense_matrix(field.prime, size, size)
    for start in range(0, size, field.degree):
        for row, digits in enumerate(block, start):
            for column, digit in enumerate(digits, start):
                matrix[row, column] = digit
    return matrix


def rows_of(matrix: Matrix) -> list[tuple[int, ...]]:
    """The inverse of `prime_matrix`."""
    return [tuple(map(int, row)) for row in matrix.tolist()]


def from_codes(field: Field, rows: Sequence[Sequence[int]]) -> Matrix:
    """The blocks of a matrix over the field."""
    if field.degree == 1:
        return prime_matrix(field, rows)
    blocks = {code: block_of(field, code) for code in set(chain.from_iterable(rows))}
    return prime_matrix(
        field,
        [
            [digit for code in row for digit in blocks[code][place]]
            for row in rows
            for place in range(field.degree)
        ],
    )


def to_codes(field: Field, matrix: Matrix) -> Codes:
    """The inverse of `from_codes`."""
    return tuple(codes_of(field, row) for row in rows_of(matrix)[:: field.degree])


def codes_of(field: Field, vector: Sequence[int]) -> tuple[int, ...]:
    """The entries of a vector that is given by their digits."""
    starts = range(0, len(vector), field.degree)
    return tuple(field.code_of_digits(vector[start : start + field.degree]) for start in starts)


def block_of(field: Field, code: int) -> list[list[int]]:
    """The matrix of multiplication by a field element."""
    return [field.digits(field.multiply(element, code)) for element in field.weights]


def dual(field: Field, matrix: Matrix) -> Matrix:
    """The inverse transpose over the field, which says how a matrix moves hyperplanes."""
    return from_codes(field, list(zip(*to_codes(field, matrix.inv()), strict=True)))


def pivot_columns(matrix: Matrix) -> list[int]:
    """The columns that do not depend on those before them."""
    reduced, rank = matrix.rref()
    return [row.index(1) for row in rows_of(reduced)[:rank]]
