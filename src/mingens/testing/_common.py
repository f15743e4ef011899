"""What both contracts use."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, ClassVar

import pytest

from mingens._api.results import Result
from mingens._api.solving import smallest_generating_set
from mingens._support.deadline import deadline_after
from mingens._support.interrupting import enforced_deadline
from mingens.interfaces import Backend, ChiefFactor, Group, Strategy
from mingens.testing._samples import Sample


class Contract:
    """Keeps a fault that sends a search on for ever from stopping the whole test run."""

    time_limit: ClassVar[float | None] = 60
    """In seconds, for each test."""

    @pytest.fixture(autouse=True)
    def _within_time_limit(self) -> Iterator[None]:
        with deadline_after(self.time_limit), enforced_deadline(grace=1):
            yield


def parametrise(metafunc: pytest.Metafunc, samples: Iterable[Sample]) -> None:
    """Run a test that takes a `sample` on each of these."""
    if "sample" in metafunc.fixturenames:
        metafunc.parametrize("sample", list(samples), ids=attrgetter("name"))


def listed(group: Group[Any], generators: Sequence[Any]) -> dict[Any, Any]:
    """The elements of a subgroup by their values, found by multiplication alone."""
    elements = {group.value(group.identity): group.identity}
    pending = [group.identity]
    for element in pending:
        for generator in generators:
            product = group.multiply(element, generator)
            if (value := group.value(product)) not in elements:
                elements[value] = product
                pending.append(product)
    return elements


def upper_term(factor: ChiefFactor[Any]) -> Group[Any]:
    """N, for the factor N/K."""
    return factor.group.subgroup([*factor.generators, *factor.lower_generators()])


def generates_modulo(factor: ChiefFactor[Any], elements: Sequence[Any]) -> bool:
    """Whether the elements generate G modulo K, from orders alone."""
    group = factor.group
    return group.subgroup([*elements, *factor.lower_generators()]).order() == group.order()


def solved_twice(
    sample: Sample, backend: str | Backend, strategy: str | Strategy
) -> tuple[Result, Result]:
    """Two runs with one seed, and one with another between them to disturb any hidden state."""
    state = random.getstate()
    first, _, second = (
        smallest_generating_set(
            sample.source, backend=backend, strategy=strategy, seed=seed, shortcuts=False
        )
        for seed in (1, 2, 1)
    )
    assert random.getstate() == state, "the global random state was changed"
    return first, second
