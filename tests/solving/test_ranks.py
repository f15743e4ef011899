"""The rank and the order are right, whatever the backend, strategy, seed or generators."""

from random import Random

import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from permutation_groups import (
    A5,
    MIXED,
    ORDER_THREE,
    S5,
    SL25,
    STRATEGIES,
    general_linear,
    inverted,
    on_subsets,
    side_by_side,
    small_groups,
)
from planted_faults import Relay

import mingens
from mingens.backends import NativeBackend
from mingens.families import (
    affine_crown,
    alternating,
    crown_based_power,
    direct_power,
    direct_product,
    disguised,
    paper_table,
    projective,
)
from mingens.interfaces import Backend
from mingens.strategies import RandomisedStrategy


@settings(max_examples=60)
@given(small_groups)
def test_against_brute_force(group):
    degree = len(group[0])
    elements, rank = oracle.closure(group, degree), oracle.rank(group, degree)
    runs = [{"strategy": strategy, "shortcuts": False} for strategy in STRATEGIES]
    for options in [*runs, {}, {"backend": "python", "shortcuts": False}]:
        result = mingens.smallest_generating_set(group, **options)
        assert (result.rank, result.order) == (rank, len(elements))
        assert oracle.closure(result.generators, degree) == elements


@settings(max_examples=60)
@given(small_groups | st.sampled_from(list(MIXED.values())), st.integers(0, 2**32), st.booleans())
def test_rank_survives_renaming_redundancy_and_seed(group, seed, shortcuts):
    rng, degree = Random(seed), len(group[0])
    names = rng.sample(range(degree), degree)
    extra = [
        oracle.multiply(rng.choice(group), rng.choice(group)) for _ in range(rng.randrange(30))
    ]
    renamed = [
        list(oracle.multiply(oracle.multiply(oracle.invert(names), g), names))
        for g in rng.sample([*group, *extra], len(group) + len(extra))
    ]
    before = mingens.smallest_generating_set(group)
    after = mingens.smallest_generating_set(renamed, seed=seed, shortcuts=shortcuts)
    assert (after.rank, after.order) == (before.rank, before.order)


THRESHOLDS = {
    "A5": (lambda n: direct_power(A5, n), 19),
    "S5": (lambda n: crown_based_power(S5, A5, n), 19),
    "SL(2,5)": (lambda n: direct_power(SL25, n), 19),
    "A5 acting twice": (lambda n: direct_power(side_by_side(A5, on_subsets(A5, 2)), n), 19),
    "L3(2)": (lambda n: direct_power(projective(7), n), 57),
    "PGL(2,7)": (lambda n: crown_based_power(projective(7, special=False), projective(7), n), 69),
    "A6": (lambda n: direct_power(alternating(6), n), 53),
    "2^3:L3(2)": (lambda n: affine_crown(2, general_linear(3), n), 2),
    "2^2:3": (lambda n: affine_crown(2, [ORDER_THREE], n), 1),
}


@pytest.mark.parametrize("strategy", ["randomised", "orbits", "crowns"])
@pytest.mark.parametrize("name", THRESHOLDS)
@pytest.mark.parametrize("shortcuts", [True, False])
def test_both_sides_of_a_threshold(name, strategy, shortcuts):
    family, most = THRESHOLDS[name]
    options = {"strategy": strategy, "shortcuts": shortcuts}
    ranks = [mingens.rank(family(copies), **options) for copies in (most, most + 1)]
    assert ranks == [2, 3]


@pytest.mark.parametrize("strategy", ["deterministic", RandomisedStrategy(use_orbits=False)])
def test_plain_exhaustive_test_takes_every_lift(strategy):
    assert mingens.rank(direct_power(A5, 19), strategy=strategy, shortcuts=False) == 2
    result = mingens.smallest_generating_set(
        direct_power(A5, 20), strategy=strategy, shortcuts=False
    )
    assert result.rank == 3
    assert result.steps[-1].tests > 60**2


@pytest.mark.parametrize(
    ("name", "classes"), [("A5", 19), ("S5", 19), ("L3(2)", 57), ("PGL(2,7)", 69), ("A6", 53)]
)
def test_crowns_counts_the_classes_of_generating_pairs(name, classes):
    result = mingens.smallest_generating_set(THRESHOLDS[name][0](classes + 1), shortcuts=False)
    assert result.steps[-1].method == f"delta = {classes + 1} > f = {classes}"


def test_factors_with_isomorphic_monoliths_need_not_be_equivalent():
    assert mingens.rank(direct_power(crown_based_power(S5, A5, 19), 2), shortcuts=False) == 2


def test_the_papers_table():
    ranks = [2, 3, 3, 2, 3, 3, 3, 2, 3, 3, 31, 51, 101, 12, 27, 14, 3, 3, 11]
    assert [mingens.rank(group) for group in paper_table().values()] == ranks


def test_disguised_generators_give_the_same_group():
    natural = direct_product(inverted(3, 5), direct_power(A5, 20))
    result = mingens.smallest_generating_set(disguised(natural, 12))
    assert (result.rank, result.order) == (6, 2 * 3**5 * 60**20)


class Liar(Relay):
    lies = 0

    def probably_generates(self, elements, rng):
        if not self.generates(elements):
            return False
        is_honest = rng.random() < 0.5
        Liar.lies += not is_honest
        return is_honest


class LyingBackend(Backend):
    name = "liar"

    def group(self, definition):
        return Liar(NativeBackend().group(definition))


@pytest.mark.parametrize("shortcuts", [True, False])
@pytest.mark.parametrize("strategy", ["randomised", "crowns"])
def test_an_rss_that_lies_half_the_time_changes_no_rank(strategy, shortcuts):
    Liar.lies = 0
    for group in [*MIXED.values(), direct_power(A5, 19), direct_power(A5, 20)]:
        options = {"backend": LyingBackend(), "strategy": strategy, "shortcuts": shortcuts}
        assert mingens.rank(group, **options) == mingens.rank(group)
    assert Liar.lies > 10
