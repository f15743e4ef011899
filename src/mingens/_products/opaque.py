"""A group that is no product that we can see. All that is known of it comes from its chain."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from random import Random

from mingens._abelian_factors.normal_forms import AbelianQuotient
from mingens._abelian_factors.sections import Section
from mingens._permgroups.group import KernelGroup
from mingens._permgroups.kernel import Perm
from mingens._permgroups.nonabelian import NonAbelianFactor
from mingens._permgroups.sparse import Moves
from mingens._products.dense import dense, kernel_group
from mingens._products.structure import FactorFacts, SimpleQuotient, Structure
from mingens._products.vectors import Vector
from mingens._support.caching import cached_property
from mingens.interfaces import ChiefFactor


class Opaque(Structure):
    """Nothing is computed until it is asked for."""

    @cached_property
    def group(self) -> KernelGroup:
        """The group on the kernel."""
        return kernel_group(self.degree, self.generators)

    @property
    def order(self) -> int:
        return self.group.order()

    @cached_property
    def dimensions(self) -> Mapping[int, int]:
        return self._abelian_quotient.dimensions

    @cached_property
    def simple_quotients(self) -> Sequence[SimpleQuotient]:
        # A chief factor is a quotient exactly when G induces only inner automorphisms on it.
        return [
            SimpleQuotient(factor.order, partial(self._image_in, factor))
            for factor in self._factors
            if isinstance(factor, NonAbelianFactor) and factor.monolith.order == factor.order
        ]

    def abelian_image(self, perm: Moves) -> Vector:
        return self._abelian_quotient.coordinates(self._element(perm)) if self.dimensions else {}

    def contains(self, perm: Moves) -> bool:
        return self.group.contains(self._element(perm))

    def chief_factors(self) -> Iterator[FactorFacts]:
        for factor in self._factors:
            is_central = isinstance(factor, Section) and not factor.module.matrices
            yield FactorFacts(factor.order, factor.is_abelian, is_central)

    def _is_generated_by(self, perms: Sequence[Moves], exact: bool) -> bool:
        elements = list(map(self._element, perms))
        if exact:
            return self.group.generates(elements)
        return self.group.probably_generates(elements, Random(0))

    def _element(self, perm: Moves) -> Perm:
        return self.group.element(dense(self.degree, perm))

    def _image_in(self, factor: NonAbelianFactor, perm: Moves) -> Perm:
        if factor.order == self.order:
            return dense(self.degree, perm)
        return factor.monolith.images([self._element(perm)])[0]

    @cached_property
    def _factors(self) -> Sequence[ChiefFactor[Perm]]:
        return self.group.chief_factors()

    @cached_property
    def _abelian_quotient(self) -> AbelianQuotient[Perm]:
        return AbelianQuotient(self.group.normal_forms)
