"""GAP as a witness, for each kind of group."""

from random import Random

import pytest
from matrix_groups import (
    direct_product,
    general_linear,
    in_random_basis,
    special_linear,
    symmetric,
    wreath_product,
)
from pc_groups import extraspecial, inverted, random_presentation

import mingens
from mingens._api.reading import as_input
from mingens.backends import GapBackend

pytestmark = pytest.mark.gap

S4_WR_2_X_A5 = "(1,2,3,4), (1,2), (1,5)(2,6)(3,7)(4,8), (9,10,11,12,13), (9,10,11)"


def on_gap(group):
    return GapBackend().group(as_input(group).definition)


def test_the_series_does_not_depend_on_what_was_asked_before():
    def series(group):
        return [(factor.order, factor.generators) for factor in group.chief_factors()]

    used = on_gap(S4_WR_2_X_A5)
    used.elementary_quotients()
    used.probably_generates([used.random_element(Random(5))], Random(6))
    assert series(used) == series(on_gap(S4_WR_2_X_A5))


def test_the_cosets_of_a_giant_factor_are_numbered_lazily():
    group = on_gap([str(tuple(range(1, 30))), "(28,29,30)", "(31,32,33)"])
    giant = max(group.chief_factors(), key=lambda factor: factor.order)
    indices = [0, 1, 2**64, giant.order // 2, giant.order - 1]
    assert len({giant.coset_label(giant.element(index)) for index in indices}) == len(indices)


def test_a_matrix_group_with_long_orbits_is_refused(monkeypatch):
    monkeypatch.setattr("mingens.backends._gap._elements.MOST_VECTORS", 2000)
    with pytest.raises(mingens.InputError, match=r"no faithful action .* 2,000 vectors"):
        on_gap(mingens.MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], field=101))


def disguised(matrices, field):
    return mingens.MatrixGroup(in_random_basis(matrices, field), field=field)


def composite_presentation(seed):
    """C4 x (5:4) x S3 on a series with cyclic factors of any order."""
    blocks = [[1, 2, 3, 0], [5, 6, 7, 8, 4], [4, 6, 8, 5, 7], [10, 11, 9], [10, 9, 11]]
    moved = [dict(zip(sorted(block), block, strict=True)) for block in blocks]
    permutations = [tuple(images.get(point, point) for point in range(12)) for images in moved]
    return random_presentation(permutations, Random(seed))[0]


@pytest.mark.parametrize(
    ("make", "rank"),
    [
        pytest.param(lambda: S4_WR_2_X_A5, 2, id="permutations"),
        pytest.param(lambda: disguised(general_linear(3, 3), 3), 2, id="GL(3,3)"),
        pytest.param(lambda: disguised(general_linear(2, 9), 9), 2, id="GL(2,9)"),
        pytest.param(lambda: disguised(special_linear(2, 8), 8), 2, id="SL(2,8)"),
        pytest.param(lambda: disguised(symmetric(3), 2**17), 2, id="2^17"),
        pytest.param(lambda: disguised(symmetric(3), 2**31 - 1), 2, id="large prime"),
        pytest.param(lambda: inverted(3, 5), 6, id="3^5:2"),
        pytest.param(lambda: extraspecial(5, 3), 6, id="5^(1+6)"),
        pytest.param(lambda: composite_presentation(0), 3, id="composite orders"),
        pytest.param(lambda: composite_presentation(1), 3, id="other composite orders"),
    ],
)
def test_gap_agrees_with_our_backend_and_each_confirms_the_others_set(make, rank):
    report = mingens.cross_check(make(), ["auto", "gap"], ["randomised", "crowns"])
    assert report.agree, report
    assert [trial.result.rank for trial in report.trials] == [rank] * 4
    assert [trial.verified_on == "gap" for trial in report.trials] == [True, True, False, False]


def test_permuted_blocks_in_a_random_basis_get_a_small_action():
    group = on_gap(disguised(wreath_product(special_linear(2, 3), 6), 3))
    assert (group.order(), len(group.identity)) == (24**6 * 720, 8 * 6)


def test_blocks_in_a_random_basis_get_a_small_action():
    group = on_gap(disguised(direct_product(*[special_linear(2, 4)] * 6), 4))
    assert group.order() == 60**6
    assert len(group.identity) == 15 * 6
