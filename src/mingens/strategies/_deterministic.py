"""The algorithm of Lucchini and Thakkar, which makes no random choice."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from mingens._support.exports import public
from mingens.interfaces import Lift, LiftingProblem, Strategy
from mingens.strategies._common import first_generating, lift_abelian, promised_lift
from mingens.strategies._enumeration import all_lifts

E = TypeVar("E")


@public("mingens.strategies")
class DeterministicStrategy(Strategy):
    """A search through the lifts in a fixed order, with exact tests only."""

    name = "deterministic"

    def lift(self, problem: LiftingProblem[E]) -> Lift[E]:
        """Lift through one factor."""
        if problem.factor.is_abelian:
            return lift_abelian(problem)
        rank = len(problem.generators)
        if rank < 2:  # A group with a non-abelian factor is not cyclic.
            return Lift(promised_lift(problem, all_lifts(problem, 2)), "not cyclic")
        if problem.sufficient_rank <= rank:  # Then t' entries do (Lucchini-Thakkar, Lemma 12).
            lifts = all_lifts(problem, problem.sufficient_rank)
            return Lift(promised_lift(problem, lifts), "ordered search")
        found = first_generating(problem, self._exhaustive_lifts(problem))
        return Lift(
            found or promised_lift(problem, all_lifts(problem, rank + 1)), "exhaustive test"
        )

    def _exhaustive_lifts(self, problem: LiftingProblem[E]) -> Iterable[Sequence[E]]:
        return all_lifts(problem, len(problem.generators))
