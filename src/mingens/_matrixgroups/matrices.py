"""Matrices over GF(p^e), held as FLINT matrices over GF(p).

Each entry becomes the e x e block of multiplication by it, so a row vector is the list of its
entries' digits, and sums, products, inverses and row spaces all carry over.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import chain

from mingens._algebra.dense import DenseMatrix, dense_matrix
from mingens._algebra.finite_fields import Field

Codes = tuple[tuple[int, ...], ...]
"""A matrix as users write it."""
Matrix = DenseMatrix
"""None is ever changed in place."""

_LARGEST_KEPT = 32


def prime_matrix(field: Field, rows: Sequence[Sequence[int]]) -> Matrix:
    """The matrix over the prime field with these rows, of which there is at least one."""
    return dense_matrix(field.prime, len(rows), len(rows[0]), list(chain.from_iterable(rows)))


def scalar_matrix(field: Field, dimension: int, code: int) -> Matrix:
    """A multiple of the identity."""
    is_small = dimension * field.degree <= _LARGEST_KEPT
    return (_kept_scalar_matrix if is_small else _scalar_matrix)(field, dimension, code)


def _scalar_matrix(field: Field, dimension: int, code: int) -> Matrix:
    size, block = dimension * field.degree, block_of(field, code)
    matrix = dense_matrix(field.prime, size, size)
    for start in range(0, size, field.degree):
        for row, digits in enumerate(block, start):
            for column, digit in enumerate(digits, start):
                matrix[row, column] = digit
    return matrix


_kept_scalar_matrix = lru_cache(maxsize=512)(_scalar_matrix)


def rows_of(matrix: Matrix) -> list[tuple[int, ...]]:
    """The inverse of `prime_matrix`."""
    entries, width = tuple(map(int, matrix.entries())), matrix.ncols()
    return [entries[start : start + width] for start in range(0, len(entries), width or 1)]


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
    rows = rows_of(matrix)[:: field.degree]
    return tuple(rows if field.degree == 1 else (codes_of(field, row) for row in rows))


def codes_of(field: Field, vector: Sequence[int]) -> tuple[int, ...]:
    """The entries of a vector that is given by their digits."""
    starts = range(0, len(vector), field.degree)
    return tuple(field.code_of_digits(vector[start : start + field.degree]) for start in starts)


@lru_cache(maxsize=4096)
def block_of(field: Field, code: int) -> Sequence[Sequence[int]]:
    """The matrix of multiplication by a field element."""
    return [field.digits(field.multiply(element, code)) for element in field.weights]


def adjoint(field: Field, matrix: Matrix, twist: int = 1) -> Matrix:
    """The transpose over the field, with each entry raised to `twist`, a power of the prime."""
    if field.degree == 1:
        return matrix.transpose()
    columns = zip(*to_codes(field, matrix), strict=True)
    return from_codes(field, [[field.power(code, twist) for code in column] for column in columns])


def dual(field: Field, matrix: Matrix) -> Matrix:
    """The inverse transpose over the field, which says how a matrix moves hyperplanes."""
    return adjoint(field, matrix.inv())


def commutator(first: Matrix, second: Matrix) -> Matrix:
    """first^-1 * second^-1 * first * second."""
    return (second * first).inv() * first * second


def trace(field: Field, matrix: Matrix) -> int:
    """The trace over the field."""
    return reduce(field.add, (row[at] for at, row in enumerate(to_codes(field, matrix))))


def stacked(field: Field, matrices: Sequence[Matrix]) -> Matrix:
    """Matrices of one width, each below the one before."""
    return prime_matrix(field, [row for matrix in matrices for row in rows_of(matrix)])


def pivot_columns(matrix: Matrix) -> list[int]:
    """The columns that do not depend on those before them."""
    reduced, rank = matrix.rref()
    return [row.index(1) for row in rows_of(reduced)[:rank]]
