"""Picks generators from the given ones."""

from __future__ import annotations

from typing import Any

import attrs

from mingens._api.reading import as_input, as_seed
from mingens._api.results import PartialResult
from mingens._plugins.registry import registry
from mingens._solving.subsets import Subsets
from mingens._support.deadline import countdown, deadline_after
from mingens._support.errors import Interrupted, TimeLimitExceeded
from mingens._support.exports import public
from mingens.interfaces import Backend


@public()
@attrs.frozen
class Subset:
    """Some of the given generators, which generate the group. None of them can be dropped."""

    indices: list[int]
    """Their places in the input, from 0, in order."""
    generators: list[Any] = attrs.field(repr=False)
    lower_bound: int
    """It is proved that no subset smaller than this generates."""
    order: int = attrs.field(repr=False)

    @property
    def is_smallest(self) -> bool:
        """Whether no smaller subset generates, and that is proved."""
        return len(self.indices) == self.lower_bound


def generating_subset(
    group: object,
    *,
    backend: str | Backend = "auto",
    seed: int = 0,
    time_limit: float | None = None,
) -> Subset:
    """An irredundant subset of the given generators that is as small as a search can make it.

    The effort is bounded. With a `time_limit`, the search goes on until it has a proof or the time
    is up. It raises `TimeLimitExceeded` only if the subset is not yet irredundant by then.

    >>> subset = generating_subset(["(1,2)", "(1,2)", "(2,3)", "(1,3)", "(3,4)"])
    >>> len(subset.indices), subset.is_smallest
    (3, True)
    """
    seed, time_left, plugins = as_seed(seed), countdown(time_limit), registry()
    source = as_input(group, time_left())
    stop: TimeLimitExceeded | Interrupted | None = None
    with deadline_after(time_left()):
        chosen = plugins.backend(backend, source.definition.kind), plugins.strategy("auto")
        subsets = Subsets(source.definition, *chosen, seed)
        try:
            subsets.search(to_the_end=time_limit is not None)
        except TimeLimitExceeded as cause:
            stop = None if subsets.is_irredundant else cause
        except KeyboardInterrupt:
            stop = Interrupted()
    indices, order, values = subsets.indices, subsets.order, source.definition.generators
    generators = [source.present(values[index]) for index in indices]
    if stop is not None:
        stop.partial = PartialResult(generators, subsets.rank_bound, order, ())
        raise stop
    assert order is not None
    return Subset(indices, generators, subsets.lower_bound, order)
