"""Permutations of a few points, as tuples, and what a backend can tell of their groups."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import lcm
from reprlib import repr as brief
from typing import Any

from mingens._proofs.certificate import MalformedCertificate
from mingens._support.deadline import check_deadline
from mingens.interfaces import Backend, Group, ImageLists

Images = tuple[int, ...]
Pair = tuple[Images, Images]


def read_images(data: object, degree: int) -> Images:
    """An image list in the certificate."""
    if type(data) is list and set(map(type, data)) <= {int} and sorted(data) == [*range(degree)]:
        return tuple(data)
    raise MalformedCertificate(
        f"{brief(data)} in the certificate is no image list on {degree} points, counted from 0"
    )


def product(first: Images, second: Images) -> Images:
    """The permutation that acts as `first` and then as `second`."""
    return tuple([second[point] for point in first])


def inverse(perm: Images) -> Images:
    """The inverse."""
    return tuple(sorted(range(len(perm)), key=perm.__getitem__))


def order(perm: Images) -> int:
    """The least positive power that is the identity."""
    unseen, lengths = dict(enumerate(perm)), set()
    while unseen:
        start, point = unseen.popitem()
        length = 1
        while point != start:
            point, length = unseen.pop(point), length + 1
        lengths.add(length)
    return lcm(*lengths)


def elements_of(generators: Sequence[Images]) -> list[Images]:
    """All that some permutations generate. There must be at least one."""
    elements = [tuple(range(len(generators[0])))]
    seen = set(elements)
    for element in elements:
        check_deadline()
        for generator in generators:
            if (new := product(element, generator)) not in seen:
                seen.add(new)
                elements.append(new)
    return elements


def side_by_side(perms: Iterable[Sequence[int]]) -> Images:
    """An element of a direct product."""
    images: list[int] = []
    for perm in perms:
        shift = len(images)
        images += [shift + image for image in perm]
    return tuple(images)


class SmallGroups:
    """Asks a backend about groups of tuples. No order is asked for twice."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._orders: dict[frozenset[Images], int] = {}

    def group(self, generators: Sequence[Images]) -> Group[Any]:
        """The group of one or more permutations."""
        return self._backend.group(ImageLists(len(generators[0]), tuple(generators)))

    def order(self, generators: Iterable[Images]) -> int:
        """The order of the group of some permutations."""
        key = frozenset(generators)
        if key not in self._orders:
            self._orders[key] = self.group(sorted(key)).order() if key else 1
        return self._orders[key]

    def is_homomorphism(self, pairs: Iterable[Pair]) -> bool:
        """Whether a homomorphism takes the first of each pair to the second.

        The pairs then generate its graph, which is no larger than the group of the firsts.
        """
        pairs = set(pairs)
        return self.order(map(side_by_side, pairs)) == self.order(first for first, _ in pairs)
