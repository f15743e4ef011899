"""Orbits and components of sparse permutations, against a naive merging of sets."""

from random import Random

import pytest

from mingens._permgroups.linking import components, orbits
from mingens._permgroups.sparse import cycles_of, from_cycles


def merged(sets):
    classes = []
    for one in map(set, sets):
        meeting = [other for other in classes if other & one]
        classes = [other for other in classes if not other & one] + [one.union(*meeting)]
    return sorted(map(sorted, filter(None, classes)))


@pytest.mark.parametrize("seed", range(30))
def test_orbits_and_components(seed):
    rng, perms = Random(seed), []
    for _ in range(rng.randrange(9)):
        points = rng.sample(range(0, 3000, 100), 5)
        perms.append(from_cycles([points[:2], points[2:]][: rng.randrange(3)]))
    assert orbits(perms) == merged(cycle for perm in perms for cycle in cycles_of(perm))
    assert components(perms) == sorted(
        [place for place, perm in enumerate(perms) if perm.keys() & set(support)]
        for support in merged(perms)
    )
