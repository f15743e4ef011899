"""Both programs give the right elements, for every kind of group."""

import pickle
from functools import reduce
from random import Random

import matrix_groups
import pc_groups
import pytest
from oracle import invert, multiply
from permutation_groups import A5, MIXED, S5
from product_groups import random_product

import mingens
from mingens import MatrixGroup, PcGroup, _words
from mingens._formats.group_input import GroupInput
from mingens._support.deadline import deadline_after
from mingens._words import draft
from mingens.families import (
    cyclic,
    direct_power,
    direct_product,
    disguised,
    symmetric,
    wreath_product,
)

# A face turn moves the stickers, each known by its cubie's place and the way that it faces.
STICKERS = [
    (place, axis)
    for place in ((x, y, z) for x in (-1, 0, 1) for y in (-1, 0, 1) for z in (-1, 0, 1))
    for axis in range(3)
    if place[axis] and place.count(0) < 2
]


def turn(axis, side):
    def image(place, facing):
        if place[axis] != side:
            return place, facing
        first, second = (axis + 1) % 3, (axis + 2) % 3
        moved = list(place)
        moved[first], moved[second] = -side * place[second], side * place[first]
        return tuple(moved), {first: second, second: first}.get(facing, facing)

    return [STICKERS.index(image(*sticker)) for sticker in STICKERS]


CUBE = [turn(axis, side) for axis in range(3) for side in (1, -1)]


def check_by_the_oracle(given, **options):
    result = mingens.smallest_generating_set(given, **options)
    before, after = list(map(tuple, given)), list(map(tuple, result.generators))
    arithmetic = {"multiply": multiply, "inverse": invert, "identity": tuple(sorted(given[0]))}
    assert result.words.evaluate(before, **arithmetic) == after
    assert result.input_words.evaluate(after, **arithmetic) == before
    return result


def check_by_default(group, given, **options):
    result = mingens.smallest_generating_set(group, **options)
    assert result.words.evaluate(given) == result.generators
    assert result.input_words.evaluate(result.generators) == given
    return result


@pytest.mark.parametrize("shortcuts", [True, False])
@pytest.mark.parametrize("name", MIXED)
def test_permutation_groups(name, shortcuts):
    group = MIXED[name]
    check_by_the_oracle([group[-1], sorted(group[0]), *group], shortcuts=shortcuts)


@pytest.mark.parametrize("seed", range(25))
def test_nested_products_on_sparse_or_dense_generators(seed):
    group = random_product(Random(seed), room=90)
    check_by_the_oracle(disguised(group, 12, seed) if seed % 2 else group)


@pytest.mark.parametrize(
    "group",
    [
        direct_power(A5, 25),
        reduce(wreath_product, map(symmetric, (3, 2, 4, 3))),
        direct_product(*map(symmetric, range(2, 14)), *[wreath_product(S5, cyclic(2))] * 6, S5, A5),
    ],
)
def test_long_chains(group):
    assert len(check_by_the_oracle(group).input_words) < 30_000


def test_long_cycles_cost_few_products():
    size = 3001
    reflections = [[(shift - point) % size for point in range(size)] for shift in (0, 1, 1700)]
    for group in reflections, cyclic(size):
        result = check_by_the_oracle(group, shortcuts=False)
        assert len(result.words) + len(result.input_words) < 500


@pytest.mark.parametrize("seed", range(5))
def test_the_cube_keeps_short_words(seed):
    result = check_by_the_oracle(CUBE, seed=seed)
    assert (result.order, result.rank) == (43252003274489856000, 2)
    assert result.words.lines == ()
    assert max(sum(abs(power) for _, power in word) for word in result.words.outputs) <= 12
    assert len(result.input_words) <= 10_000


@pytest.mark.parametrize("backend", ["python", "sympy", pytest.param("gap", marks=pytest.mark.gap)])
def test_any_backend(backend):
    group = direct_product(S5, cyclic(2), cyclic(3))
    check_by_the_oracle([group[1], *group], backend=backend)
    linear = MatrixGroup(matrix_groups.general_linear(2, 4), 4)
    check_by_default(linear, as_lists(linear.generators), backend=backend, shortcuts=False)


