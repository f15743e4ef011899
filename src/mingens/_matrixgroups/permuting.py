"""What all our permutation actions of matrices have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from mingens._matrixgroups.matrices import Matrix


class Action(ABC):
    """An action of a matrix group on range(degree). It is faithful, since `matrix` undoes it."""

    degree: int

    @abstractmethod
    def images(self, matrix: Matrix) -> Sequence[int] | None:
        """The permutation of an invertible matrix. Only one outside the group may give None."""

    @abstractmethod
    def matrix(self, images: Sequence[int]) -> Matrix:
        """The element of the group that gives this permutation."""


def joined(permutations: Iterable[Sequence[int] | None]) -> list[int] | None:
    """Permutations side by side, or None if one is missing."""
    result: list[int] = []
    for images in permutations:
        if images is None:
            return None
        start = len(result)
        result += [start + image for image in images]
    return result


def separated(images: Sequence[int], degrees: Iterable[int]) -> Iterator[list[int]]:
    """The inverse of `joined`."""
    start = 0
    for degree in degrees:
        yield [image - start for image in images[start : start + degree]]
        start += degree
