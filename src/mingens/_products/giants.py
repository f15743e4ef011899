"""Symmetric and alternating groups, which need no stabiliser chain."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from mingens._permgroups.jordan import is_surely_giant
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.sparse import Moves, cycles_of
from mingens._products.blocks import Blocks, blocks_or_witnesses, orbits_of
from mingens._products.dense import dense, kernel_group
from mingens._products.structure import FactorFacts, SimpleQuotient, Structure
from mingens._products.vectors import Vector
from mingens._support.caching import cached_property
from mingens._support.integers import factorial


class Giant(Structure):
    """The symmetric group on at least two points, or the alternating group on at least five."""

    def __init__(self, degree: int, generators: Sequence[Moves]) -> None:
        super().__init__(degree, generators)
        self.is_symmetric = any(map(_is_odd, generators))

    @cached_property
    def order(self) -> int:
        return factorial(self.degree) // (1 if self.is_symmetric else 2)

    @cached_property
    def dimensions(self) -> Mapping[int, int]:
        return {2: 1} if self.is_symmetric else {}

    @cached_property
    def simple_quotients(self) -> Sequence[SimpleQuotient]:
        return (
            () if self.is_symmetric else [SimpleQuotient(self.order, partial(dense, self.degree))]
        )

    def abelian_image(self, perm: Moves) -> Vector:
        return {(2, 0): 1} if _is_odd(perm) else {}

    def contains(self, perm: Moves) -> bool:
        return self.is_symmetric or not _is_odd(perm)

    def chief_factors(self) -> Iterator[FactorFacts]:
        if self.is_symmetric:
            yield FactorFacts(2, is_abelian=True, is_central=True)
        if self.degree >= 5:
            yield FactorFacts(factorial(self.degree) // 2, is_abelian=False)
        else:
            yield from (FactorFacts(order, is_abelian=True) for order in (3, 4)[: self.degree - 2])

    def _is_generated_by(self, perms: Sequence[Moves], exact: bool) -> bool:
        degree = self.degree
        if any(map(_is_odd, perms)) != self.is_symmetric or len(orbits_of(degree, perms)) > 1:
            return False
        if isinstance(witnesses := blocks_or_witnesses(degree, perms), Blocks):
            return False
        if contains_alternating_group(perms, witnesses):
            return True
        return exact and kernel_group(degree, perms).order() == self.order


def contains_alternating_group(perms: Sequence[Moves], witnesses: Sequence[Perm]) -> bool:
    """For a primitive group, of which the witnesses generate a primitive subgroup. True is sure."""
    # Jordan: a transposition or a 3-cycle is enough.
    return min(map(len, perms)) <= 3 or is_surely_giant(best_kernel(), witnesses)


def _is_odd(perm: Moves) -> bool:
    return len(perm) == 2 or (len(perm) > 3 and (len(perm) - len(cycles_of(perm))) % 2 == 1)
