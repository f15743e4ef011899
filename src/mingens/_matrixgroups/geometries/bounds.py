"""Multiples of a group's order, from the geometries that it preserves."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from mingens._algebra import Echelon, prime_field
from mingens._matrixgroups.characters import LARGEST_MODULUS, CharacterImage
from mingens._matrixgroups.geometries.geometry import Geometry, geometry_of
from mingens._matrixgroups.homomorphisms import LARGEST_SIZE
from mingens._matrixgroups.matrices import Matrix
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.scalars import roots_of_unity
from mingens._matrixgroups.sections import Section, composition_sections
from mingens._matrixgroups.space import Space


class Envelope:
    """Geometries on some sections of a module. Its core is the direct product of their cores."""

    def __init__(self, space: Space, parts: Sequence[tuple[Section, Geometry]]) -> None:
        self._parts = parts
        self._identity = space.scalar(1)
        self._units = roots_of_unity(space.field, space.field.order - 1)
        self._count = len(self._logarithms(self._identity))
        self.core_order = prod(geometry.core().order for _, geometry in parts)

    def index(self, generators: Sequence[Matrix]) -> int:
        """The order modulo the core of the group of matrices that preserve the geometries."""
        image = CharacterImage(self._units.order, self._count, self._identity)
        left = [image.add(self._logarithms(g), g) for g in generators]
        # Conjugates have the same parities, so normal generators of the kernel show them all.
        parities = Echelon(prime_field(2))
        if quadratic := [part for part in self._parts if part[1].quadratic]:
            for element in (*left, *image.commutators()):
                bits = (geometry.parity(section.of(element)) for section, geometry in quadratic)
                parities.add(parities.field.pack(bits))
        return image.order() << len(parities)

    def _logarithms(self, matrix: Matrix) -> list[int]:
        values = (geometry.characters(section.of(matrix)) for section, geometry in self._parts)
        return [self._units.logarithm(value) for some in values for value in some]


def order_bound(module: NaturalModule, summands: Sequence[Section]) -> int | None:
    """A multiple of the order of a group that is faithful on these submodules together.

    What acts trivially on all composition factors is block unitriangular on each submodule.
    """
    if module.space.field.order > LARGEST_MODULUS:
        return None
    if any(summand.space.size > LARGEST_SIZE for summand in summands):
        return None
    parts, unipotent_entries = [], 0
    for summand in summands:
        below = 0
        for section in composition_sections(module, summand):
            parts.append((section, geometry_of(section.module(module))))
            unipotent_entries += below * section.space.dimension
            below += section.space.dimension
    envelope = Envelope(module.space, parts)
    unipotent: int = module.space.field.order**unipotent_entries
    return unipotent * envelope.core_order * envelope.index(module.matrices)
