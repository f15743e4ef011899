"""The elements of each kind of group. Python holds them as tuples of integers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from mingens._support.errors import InputError
from mingens.backends._gap._session import Handle, session

if TYPE_CHECKING:
    from mingens._matrixgroups import MatrixGroup
    from mingens._pcgroups import PcGroup

Element: TypeAlias = tuple[int, ...]

MOST_VECTORS = 250_000
OUTSIDER: Element = (-1,)
"""Stands for any matrix that does not permute the vectors, and so lies outside the group."""


class Elements(ABC):
    """Arithmetic in one kind of group. `kind` is the handle of its translation in GAP."""

    kind: Handle
    identity: Element

    def element(self, value: Any) -> Element:
        """The element for a value of the definition."""
        return tuple(map(int, value))

    def value(self, element: Element) -> Any:
        """The inverse of `element`."""
        return element

    @abstractmethod
    def multiply(self, first: Element, second: Element) -> Element:
        """The product, from left to right."""

    @abstractmethod
    def inverse(self, element: Element) -> Element:
        """The inverse."""

    def power(self, element: Element, exponent: int) -> Element:
        """A power, in one question to GAP."""
        return cast(Element, session.ask("Power", self.kind, element, exponent))


class Permutations(Elements):
    """Image lists. A product takes less time here than a question to GAP would."""

    def __init__(self, degree: int) -> None:
        self.kind = Handle("Permutations", degree)
        self.identity = tuple(range(degree))

    def multiply(self, first: Element, second: Element) -> Element:
        return tuple([second[image] for image in first])

    def inverse(self, element: Element) -> Element:
        return tuple(sorted(self.identity, key=element.__getitem__))


class Matrices(Permutations):
    """Matrices, held as the permutations that they induce on vectors of GAP's choice."""

    def __init__(self, group: MatrixGroup) -> None:
        self._action = Handle(
            "Action", group.field, group.dimension, group.generators, MOST_VECTORS
        )
        degree = session.ask("ActionDegree", self._action)
        if degree is False:
            raise InputError(
                f"GAP found no faithful action of this matrix group on {MOST_VECTORS:,} vectors "
                "or fewer, which is the limit of the backend 'gap'"
            )
        super().__init__(degree)

    def element(self, value: Sequence[Sequence[int]]) -> Element:
        rows = [[int(entry) for entry in row] for row in value]
        return session.ask("ImagesUnder", self._action, rows) or OUTSIDER

    def value(self, element: Element) -> Any:
        return session.ask("MatrixOf", self._action, element)


class ExponentVectors(Elements):
    """The elements of a pc group, which GAP's collector multiplies."""

    def __init__(self, group: PcGroup) -> None:
        self.kind = Handle("Presentation", group.relative_orders, group.powers, group.conjugates)
        self.identity = (0,) * len(group.relative_orders)

    def multiply(self, first: Element, second: Element) -> Element:
        return cast(Element, session.ask("Product", self.kind, first, second))

    def inverse(self, element: Element) -> Element:
        return self.power(element, -1)


def elements_of(definition: Any) -> Elements:
    """The arithmetic for a definition of any kind."""
    if definition.kind == "permutation":
        return Permutations(definition.degree)
    return Matrices(definition) if definition.kind == "matrix" else ExponentVectors(definition)
