"""The lifts up to conjugacy."""

from random import Random

import pytest
from permutation_groups import A5

from mingens.backends import PythonBackend
from mingens.interfaces import ImageLists, LiftingProblem
from mingens.strategies import _enumeration


@pytest.mark.parametrize("largest_listed", [60, 10])
def test_orbits_are_found_at_a_factor_of_any_order(largest_listed, monkeypatch):
    monkeypatch.setattr(_enumeration, "LARGEST_LISTED_FACTOR", largest_listed)
    group = PythonBackend().group(ImageLists(5, tuple(map(tuple, A5))))
    (factor,) = group.chief_factors()
    problem = LiftingProblem((group.identity,) * 2, factor, 1, Random(0))
    lifts = list(_enumeration.lifts_up_to_conjugacy(problem))
    # By Burnside's lemma A5 has 60 + 4 + 3 + 5 + 5 orbits on pairs.
    assert len(lifts) == 77 + (0 if largest_listed == 60 else 36)
    assert sum(map(problem.generates, lifts[-77:])) == 2 * 19
