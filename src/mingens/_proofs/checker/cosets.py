"""The cosets of K in N, numbered by membership tests alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from mingens._permgroups.sparse import moves_of
from mingens._proofs.checker.claims import Claims
from mingens._support.deadline import check_deadline
from mingens.interfaces import Group


class Cosets:
    """N/K, where N is the group of some generators and of its normal subgroup K."""

    def __init__(self, claims: Claims, generators: Sequence[Any], lower: Group[Any]) -> None:
        self._group, self._lower = claims.group, lower
        self._invariant = _on_orbits(lower, generators) if claims.has_points else lambda _: None
        self._candidates: defaultdict[Hashable, list[tuple[int, Any]]] = defaultdict(list)
        self._elements: list[Any] = []
        self.number(self._group.identity)
        for element in self._elements:
            for generator in generators:
                self.number(self._group.multiply(element, generator))

    def number(self, element: Any) -> int:
        """The number of an element's coset. A coset that has none yet gets the next."""
        check_deadline()
        candidates = self._candidates[self._invariant(element)]
        for number, inverse in candidates:
            if self._lower.contains(self._group.multiply(inverse, element)):
                return number
        candidates.append((len(self._elements), self._group.inverse(element)))
        self._elements.append(element)
        return len(self._elements) - 1

    def multiplication(self, by: Any) -> list[int]:
        """The table n -> n * by, for an element of N."""
        return [self.number(self._group.multiply(element, by)) for element in self._elements]

    def conjugation(self, entry: Any, by: Any) -> list[int]:
        """The table n -> m, where conjugation takes entry * n to entry * m."""
        group = self._group
        left = group.multiply(group.inverse(entry), group.multiply(group.inverse(by), entry))
        return [self.number(group.multiply(left, group.multiply(n, by))) for n in self._elements]


def _on_orbits(lower: Group[Any], generators: Sequence[Any]) -> Callable[[Any], Hashable]:
    """How an element of N permutes the orbits of K. That depends on its coset alone."""
    neighbours: defaultdict[int, list[int]] = defaultdict(list)
    for generator in lower.generators:
        for point, image in moves_of(lower.value(generator)).items():
            neighbours[point].append(image)
    moved = {point for generator in generators for point in moves_of(lower.value(generator))}
    leader_of: dict[int, int] = {}
    for leader in moved:
        pending = [leader]
        while pending:
            if (point := pending.pop()) not in leader_of:
                leader_of[point] = leader
                pending += neighbours[point]
    leaders = set(leader_of.values())

    def invariant(element: Any) -> Hashable:
        images = lower.value(element)
        return tuple([leader_of[images[leader]] for leader in leaders])

    return invariant
