"""The chief series for any backend whose elements convert to and from image lists."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

from mingens._permgroups.group import KernelGroup
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._support.caching import cached_property
from mingens.interfaces import ChiefFactor, Group

E = TypeVar("E")


class _Translation(Generic[E]):
    """A backend's group beside the same group on our kernel."""

    def __init__(self, group: Group[E]) -> None:
        kernel = best_kernel()
        generators = [kernel.perm(group.value(generator)) for generator in group.generators]
        self.theirs = group
        self.ours = KernelGroup(kernel, len(group.value(group.identity)), generators, False)
        # The terms of the series share their generators.
        self.outward = lru_cache(maxsize=4096)(self._outward)

    def _outward(self, perm: Perm) -> E:
        return self.theirs.element(self.ours.value(perm))

    def inward(self, element: E) -> Perm:
        return self.ours.element(self.theirs.value(element))


class _TranslatedFactor(ChiefFactor[E]):
    """One of our factors in the backend's elements. The backend makes the generating tests."""

    def __init__(self, translation: _Translation[E], factor: ChiefFactor[Perm]) -> None:
        self.group = translation.theirs
        self.order = factor.order
        self._translation = translation
        self._factor = factor

    @cached_property
    def generators(self) -> Sequence[E]:
        return list(map(self._translation.outward, self._factor.generators))

    def lower_generators(self) -> Sequence[E]:
        return list(map(self._translation.outward, self._factor.lower_generators()))

    def element(self, index: int) -> E:
        return self._translation.outward(self._factor.element(index))

    def coset_label(self, element: E) -> Hashable:
        return self._factor.coset_label(self._translation.inward(element))


def shared_chief_factors(group: Group[E]) -> Sequence[ChiefFactor[E]]:
    """The factors of a chief series of a permutation group, from the top down."""
    translation = _Translation(group)
    return [_TranslatedFactor(translation, factor) for factor in translation.ours.chief_factors()]
