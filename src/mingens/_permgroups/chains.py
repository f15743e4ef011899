"""When to stop random Schreier-Sims, and when to follow it with the deterministic one."""

from collections.abc import Sequence
from itertools import count

from mingens._permgroups.kernel import Chain, Perm

PATIENCE = 10
"""Random Schreier-Sims gives up after this many elements in a row have sifted."""

_CHEAP_WORK = 10**7


def complete(chain: Chain, generators: Sequence[Perm], order: int) -> None:
    """Fill a chain up to an order that the group of these generators is known to reach."""
    any(chain.fill(generators, order, seed, PATIENCE) for seed in count())


def is_cheap_to_verify(chain: Chain, degree: int) -> bool:
    """Whether deterministic Schreier-Sims costs less than a proof from the normal structure."""
    sizes = [size for size in chain.orbit_sizes() if size > 1]
    return sum(sizes) * len(sizes) ** 2 * degree < _CHEAP_WORK
