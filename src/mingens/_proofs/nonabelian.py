"""The proofs for a rank that last rises at a non-abelian chief factor."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any

from mingens._algebra.simple_groups import factor_name
from mingens._proofs.abelian import lifting_witness
from mingens._proofs.certificate import Witness
from mingens._proofs.crown import CrownBuilder
from mingens._proofs.proof import Proof, Question
from mingens._support.integers import to_digits
from mingens.interfaces import LiftingProblem, NonAbelianCrown
from mingens.strategies._enumeration import lifts_up_to_conjugacy


def non_abelian_factor_proof(question: Question, problem: LiftingProblem[Any]) -> Proof:
    """The proof by a count for a large group, and otherwise by the lifts that fail."""
    crown, order, fewer = problem.crown, problem.factor.order, len(problem.generators)
    if not isinstance(crown, NonAbelianCrown) or not (monolith := crown.monolith_order()):
        name = factor_name(order)
        because = f"no lift of {fewer} generators through a chief factor {name} generates"
        return Proof(because, _conjugacy_orbits(question, problem))
    if question.is_large and (witness := _crown(question, problem, crown)):
        classes = len(witness["maps"]) - 1
    else:
        witness = _conjugacy_orbits(question, problem)
        classes = len(set(map(crown.class_of, lifts_up_to_conjugacy(problem))) - {None})
    return Proof(crown_reason(order, monolith, classes + 1, classes, fewer), witness)


def crown_reason(order: int, monolith: int, copies: int, classes: int, fewer: int) -> str:
    """The reason in words, for factors of this order on which G acts as the monolith."""
    name, tuples = factor_name(order), {2: "pairs", 3: "triples"}.get(fewer, f"{fewer}-tuples")
    if monolith == order:
        return (
            f"G maps onto {name}^{copies}, "
            f"while {name} has only {classes} classes of generating {tuples}"
        )
    return (
        f"G has {copies} equivalent chief factors {name}, and acts on each as a group L of "
        f"order {to_digits(monolith)}. Each needs a class of generating {tuples} of L "
        f"to itself, and in given cosets of the socle there are only {classes}"
    )


def _crown(
    question: Question, problem: LiftingProblem[Any], crown: NonAbelianCrown[Any]
) -> Witness | None:
    """The tuple has taken every class, each at a factor above. That gives the isomorphisms."""
    rank, socle = question.rank, problem.factor.generators
    ours = crown.quotients(socle)
    quotients = crown.quotients([*question.generators, *problem.generators])
    if ours is None or quotients is None:
        return None
    (points, images), *others = quotients
    builder = CrownBuilder(question, images[:rank], next(iter(ours))[1], images[rank:])
    builder.add(points, images[:rank], [])
    for points, images in others:
        builder.add(points, images[:rank], [images[rank:]])
    return builder.witness()


def _conjugacy_orbits(question: Question, problem: LiftingProblem[Any]) -> Witness:
    lifts = list(_failing_lifts(question, problem))
    return lifting_witness("conjugacy orbits", question, problem) | {"lifts": lifts}


def _failing_lifts(question: Question, problem: LiftingProblem[Any]) -> Iterator[dict[str, Any]]:
    group, labels, crown = question.group, question.source.labels, problem.crown
    inverses = list(map(group.inverse, problem.generators))
    known: dict[Hashable, Any] = {}

    def written(adjustment: Any) -> Any:
        if (coset := problem.factor.coset_label(adjustment)) not in known:
            known[coset] = question.written([adjustment])[0]
        return known[coset]

    for lift in lifts_up_to_conjugacy(problem):
        adjustments = map(group.multiply, inverses, lift)
        record: dict[str, Any] = {"adjustments": list(map(written, adjustments))}
        if labels and isinstance(crown, NonAbelianCrown) and (points := crown.failing_points(lift)):
            record["points"] = question.labels(points)
        yield record
