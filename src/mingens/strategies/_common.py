"""The steps that several strategies share."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from mingens._support.errors import BackendError
from mingens.interfaces import Lift, LiftingProblem

E = TypeVar("E")


def lift_abelian(problem: LiftingProblem[E]) -> Lift[E]:
    """Lift through an abelian factor with at most d*l + 1 exact tests (Holt-Tracey, Section 3)."""
    # The tuples that fail form an affine subspace, so it is enough to test an affine basis.
    found = first_generating(problem, problem.affine_basis())
    return Lift(with_basis_element(problem) if found is None else found, "affine basis")


def with_basis_element(problem: LiftingProblem[E]) -> Sequence[E]:
    """The tuple and an element of the abelian factor: enough, by Lucchini-Thakkar, Prop. 9."""
    return (*problem.generators, problem.factor.generators[0])


def first_generating(
    problem: LiftingProblem[E], candidates: Iterable[Sequence[E]]
) -> Sequence[E] | None:
    """The first candidate that generates. The tests are exact, so None proves that none does."""
    return next(filter(problem.generates, candidates), None)


def promised_lift(problem: LiftingProblem[E], candidates: Iterable[Sequence[E]]) -> Sequence[E]:
    """The first candidate that generates, where a theorem says that one does."""
    return _as_promised(first_generating(problem, candidates))


def random_tries(problem: LiftingProblem[E], length: int, count: int) -> Sequence[E] | None:
    """A generating lift of this length among some random ones. None proves nothing."""
    candidates = (problem.random_lift(length) for _ in range(count))
    return next(filter(problem.probably_generates, candidates), None)


def random_search(problem: LiftingProblem[E], length: int) -> Sequence[E]:
    """A generating lift of a length that is known to suffice.

    Each try succeeds with probability at least 53/(90 delta) (Holt-Tracey, Section 4). So on a
    sound backend the chance of giving up, which is an error and no answer, is below 2^-200.
    """
    return _as_promised(random_tries(problem, length, 500 * problem.equal_factors))


def _as_promised(found: Sequence[E] | None) -> Sequence[E]:
    if found is None:
        raise BackendError("no lift generates where one must: an order or a chief factor is wrong")
    return found
