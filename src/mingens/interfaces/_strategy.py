"""A strategy is a search policy for one lifting step."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from random import Random
from typing import Generic

import attrs

from mingens._support.deadline import check_deadline
from mingens._support.exports import public
from mingens.interfaces._crowns import AbelianCrown, NonAbelianCrown
from mingens.interfaces._group import ChiefFactor, E, Group, LiftTest


@public("mingens.interfaces")
@attrs.frozen
class Lift(Generic[E]):
    """A strategy's answer: a tuple that generates G modulo K, and how it was found."""

    generators: tuple[E, ...] = attrs.field(converter=tuple)
    method: str = ""


@public("mingens.interfaces")
@attrs.define(eq=False)
class LiftingProblem(Generic[E]):
    """A tuple that generates G modulo N, to be lifted through the chief factor N/K.

    A *lift* multiplies each entry on the right by an element of N, and may append elements of N.
    """

    generators: tuple[E, ...]
    factor: ChiefFactor[E]
    equal_factors: int
    """The paper's delta': how many chief factors of G/K have this order, N/K included."""
    rng: Random

    tests: int = attrs.field(default=0, init=False)
    """How many generating tests have been made."""
    _test: LiftTest[E] = attrs.field(init=False)
    _passed: Sequence[E] | None = attrs.field(default=None, init=False)

    def __attrs_post_init__(self) -> None:
        self._test = self.factor.lift_test(self.generators)

    @property
    def group(self) -> Group[E]:
        """G."""
        return self.factor.group

    @property
    def crown(self) -> AbelianCrown[E] | NonAbelianCrown[E] | None:
        """The backend's data on the crown of this factor, if it has any."""
        return self._test.crown

    @property
    def sufficient_rank(self) -> int:
        """The paper's t': the least t with |N/K|^(t - 8/5) >= delta', decided in integers."""
        rank = 2
        while self.factor.order ** (5 * rank - 8) < self.equal_factors**5:
            rank += 1
        return rank

    def generates(self, candidate: Sequence[E]) -> bool:
        """Whether a lift generates G modulo K, exactly."""
        return self._record(candidate, self._test.generates(candidate))

    def probably_generates(self, candidate: Sequence[E]) -> bool:
        """Like `generates`, but a False proves nothing."""
        return self._record(candidate, self._test.probably_generates(candidate, self.rng))

    def class_of(self, candidate: Sequence[E]) -> Hashable | None:
        """`crown.class_of` for a non-abelian crown, counted as a generating test."""
        assert isinstance(self.crown, NonAbelianCrown)
        self._record(candidate, passed=False)
        return self.crown.class_of(candidate)

    def lifted(self, adjustments: Sequence[E]) -> tuple[E, ...]:
        """(g_1 n_1, g_2 n_2, ...). Entries past the adjustments stay; spare ones are appended."""
        products = tuple(map(self.group.multiply, self.generators, adjustments))
        return (*products, *self.generators[len(products) :], *adjustments[len(products) :])

    def random_lift(self, length: int) -> tuple[E, ...]:
        """A uniformly random lift with this many entries."""
        indices = [self.rng.randrange(self.factor.order) for _ in range(length)]
        return self.lifted([self.factor.element(index) for index in indices])

    def affine_basis(self) -> Iterator[tuple[E, ...]]:
        """For an abelian factor, the unchanged tuple and its d*l changes by one basis element."""
        yield self.generators
        for place, entry in enumerate(self.generators):
            for basis_element in self.factor.generators:
                changed = self.group.multiply(entry, basis_element)
                yield (*self.generators[:place], changed, *self.generators[place + 1 :])

    def is_solved_by(self, lift: Lift[E]) -> bool:
        """Whether a strategy's answer generates G modulo K. This test is not counted."""
        entries, passed = lift.generators, self._passed
        just_passed = (
            passed is not None
            and len(passed) == len(entries)
            and all(old is new for old, new in zip(passed, entries, strict=True))
        )
        return just_passed or self._test.generates(entries)

    def _record(self, candidate: Sequence[E], passed: bool) -> bool:
        check_deadline()
        self.tests += 1
        if passed:
            self._passed = tuple(candidate)
        return passed


@public("mingens.interfaces")
class Strategy(ABC):
    """A way to lift a tuple through one chief factor."""

    name: str
    """What users pass as `strategy=`."""

    @abstractmethod
    def lift(self, problem: LiftingProblem[E]) -> Lift[E]:
        """A shortest lift that generates G modulo K.

        It may be longer than the tuple only when it is proved that no lift of that length works.
        """
