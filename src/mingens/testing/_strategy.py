"""What every strategy must do."""

from __future__ import annotations

from typing import ClassVar, TypeVar

import pytest

from mingens._api.solving import smallest_generating_set
from mingens._plugins.registry import registry
from mingens._support.exports import public
from mingens.backends import PythonBackend
from mingens.interfaces import Lift, LiftingProblem, Strategy
from mingens.testing._common import (
    Contract,
    generates_modulo,
    parametrise,
    solved_twice,
    upper_term,
)
from mingens.testing._samples import SAMPLES, Sample, power_of_a5

E = TypeVar("E")


@public("mingens.testing")
class StrategyContract(Contract):
    """Tests a strategy on small groups of every kind, and on both sides of a rank threshold."""

    strategy: ClassVar[Strategy | str]
    """An instance, or the name of a registered strategy."""

    def pytest_generate_tests(self, metafunc: pytest.Metafunc) -> None:
        parametrise(metafunc, SAMPLES)

    def test_has_a_name(self) -> None:
        name = self._strategy().name
        assert isinstance(name, str)
        assert name not in ("", "auto")

    @pytest.mark.parametrize("seed", range(2))
    def test_rank(self, sample: Sample, seed: int) -> None:
        result = smallest_generating_set(
            sample.source, strategy=_Audited(self._strategy()), seed=seed, shortcuts=False
        )
        assert result.rank == sample.rank

    def test_rank_without_crown_data(self, sample: Sample) -> None:
        is_pc = sample.source.definition.kind == "pc"
        result = smallest_generating_set(
            sample.source,
            backend="pc" if is_pc else PythonBackend(local_tests=False),
            strategy=_Audited(self._strategy()),
            shortcuts=False,
        )
        assert result.rank == sample.rank

    @pytest.mark.parametrize(("copies", "rank"), [(19, 2), (20, 3)])
    def test_threshold(self, copies: int, rank: int) -> None:
        """A5 has 19 classes of generating pairs (Hall), so only a proof tells these two apart."""
        result = smallest_generating_set(
            power_of_a5(copies), strategy=self._strategy(), shortcuts=False
        )
        assert result.rank == rank

    def test_same_seed_same_generators(self, sample: Sample) -> None:
        first, second = solved_twice(sample, "auto", self._strategy())
        assert first.generators == second.generators

    def _strategy(self) -> Strategy:
        return registry().strategy(self.strategy)


class _Audited(Strategy):
    """A strategy whose every answer is checked from orders and membership."""

    def __init__(self, strategy: Strategy) -> None:
        self.name = strategy.name
        self._strategy = strategy

    def lift(self, problem: LiftingProblem[E]) -> Lift[E]:
        group, before = problem.group, problem.generators
        lift = self._strategy.lift(problem)
        assert isinstance(lift, Lift)
        assert generates_modulo(problem.factor, lift.generators), "the lift must generate"
        assert len(before) <= len(lift.generators) <= max(2, len(before) + 1)
        upper = upper_term(problem.factor)
        changes = map(group.multiply, map(group.inverse, before), lift.generators)
        assert all(map(upper.contains, changes)), "entries may change only by elements of N"
        assert all(map(upper.contains, lift.generators[len(before) :])), "new entries must lie in N"
        return lift
