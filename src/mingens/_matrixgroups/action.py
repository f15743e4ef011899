"""A faithful action of a matrix group on few points.

A group that acts faithfully on a module acts faithfully on its dual, and on any submodules whose
sum it is. So we cut the module into small submodules, and find a short orbit that spans each.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial

from mingens._algebra import Echelon
from mingens._algebra.finite_fields import Field, field_of_order
from mingens._matrixgroups.definition import MatrixGroup
from mingens._matrixgroups.matrices import (
    Codes,
    Matrix,
    dual,
    from_codes,
    pivot_columns,
    scalar_matrix,
    to_codes,
)
from mingens._matrixgroups.modules import NaturalModule, Subspace, proper_summands
from mingens._matrixgroups.orbit_action import orbit_action
from mingens._matrixgroups.orbits import Effort, monomial_orbit, spanning_orbit
from mingens._matrixgroups.permuting import Action, joined, separated
from mingens._matrixgroups.space import Space
from mingens._support.deadline import check_deadline
from mingens._support.errors import InputError
from mingens.interfaces import ImageLists

MOST_POINTS = 100_000
_FEW_POINTS_PER_DIMENSION = 64
_EFFORTS = (Effort(2000, candidates=8), Effort(2000, candidates=300), Effort(MOST_POINTS, 24))
_ORDERS_TRIED = 4


class FaithfulAction:
    """A permutation group isomorphic to a matrix group, and the isomorphism both ways."""

    def __init__(self, group: MatrixGroup, action: Action, generators: Sequence[Matrix]) -> None:
        self._field = field_of_order(group.field)
        self._dimension = group.dimension
        self._action = action
        permutations = (tuple(action.images(generator) or ()) for generator in generators)
        self.image_lists = ImageLists(action.degree, tuple(permutations))

    def matrix(self, images: Sequence[int]) -> Codes:
        """The matrix of an element of the permutation group."""
        return to_codes(self._field, self._action.matrix(images)) if self._dimension else ()

    def images(self, matrix: Sequence[Sequence[int]]) -> tuple[int, ...] | None:
        """The permutation of a matrix. One outside the group gets None, or no member's."""
        if len(matrix) != self._dimension:
            return None
        if not matrix:
            return ()
        blocks = from_codes(self._field, matrix)
        if blocks.rank() < blocks.nrows() or (images := self._action.images(blocks)) is None:
            return None
        # The points miss scalars that the group lacks, so an outsider may act as a member does.
        return tuple(images) if self._action.matrix(images) == blocks else None


def faithful_action(group: MatrixGroup) -> FaithfulAction:
    """An action on at most `MOST_POINTS` points, which depends on the input alone."""
    field = field_of_order(group.field)
    space = Space(field, group.dimension)
    generators = [from_codes(field, generator) for generator in group.generators]
    summands = _needed_summands(NaturalModule(space, generators))
    action = _on_sum(space, summands, MOST_POINTS, _on_module_or_dual)
    if action is None:
        raise InputError(
            f"found no faithful action of this matrix group on at most {MOST_POINTS:,} points, "
            "which is the limit; if you know a small one, give the group as permutations"
        )
    return FaithfulAction(group, action, generators)


def _on_sum(
    space: Space,
    summands: Iterable[tuple[Subspace, NaturalModule]],
    limit: int,
    on_summand: Callable[[NaturalModule, int], Action | None],
) -> Action | None:
    parts = []
    for subspace, summand in summands:
        if (action := on_summand(summand, limit)) is None:
            return None
        parts.append((subspace, action))
        limit -= action.degree
    return _SumAction(space, parts)


def _on_module_or_dual(module: NaturalModule, limit: int) -> Action | None:
    space = module.space
    dual_summands = cache(lambda: list(_needed_summands(module.dual())))
    for effort in _EFFORTS:
        action = _on_orbit(module, limit, effort)
        if action and action.degree <= _FEW_POINTS_PER_DIMENSION * space.dimension:
            return action
        if not action:
            _refuse_large_primes(module)
        most = action.degree // 2 if action else limit
        if on_dual := _on_sum(space, dual_summands(), most, partial(_on_orbit, effort=effort)):
            return _DualAction(space.field, on_dual)
        if action:
            return action
    return None


def _on_orbit(module: NaturalModule, limit: int, effort: Effort) -> Action | None:
    orbit = monomial_orbit(module) or spanning_orbit(module, limit, effort)
    return orbit_action(module, orbit, limit) if orbit else None


def _refuse_large_primes(module: NaturalModule) -> None:
    if any(module.shows_prime_above(MOST_POINTS) for _ in range(_ORDERS_TRIED)):
        raise InputError(
            f"this matrix group has no faithful action on at most {MOST_POINTS:,} points, which "
            "is the limit: a larger prime divides its order"
        )


def _needed_summands(module: NaturalModule) -> Iterator[tuple[Subspace, NaturalModule]]:
    """Submodules that we cannot cut further, whose sum is the module. Each adds to that sum."""
    space, covered = module.space, Echelon(module.space.packing)
    if not space.dimension:
        return
    identity = scalar_matrix(space.field, space.dimension, 1)
    pending = [(Subspace.spanned_by(space, identity), module, identity)]
    while pending and len(covered) < space.size:
        check_deadline()
        subspace, parent, parent_basis = pending.pop()
        basis = subspace.basis * parent_basis  # A product of reduced echelon forms is one too.
        vectors = space.vectors(basis)
        if all(vector in covered for vector in vectors):
            continue
        summand = subspace.module(parent)
        smaller = [] if monomial_orbit(summand) else proper_summands(summand)
        # The largest is taken first, since it may hold some of the others.
        smaller.sort(key=lambda part: part.space.dimension)
        pending += [(part, summand, basis) for part in smaller]
        if not smaller:
            for vector in vectors:
                covered.add(vector)
            yield Subspace.spanned_by(space, basis), summand


class _SumAction(Action):
    """The actions on subspaces whose sum is the space, side by side."""

    def __init__(self, space: Space, parts: Sequence[tuple[Subspace, Action]]) -> None:
        self._space = space
        self._parts = parts
        self.degree = sum(action.degree for _, action in parts)
        if parts:
            rows = [row for subspace, _ in parts for row in space.vectors(subspace.basis)]
            self._independent = pivot_columns(space.matrix(rows).transpose())
            self._inverse = space.matrix(rows[at] for at in self._independent).inv()

    def images(self, matrix: Matrix) -> Sequence[int] | None:
        restrictions = ((part.restriction(matrix), action) for part, action in self._parts)
        return joined(None if on is None else action.images(on) for on, action in restrictions)

    def matrix(self, images: Sequence[int]) -> Matrix:
        permutations = separated(images, (action.degree for _, action in self._parts))
        rows = []
        for (subspace, action), permutation in zip(self._parts, permutations, strict=True):
            rows += self._space.vectors(action.matrix(permutation) * subspace.basis)
        return self._inverse * self._space.matrix(rows[at] for at in self._independent)


class _DualAction(Action):
    """An action of the inverse transposes."""

    def __init__(self, field: Field, action: Action) -> None:
        self._field = field
        self._action = action
        self.degree = action.degree

    def images(self, matrix: Matrix) -> Sequence[int] | None:
        return self._action.images(dual(self._field, matrix))

    def matrix(self, images: Sequence[int]) -> Matrix:
        return dual(self._field, self._action.matrix(images))
