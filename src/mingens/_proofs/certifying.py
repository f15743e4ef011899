"""Builds the witness for a generating set. Nothing here needs to be trusted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from mingens._formats.records import element_to_json, record_of
from mingens._proofs.certificate import Certificate
from mingens._proofs.obstruction import Obstruction
from mingens.interfaces import Group, LiftingProblem, NonAbelianCrown
from mingens.strategies._enumeration import lifts_up_to_conjugacy


def certify(obstruction: Obstruction, values: Sequence[Any]) -> Certificate:
    """The certificate of a generating set, given as values of the definition's kind."""
    generators = [element_to_json(obstruction.source, value) for value in values]
    witness = {"kind": obstruction.kind} | _details(obstruction)
    return Certificate(record_of(obstruction.source), generators, witness)


def _details(obstruction: Obstruction) -> dict[str, Any]:
    if obstruction.kind == "elementary quotient":
        lower = _kernel_generators(obstruction.group, obstruction.prime, obstruction.rank)
        return {"lower": _written(obstruction, lower)}
    if obstruction.kind not in ("abelian factor", "conjugacy orbits"):
        return {}
    problem = obstruction.last_rise
    details: dict[str, Any] = {
        "tuple": _written(obstruction, problem.generators),
        "factor": _written(obstruction, problem.factor.generators),
        "lower": _written(obstruction, problem.factor.lower_generators()),
    }
    if obstruction.kind == "conjugacy orbits":
        details["lifts"] = list(_failing_lifts(obstruction, problem))
    return details


def _failing_lifts(
    obstruction: Obstruction, problem: LiftingProblem[Any]
) -> Iterator[dict[str, Any]]:
    group, labels = obstruction.group, obstruction.source.labels
    inverses = list(map(group.inverse, problem.generators))
    for lift in lifts_up_to_conjugacy(problem):
        adjustments = list(map(group.multiply, inverses, lift))
        record: dict[str, Any] = {"adjustments": _written(obstruction, adjustments)}
        crown = problem.crown
        if labels and isinstance(crown, NonAbelianCrown) and (points := crown.failing_points(lift)):
            record["points"] = [labels[point] for point in points]
        yield record


def _kernel_generators(group: Group[Any], prime: int, rank: int) -> Sequence[Any]:
    """Generators of G'G^p, whose index is p^rank."""
    rng, order = Random(0), group.order() // prime**rank
    subgroup = group.subgroup([])
    while subgroup.order() < order:
        elements = list(subgroup.generators)
        for _ in range(len(elements) + 2):
            first, second = group.random_element(rng), group.random_element(rng)
            candidates = group.commutator(first, second), group.power(first, prime)
            elements += [element for element in candidates if not subgroup.contains(element)]
        subgroup = group.subgroup(elements)
    return subgroup.generators


def _written(obstruction: Obstruction, elements: Sequence[Any]) -> list[Any]:
    values = map(obstruction.loaded.value, elements)
    return [element_to_json(obstruction.source, value) for value in values]
