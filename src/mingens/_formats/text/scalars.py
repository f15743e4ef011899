"""The entries of matrices, as sums of powers of GAP's Z(q). The field is settled at the end."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from math import lcm
from typing import Any

import attrs

from mingens import _algebra, _matrixgroups
from mingens._support.errors import InputError

_LARGEST_BITS = 4096


@attrs.frozen
class Scalar:
    """An element of a finite field."""

    terms: tuple[tuple[int, int, int], ...]
    """Each (c, q, e) stands for c * Z(q)^e, or for the integer c if e is 0."""
    fields: frozenset[int]
    """The sizes of the fields that were named in writing it."""


def root(size: int) -> Scalar:
    """GAP's Z(size)."""
    return Scalar(((1, size, 1),), frozenset({size}))


def integer(value: int, *fields: int) -> Scalar:
    """A multiple of the one of these fields."""
    return Scalar(((value, 0, 0),), frozenset(fields))


def add(summands: Sequence[int | Scalar]) -> int | Scalar:
    """The sum."""
    if all(isinstance(summand, int) for summand in summands):
        return sum(summands)  # type: ignore[arg-type]
    scalars = list(map(_as_scalar, summands))
    fields = frozenset().union(*(scalar.fields for scalar in scalars))
    terms = tuple(term for scalar in scalars for term in scalar.terms)
    if len(terms) > _LARGEST_BITS:
        raise InputError("this sum has too many terms")
    return Scalar(terms, fields)


def multiply(first: Any, second: Any) -> Any:
    """The product of two scalars, or of a scalar and a list of rows or of matrices."""
    if isinstance(second, list):
        first, second = second, first
    if isinstance(first, list) and isinstance(second, Scalar):
        return [multiply(item, second) for item in first]
    if isinstance(first, int) and isinstance(second, int):
        return _bounded(first * second)
    left, right = sorted(map(_as_scalar, (first, second)), key=lambda scalar: len(scalar.terms))
    (factor, size, exponent), *others = left.terms
    if others or (exponent and any(e and q != size for _, q, e in right.terms)):
        raise InputError("this product is not understood; write an entry as a sum of powers")
    terms = [(_bounded(c * factor), q if e else size, e + exponent) for c, q, e in right.terms]
    return Scalar(tuple(terms), left.fields | right.fields)


def power(base: int | Scalar, exponent: int) -> int | Scalar:
    """A power of an integer, as in Z(3^2), or of a root."""
    if isinstance(base, int) and 0 <= exponent <= _LARGEST_BITS:
        return _bounded(base**exponent)
    if isinstance(base, int) or len(base.terms) > 1 or base.terms[0][0] != 1:
        raise InputError("this power is not understood; write an entry as a sum of powers")
    _, size, inner = base.terms[0]
    return Scalar(((1, size, _bounded(inner * exponent)),), base.fields)


def field_generator(size: int) -> Scalar:
    """What Magma and Sage call the generator of GF(size), which in a prime field is 1."""
    return root(size) if _algebra.field_of_order(size).degree > 1 else integer(1, size)


def matrix_group(matrices: Sequence[Sequence[Sequence[int | Scalar]]]) -> _matrixgroups.MatrixGroup:
    """The group over the least field that holds every field named in the entries."""
    entries = {_as_scalar(entry) for matrix in matrices for row in matrix for entry in row}
    named = [
        _algebra.field_of_order(size) for size in sorted({q for e in entries for q in e.fields})
    ]
    if len(primes := sorted({field.prime for field in named})) > 1:
        raise InputError(f"the entries mix the characteristics {primes[0]} and {primes[1]}")
    size = power(primes[0], lcm(*(field.degree for field in named)))
    assert isinstance(size, int)
    field = _algebra.field_of_order(size)

    @cache
    def code(entry: int | Scalar) -> int:
        terms = (
            field.multiply(c % field.prime, field.root_power(q, e) if e else 1)
            for c, q, e in _as_scalar(entry).terms
        )
        return reduce(field.add, terms)

    return _matrixgroups.MatrixGroup(
        [[list(map(code, row)) for row in matrix] for matrix in matrices], size
    )


def _as_scalar(value: object) -> Scalar:
    if isinstance(value, int):
        return integer(value)
    if not isinstance(value, Scalar):
        raise InputError("only numbers and elements of a field can be entries of a matrix")
    return value


def _bounded(number: int) -> int:
    if number.bit_length() > _LARGEST_BITS:
        raise InputError("this number is too large")
    return number
