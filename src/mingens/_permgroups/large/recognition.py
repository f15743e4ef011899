"""Chooses how to compute in a group with a long orbit. Each choice rests on a check."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import attrs

from mingens._permgroups.blocks import moving
from mingens._permgroups.jordan import is_surely_giant_on
from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.known_facts import KnownFacts
from mingens._permgroups.large.cyclic import CyclicGroup
from mingens._permgroups.large.giants import GiantGroup
from mingens._permgroups.large.labels import find_labelling
from mingens._permgroups.large.plain import PlainGroup
from mingens._permgroups.large.relabelled import RelabelledGroup
from mingens._permgroups.large.short_base import ShortBaseGroup
from mingens._permgroups.word_chains import short_chain
from mingens.interfaces import Group


@attrs.frozen
class Recogniser:
    """`group_of` makes the group of some permutations on fewer points, given their degree."""

    kernel: Kernel
    local_tests: bool
    group_of: Callable[[int, Sequence[Perm]], Group[Perm]]

    def group(
        self, generators: Sequence[Perm], orbits: list[list[int]], facts: KnownFacts
    ) -> PlainGroup | None:
        """The group of generators that all move points, or None if only a tower will serve."""
        if len(generators) == 1:
            return CyclicGroup(self.kernel, generators, generators[0])
        if facts.base is not None:
            return (
                self._with_short_base(generators, facts)
                or self._giant(generators, orbits)
                or self._relabelled(generators, orbits)
            )
        return (
            self._giant(generators, orbits)
            or self._relabelled(generators, orbits)
            or self._with_short_base(generators, facts)
        )

    def _giant(self, generators: Sequence[Perm], orbits: list[list[int]]) -> PlainGroup | None:
        degree = generators[0].degree

        def subgroup_of(elements: Sequence[Perm]) -> PlainGroup:
            few = moving(elements)
            group = few and self.group(few, self.kernel.orbits(degree, few), KnownFacts())
            group = group or PlainGroup(self.kernel, degree, few, self.local_tests)
            group.generators = tuple(elements)
            return group

        points, *others = [orbit for orbit in orbits if len(orbit) > 1]
        if others or not is_surely_giant_on(self.kernel, generators, len(points), seed=0):
            return None
        return GiantGroup(self.kernel, generators, points, subgroup_of)

    def _relabelled(self, generators: Sequence[Perm], orbits: list[list[int]]) -> PlainGroup | None:
        if (labelling := find_labelling(self.kernel, generators, orbits)) is None:
            return None
        inner = self.group_of(labelling.degree, list(map(labelling.on_labels, generators)))
        return RelabelledGroup(self.kernel, generators[0].degree, generators, labelling, inner)

    def _with_short_base(self, generators: Sequence[Perm], facts: KnownFacts) -> PlainGroup | None:
        bound = facts.order_bound or 0
        if (chain := short_chain(self.kernel, generators, facts.base, bound)) is None:
            return None
        return ShortBaseGroup(generators, chain, bound, self.local_tests)
