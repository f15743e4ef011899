"""What is known of every group in a decomposition.

Let R be the intersection of G's maximal normal subgroups. Whether a product is generated is decided
in the quotients G/R, so each group gives its maps onto cyclic and onto non-abelian simple groups.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby, zip_longest
from operator import mul
from typing import NamedTuple

import attrs

from mingens._permgroups.kernel import Perm
from mingens._permgroups.sparse import Moves
from mingens._products.vectors import Vector

_REMEMBERED_DEGREE = 64
"""Small parts recur thousands of times, and so do the questions about them."""


@attrs.frozen(eq=False)
class SimpleQuotient:
    """A homomorphism onto a non-abelian simple group."""

    order: int
    image: Callable[[Moves], Perm]

    def after(self, action: Callable[[Moves], Moves]) -> SimpleQuotient:
        """The same quotient of a group that maps onto this one."""
        return SimpleQuotient(self.order, lambda perm: self.image(action(perm)))


class FactorFacts(NamedTuple):
    """A chief factor."""

    order: int
    is_abelian: bool
    is_central: bool = False


@attrs.frozen(eq=False)
class Piece:
    """A group that is not split further, and the blocks of points that stand for its points.

    G permutes the blocks, and also their runs of `structure.degree`. G/G' is the direct product of
    the pieces' abelian quotients, where an element counts as the sum of what it does in each run.
    """

    structure: Structure
    blocks: Sequence[Sequence[int]]


class Structure(ABC):
    """The group that some sparse permutations generate. Every answer is exact."""

    def __init__(self, degree: int, generators: Sequence[Moves]) -> None:
        self.degree = degree
        self.generators = generators
        self._verdicts: dict[Hashable, bool] = {}

    @property
    @abstractmethod
    def order(self) -> int:
        """The order."""

    @property
    @abstractmethod
    def dimensions(self) -> Mapping[int, int]:
        """The dimension of G/G'G^p for each prime p that divides |G/G'|."""

    @property
    @abstractmethod
    def simple_quotients(self) -> Sequence[SimpleQuotient]:
        """One for each maximal normal subgroup with a non-abelian quotient."""

    @abstractmethod
    def abelian_image(self, perm: Moves) -> Vector:
        """A member's coordinates in the quotients G/G'G^p."""

    @abstractmethod
    def contains(self, perm: Moves) -> bool:
        """Whether a permutation of the points is a member."""

    @abstractmethod
    def chief_factors(self) -> Iterable[FactorFacts]:
        """The factors of a chief series, from the top down."""

    @abstractmethod
    def _is_generated_by(self, perms: Sequence[Moves], exact: bool) -> bool: ...

    def pieces(self) -> Iterator[Piece]:
        """The groups that are left when all products are taken apart."""
        yield Piece(self, [[point] for point in range(self.degree)])

    def is_generated_by(self, perms: Iterable[Moves], exact: bool = True) -> bool:
        """Whether some members generate. If it need not be `exact`, a False may be wrong."""
        if self.degree > _REMEMBERED_DEGREE:
            return self._is_generated_by(without_repeats(perms), exact)
        key = (exact, frozen(perms := list(perms)))
        if key not in self._verdicts:
            self._verdicts[key] = self._is_generated_by(without_repeats(perms), exact)
        return self._verdicts[key]


def without_repeats(perms: Iterable[Moves]) -> list[Moves]:
    """The permutations other than the identity, once each and in order."""
    alike: dict[tuple[int, int, int], list[Moves]] = {}
    distinct = []
    for perm in filter(None, perms):
        least = min(perm)
        earlier = alike.setdefault((least, perm[least], sum(map(mul, perm, perm.values()))), [])
        if perm not in earlier:
            earlier.append(perm)
            distinct.append(perm)
    return distinct


def varied_first(perms: Iterable[Moves]) -> Iterator[Moves]:
    """One of each size in turn, from the least. Those of one size often tell the same thing."""
    by_size = (list(alike) for _, alike in groupby(sorted(perms, key=len), key=len))
    return filter(None, chain.from_iterable(zip_longest(*by_size)))


def frozen(perms: Iterable[Moves]) -> Hashable:
    """A key for a short tuple of short permutations."""
    return tuple([frozenset(perm.items()) for perm in perms])
