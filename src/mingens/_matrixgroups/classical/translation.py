"""Carries the chief series of a permutation group over to the matrices that it stands for."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from random import Random
from typing import Any

import attrs

from mingens._matrixgroups.action import FaithfulAction
from mingens._matrixgroups.matrices import Matrix
from mingens._support.caching import cached_property
from mingens.interfaces import AbelianCrown, ChiefFactor, Group, LiftTest, NonAbelianCrown


@attrs.frozen(eq=False)
class Translation:
    """A group of matrices, and a backend's `group` for its faithful action."""

    matrices: Group[Matrix]
    action: FaithfulAction
    group: Group[Any]

    def outward(self, element: Any) -> Matrix:
        """The matrix of a permutation."""
        return self.matrices.element(self.action.matrix(self.group.value(element)))

    def inward(self, members: Sequence[Matrix]) -> list[Any]:
        """The permutations of elements of the group."""
        return [self.group.element(self.action.images(self.matrices.value(g))) for g in members]

    def contains(self, matrix: Matrix) -> bool:
        """Whether a matrix lies in the group."""
        images = self.action.images(self.matrices.value(matrix))
        return images is not None and self.group.contains(self.group.element(images))

    def chief_factors(self) -> list[ChiefFactor[Matrix]]:
        """The factors, with the backend's own tests."""
        return [_Factor(self, factor) for factor in self.group.chief_factors()]


class _Factor(ChiefFactor[Matrix]):
    def __init__(self, translation: Translation, factor: ChiefFactor[Any]) -> None:
        self.group = translation.matrices
        self.order = factor.order
        self.has_local_test = factor.has_local_test
        self._translation = translation
        self._factor = factor

    @cached_property
    def generators(self) -> Sequence[Matrix]:
        return list(map(self._translation.outward, self._factor.generators))

    def lower_generators(self) -> Sequence[Matrix]:
        return list(map(self._translation.outward, self._factor.lower_generators()))

    def element(self, index: int) -> Matrix:
        return self._translation.outward(self._factor.element(index))

    def coset_label(self, element: Matrix) -> Hashable:
        return self._factor.coset_label(*self._translation.inward([element]))

    def lift_test(self, generators: Sequence[Matrix]) -> LiftTest[Matrix]:
        test = self._factor.lift_test(self._translation.inward(generators))
        return _LiftTest(self, self._translation, test)


class _LiftTest(LiftTest[Matrix]):
    def __init__(self, factor: _Factor, translation: Translation, test: LiftTest[Any]) -> None:
        super().__init__(factor)
        self._translation = translation
        self._test = test
        if isinstance(test.crown, AbelianCrown):
            self.crown = _AbelianCrown(translation, test.crown)
        elif test.crown is not None:
            self.crown = _NonAbelianCrown(translation, test.crown)

    def generates(self, candidate: Sequence[Matrix]) -> bool:
        return self._test.generates(self._translation.inward(candidate))

    def probably_generates(self, candidate: Sequence[Matrix], rng: Random) -> bool:
        return self._test.probably_generates(self._translation.inward(candidate), rng)


@attrs.frozen(eq=False)
class _AbelianCrown(AbelianCrown[Matrix]):
    _translation: Translation
    _crown: AbelianCrown[Any]

    @property
    def cocycle_dimension(self) -> int:
        return self._crown.cocycle_dimension

    def generating_lift(self) -> Sequence[Matrix]:
        return list(map(self._translation.outward, self._crown.generating_lift()))

    def census(self) -> tuple[int, int] | None:
        return self._crown.census()


@attrs.frozen(eq=False)
class _NonAbelianCrown(NonAbelianCrown[Matrix]):
    _translation: Translation
    _crown: NonAbelianCrown[Any]

    def class_of(self, candidate: Sequence[Matrix]) -> Hashable | None:
        return self._crown.class_of(self._translation.inward(candidate))

    def is_taken(self, lift_class: Hashable) -> bool:
        return self._crown.is_taken(lift_class)

    def monolith_order(self) -> int | None:
        return self._crown.monolith_order()
