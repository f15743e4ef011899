"""What a backend may know of the chief factors that are equivalent to one factor N/K."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Generic, TypeVar

from mingens._algebra import Matrix
from mingens._support.exports import public

E = TypeVar("E")


@public("mingens.interfaces")
class AbelianCrown(ABC, Generic[E]):
    """The cocycles of G/K with values in the module V = N/K."""

    @property
    @abstractmethod
    def cocycle_dimension(self) -> int:
        """The dimension of Z^1(G/K, V) over the prime field."""

    @abstractmethod
    def generating_lift(self) -> Sequence[E]:
        """A lift of the d-tuple that generates G modulo K, given dim Z^1 <= d * dim V."""

    def census(self) -> tuple[int, int] | None:
        """Optional, for explanations: G's number of complemented factors V, and dim Z^1(G, V)."""
        return None

    def cocycles(self, elements: Sequence[E]) -> tuple[list[Matrix], list[Matrix], list[E]] | None:
        """For our own backends' certificates: a basis of Z^1(G, V), in packed matrices.

        The lists hold each element's action on V; its values, with a column for each cocycle; and
        for each cocycle an element that moves the points where it is likely to show.
        """
        return None


@public("mingens.interfaces")
class NonAbelianCrown(ABC, Generic[E]):
    """The lifts that generate L = G/C_G(N/K), up to isomorphisms of L."""

    @abstractmethod
    def class_of(self, candidate: Sequence[E]) -> Hashable | None:
        """The class of a lift, or None if its image does not generate L."""

    @abstractmethod
    def is_taken(self, lift_class: Hashable) -> bool:
        """Whether the tuple lies in this class at an equivalent factor above N."""

    def monolith_order(self) -> int | None:
        """Optional, for explanations: the order of L."""
        return None

    def failing_points(self, candidate: Sequence[E]) -> Sequence[int] | None:
        """Optional, for certificates: a few orbits on which a lift that fails is seen to fail."""
        return None

    def quotients(
        self, elements: Sequence[E]
    ) -> Iterable[tuple[Sequence[int], Sequence[Sequence[int]]]] | None:
        """Optional, for certificates: the maps onto L, and onto the L of each like factor above.

        Each is an orbit that determines the map, and the image lists of the elements in its L.
        """
        return None
