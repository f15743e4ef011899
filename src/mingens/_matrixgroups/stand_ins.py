"""A matrix group over any ring, as an isomorphic group of a kind that a backend takes."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

import attrs

from mingens._matrixgroups.action import faithful_action
from mingens._matrixgroups.definition import MatrixGroup
from mingens._matrixgroups.rings.actions import MatrixAction
from mingens._matrixgroups.rings.characteristic_zero import finite_action
from mingens._matrixgroups.rings.residues import residue_action
from mingens._matrixgroups.rings.rows import LARGEST_DIMENSION, Rows
from mingens._matrixgroups.rings.space_groups import space_group_action
from mingens._support.errors import InputError
from mingens.interfaces import Definition


@attrs.frozen
class StandIn:
    """An isomorphic group, and the isomorphism both ways."""

    definition: Definition
    matrix: Callable[[Any], Rows]
    """The matrix for one of the definition's values."""
    images: Callable[[Rows], Any]
    """The definition's value for a matrix. One outside the group gets None, or no member's."""


def stand_in(group: MatrixGroup, kinds: Collection[str]) -> StandIn | None:
    """What a backend for these kinds gets in place of the group, or None if it takes the group.

    To a backend, the kind "matrix" means matrices over a finite field.
    """
    if "matrix" in kinds and group.field:
        return None
    action = permutation_action(group)
    if "permutation" in kinds:
        return StandIn(action.image_lists, action.matrix, action.images)
    return _permutation_matrices(action)


def permutation_action(group: MatrixGroup) -> MatrixAction:
    """A faithful action, which depends on the input alone."""
    if group.field:
        return faithful_action(group)
    if group.modulo_translations:
        return space_group_action(group.generators, _over_prime_field)
    if group.modulus:
        return residue_action(group.generators, group.modulus, _over_prime_field)
    return finite_action(group.generators)


def _over_prime_field(generators: Sequence[Rows], prime: int) -> MatrixAction:
    return faithful_action(MatrixGroup(generators, prime))


def _permutation_matrices(action: MatrixAction) -> StandIn:
    degree = action.image_lists.degree
    if degree > LARGEST_DIMENSION:
        raise InputError(
            "this backend takes only matrices over a finite field, and as such the group has "
            f"{degree:,} rows, past the limit of {LARGEST_DIMENSION:,}"
        )

    def rows(images: Sequence[int] | None) -> Rows | None:
        if images is None:
            return None
        return tuple(tuple(int(point == i) for point in range(degree or 1)) for i in images or [0])

    return StandIn(
        MatrixGroup(map(rows, action.image_lists.generators), 2),
        lambda value: action.matrix([list(row).index(1) for row in value][:degree]),
        lambda matrix: rows(action.images(matrix)),
    )
