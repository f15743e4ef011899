"""Checks a certificate from orders, membership and normality alone.

It uses no chief series, local test or strategy, and computes every number for itself. The rank
claimed is the number d of generators. Each kind of witness shows that d - 1 elements are too few.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from reprlib import repr as brief
from typing import Any

import attrs

from mingens._proofs.certificate import Certificate, MalformedCertificate, field
from mingens._proofs.checker.claims import Claims, require
from mingens._proofs.checker.conjugacy import require_failing_orbits
from mingens._support.integers import to_digits
from mingens.interfaces import Backend, Group

Witness = Mapping[str, Any]


@attrs.frozen
class Verified:
    """What a certificate has been checked to prove."""

    rank: int
    order: int = attrs.field(repr=to_digits)


def check(certificate: Certificate, backend_for: Callable[[str], Backend]) -> Verified:
    """Check each claim, on the backend for the group's kind."""
    kind = field(certificate.witness, "kind", str)
    if kind not in _WITNESSES:
        known = ", ".join(_WITNESSES)
        raise MalformedCertificate(f"the witness is of kind {brief(kind)}; the kinds are {known}")
    claims = Claims(certificate, backend_for)
    _WITNESSES[kind](claims, certificate.witness)
    return Verified(len(claims.generators), claims.group.order())


def _no_generators(claims: Claims, _: Witness) -> None:
    require(not claims.generators, "there are no generators")


def _not_trivial(claims: Claims, _: Witness) -> None:
    require(len(claims.generators) == 1, "there is one generator")
    require(claims.group.order() > 1, "G is not trivial")


def _not_abelian(claims: Claims, _: Witness) -> None:
    require(len(claims.generators) == 2, "there are two generators")
    require(claims.order_of([claims.group.commutator(*claims.generators)]) > 1, "G is not abelian")


def _elementary_quotient(claims: Claims, witness: Witness) -> None:
    """G/K is a vector space of dimension d."""
    lower = claims.normal_subgroup(claims.elements(witness, "lower"), "K")
    claims.require_basis(claims.generators, lower, claims.group.order() // lower.order(), "G/K")


def _abelian_factor(claims: Claims, witness: Witness) -> None:
    """The lifts that generate complements form an affine subspace, and it holds an affine basis."""
    entries, basis, lower, upper = _lifting_problem(claims, witness)
    index = upper.order() // lower.order()
    claims.require_basis(basis, lower, index, "N/K")

    def require_complement(lift: Sequence[Any], name: str) -> None:
        order = claims.order_of([*lift, *lower.generators])
        require(order * index == claims.group.order(), f"{name} generates a complement to N/K")

    require_complement(entries, "the tuple")
    for place, entry in enumerate(entries):
        for number, element in enumerate(basis, 1):
            lift = [*entries[:place], claims.group.multiply(entry, element), *entries[place + 1 :]]
            require_complement(lift, f"the tuple with entry {place + 1} times element {number}")


def _conjugacy_orbits(claims: Claims, witness: Witness) -> None:
    """One lift from each orbit of N fails."""
    require_failing_orbits(claims, witness, *_lifting_problem(claims, witness))


def _lifting_problem(
    claims: Claims, witness: Witness
) -> tuple[list[Any], list[Any], Group[Any], Group[Any]]:
    """A tuple of d - 1 elements that generates G modulo N; generators of N modulo K; K; and N.

    By Gaschütz's lemma, if d - 1 elements generate G then some lift generates G modulo K.
    """
    entries, factor = claims.elements(witness, "tuple"), claims.elements(witness, "factor")
    require(
        len(entries) == len(claims.generators) - 1, "the tuple is one shorter than the generators"
    )
    lower = claims.normal_subgroup(claims.elements(witness, "lower"), "K")
    upper = claims.normal_subgroup([*factor, *lower.generators], "N")
    require(upper.order() > lower.order(), "N is larger than K")
    order = claims.order_of([*entries, *upper.generators])
    require(order == claims.group.order(), "the tuple generates G modulo N")
    return entries, factor, lower, upper


_WITNESSES: dict[str, Callable[[Claims, Witness], None]] = {
    "no generators": _no_generators,
    "not trivial": _not_trivial,
    "not abelian": _not_abelian,
    "elementary quotient": _elementary_quotient,
    "abelian factor": _abelian_factor,
    "conjugacy orbits": _conjugacy_orbits,
}
