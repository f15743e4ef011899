"""Builds the witness `crown`: maps onto many copies of a group L, rewritten as maps onto one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeVar

from mingens._proofs.certificate import Witness
from mingens._proofs.checker.actions import Actions
from mingens._proofs.checker.crown import Entries, Target, lift_orbits
from mingens._proofs.checker.small import Images, SmallGroups, elements_of, inverse, product
from mingens._proofs.proof import Question
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline

X = TypeVar("X")
Y = TypeVar("Y")
Perms = Sequence[Sequence[int]]


class CrownBuilder:
    """Collects maps onto L, which is the group of `first`. They agree with it modulo the socle."""

    def __init__(self, question: Question, first: Perms, socle: Perms, entries: Perms) -> None:
        self._question = question
        self._first, self._socle, self._entries = map(_tuples, (first, socle, entries))
        self._normal = set(elements_of(self._socle))
        self._target = Target(SmallGroups(question.backend), self._first)
        self._actions = Actions(question.source.labels, question.values)
        self._maps: list[dict[str, Any]] = []

    def count_classes(self) -> int:
        """The number of classes of generating lifts, which the maps must exceed."""
        return self._target.count_classes(self._entries, list(self._normal))

    def add(self, points: Sequence[int], images: Perms, markers: Iterable[Perms]) -> None:
        """Add a map that the action on some points determines, if its image is a copy of L.

        The generators go to `images`. A marker is a tuple in their group. If it generates and is
        equivalent to a lift, then that gives the isomorphism with L.
        """
        check_deadline()
        ours: Entries | None = _tuples(images)
        if not self._agrees(_tuples(images)):
            carried = (self._carried(_tuples(images), _tuples(marker)) for marker in markers)
            ours = next(filter(None, carried), None)
        if ours is not None:
            self._maps.append(self._record(self._question.labels(points), ours))

    def witness(self) -> Witness:
        """The witness, with the maps so far."""
        socle, entries = (list(map(list, perms)) for perms in (self._socle, self._entries))
        return {"kind": "crown", "socle": socle, "tuple": entries, "maps": self._maps}

    def _agrees(self, images: Entries) -> bool:
        return (
            len(images[0]) == len(self._first[0])
            and self._normal.issuperset(map(product, map(inverse, self._first), images))
            and self._target.is_generated_by(images)
        )

    @cached_property
    def _lifts(self) -> defaultdict[Hashable, list[Entries]]:
        lifts: defaultdict[Hashable, list[Entries]] = defaultdict(list)
        for lift, _ in lift_orbits(self._entries, sorted(self._normal)):
            lifts[tuple(self._target.orders_of_words(lift))].append(lift)
        return lifts

    def _carried(self, images: Entries, marker: Entries) -> Entries | None:
        """The images under an isomorphism that takes the marker to a lift, if there is one."""
        lifts = self._lifts[tuple(self._target.orders_of_words(marker))]
        for carry in (_by_renaming_points, _by_listing_elements):
            for lift in lifts:
                if (ours := carry(images, marker, lift)) and self._agrees(ours):
                    return ours
        return None

    def _record(self, labels: Sequence[int], images: Entries) -> dict[str, Any]:
        """The map as an action on blocks where it is one, since that needs no check."""

        def moved(label: int) -> list[int]:
            moves = self._actions.images(label)
            return [moves.get(number, label) for number in range(len(images))]

        points = range(len(images[0]))
        for orbit in self._actions.orbits(labels):
            for point in points if len(orbit) % len(points) == 0 else ():
                if place_of := _equivariant(orbit[0], point, moved, _on_points(images)):
                    blocks: list[list[int]] = [[] for _ in points]
                    for label, place in place_of.items():
                        blocks[place].append(label)
                    if len(orbit) == len(points):
                        return {"points": [label for (label,) in blocks]}
                    return {"blocks": blocks}
        return {"points": list(labels), "images": list(map(list, images))}


def _by_renaming_points(images: Entries, marker: Entries, lift: Entries) -> Entries | None:
    degree = len(lift[0])
    for start in range(degree) if len(marker[0]) == degree else ():
        names = _equivariant(0, start, _on_points(marker), _on_points(lift))
        if names and len(set(names.values())) == degree:
            renaming = tuple(map(names.__getitem__, range(degree)))
            return tuple(product(product(inverse(renaming), one), renaming) for one in images)
    return None


def _by_listing_elements(images: Entries, marker: Entries, lift: Entries) -> Entries | None:
    def times(generators: Entries) -> Callable[[Images], list[Images]]:
        return lambda element: [product(element, generator) for generator in generators]

    theirs, ours = (tuple(range(len(perms[0]))) for perms in (marker, lift))
    table = _equivariant(theirs, ours, times(marker), times(lift))
    if table and len(set(table.values())) == len(table) and all(map(table.__contains__, images)):
        return tuple(map(table.__getitem__, images))
    return None


def _equivariant(
    start: X, image: Y, moved: Callable[[X], list[X]], image_moved: Callable[[Y], list[Y]]
) -> dict[X, Y] | None:
    """The map on an orbit that takes `start` to `image` and commutes with two lists of moves."""
    check_deadline()
    table, reached = {start: image}, [start]
    for old in reached:
        for new, new_image in zip(moved(old), image_moved(table[old]), strict=True):
            if new not in table:
                table[new] = new_image
                reached.append(new)
            elif table[new] != new_image:
                return None
    return table


def _on_points(perms: Entries) -> Callable[[int], list[int]]:
    return lambda point: [perm[point] for perm in perms]


def _tuples(perms: Perms) -> Entries:
    return tuple(map(tuple, perms))
