"""Answers stay close to the given generators, and `generating_subset` picks from them."""

import json
from itertools import combinations
from random import Random

import pytest
from click.testing import CliRunner
from oracle import closure
from permutation_groups import A5, S5, inverted

import mingens
from mingens import MatrixGroup, PcGroup
from mingens._cli import main
from mingens._permgroups.linking import orbits
from mingens._permgroups.sparse import moves_of
from mingens._solving import subset_search, subsets
from mingens._solving.subset_bounds import bridges
from mingens.families import cyclic, direct_power, direct_product, symmetric, wreath_product

BACKENDS = ["native", "python", "sympy", pytest.param("gap", marks=pytest.mark.gap)]
SMALL_GROUPS = [
    symmetric(4),
    S5,
    inverted(3, 2),
    direct_product(symmetric(3), cyclic(2), cyclic(6)),
    wreath_product(cyclic(2), symmetric(3)),
    direct_product(cyclic(4), cyclic(3), cyclic(5)),
]
POWER = "(1,2,3), (4,5,6), (7,8,9), (1,2)(4,5)(7,8)"


def random_list(seed, most):
    rng = Random(seed)
    group = rng.choice(SMALL_GROUPS)
    elements = sorted(closure(group, len(group[0])))
    elements.sort(key=lambda perm: len(moves_of(perm)))  # Sparse ones make subsets rare.
    pool = elements[: rng.choice([12, 25, len(elements)])]
    return [list(rng.choice(pool)) for _ in range(rng.randint(1, most))]


def fewest(given):
    degree = len(given[0])
    whole = closure(given, degree)
    return next(
        size
        for size in range(len(given) + 1)
        if any(closure(subset, degree) == whole for subset in combinations(given, size))
    )


def transpositions(degree):
    return [f"({first},{second})" for first, second in combinations(range(1, degree + 1), 2)]


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize(
    "text",
    ["(1,2,3,4,5,6,7)", "(1,2,3,4,5), (1,2)", "(5,6), (1,2), (3,4)", "(1,2,3,4), (1,3)", POWER],
)
def test_a_smallest_set_comes_back_as_it_is(text, backend):
    given = text.split(", ")
    for padded in given, ["()", given[0], *given, *given[::-1] * 20]:
        result = mingens.smallest_generating_set(padded, backend=backend)
        assert list(map(str, result.generators)) == given


def test_so_do_matrices_and_the_generators_of_a_presentation():
    matrices = [[[0, 1], [4, 0]], [[1, 1], [0, 1]]]
    group = MatrixGroup([[[1, 0], [0, 1]], *matrices, matrices[0]], field=5)
    assert mingens.smallest_generating_set(group).generators == matrices
    group = PcGroup([2, 3, 3], [], [[2, 1, [0, 2, 0]], [3, 1, [0, 0, 2]]])
    assert mingens.smallest_generating_set(group).generators == list(map(list, group.generators))


@pytest.mark.parametrize("seed", range(60))
def test_a_subset_of_a_short_list_is_preferred(seed):
    given = random_list(seed, 6)
    result = mingens.smallest_generating_set(given)
    is_subset = result.generators == [one for one in result.generators if one in given]
    assert is_subset == (fewest(given) == result.rank)
    if is_subset:
        assert result.generators == sorted(result.generators, key=given.index)


@pytest.mark.parametrize("seed", range(80))
def test_generating_subset_agrees_with_brute_force(seed):
    given = random_list(seed, 9)
    subset, degree = mingens.generating_subset(given, seed=seed), len(given[0])
    assert subset.generators == [given[index] for index in sorted(subset.indices)]
    assert closure(subset.generators, degree) == closure(given, degree)
    assert (len(subset.indices), subset.is_smallest) == (fewest(given), True)


