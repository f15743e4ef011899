"""A group as the backends want it, with the way back to the user's own kind and labels."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

import attrs

from mingens._permgroups.permutation import Permutation, from_mapping
from mingens._support.limits import check_group_size
from mingens._syntax.cycle_strings import read_permutations
from mingens._syntax.disjoint import Cycles
from mingens.interfaces import Definition, ImageLists

# Past this many images in all, arrays take half the memory of tuples and are quicker to fill.
_MANY_IMAGES = 1_000_000
_BLOCK = 256


@attrs.frozen
class GroupInput:
    """A definition, and all that is needed to give elements back as the user wrote them."""

    definition: Definition
    labels: tuple[int, ...] = ()
    """The user's label for each point of a permutation group. They increase."""
    domain: range | None = None
    """The labels that each image list covers, if the user gave image lists or sympy objects."""
    is_sympy: bool = False
    notices: tuple[str, ...] = attrs.field(default=(), eq=False)
    """What the user should be told about how the input was read."""

    def present(self, value: Any) -> Any:
        """A value of the definition's kind, in the user's own kind and labels."""
        if self.definition.kind == "matrix":
            return [list(row) for row in value]
        if self.definition.kind != "permutation":
            return list(value)
        if self.domain is None:
            return self.permutation(value)
        images = list(self.domain)
        for label, image in zip(self.labels, value, strict=True):
            images[label - self.domain.start] = self.labels[image]
        if self.is_sympy:
            from sympy.combinatorics import Permutation as SympyPermutation

            return SympyPermutation(images)
        return images

    def permutation(self, images: Sequence[int]) -> Permutation:
        """An image list on the definition's points, as a permutation of the user's labels."""
        labels = self.labels
        return from_mapping({labels[p]: labels[images[p]] for p in _moved_points(images)})


def _moved_points(images: Sequence[int]) -> list[int]:
    """Long arrays are compared a block at a time, so that a stopped run answers at once."""
    points: Iterable[int] = range(len(images))
    if isinstance(images, array):
        points = chain.from_iterable(
            range(block[0], block[-1] + 1)
            for block in _identity_blocks(len(images))
            if images[block[0] : block[-1] + 1] != block
        )
    return [point for point in points if images[point] != point]


@lru_cache(maxsize=1)
def _identity_blocks(degree: int) -> list[array[int]]:
    identity = array("i", range(degree))
    return [identity[start : start + _BLOCK] for start in range(0, degree, _BLOCK)]


def from_cycles(generators: Sequence[Cycles], notices: Sequence[str] = ()) -> GroupInput:
    """The group of generators that are each given by disjoint cycles of two or more points."""
    moved = set(chain.from_iterable(chain.from_iterable(generators)))
    check_group_size(len(generators), len(moved))
    labels = tuple(sorted(moved))
    point_of = {label: point for point, label in enumerate(labels)}
    is_large = len(labels) * len(generators) > _MANY_IMAGES
    identity = array("i", range(len(labels))) if is_large else list(range(len(labels)))
    image_lists: list[Sequence[int]] = []
    for cycles in generators:
        images = identity[:]
        for cycle in cycles:
            point = point_of[cycle[-1]]
            for label in cycle:
                image = point_of[label]
                images[point] = image
                point = image
        image_lists.append(images if is_large else tuple(images))
    return GroupInput(ImageLists(len(labels), tuple(image_lists)), labels, notices=tuple(notices))


def from_cycle_strings(strings: Sequence[str]) -> GroupInput:
    """The group that these permutations generate."""
    check_group_size(len(strings))
    return from_cycles(*read_permutations(strings))
