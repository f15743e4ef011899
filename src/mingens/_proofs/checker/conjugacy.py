"""Checks that the listed lifts all fail, and that every lift is conjugate to one of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from mingens._proofs.certificate import MalformedCertificate, field
from mingens._proofs.checker.claims import Claims, require
from mingens.interfaces import Group, ImageLists


def require_failing_orbits(
    claims: Claims,
    witness: Mapping[str, Any],
    entries: Sequence[Any],
    factor: Sequence[Any],
    lower: Group[Any],
    upper: Group[Any],
) -> None:
    """Check that no lift of the entries by elements of N generates G modulo K."""
    group, records = claims.group, field(witness, "lifts", list)
    index = upper.order() // lower.order()
    every_orbit = "the lifts meet every orbit of N"
    require(len(entries) >= 2, "the tuple has at least two entries")
    require(len(records) * index >= index ** len(entries), every_orbit)  # So N/K can be listed.

    cosets = _Cosets(group, factor, lower)
    tables = [[cosets.conjugation(entry, by) for entry in entries] for by in factor]
    hints: dict[tuple[int, ...], _Restriction] = {}
    covered: set[tuple[int, ...]] = set()
    for number, record in enumerate(records, 1):
        adjustments = claims.elements(record, "adjustments")
        is_lift = len(adjustments) == len(entries) and all(map(upper.contains, adjustments))
        require(is_lift, f"lift {number} adjusts each entry by an element of N")
        lift = list(map(group.multiply, entries, adjustments))
        if "points" in record:
            points = _points(record)
            if points not in hints:
                hints[points] = _Restriction(claims, points, lower)
            require(not hints[points].is_generated_by(lift), f"lift {number} fails on its points")
        else:
            order = claims.order_of([*lift, *lower.generators])
            require(order < group.order(), f"lift {number} fails to generate G modulo K")

        pending = [tuple(map(cosets.number, adjustments))]
        while pending:
            if (numbers := pending.pop()) not in covered:
                covered.add(numbers)
                pending += [tuple(map(list.__getitem__, table, numbers)) for table in tables]
    require(len(covered) == index ** len(entries), every_orbit)


class _Cosets:
    """The cosets of K in N, numbered."""

    def __init__(self, group: Group[Any], generators: Sequence[Any], lower: Group[Any]) -> None:
        self._group, self._lower = group, lower
        self._inverses = [group.identity]
        for inverse in self._inverses:
            for generator in generators:
                self.number(group.multiply(group.inverse(inverse), generator))

    def number(self, element: Any) -> int:
        """The number of an element's coset. A coset that has none yet gets the next."""
        for number, inverse in enumerate(self._inverses):
            if self._lower.contains(self._group.multiply(inverse, element)):
                return number
        self._inverses.append(self._group.inverse(element))
        return len(self._inverses) - 1

    def conjugation(self, entry: Any, by: Any) -> list[int]:
        """The table n -> m, where conjugation takes entry * n to entry * m."""
        group = self._group
        lifts = [group.multiply(entry, group.inverse(inverse)) for inverse in self._inverses]
        back = group.inverse(entry)
        return [self.number(group.multiply(back, group.conjugate(lift, by))) for lift in lifts]


class _Restriction:
    """The action of G on some points. What does not generate that does not generate G."""

    def __init__(self, claims: Claims, labels: Sequence[int], lower: Group[Any]) -> None:
        chosen = set(labels)
        points = [point for point, label in enumerate(claims.source.labels) if label in chosen]
        require(len(points) == len(labels) > 0, "a hint names distinct points that G moves")
        self._whole = claims.group
        self._places = {point: place for place, point in enumerate(points)}
        generators = tuple(map(self._images, claims.generators))
        require(all(-1 not in images for images in generators), "G preserves a hint's points")
        self._group = claims.backend.group(ImageLists(len(points), generators))
        self._lower = sorted(set(map(self._images, lower.generators)))

    def is_generated_by(self, lift: Sequence[Any]) -> bool:
        """Whether a lift and K generate the action."""
        elements = list(map(self._group.element, [*map(self._images, lift), *self._lower]))
        return self._group.subgroup(elements).order() == self._group.order()

    def _images(self, element: Any) -> tuple[int, ...]:
        images = self._whole.value(element)
        return tuple(self._places.get(images[point], -1) for point in self._places)


def _points(record: object) -> tuple[int, ...]:
    points = tuple(field(record, "points", list))
    if any(type(point) is not int for point in points):
        raise MalformedCertificate('"points" in the certificate must be a list of integers')
    return points
