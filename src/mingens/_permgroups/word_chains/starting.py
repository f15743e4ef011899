"""The first, unproved chain of a group."""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random

from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.word_chains.chain import BaseTooLong, WordChain


def short_chain(
    kernel: Kernel, generators: Sequence[Perm], base: Sequence[int] | None = None, bound: int = 0
) -> WordChain | None:
    """A chain that is likely to be complete, or None if its base is long for the degree.

    Some generator moves a point.
    """
    degree, rng = generators[0].degree, Random(0)
    most_levels = 2 * degree.bit_length()
    probes = rng.sample(range(degree), min(degree, most_levels + 2)) if base is None else base
    chain = WordChain(kernel, degree, probes, rng, probes_are_base=base is not None)
    chain.most_levels = most_levels
    try:
        chain.include(generators, bound)
        chain.find_blind_spots(bound)
    except BaseTooLong:
        return None
    chain.most_levels = math.inf
    return chain


def rough_chain(kernel: Kernel, generators: Sequence[Perm], probes: Sequence[int]) -> WordChain:
    """A chain of any length, which is likely to be complete if the probes are a base."""
    chain = WordChain(kernel, generators[0].degree, probes, Random(0))
    chain.include(generators)
    return chain
