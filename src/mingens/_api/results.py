"""What the library returns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import attrs

from mingens import _proofs
from mingens._formats.group_input import GroupInput
from mingens._plugins.registry import registry
from mingens._support.caching import cached_property
from mingens._support.exports import public
from mingens._support.integers import to_digits
from mingens.interfaces._steps import Factor, Step


@public()
@attrs.frozen
class ChiefSeries:
    """The factors of a chief series, from the top down."""

    factors: tuple[Factor, ...]


@public()
@attrs.frozen(slots=False)
class Result:
    """A generating set of the smallest possible size."""

    generators: list[Any]
    """In the kind and the point labels of the input."""
    order: int = attrs.field(repr=to_digits)
    generating_tests: int
    steps: tuple[Step, ...] = attrs.field(repr=False)
    """The factors that were lifted through: all of them, unless a short cut ended the run."""
    shortcut: str | None
    """The short cut that ended the run, if one did."""
    backend: str
    strategy: str
    seed: int
    _source: GroupInput = attrs.field(repr=False, eq=False)
    _values: tuple[Any, ...] = attrs.field(repr=False, eq=False)

    @property
    def rank(self) -> int:
        """The number of generators."""
        return len(self.generators)

    @cached_property
    def certificate(self) -> _proofs.Certificate:
        """Why no smaller set exists, in a form that `mingens.verify` checks."""
        return _proofs.certify(self._obstruction(), self._values)

    def explain(self) -> str:
        """Why no smaller set exists, in words, with the whole chief series as a table."""
        return _proofs.as_text(*self._explanation())

    def _repr_html_(self) -> str:
        return _proofs.as_html(*self._explanation())

    def _explanation(self) -> tuple[_proofs.Obstruction, Sequence[Step]]:
        obstruction = self._obstruction()
        return obstruction, obstruction.run.steps if self.shortcut else self.steps

    def _obstruction(self) -> _proofs.Obstruction:
        plugins = registry()
        backend = plugins.backend("auto", self._source.definition.kind)
        return _proofs.Obstruction(self._source, self.rank, backend, plugins.strategy("auto"))


@public()
@attrs.frozen
class PartialResult:
    """What a stopped run had found: a generating set that is not known to be smallest."""

    generators: list[Any]
    lower_bound: int
    """It is proved that no generating set is smaller than this."""
    order: int | None = attrs.field(repr=lambda order: to_digits(order) if order else "None")
    """None if the run stopped before the order was proved."""
    steps: tuple[Step, ...] = attrs.field(repr=False)
