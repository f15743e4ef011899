"""The constructors give the groups that they name."""

import oracle
import pytest

import mingens
from mingens import families


@pytest.mark.parametrize(
    ("group", "order"),
    [
        (families.cyclic(1), 1),
        (families.symmetric(1), 1),
        (families.symmetric(4), 24),
        (families.alternating(3), 3),
        (families.alternating(6), 360),
        (families.projective(2, special=False), 6),
        (families.projective(7), 168),
        (families.projective(7, special=False), 336),
        (families.direct_product(families.cyclic(4), families.symmetric(3)), 24),
        (families.crown_based_power(families.symmetric(3), families.cyclic(3), 3), 54),
        (families.affine_crown(2, [[[0, 1], [1, 1]]], 2), 48),
        (families.wreath_product(families.cyclic(2), families.symmetric(3)), 48),
        (families.disguised(families.symmetric(5), 6), 120),
    ],
)
def test_orders(group, order):
    assert len(oracle.closure(group, len(group[0]))) == order


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: families.alternating(2), "at least 3"),
        (lambda: families.projective(9), "not a prime"),
        (lambda: families.direct_power([[1, 2]], 2), "image lists"),
        (lambda: families.direct_power([[0]], 0), "at least 1 copy"),
        (lambda: families.crown_based_power([[1, 0]], [[0]], 2), "same points"),
        (lambda: families.affine_crown(2, [[[0]]], 2), "image lists"),
    ],
)
def test_bad_arguments(build, message):
    with pytest.raises(mingens.InputError, match=message):
        build()
