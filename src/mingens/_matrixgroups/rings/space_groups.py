"""A space group modulo its whole translations, with operators [[W, w], [0, 1]] for x -> Wx + w."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from mingens._matrixgroups.rings.actions import MatrixAction, Subdirect
from mingens._matrixgroups.rings.characteristic_zero import finite_action
from mingens._matrixgroups.rings.cyclotomics import simplest
from mingens._matrixgroups.rings.residues import OverPrimeField, residue_action
from mingens._matrixgroups.rings.rows import Rows, modulo


def linear_part(operator: Rows) -> Rows:
    """The matrix W."""
    return tuple(row[:-1] for row in operator[:-1])


def space_group_action(
    generators: Sequence[Rows], over_prime_field: OverPrimeField
) -> MatrixAction:
    """W acts over Z. For a common denominator n, the matrix [[W, nw], [0, 1]] acts over Z/n."""
    denominator = lcm(*(row[-1].denominator for operator in generators for row in operator))

    def cleared(operator: Rows) -> Rows:
        rows = [(*row[:-1], row[-1] * denominator) for row in operator[:-1]]
        return modulo([*rows, *operator[-1:]], denominator)

    def split(operator: Rows) -> list[Rows] | None:
        if any(denominator % row[-1].denominator for row in operator):
            return None
        return [linear_part(operator), cleared(operator)]

    def merge(matrices: Sequence[Rows]) -> Rows:
        linear, affine = matrices
        shifts = (simplest(Fraction(row[-1], denominator)) for row in affine)
        rows = [(*row, shift) for row, shift in zip(linear, shifts, strict=False)]
        return (*rows, (0,) * len(rows) + (1,)) if rows else ()

    parts = [
        finite_action(tuple(map(linear_part, generators))),
        residue_action(list(map(cleared, generators)), denominator, over_prime_field),
    ]
    return Subdirect(len(generators), parts, split, merge)
