"""Random elements of a matrix group."""

from collections.abc import Iterator, Sequence
from random import Random

from mingens._matrixgroups.matrices import Matrix
from mingens._support.deadline import check_deadline

_SMALLEST_POOL = 8
_MIXING_STEPS_PER_ELEMENT = 8


def random_elements(generators: Sequence[Matrix], rng: Random) -> Iterator[Matrix]:
    """Nearly uniform elements of the group of one or more matrices, by product replacement."""
    pool = [*generators] * -(-_SMALLEST_POOL // len(generators))
    size, product = len(pool), pool[0]
    steps = _MIXING_STEPS_PER_ELEMENT * size
    while True:
        for _ in range(steps):
            check_deadline()
            distance, changed = divmod(rng.randrange(size, size * size), size)
            pool[changed] = pool[changed] * pool[changed - distance]
            product = product * pool[changed]
        yield product
        steps = 2
