"""A group as the backends want it, with the way back to the user's own kind and labels."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping, Sequence
from itertools import chain, count
from typing import Any

import attrs

from mingens._permgroups.kernel import best_kernel
from mingens._permgroups.permutation import Permutation, from_sorted_cycles
from mingens._permgroups.sparse import SparseImages, cycles_of, moves_of, successors
from mingens._support.limits import check_group_size
from mingens._syntax.cycle_strings import read_permutations
from mingens._syntax.disjoint import Cycles
from mingens.interfaces import Definition, ImageLists

_FEW_IMAGES = 20_000
"""Up to this many images in all, every generator is a plain tuple."""
_SPARSE_SHARE = 8


@attrs.frozen
class GroupInput:
    """A definition, and all that is needed to give elements back as the user wrote them."""

    definition: Definition
    """Its image lists may be `SparseImages`, which `load` makes dense."""
    labels: tuple[int, ...] = ()
    """The user's label for each point of a permutation group. They increase."""
    domain: range | None = None
    """The labels that each image list covers, if the user gave image lists or sympy objects."""
    presenter: Callable[[Any], Any] | None = None
    """Turns a presented value into another library's object. It must pickle."""
    names: tuple[str, ...] = attrs.field(default=(), eq=False, kw_only=True)
    """The user's name for each generator, if the input gave names."""
    notices: tuple[str, ...] = attrs.field(default=(), eq=False)
    """What the user should be told about how the input was read."""

    def present(self, value: Any) -> Any:
        """A value of the definition's kind, in the user's own kind and labels."""
        plain = self.plain(value)
        return plain if self.presenter is None else self.presenter(plain)

    def plain(self, value: Any) -> Any:
        """The same as a `Permutation` or as lists, and never as another library's object."""
        if self.definition.kind == "matrix":
            return [list(row) for row in value]
        if self.definition.kind != "permutation":
            return list(value)
        if self.domain is None:
            return self.permutation(value)
        images, labels, start = list(self.domain), self.labels, self.domain.start
        for point, image in moves_of(value).items():
            images[labels[point] - start] = labels[image]
        return images

    def permutation(self, images: Sequence[int]) -> Permutation:
        """An image list on the definition's points, as a permutation of the user's labels."""
        is_sparse = isinstance(images, SparseImages)
        cycles = cycles_of(moves_of(images)) if is_sparse else best_kernel().perm(images).cycles()
        label = self.labels.__getitem__
        return from_sorted_cycles(tuple([tuple(map(label, cycle)) for cycle in cycles]))


def from_cycles(generators: Sequence[Cycles], notices: Sequence[str] = ()) -> GroupInput:
    """The group of generators that are each given by disjoint cycles of two or more points."""
    labels = tuple(sorted(set(chain.from_iterable(chain.from_iterable(generators)))))
    check_group_size(len(generators), len(labels))
    point_of = dict(zip(labels, count()))
    is_small = len(labels) * len(generators) <= _FEW_IMAGES
    images = _tuple if is_small else _compact
    definition = ImageLists(len(labels), tuple([images(one, point_of) for one in generators]))
    return GroupInput(definition, labels, notices=tuple(notices))


def _tuple(cycles: Cycles, point_of: Mapping[int, int]) -> Sequence[int]:
    images = list(range(len(point_of)))
    for cycle in cycles:
        point = point_of[cycle[-1]]
        for label in cycle:
            image = images[point] = point_of[label]
            point = image
    return tuple(images)


def _compact(cycles: Cycles, point_of: Mapping[int, int]) -> Sequence[int]:
    """Time and memory follow the points that are written, and not the degree."""
    points = list(map(point_of.__getitem__, chain.from_iterable(cycles)))
    moves = zip(points, successors(points, map(len, cycles)), strict=True)
    if _SPARSE_SHARE * len(points) < len(point_of):
        return SparseImages(len(point_of), dict(moves))
    images = array("i", range(len(point_of)))
    for point, image in moves:
        images[point] = image
    return images


def from_cycle_strings(strings: Sequence[str]) -> GroupInput:
    """The group that these permutations generate."""
    check_group_size(len(strings))
    return from_cycles(*read_permutations(strings))
