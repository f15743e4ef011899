"""The algorithm of Holt and Tracey, Section 3."""

import math
from typing import TypeVar

import attrs

from mingens._support.exports import public
from mingens.interfaces import Lift, LiftingProblem, Strategy
from mingens.strategies._common import first_generating, lift_abelian, random_search, random_tries
from mingens.strategies._enumeration import all_lifts, lifts_up_to_conjugacy

E = TypeVar("E")


@public("mingens.strategies")
@attrs.frozen(kw_only=True)
class RandomisedStrategy(Strategy):
    """Random lifts, with an exhaustive test only where the lifting case is in doubt.

    With `use_orbits=False` that test takes all |N/K|^d lifts, and not one from each orbit of N.
    """

    name = "randomised"

    use_orbits: bool = True

    def lift(self, problem: LiftingProblem[E]) -> Lift[E]:
        """Lift through one factor."""
        if problem.factor.is_abelian:
            return lift_abelian(problem)
        rank = len(problem.generators)
        if rank < 2:  # A group with a non-abelian factor is not cyclic.
            return Lift(random_search(problem, 2), "not cyclic")
        if problem.sufficient_rank <= rank:  # Lucchini-Thakkar, Lemma 12.
            return Lift(random_search(problem, rank), "random search")
        if found := random_tries(problem, rank, _budget(problem)):
            return Lift(found, "random search")
        lifts = lifts_up_to_conjugacy(problem) if self.use_orbits else all_lifts(problem, rank)
        found = first_generating(problem, lifts)
        return Lift(found or random_search(problem, rank + 1), "exhaustive test")


def _budget(problem: LiftingProblem[E]) -> int:
    """So many tries that, in Case 1, the exhaustive test costs less than one test on average."""
    rank = len(problem.generators)
    return math.ceil(90 * rank * problem.equal_factors * math.log(problem.factor.order) / 53)
