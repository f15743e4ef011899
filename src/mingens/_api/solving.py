"""The functions that most users call."""

from __future__ import annotations

from collections.abc import Callable
from numbers import Integral
from typing import Any

from mingens._api.reading import as_input
from mingens._api.results import ChiefSeries, PartialResult, Result
from mingens._formats.group_input import GroupInput
from mingens._plugins.registry import registry
from mingens._solving.driver import Run
from mingens._support.deadline import deadline_after
from mingens._support.errors import BackendError, InputError, Interrupted, TimeLimitExceeded
from mingens.backends._loading import LoadedGroup, load
from mingens.interfaces import Backend, Strategy
from mingens.interfaces._steps import Factor, Step


def smallest_generating_set(
    group: object,
    *,
    backend: str | Backend = "auto",
    strategy: str | Strategy = "auto",
    seed: int = 0,
    shortcuts: bool = True,
    time_limit: float | None = None,
    progress: Callable[[Step], object] | None = None,
) -> Result:
    """A generating set of the smallest possible size, by the algorithm of Holt and Tracey.

    The seed may change the generators, but never the rank or the order. Without `shortcuts` the
    tuple is lifted through every chief factor. `progress` is called with each finished step.
    After `time_limit` seconds this raises `TimeLimitExceeded`, and after Ctrl-C `Interrupted`;
    both carry the best generating set so far as `partial`.

    >>> result = smallest_generating_set(["(1,2,3,4,5)", "(1,2)", "(6,7)", "(8,9)"])
    >>> result.rank, result.order
    (3, 480)
    """
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be an integer, not {seed!r}")
    plugins = registry()

    def on_step(step: Step) -> None:
        plugins.announce(step)
        if progress is not None:
            progress(step)

    with deadline_after(time_limit):
        source = as_input(group)
        chosen_backend = plugins.backend(backend, source.definition.kind)
        chosen_strategy = plugins.strategy(strategy)
        loaded, run = None, None
        try:
            loaded = load(chosen_backend, source.definition)
            run = Run(loaded.group, chosen_strategy, int(seed), on_step)
            values = tuple(map(loaded.value, run.solve(shortcuts)))
            order = loaded.group.order()
        except (TimeLimitExceeded, KeyboardInterrupt) as cause:
            stop = cause if isinstance(cause, TimeLimitExceeded) else Interrupted()
        else:
            return Result(
                generators=[source.present(value) for value in values],
                order=order,
                generating_tests=run.tests,
                steps=tuple(run.steps),
                shortcut=run.shortcut,
                backend=chosen_backend.name,
                strategy=chosen_strategy.name,
                seed=int(seed),
                source=source,
                values=values,
            )
    stop.partial = _partial_result(source, loaded, run)
    raise stop


def rank(group: object, **options: Any) -> int:
    """The size of a smallest generating set. The options are those of `smallest_generating_set`.

    >>> rank("(1,2), (3,4), (5,6,7)")
    2
    """
    return smallest_generating_set(group, **options).rank


def chief_series(group: object, *, backend: str | Backend = "auto") -> ChiefSeries:
    """A chief series of the group, with every factor proved to be chief.

    >>> [factor.name for factor in chief_series("(1,2,3,4), (1,2)").factors]
    ['2', '3', '2^2']
    """
    definition = as_input(group).definition
    factors = load(registry().backend(backend, definition.kind), definition).group.chief_factors()
    return ChiefSeries(tuple(Factor(factor.order, factor.is_abelian) for factor in factors))


def _partial_result(
    source: GroupInput, loaded: LoadedGroup[Any] | None, run: Run[Any] | None
) -> PartialResult:
    values = source.definition.generators
    if loaded is None or run is None:
        return PartialResult([source.present(value) for value in values], 0, None, ())
    try:
        lifted = run.generators_so_far()
        if lifted is not None and len(lifted) < len(values):
            values = [loaded.value(element) for element in lifted]
    except (BackendError, TimeLimitExceeded):
        pass  # Stopping can cost a backend its process. The input's generators still serve.
    generators = [source.present(value) for value in values]
    return PartialResult(generators, run.lower_bound, run.order, tuple(run.steps))
