"""The places where the code must differ from the paper's text. docs/algorithm.md lists them."""

from itertools import islice, product
from random import Random

import pytest
from permutation_groups import A5, S5, STRATEGIES

import mingens
from mingens.backends import NativeBackend
from mingens.families import alternating, cyclic, direct_power, direct_product, paper_table
from mingens.interfaces import ImageLists, LiftingProblem
from mingens.strategies import DeterministicStrategy, RandomisedStrategy
from mingens.strategies._enumeration import all_lifts, lifts_up_to_conjugacy


def loaded(generators):
    return NativeBackend().group(ImageLists(len(generators[0]), tuple(generators)))


def last_problem(generators, entries=None, equal_factors=1):
    group = loaded(generators)
    entries = tuple(map(group.element, entries or generators))
    return LiftingProblem(entries, group.chief_factors()[-1], equal_factors, Random(0))


def test_the_abelian_step_tests_the_unchanged_tuple():
    group = loaded(direct_product(cyclic(2), cyclic(3)))
    factor = group.chief_factors()[-1]
    entry = group.multiply(group.generators[0], group.inverse(factor.generators[0]))
    problem = LiftingProblem((entry,), factor, 1, Random(0))
    assert [problem.generates(lift) for lift in problem.affine_basis()] == [True, False]
    assert RandomisedStrategy().lift(problem).generators == (entry,)


def test_quick_tries_take_the_larger_of_two_and_the_abelian_rank():
    perfect = mingens.smallest_generating_set(direct_power(A5, 2))
    assert (perfect.rank, perfect.shortcut) == (2, "random try")
    wide = mingens.smallest_generating_set(direct_power(S5, 4))
    assert (wide.rank, wide.steps) == (4, ())


def test_the_degree_of_58_copies_of_l3_2():
    assert len(paper_table()["L3(2)^58"][0]) == 406


@pytest.mark.parametrize(("equal_factors", "rank"), [(1, 2), (5, 2), (6, 3), (308, 3), (309, 4)])
def test_sufficient_rank(equal_factors, rank):
    assert last_problem(A5, equal_factors=equal_factors).sufficient_rank == rank


def test_sufficient_rank_is_exact_where_floats_are_not():
    problem = last_problem(A5)
    problem.factor.order = 60**25
    problem.equal_factors = 60**10
    assert problem.sufficient_rank == 2
    problem.equal_factors += 1
    assert problem.sufficient_rank == 3


def test_delta_counts_the_factor_itself():
    steps = mingens.smallest_generating_set(
        direct_power(A5, 6), strategy="deterministic", shortcuts=False
    ).steps
    assert [step.method for step in steps[4:]] == ["ordered search", "exhaustive test"]


def test_the_orbit_search_conjugates_whole_entries():
    problem = last_problem(S5)
    group, factor = problem.group, problem.factor
    elements = [factor.element(index) for index in range(60)]
    orbits = [
        {tuple(group.conjugate(entry, by) for entry in lift) for by in elements}
        for lift in lifts_up_to_conjugacy(problem)
    ]
    assert set().union(*orbits) == set(map(problem.lifted, product(elements, repeat=2)))
    assert sum(map(len, orbits)) == 60**2


def test_the_ordered_search_meets_each_lift_once():
    lifts = list(all_lifts(last_problem(S5), 2))
    assert len(lifts) == len(set(lifts)) == 60**2


def test_the_ordered_search_mixes_at_once():
    identity = list(range(30))
    problem = last_problem(alternating(30), [identity, identity])
    assert any(map(problem.generates, islice(all_lifts(problem, 2), 5)))


def test_the_ordered_search_changes_only_as_many_entries_as_suffice():
    problem = last_problem(A5, [list(range(5))] * 4)
    lift = DeterministicStrategy().lift(problem)
    assert lift.generators[2:] == problem.generators[2:]
    assert problem.generates(lift.generators)


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_non_abelian_factor_goes_straight_to_two_generators(strategy):
    step = mingens.smallest_generating_set(S5, strategy=strategy, shortcuts=False).steps[1]
    assert (step.rank, step.method) == (2, "not cyclic")


@pytest.mark.parametrize("strategy", ["deterministic", "orbits"])
def test_no_random_choice(strategy):
    group = direct_product(direct_power(A5, 7), S5)
    options = {"strategy": strategy, "shortcuts": False}
    first, second = (mingens.smallest_generating_set(group, seed=s, **options) for s in (1, 2))
    assert first.generators == second.generators
