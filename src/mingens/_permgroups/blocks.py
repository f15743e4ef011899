"""Block systems of transitive groups."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from mingens._permgroups.kernel import Kernel, Perm
from mingens._support.integers import is_prime

Action = Callable[[Perm], Perm]
"""A homomorphism from one permutation group to another."""

_SMALL_DEGREE = 48
_STABILISER_ELEMENTS = 6


def find_blocks(kernel: Kernel, generators: Sequence[Perm]) -> list[list[int]] | None:
    """A block system of a transitive group, or None if the group is primitive."""
    degree = generators[0].degree
    if is_prime(degree):
        return None
    partners = range(1, degree) if degree <= _SMALL_DEGREE else _partners(kernel, generators)
    for partner in partners:
        blocks = kernel.block_system(generators, (0, partner))
        if len(blocks) > 1:
            return blocks
    return None


def action_on(blocks: Sequence[Sequence[int]]) -> Action:
    """The action on a set of blocks, which the group permutes."""
    representatives = [block[0] for block in blocks]
    labels = {point: label for label, block in enumerate(blocks) for point in block}
    return lambda perm: perm.induced(representatives, labels)


def restriction_to(points: Sequence[int]) -> Action:
    """The action on an invariant set of points."""
    labels = {point: label for label, point in enumerate(points)}
    return lambda perm: perm.induced(points, labels)


def moving(generators: Sequence[Perm]) -> list[Perm]:
    """The generators without repeats and without the identity."""
    return [generator for generator in dict.fromkeys(generators) if not generator.is_identity()]


def _partners(kernel: Kernel, generators: Sequence[Perm]) -> list[int]:
    """A point from each orbit of some elements that fix 0: its fellows lie in the same blocks."""
    degree = generators[0].degree
    chain, random = kernel.chain(degree, [0]), kernel.random_elements(generators, 0)
    while chain.orbit_sizes()[0] < degree:
        chain.add(random.next())
    stabiliser = [chain.reduced(random.next(), 0, 1) for _ in range(_STABILISER_ELEMENTS)]
    return [orbit[0] for orbit in sorted(kernel.orbits(degree, stabiliser)[1:], key=len)]
