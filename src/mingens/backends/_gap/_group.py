"""Groups and chief factors whose every order, membership and series comes from GAP."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from random import Random
from typing import Any, cast

from mingens._support.caching import cached_property
from mingens.backends._gap._elements import OUTSIDER, Element, Elements, elements_of
from mingens.backends._gap._session import Handle, session
from mingens.interfaces import ChiefFactor, Definition, Group, LiftTest

# GAP's scale for how sure a stabiliser chain must be, in thousandths.
_CERTAIN = 1000
_LIKELY = 200
_SEED_BITS = 256


def gap_group(definition: Definition) -> GapGroup:
    """The group of a definition of any kind."""
    session.replace_if_ended()
    elements = elements_of(definition)
    return GapGroup(elements, [elements.element(value) for value in definition.generators])


class GapGroup(Group[Element]):
    """A group in GAP, behind a handle."""

    def __init__(self, elements: Elements, generators: Sequence[Element]) -> None:
        self.generators = tuple(generators)
        self.identity = elements.identity
        self.elements = elements
        self._handle = Handle("Group", elements.kind, self.generators)
        self._trivial_subgroup = Handle("Group", elements.kind, ())
        self._order: int | None = None

    def element(self, value: Any) -> Element:
        return self.elements.element(value)

    def value(self, element: Element) -> Any:
        return self.elements.value(element)

    def multiply(self, first: Element, second: Element) -> Element:
        return self.elements.multiply(first, second)

    def inverse(self, element: Element) -> Element:
        return self.elements.inverse(element)

    def power(self, element: Element, exponent: int) -> Element:
        return self.elements.power(element, exponent)

    def is_identity(self, element: Element) -> bool:
        return element == self.identity

    def order(self) -> int:
        if self._order is None:
            self._order = cast(int, session.ask("Order", self._handle))
        return self._order

    def contains(self, element: Element) -> bool:
        return element != OUTSIDER and bool(session.ask("Contains", self._handle, element))

    def random_element(self, rng: Random) -> Element:
        seed = rng.getrandbits(_SEED_BITS)
        return cast(Element, session.ask("RandomElement", self._handle, seed))

    def subgroup(self, generators: Sequence[Element]) -> GapGroup:
        return GapGroup(self.elements, generators)

    def is_abelian(self) -> bool:
        return bool(session.ask("IsAbelian", self._handle))

    def generates(self, elements: Sequence[Element]) -> bool:
        return self.generates_with(self._trivial_subgroup, elements)

    def probably_generates(self, elements: Sequence[Element], rng: Random) -> bool:
        return self.generates_with(self._trivial_subgroup, elements, rng)

    def generates_with(
        self, subgroup: Handle, elements: Sequence[Element], rng: Random | None = None
    ) -> bool:
        """Whether the elements and a subgroup generate. With `rng`, a False may be wrong."""
        certainty, seed = (_CERTAIN, 1) if rng is None else (_LIKELY, rng.getrandbits(_SEED_BITS))
        return bool(session.ask("Generates", self._handle, elements, subgroup, certainty, seed))

    def elementary_quotients(self) -> Mapping[int, Sequence[Element]]:
        return dict(session.ask("ElementaryQuotients", self._handle))

    def chief_factors(self) -> Sequence[GapFactor]:
        factors: list[GapFactor] = []
        lower_generators: tuple[Element, ...] = ()
        lower_order = 1
        for order, generators in reversed(session.ask("ChiefFactors", self._handle)):
            factors.append(GapFactor(self, order, generators, lower_generators, lower_order))
            lower_generators = (*generators, *lower_generators)
            lower_order *= order
        return factors[::-1]


class GapFactor(ChiefFactor[Element]):
    """A factor N/K of GAP's `ChiefSeries`."""

    group: GapGroup

    def __init__(
        self,
        group: GapGroup,
        order: int,
        generators: Sequence[Element],
        lower_generators: Sequence[Element],
        lower_order: int,
    ) -> None:
        self.group = group
        self.order = order
        self._generators = generators
        self._lower_generators = lower_generators
        self._lower_order = lower_order
        self.lower = Handle("GroupOfOrder", group.elements.kind, lower_generators, lower_order)

    @property
    def generators(self) -> Sequence[Element]:
        return self._generators

    def lower_generators(self) -> Sequence[Element]:
        return self._lower_generators

    def element(self, index: int) -> Element:
        if self.is_abelian:
            return super().element(index)
        return cast(Element, session.ask("CosetElement", self._cosets, index))

    def coset_label(self, element: Element) -> Hashable:
        return cast(Element, session.ask("LeastInCoset", self.lower, element))

    def lift_test(self, generators: Sequence[Element]) -> LiftTest[Element]:
        return _GapLiftTest(self)

    @cached_property
    def _cosets(self) -> Handle:
        generators = (*self._generators, *self._lower_generators)
        kind, order = self.group.elements.kind, self.order * self._lower_order
        return Handle("Cosets", Handle("GroupOfOrder", kind, generators, order), self.lower)


class _GapLiftTest(LiftTest[Element]):
    """The plain test in the whole group, with K kept in GAP and not sent each time."""

    factor: GapFactor

    def generates(self, candidate: Sequence[Element]) -> bool:
        return self.factor.group.generates_with(self.factor.lower, candidate)

    def probably_generates(self, candidate: Sequence[Element], rng: Random) -> bool:
        return self.factor.group.generates_with(self.factor.lower, candidate, rng)