@pytest.mark.parametrize("seed", range(40))
def test_the_search_is_exact_even_if_quick_tests_often_fail(seed):
    """The test here is a set cover, and its quick form is wrong half of the time."""
    rng = Random(seed)
    sets = [set(rng.sample(range(14), rng.randint(1, 5))) for _ in range(11)]

    def covers(places, exact=True):
        is_cover = set().union(*(sets[place] for place in places)) == set().union(*sets)
        return is_cover and (exact or rng.random() < 0.5)

    search = subset_search.SubsetSearch(len(sets), covers, 1, rng)
    search.make_irredundant()
    for effort in 0, 10, 10**6:
        search.improve(effort)
        assert covers(search.best)
        assert not any(map(covers, combinations(search.best, len(search.best) - 1)))
        assert not any(map(covers, combinations(range(11), search.lower_bound - 1)))
    assert search.is_smallest


@pytest.mark.parametrize("seed", range(30))
def test_bridges(seed):
    perms = [moves for moves in map(moves_of, random_list(seed, 7)) if moves]
    others = [[*perms[:place], *perms[place + 1 :]] for place in range(len(perms))]
    assert bridges(perms) == [at for at, rest in enumerate(others) if orbits(rest) != orbits(perms)]


@pytest.mark.parametrize("backend", BACKENDS)
def test_a_subset_on_any_backend(backend):
    subset = mingens.generating_subset([*transpositions(4), "(5,6,7)", "(5,7,6)"], backend=backend)
    assert (len(subset.indices), subset.is_smallest, subset.order) == (4, True, 72)


def test_subsets_of_other_kinds_and_of_nothing():
    matrices = [[[1, 0], [0, 1]], [[4, 0], [0, 4]], [[1, 1], [0, 1]], [[1, 0], [1, 1]]]
    assert mingens.generating_subset(MatrixGroup(matrices, field=5)).indices == [2, 3]
    assert mingens.generating_subset(PcGroup([2, 3, 2], [[1, [0, 0, 1]]])).indices == [0, 1]
    for trivial in [], ["()"]:
        subset = mingens.generating_subset(trivial)
        assert (subset.indices, subset.is_smallest, subset.order) == ([], True, 1)


def test_all_elements_of_a_group():
    group = direct_product(inverted(3, 2), A5)
    subset = mingens.generating_subset(list(map(list, sorted(closure(group, len(group[0]))))))
    assert (len(subset.indices), subset.is_smallest) == (3, True)


def test_many_parts():
    part = wreath_product(symmetric(3), cyclic(2))
    subset = mingens.generating_subset(direct_power(part, 60))
    assert (len(subset.indices), subset.is_smallest) == (60 * fewest(part), True)
    assert subset.order == 72**60
    assert len(mingens.generating_subset(transpositions(30)).indices) == 29


def hard_list():
    """Transpositions of S9 on pairs. Eight are needed, and neither rank nor orbits show it."""
    pairs = list(combinations(range(9), 2))
    swaps = [{first: second, second: first} for first, second in pairs]
    return [
        [pairs.index(tuple(sorted(swap.get(point, point) for point in pair))) for pair in pairs]
        for swap in swaps
    ]


def test_without_a_proof_the_subset_is_only_irredundant(monkeypatch):
    monkeypatch.setattr(subsets, "_MOST_TESTS", 100)
    for options in {}, {"time_limit": 1}:
        subset = mingens.generating_subset(hard_list(), **options)
        assert (len(subset.indices), subset.is_smallest) == (8, False)


def test_a_stop_before_the_subset_is_irredundant():
    with pytest.raises(mingens.TimeLimitExceeded) as stopped:
        mingens.generating_subset(transpositions(5), time_limit=0)
    assert list(map(str, stopped.value.partial.generators)) == transpositions(5)


def test_the_command():
    def solve(*options):
        arguments = ["solve", "(), (1,2), (2,3), (1,2), (4,5)", "--subset", *options]
        return CliRunner().invoke(main, arguments, catch_exceptions=False)

    assert solve().stdout.splitlines()[1] == "# kept: 2, 3, 5"
    record = json.loads(solve("--json").stdout)
    assert record["subset"] == {"indices": [1, 2, 4], "is_smallest": True, "lower_bound": 3}
    assert (record["smallest"], record["rank"]) == (False, None)
    for options in [], ["--json"], ["--to", "gap"]:
        assert mingens.generating_subset(solve(*options).stdout).indices == [0, 1, 2]
    assert solve("--explain").exit_code == 2
