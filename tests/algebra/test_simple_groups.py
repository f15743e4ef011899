"""The names of chief factors, and the orders of the simple groups."""

import pytest

from mingens._algebra.simple_groups import factor_name, simple_groups_of_order


def test_the_simple_orders_up_to_thirty_thousand():
    orders = [order for order in range(2, 30_000) if simple_groups_of_order(order)]
    assert orders == [
        *(60, 168, 360, 504, 660, 1092, 2448, 2520, 3420, 4080, 5616, 6048, 6072, 7800, 7920),
        *(9828, 12180, 14880, 20160, 25308, 25920, 29120),
    ]


@pytest.mark.parametrize(
    ("order", "name"),
    [
        (7, "7"),
        (16, "2^4"),
        (60**3, "A5^3"),
        (168, "L3(2)"),
        (25920, "U4(2)"),
        (1451520, "S6(2)"),
        (4245696, "G2(3)"),
        (138297600, "S4(7)"),  # A square, though no direct square.
        (174182400, "O8+(2)"),
        (197406720, "O8-(2)"),
        (211341312, "3D4(2)"),
        (10073444472, "R(27)"),
        (3311126603366400, "F4(2)"),
        (244823040, "M24"),
        (20160**2, "[20160]^2"),  # A8 or L3(4)
        (4585351680, "[4585351680]"),  # S6(3) or O7(3)
    ],
)
def test_names(order, name):
    assert factor_name(order) == name
