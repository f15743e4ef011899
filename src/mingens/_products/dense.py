"""The bridge from sparse permutations to the kernel, for the few that must be multiplied out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress, count, repeat
from random import Random

from mingens._permgroups.group import KernelGroup
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.sparse import Moves
from mingens._support.deadline import check_deadline
from mingens._support.limits import check_dense_size

FEW = 8
"""So many generators are simply made dense."""


def dense(degree: int, perm: Moves) -> Perm:
    """A sparse permutation as one of the kernel's."""
    return best_kernel().perm(map(perm.get, range(degree), count()))


def kernel_group(degree: int, perms: Sequence[Moves]) -> KernelGroup:
    """The group with a stabiliser chain."""
    check_dense_size(len(perms), degree)
    generators = []
    for perm in perms:
        check_deadline()
        generators.append(dense(degree, perm))
    return KernelGroup(best_kernel(), degree, generators)


def subproducts(degree: int, perms: Sequence[Moves], rng: Random) -> Iterator[Perm]:
    """Random subproducts. Each escapes a proper subgroup with probability 1/2 (Babai et al.)."""
    while True:
        check_deadline()
        images = list(range(degree))
        for perm in compress(perms, map(rng.getrandbits, repeat(1))):
            for point, image in zip(perm, [images[to] for to in perm.values()], strict=True):
                images[point] = image
        yield best_kernel().perm(images)


def stand_ins(degree: int, perms: Sequence[Moves], rng: Random) -> list[Perm]:
    """A few dense members that are likely to generate as much as all of these do."""
    if len(perms) <= FEW:
        return [dense(degree, perm) for perm in perms]
    random = subproducts(degree, perms, rng)
    return [next(random) for _ in range(FEW)]
