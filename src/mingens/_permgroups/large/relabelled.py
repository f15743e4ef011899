"""A group that is computed in its action on labels."""

from __future__ import annotations

from collections.abc import Sequence
from random import Random

from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.large.labels import Labelling
from mingens._permgroups.large.plain import PlainGroup, remembering
from mingens._permgroups.translation import Translation
from mingens.interfaces import Group


class RelabelledGroup(PlainGroup):
    """`inner` is the group of the generators' actions on the labels."""

    def __init__(
        self,
        kernel: Kernel,
        degree: int,
        generators: Sequence[Perm],
        labelling: Labelling,
        inner: Group[Perm],
    ) -> None:
        super().__init__(kernel, degree, generators)
        self._labelling = labelling
        self._copy = Translation(
            self,
            inner,
            remembering(lambda perm: inner.element(labelling.on_labels(perm))),
            lambda element: labelling.on_points(kernel.perm(inner.value(element))),
            labelling.points_under,
        )

    def contains(self, element: Perm) -> bool:
        try:
            return super().contains(element)
        except LookupError:
            return False

    def subgroup(self, generators: Sequence[Perm]) -> Group[Perm]:
        inner = self._copy.inner.subgroup(self._copy.all_inward(generators))
        return RelabelledGroup(self.kernel, self.degree, tuple(generators), self._labelling, inner)

    def generates(self, elements: Sequence[Perm]) -> bool:
        return self._copy.inner.generates(self._copy.all_inward(elements))

    def probably_generates(self, elements: Sequence[Perm], rng: Random) -> bool:
        return self._copy.inner.probably_generates(self._copy.all_inward(elements), rng)
