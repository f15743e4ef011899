"""The chief factors of one group, with their local tests, as those of an isomorphic group."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from random import Random

from mingens._algebra import Matrix
from mingens._permgroups.blocks import Action
from mingens._permgroups.kernel import Perm
from mingens._support.caching import cached_property
from mingens.interfaces import AbelianCrown, ChiefFactor, Group, LiftTest, NonAbelianCrown

_REMEMBERED = 32

Points = Sequence[int]


class Translation:
    """An isomorphism from the outer group to the inner one, and its inverse.

    `outer_points` turns a union of the inner group's orbits into outer ones that determine it.
    """

    def __init__(
        self,
        outer: Group[Perm],
        inner: Group[Perm],
        inward: Action,
        outward: Action,
        outer_points: Callable[[Points], Points] = lambda points: points,
    ) -> None:
        self.outer = outer
        self.inner = inner
        self.inward = lru_cache(_REMEMBERED)(inward)
        self.outward = outward
        self.outer_points = outer_points

    def all_inward(self, elements: Sequence[Perm]) -> list[Perm]:
        """Outer elements as inner ones."""
        return list(map(self.inward, elements))

    def all_outward(self, elements: Sequence[Perm]) -> list[Perm]:
        """Inner elements as outer ones."""
        return list(map(self.outward, elements))

    def chief_factors(self) -> list[ChiefFactor[Perm]]:
        """The inner group's chief factors, in outer elements."""
        return [_Factor(self, factor) for factor in self.inner.chief_factors()]


class _Factor(ChiefFactor[Perm]):
    def __init__(self, translation: Translation, inner: ChiefFactor[Perm]) -> None:
        self._translation = translation
        self._inner = inner
        self.group = translation.outer
        self.order = inner.order
        self.has_local_test = inner.has_local_test

    @property
    def is_abelian(self) -> bool:
        return self._inner.is_abelian

    @cached_property
    def generators(self) -> Sequence[Perm]:
        return self._translation.all_outward(self._inner.generators)

    def lower_generators(self) -> Sequence[Perm]:
        return self._translation.all_outward(self._inner.lower_generators())

    def element(self, index: int) -> Perm:
        return self._translation.outward(self._inner.element(index))

    def coset_label(self, element: Perm) -> Hashable:
        return self._inner.coset_label(self._translation.inward(element))

    def lift_test(self, generators: Sequence[Perm]) -> LiftTest[Perm]:
        if not self.has_local_test:
            return LiftTest(self)
        inner = self._inner.lift_test(self._translation.all_inward(generators))
        return _LocalTest(self, self._translation, inner)


class _LocalTest(LiftTest[Perm]):
    def __init__(self, factor: _Factor, translation: Translation, inner: LiftTest[Perm]) -> None:
        super().__init__(factor)
        self._all_inward = translation.all_inward
        self._inner = inner
        if isinstance(inner.crown, AbelianCrown):
            self.crown = _AbelianCrown(translation, inner.crown)
        elif inner.crown is not None:
            self.crown = _NonAbelianCrown(translation, inner.crown)

    def generates(self, candidate: Sequence[Perm]) -> bool:
        return self._inner.generates(self._all_inward(candidate))

    def probably_generates(self, candidate: Sequence[Perm], rng: Random) -> bool:
        return self._inner.probably_generates(self._all_inward(candidate), rng)


class _AbelianCrown(AbelianCrown[Perm]):
    def __init__(self, translation: Translation, inner: AbelianCrown[Perm]) -> None:
        self._translation = translation
        self._inner = inner

    @property
    def cocycle_dimension(self) -> int:
        return self._inner.cocycle_dimension

    def generating_lift(self) -> Sequence[Perm]:
        return self._translation.all_outward(self._inner.generating_lift())

    def census(self) -> tuple[int, int] | None:
        return self._inner.census()

    def cocycles(
        self, elements: Sequence[Perm]
    ) -> tuple[list[Matrix], list[Matrix], list[Perm]] | None:
        if (found := self._inner.cocycles(self._translation.all_inward(elements))) is None:
            return None
        matrices, values, markers = found
        return matrices, values, self._translation.all_outward(markers)


class _NonAbelianCrown(NonAbelianCrown[Perm]):
    def __init__(self, translation: Translation, inner: NonAbelianCrown[Perm]) -> None:
        self._translation = translation
        self._inner = inner

    def class_of(self, candidate: Sequence[Perm]) -> Hashable | None:
        return self._inner.class_of(self._translation.all_inward(candidate))

    def is_taken(self, lift_class: Hashable) -> bool:
        return self._inner.is_taken(lift_class)

    def monolith_order(self) -> int | None:
        return self._inner.monolith_order()

    def failing_points(self, candidate: Sequence[Perm]) -> Points | None:
        points = self._inner.failing_points(self._translation.all_inward(candidate))
        return points and self._translation.outer_points(points)

    def quotients(
        self, elements: Sequence[Perm]
    ) -> Iterable[tuple[Points, Sequence[Points]]] | None:
        found = self._inner.quotients(self._translation.all_inward(elements))
        outer_points = self._translation.outer_points
        return found and ((outer_points(orbit), images) for orbit, images in found)
