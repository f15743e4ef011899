"""What all our permutation actions of matrices have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import accumulate

from mingens._matrixgroups.matrices import Matrix

ImageOf = Callable[[int], int]
"""A permutation as a function, since a matrix is read from very few of its points."""


class Action(ABC):
    """An action of a matrix group on range(degree). It is faithful, since `matrix` undoes it."""

    degree: int

    @abstractmethod
    def images(self, matrix: Matrix) -> Sequence[int] | None:
        """The permutation of an invertible matrix. Only one outside the group may give None."""

    @abstractmethod
    def matrix(self, image_of: ImageOf) -> Matrix:
        """The element of the group that gives this permutation."""

    def base(self) -> list[int]:
        """The points that `matrix` reads of the identity. What fixes them gives the same matrix."""
        points: dict[int, int] = {}
        self.matrix(lambda point: points.setdefault(point, point))
        return list(points)


def joined(permutations: Iterable[Sequence[int] | None]) -> Sequence[int] | None:
    """Permutations side by side, or None if one is missing."""
    result = array("i")
    for images in permutations:
        if images is None:
            return None
        result.extend(map(len(result).__add__, images) if result else images)
    return result


def separated(image_of: ImageOf, degrees: Sequence[int]) -> Sequence[ImageOf]:
    """The inverse of `joined`."""

    def shifted(start: int, point: int) -> int:
        return image_of(start + point) - start

    return [partial(shifted, start) for start in accumulate(degrees, initial=0)][:-1]
