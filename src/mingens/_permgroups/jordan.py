"""Jordan's theorem: a primitive group of degree n with a p-cycle, p <= n - 3 a prime, contains A_n.

It recognises large alternating groups with no stabiliser chain.
"""

import math
from collections.abc import Iterator, Sequence

from mingens._permgroups.chains import PATIENCE
from mingens._permgroups.kernel import Kernel, Perm
from mingens._support.deadline import check_deadline
from mingens._support.integers import is_prime

_SMALL_DEGREE = 12
_TRIES = 12
_TRIES_IN_A_LARGE_GROUP = 30


def is_surely_giant(kernel: Kernel, generators: Sequence[Perm]) -> bool:
    """For a primitive group: True proves that it is alternating or symmetric."""
    degree = generators[0].degree
    if degree <= 4:
        return True
    if degree <= _SMALL_DEGREE:  # Only A_n has index 2 in S_n.
        return kernel.chain(degree).fill(generators, math.factorial(degree) // 2, 0, PATIENCE)
    cycles = prime_cycles(kernel, generators, seed=0, tries=_TRIES)
    return any(len(cycle) <= degree - 3 for cycle in cycles)


def is_surely_giant_on(kernel: Kernel, generators: Sequence[Perm], size: int, seed: int) -> bool:
    """For any group that moves `size` points: True proves that it holds their alternating group."""
    for cycle in prime_cycles(kernel, generators, seed, _TRIES_IN_A_LARGE_GROUP):
        if len(cycle) <= size - 3:
            return any(
                len(block) == size for block in alternating_blocks(kernel, generators, cycle)
            )
    return False


def prime_cycles(
    kernel: Kernel, generators: Sequence[Perm], seed: int, tries: int
) -> Iterator[list[int]]:
    """The supports of cycles of prime length that are powers of some random elements."""
    random = kernel.random_elements(generators, seed)
    for _ in range(tries):
        check_deadline()
        perm = random.next()
        starts = perm.cycle_type()
        for prime in filter(is_prime, starts):
            if sum(len(starts[length]) for length in starts if length % prime == 0) == 1:
                cycle = [starts[prime][0]]
                for _ in range(prime - 1):
                    cycle.append(perm[cycle[-1]])
                yield cycle


def alternating_blocks(
    kernel: Kernel, generators: Sequence[Perm], cycle: Sequence[int]
) -> list[list[int]]:
    """Sets of points whose alternating groups, fixing all else, lie in a group with this cycle.

    A cycle of prime length cannot move a block of several points. So the group is primitive on the
    least block that holds the cycle, and the cycle's conjugates generate at least A_n there.
    """
    return [
        block for block in kernel.block_system(generators, cycle) if len(block) >= len(cycle) + 3
    ]


def three_cycles(kernel: Kernel, degree: int, points: Sequence[int]) -> Iterator[Perm]:
    """Carmichael's generators (i, n-1, n) of an alternating group, from the deepest up."""
    for point in reversed(points[:-2]):
        yield kernel.perm.cycle(degree, [point, *points[-2:]])