def as_lists(matrices):
    return [list(map(list, matrix)) for matrix in matrices]


def test_matrices_by_their_own_products():
    group = MatrixGroup(matrix_groups.in_random_basis(matrix_groups.general_linear(3, 5), 5), 5)
    result = mingens.smallest_generating_set(group, shortcuts=False)

    def times(first, second):
        columns = list(zip(*second, strict=True))
        return [[sum(map(int.__mul__, row, column)) % 5 for column in columns] for row in first]

    def inverse(matrix):
        powers = [matrix]
        while (power := times(powers[-1], matrix)) != matrix:
            powers.append(power)
        return powers[-2] if len(powers) > 1 else matrix

    given = as_lists(group.generators)
    assert result.words.evaluate(given, multiply=times, inverse=inverse) == result.generators
    assert result.input_words.evaluate(result.generators, multiply=times, inverse=inverse) == given


ROTATION, SWAP, UNIT = [[0, -1], [1, 0]], [[0, 1], [1, 0]], [[1, 0], [0, 1]]


@pytest.mark.parametrize(
    "group",
    [
        MatrixGroup([ROTATION, UNIT, SWAP, [[-1, 0], [0, 1]], SWAP]),
        MatrixGroup([ROTATION, [[1, 1], [0, 1]], [[5, 0], [0, 1]], SWAP], modulus=12),
        MatrixGroup([[["E(3)", 0], [0, 1]], [[0, "1/2"], [2, 0]], [[-1, 0], [0, -1]]]),
        MatrixGroup([UNIT], field=7),
    ],
)
@pytest.mark.parametrize("shortcuts", [True, False])
def test_other_rings(group, shortcuts):
    check_by_default(group, as_lists(group.generators), shortcuts=shortcuts)


@pytest.mark.parametrize(
    "group",
    [
        pc_groups.inverted(3, 12),
        pc_groups.extraspecial(3, 6),
        PcGroup([12, 1_000_003, 4]),
        PcGroup([2] * 30, [[i, [int(j == i) for j in range(30)]] for i in range(1, 30)]),
    ],
)
@pytest.mark.parametrize("shortcuts", [True, False])
def test_pc_groups(group, shortcuts):
    check_by_default(group, list(map(list, group.generators)), shortcuts=shortcuts)


def test_matrices_need_no_action_for_short_words():
    shear, cycle = [[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[0, 1, 0], [0, 0, 1], [1, 0, 0]]
    group = MatrixGroup([shear, cycle, matrix_groups.product(1009, shear, cycle, shear)], 1009)
    source = GroupInput(group)
    assert str(_words.input_words(source, group.generators[:2])).endswith("g3 = h1*h2*h1")


def test_operators_of_a_space_group():
    operators = ["-x,y+1/2,-z", "-x,-y,-z", "x,-y+1/2,z"]
    check_by_default(operators, operators, shortcuts=False)


def test_the_trivial_group():
    check_by_default([[0, 1], [0, 1]], [[0, 1], [0, 1]])
    check_by_default([], [])


def test_words_follow_a_result_through_a_pickle():
    result = pickle.loads(pickle.dumps(mingens.smallest_generating_set(CUBE)))
    assert pickle.loads(pickle.dumps(result.words)).evaluate(CUBE) == result.generators
    assert result.words.lines == ()


def test_words_that_are_too_large_are_refused_and_obey_the_time_limit(monkeypatch):
    result = mingens.smallest_generating_set(direct_power(A5, 25))
    with deadline_after(0), pytest.raises(mingens.TimeLimitExceeded):
        len(result.input_words)
    monkeypatch.setattr(draft, "MOST_BYTES", 100_000)
    with pytest.raises(mingens.InputError, match="too large for words"):
        len(result.input_words)
