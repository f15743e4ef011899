"""A backend turns the definition of a group into a `Group` that it can compute in."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, Protocol

import attrs

from mingens._support.exports import public
from mingens.interfaces._group import Group


@public("mingens.interfaces")
class Definition(Protocol):
    """A group as plain data: `ImageLists`, `mingens.MatrixGroup` or `mingens.PcGroup`."""

    @property
    def kind(self) -> str:
        """One of "permutation", "matrix" and "pc"."""

    @property
    def generators(self) -> Sequence[Any]:
        """The generators as values: image lists, matrices or exponent vectors."""


@public("mingens.interfaces")
@attrs.frozen
class ImageLists:
    """A permutation group on range(degree), where generator g maps i to g[i].

    The trivial group may have degree 0 and no generators.
    """

    kind: ClassVar[str] = "permutation"

    degree: int
    generators: tuple[Sequence[int], ...]


@public("mingens.interfaces")
class Backend(ABC):
    """An implementation of group arithmetic, orders and membership."""

    name: str
    """What users pass as `backend=`."""

    kinds: frozenset[str] = frozenset({"permutation"})
    """The kinds of definition that `group` takes.

    A backend that takes permutations but not matrices gets matrix groups in a faithful action.
    """

    @abstractmethod
    def group(self, definition: Any) -> Group[Any]:
        """The group of a `Definition` whose kind is among `kinds`."""

    def unavailable_reason(self) -> str | None:
        """What is missing for this backend to run, and how to get it; None if it can run."""
        return None
