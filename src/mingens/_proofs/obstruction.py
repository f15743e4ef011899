"""The simplest reason why a group has no smaller generating set.

It is found afresh on the default backend. So every result can be certified and explained, whichever
backend, strategy or short cut gave it, and a result holds on to no backend's state.
"""

from __future__ import annotations

from typing import Any

from mingens._formats.group_input import GroupInput
from mingens._solving.driver import Run
from mingens._support.caching import cached_property
from mingens._support.errors import InvalidCertificate
from mingens.backends._loading import load
from mingens.interfaces import Backend, Group, LiftingProblem, Strategy


class Obstruction:
    """Why a group that is known to have `rank` generators needs them all."""

    def __init__(self, source: GroupInput, rank: int, backend: Backend, strategy: Strategy) -> None:
        self.source = source
        self.loaded = load(backend, source.definition)
        self._strategy = strategy
        self.group: Group[Any] = self.loaded.group
        self.prime = 0
        """The prime of an elementary quotient."""
        self.rank = rank
        self.kind = self._simplest_kind()
        """The kind of witness, as certificates name it."""

    @cached_property
    def run(self) -> Run[Any]:
        """A finished lifting through every chief factor."""
        run = Run(self.group, self._strategy, seed=0, on_step=lambda step: None)
        run.solve(shortcuts=False)
        return run

    @property
    def last_rise(self) -> LiftingProblem[Any]:
        """The step at which the rank reached its value."""
        assert self.run.last_rise is not None
        return self.run.last_rise

    def _simplest_kind(self) -> str:
        if self.rank == 0:
            return "no generators"
        if self.rank == 1 and self.group.order() > 1:
            return "not trivial"
        if self.rank == 2 and not self.group.is_abelian():
            return "not abelian"
        for prime, basis in self.group.elementary_quotients().items():
            if len(basis) == self.rank:
                self.prime = prime
                return "elementary quotient"
        if self.run.lower_bound != self.rank:  # Only a faulty plugin gives such a result.
            raise InvalidCertificate(f"the rank is {self.run.lower_bound}, and not {self.rank}")
        return "abelian factor" if self.last_rise.factor.is_abelian else "conjugacy orbits"
