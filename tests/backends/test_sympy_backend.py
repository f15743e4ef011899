import random
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy.core.random
from sympy.combinatorics import Permutation, PermutationGroup, SymmetricGroup

import mingens


@pytest.mark.parametrize(
    "backend", ["auto", "python", "sympy", pytest.param("gap", marks=pytest.mark.gap)]
)
def test_sympy_objects_come_back_in_the_same_size_and_are_left_alone(backend):
    generators = [Permutation(11)(2, 3, 4, 5, 6), Permutation(11)(2, 3), Permutation(11)(8, 9)]
    group = PermutationGroup(generators)
    before = repr(vars(group))
    result = mingens.smallest_generating_set(group, backend=backend, shortcuts=False)
    assert repr(vars(group)) == before
    assert [generator.size for generator in result.generators] == [12, 12]
    assert PermutationGroup(result.generators).order() == result.order == 240


@pytest.mark.parametrize("shortcuts", [False, True])
def test_the_global_random_states_are_left_alone(shortcuts):
    before = random.getstate(), sympy.core.random.rng.getstate()
    assert mingens.rank(SymmetricGroup(9), backend="sympy", shortcuts=shortcuts) == 2
    assert (random.getstate(), sympy.core.random.rng.getstate()) == before


def test_the_time_limit_stops_sympy_in_any_thread():
    hopeless = SymmetricGroup(1000)
    with ThreadPoolExecutor(1) as pool:
        run = pool.submit(mingens.rank, hopeless, backend="sympy", shortcuts=False, time_limit=0.3)
        with pytest.raises(mingens.TimeLimitExceeded, match="time limit") as stop:
            run.result()
        assert len(stop.value.partial.generators) == 2
        assert pool.submit(mingens.rank, "(1,2,3)", backend="sympy", time_limit=60).result() == 1
