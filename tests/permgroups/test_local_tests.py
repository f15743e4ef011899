"""The local generating tests agree with the plain test in the whole group."""

from collections import Counter
from random import Random

import pytest
from permutation_groups import A5, MIXED, S5, inverted

import mingens
from mingens.backends import NativeBackend
from mingens.families import crown_based_power, cyclic, direct_power, wreath_product
from mingens.interfaces import ImageLists, Lift, LiftingProblem, LiftTest, Strategy
from mingens.strategies import CrownsStrategy

GROUPS = MIXED | {"A5^20": direct_power(A5, 20), "A5^20:2": crown_based_power(S5, A5, 20)}


def factors_of(generators):
    return NativeBackend().group(ImageLists(len(generators[0]), tuple(generators))).chief_factors()


def compare(problem, outcomes):
    plain, rank = LiftTest(problem.factor), len(problem.generators)
    lifts = [
        problem.generators,
        *(problem.random_lift(rank + extra) for extra in [0] * 12 + [1] * 3),
    ]
    # An appended element of K, which random lifts seldom have, must count for nothing.
    lifts += [(*lift, problem.group.identity) for lift in lifts[:6]]
    for lift in lifts:
        outcome = plain.generates(lift)
        assert problem.generates(lift) == outcome
        assert outcome or not problem.probably_generates(lift)
        outcomes[outcome] += 1


@pytest.mark.parametrize("name", GROUPS)
def test_on_random_lifts_down_the_series(name):
    rng, outcomes, orders, generators = Random(0), Counter(), Counter(), ()
    for factor in factors_of(GROUPS[name]):
        assert factor.has_local_test
        orders[factor.order] += 1
        problem = LiftingProblem(generators, factor, orders[factor.order], rng)
        compare(problem, outcomes)
        length = len(CrownsStrategy().lift(problem).generators)
        while not problem.generates(generators := problem.random_lift(length)):
            pass
    assert min(outcomes[True], outcomes[False]) > 3


@pytest.mark.parametrize("name", MIXED)
def test_on_unrelated_tuples_in_any_order(name):
    factors, rng, outcomes = factors_of(MIXED[name]), Random(1), Counter()
    group, rank = factors[0].group, mingens.rank(MIXED[name])
    for factor in rng.choices(factors, k=12):
        upper = [*factor.generators, *factor.lower_generators()]
        while True:
            entries = tuple(group.random_element(rng) for _ in range(rank + rng.randrange(2)))
            if group.generates([*entries, *upper]):
                break
        compare(LiftingProblem(entries, factor, 1, rng), outcomes)
    assert outcomes[True]


@pytest.mark.parametrize("group", [inverted(3, 3), direct_power(A5, 2)])
def test_a_tuple_that_is_no_lift_is_refused(group):
    class Forgetful(Strategy):
        name = "forgetful"

        def lift(self, problem):
            found = CrownsStrategy().lift(problem).generators
            return Lift([problem.group.identity, *found[1:]] if problem.generators else found)

    with pytest.raises(mingens.PluginError, match=r"'forgetful'.* no lift"):
        mingens.rank(group, strategy=Forgetful(), shortcuts=False)


def test_crowns_says_when_it_falls_back_on_search():
    plain = NativeBackend(local_tests=False)
    steps = mingens.smallest_generating_set(S5, backend=plain, shortcuts=False).steps
    assert all(step.method.startswith("search, for want of crown data") for step in steps)
    steps = mingens.smallest_generating_set(S5, shortcuts=False).steps
    assert not any("search" in step.method for step in steps)


def test_a_large_lone_module_is_lifted_by_search():
    result = mingens.smallest_generating_set(wreath_product(cyclic(2), cyclic(13)), shortcuts=False)
    assert result.rank == 2
    assert [step.order for step in result.steps if "search" in step.method] == [2**12]
