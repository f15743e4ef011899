"""A group that is proved to hold SL, Sp, SU or Omega, with matrices as its elements.

Its order, members and generating sets need no permutations. Those are made only for a chief
series, and for subgroups that do not hold the core.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from random import Random
from typing import Any

import attrs

from mingens._algebra.finite_fields import field_of_order
from mingens._matrixgroups.action import MOST_POINTS, FaithfulAction, faithful_action
from mingens._matrixgroups.characters import LARGEST_MODULUS
from mingens._matrixgroups.classical.chain import MatrixChain
from mingens._matrixgroups.definition import MatrixGroup
from mingens._matrixgroups.geometries.bounds import Envelope, order_bound
from mingens._matrixgroups.geometries.geometry import geometry_of
from mingens._matrixgroups.matrices import Codes, Matrix, commutator, from_codes, to_codes
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.orbits import Effort, spanning_orbit
from mingens._matrixgroups.sections import Section
from mingens._matrixgroups.space import Space
from mingens._permgroups.translation import Translation
from mingens._support.caching import cached_property
from mingens._support.integers import factorise
from mingens.interfaces import Backend, ChiefFactor, Group

FEWEST_LINES = 60
"""With fewer, permutations are quicker. The cores that are not perfect all have under 50."""
_MUCH_SHORTER = 12
_LINES_PER_CANDIDATE = 4000
_MOST_CANDIDATES = 40


@attrs.define(eq=False)
class _Setting:
    """What a group shares with its subgroups."""

    space: Space
    envelope: Envelope
    basis: Matrix
    lines: int
    backend: Backend
    _latest: tuple[Sequence[Matrix], MatrixChain] | None = None

    def complete_chain(self, generators: Sequence[Matrix], rng: Random) -> MatrixChain | None:
        """A chain that proves that these generate a group that holds the core, if we find one."""
        if self._latest and self._latest[0] == list(generators):  # The answer is checked twice.
            return self._latest[1]
        if len(generators) < 2:
            return None
        order = self.envelope.core_order * self.envelope.index(generators)
        chain = MatrixChain(self.space, self.basis, self.lines)
        if not chain.fill(generators, order, rng):
            return None
        self._latest = (list(generators), chain)
        return chain


class ClassicalGroup(Group[Matrix]):
    """A group that preserves the setting's geometry."""

    is_dear_to_lift = True

    def __init__(self, setting: _Setting, generators: Sequence[Matrix]) -> None:
        self._setting = setting
        self._field = setting.space.field
        self.generators = generators
        self.identity = setting.space.scalar(1)

    @cached_property
    def chain(self) -> MatrixChain | None:
        """A complete chain, if the group is seen to hold the core."""
        return self._setting.complete_chain(self.generators, Random(0))

    def element(self, value: Codes) -> Matrix:
        return from_codes(self._field, value) if value else self.identity * 0

    def value(self, element: Matrix) -> Codes:
        return to_codes(self._field, element)

    def multiply(self, first: Matrix, second: Matrix) -> Matrix:
        return first * second

    def inverse(self, element: Matrix) -> Matrix:
        return element.inv()

    def is_identity(self, element: Matrix) -> bool:
        return bool(element == self.identity)

    def order(self) -> int:
        return self.chain.order() if self.chain else self._permuted.order()

    def contains(self, element: Matrix) -> bool:
        if not element.rank() == element.nrows() == self._setting.space.size:
            return False
        if self.chain:
            return self.chain.contains(element)
        images = self._action.images(self.value(element))
        return images is not None and self._permuted.contains(self._permuted.element(images))

    def random_element(self, rng: Random) -> Matrix:
        if self.chain:
            return self.chain.random_element(rng)
        return self._matrix(self._permuted.random_element(rng))

    def subgroup(self, generators: Sequence[Matrix]) -> Group[Matrix]:
        return ClassicalGroup(self._setting, tuple(generators))

    def generates(self, elements: Sequence[Matrix]) -> bool:
        if self._setting.envelope.index(elements) < self._index:
            return False
        subgroup = ClassicalGroup(self._setting, tuple(elements))
        if self.chain and subgroup._is_seen_to_lack_core():
            return False
        return subgroup.order() == self.order()

    def probably_generates(self, elements: Sequence[Matrix], rng: Random) -> bool:
        if not self.chain:
            return self.generates(elements)
        if self._setting.envelope.index(elements) < self._index:
            return False
        return self._setting.complete_chain(elements, rng) is not None

    def elementary_quotients(self) -> Mapping[int, Sequence[Matrix]]:
        if not self.chain:
            found = self._permuted.elementary_quotients()
            return {p: list(map(self._matrix, basis)) for p, basis in found.items()}
        # The core is perfect, so it lies in G'. Modulo the core, commutators are central.
        index, bases = self._setting.envelope.index, {}
        generators = self._irredundant([], self.generators)
        derived = [commutator(*pair) for pair in combinations(generators, 2)]
        for prime, _ in factorise(self._index // index(derived)):
            powers = [generator**prime for generator in generators]
            bases[prime] = self._irredundant([*derived, *powers], generators)
        return bases

    def chief_factors(self) -> Sequence[ChiefFactor[Matrix]]:
        factors = Translation(self, self._permuted, self._permutation, self._matrix).chief_factors()
        for factor in factors:
            # All that is tested there holds the core. Cocycles would need a presentation of it.
            if self.chain and factor.is_abelian:
                factor.has_local_test = False
        return factors

    def _is_seen_to_lack_core(self) -> bool:
        """A proof that needs no action, which may be past the limit. False proves nothing."""
        if self.is_abelian():
            return True
        if self.chain:
            return False
        space = self._setting.space
        bound = order_bound(NaturalModule(space, self.generators), [Section.whole(space)])
        return bound is not None and bound % self._setting.envelope.core_order != 0

    def _irredundant(self, known: Sequence[Matrix], elements: Sequence[Matrix]) -> list[Matrix]:
        """The elements that add to the core, the known ones and those before them."""
        chosen: list[Matrix] = []
        reached = self._setting.envelope.index(known)
        for element in elements:
            if reached == self._index:
                break
            if (index := self._setting.envelope.index([*known, *chosen, element])) > reached:
                chosen.append(element)
                reached = index
        return chosen

    @cached_property
    def _index(self) -> int:
        return self._setting.envelope.index(self.generators)

    @cached_property
    def _action(self) -> FaithfulAction:
        values = list(map(self.value, self.generators or [self.identity]))
        return faithful_action(MatrixGroup(values, self._field.order))

    @cached_property
    def _permuted(self) -> Group[Any]:
        return self._setting.backend.group(self._action.image_lists)

    def _permutation(self, member: Matrix) -> Any:
        return self._permuted.element(self._action.images(self.value(member)))

    def _matrix(self, permutation: Any) -> Matrix:
        return self.element(self._action.matrix(self._permuted.value(permutation)))


def classical_group(definition: MatrixGroup, backend: Backend) -> Group[Matrix] | None:
    """The group, if it is proved to hold a large core. The backend serves for the rest."""
    size, order = definition.dimension, definition.field
    if order is None or order > LARGEST_MODULUS or size < 2 or len(definition.generators) < 2:
        return None
    # Every core has at least 2^(n - 2) singular lines.
    if size - 2 >= MOST_POINTS.bit_length() or order**size < FEWEST_LINES * (order - 1):
        return None
    field = field_of_order(order)
    generators = [from_codes(field, generator) for generator in definition.generators]
    if (setting := _setting(NaturalModule(Space(field, size), generators), backend)) is None:
        return None
    group = ClassicalGroup(setting, generators)
    return group if group.chain else None


def _setting(module: NaturalModule, backend: Backend) -> _Setting | None:
    space = module.space
    if module.lines.orbit(space.basis[0]).grow(module.maps_on_lines, FEWEST_LINES):
        return None
    if not module.is_generated_by(space.basis[0]):
        return None
    geometry = geometry_of(module)
    if not FEWEST_LINES < (lines := geometry.core().lines) <= MOST_POINTS:
        return None
    # No orbit of the core is much shorter than that on its singular lines.
    effort = Effort(lines // _MUCH_SHORTER, min(lines // _LINES_PER_CANDIDATE, _MOST_CANDIDATES))
    if effort.candidates and spanning_orbit(module, effort.lines, effort):
        return None
    start = geometry.singular_vector(module)
    if start is None or (basis := module.standard_basis(start)) is None:
        return None
    return _Setting(
        space, Envelope(space, [(Section.whole(space), geometry)]), basis, lines, backend
    )
