"""The exhaustive test on orbit representatives (Holt-Tracey, Section 5)."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from mingens._support.exports import public
from mingens.interfaces import LiftingProblem
from mingens.strategies._deterministic import DeterministicStrategy
from mingens.strategies._enumeration import lifts_up_to_conjugacy

E = TypeVar("E")


@public("mingens.strategies")
class OrbitsStrategy(DeterministicStrategy):
    """The deterministic search, with an exhaustive test that is about |N/K| times shorter."""

    name = "orbits"

    def _exhaustive_lifts(self, problem: LiftingProblem[E]) -> Iterable[Sequence[E]]:
        return lifts_up_to_conjugacy(problem)
