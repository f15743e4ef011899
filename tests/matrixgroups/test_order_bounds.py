"""The bounds are multiples of the order, and equal it for the groups that hold a core."""

from random import Random

import pytest
from classical_groups import Classical, over_extension, scaled
from matrix_groups import (
    direct_product,
    general_linear,
    identity,
    in_random_basis,
    product,
    random_invertible,
    special_linear,
    symmetric,
    with_entry,
    wreath_product,
)

from mingens import MatrixGroup
from mingens._algebra.finite_fields import field_of_order
from mingens._matrixgroups import faithful_action
from mingens._matrixgroups.geometries.bounds import order_bound
from mingens._matrixgroups.matrices import from_codes
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.space import Space
from mingens._matrixgroups.summands import needed_summands
from mingens._plugins.registry import registry
from mingens.interfaces import ImageLists

FORMS = [
    ("Sp", 4, 3),
    ("Sp", 4, 4),
    ("Sp", 6, 2),
    ("U", 3, 9),
    ("U", 4, 4),
    ("U", 3, 16),
    ("O", 3, 9),
    ("O", 5, 3),
    ("O+", 4, 5),
    ("O+", 4, 4),
    ("O+", 6, 2),
    ("O+", 6, 3),
    ("O-", 4, 3),
    ("O-", 4, 5),
    ("O-", 4, 8),
    ("O-", 6, 2),
    ("O-", 6, 3),
]


def bound(matrices, order):
    field = field_of_order(order)
    hidden = [from_codes(field, matrix) for matrix in in_random_basis(matrices, order)]
    module = NaturalModule(Space(field, len(matrices[0])), hidden)
    return order_bound(module, [subspace for subspace, _ in needed_summands(module)])


def order_without_facts(matrices, order):
    lists = faithful_action(MatrixGroup(matrices, order)).image_lists
    backend = registry().backend("auto", "permutation")
    return backend.group(ImageLists(lists.degree, lists.generators)).order()


def between_core_and_similarities(classical, rng):
    """The core, the isometries, and two groups with one more random element than the core."""
    core = [classical.core_element(rng) for _ in range(4)]
    yield core
    yield [*core, *(classical.reflection(rng) for _ in range(4))]
    for count in (1, 2):
        outer = [classical.isometry(rng), *[classical.similarity()] * count]
        yield [product(classical.order, core[0], *outer), *core]


@pytest.mark.parametrize(("kind", "size", "order"), FORMS)
def test_the_bound_is_the_order_between_the_core_and_the_similarities(kind, size, order):
    for matrices in between_core_and_similarities(Classical(kind, size, order), Random(0)):
        assert bound(matrices, order) == order_without_facts(matrices, order)


@pytest.mark.gap
@pytest.mark.parametrize(("kind", "size", "order"), FORMS[::2])
def test_gap_confirms_the_bound_for_all_similarities(kind, size, order):
    classical, rng = Classical(kind, size, order), Random(1)
    matrices = [classical.similarity(), *(classical.isometry(rng) for _ in range(6))]
    witness = registry().backend("gap", "matrix").group(MatrixGroup(matrices, order))
    assert bound(matrices, order) == witness.order()


@pytest.mark.parametrize(("kind", "size", "order"), FORMS)
def test_a_proper_subgroup_divides_its_bound(kind, size, order):
    classical, rng = Classical(kind, size, order), Random(2)
    for count in (2, size - 1, size):
        matrices = [classical.reflection(rng) for _ in range(count)]
        assert bound(matrices, order) % order_without_facts(matrices, order) == 0


@pytest.mark.parametrize(
    ("kind", "size", "order"), [form for form in FORMS if form[2] ** form[1] < 800]
)
def test_one_generator_that_breaks_the_form_is_seen(kind, size, order):
    classical, rng = Classical(kind, size, order), Random(3)
    matrices = [*(classical.core_element(rng) for _ in range(3)), with_entry(size, 0, 1, 1)]
    assert bound(matrices, order) == order_without_facts(matrices, order)
    assert bound(matrices, order) > bound(matrices[:-1], order)


@pytest.mark.parametrize(("kind", "size", "order"), [("O+", 6, 2), ("O-", 6, 2), ("O-", 4, 4)])
def test_a_generator_that_keeps_only_the_polar_form_gives_the_symplectic_group(kind, size, order):
    classical, rng = Classical(kind, size, order), Random(4)
    matrices = [*(classical.isometry(rng) for _ in range(3)), with_entry(size, 0, size - 1, 1)]
    symplectic = [Classical("Sp", size, order).isometry(rng) for _ in range(3)]
    assert (
        bound(matrices, order) == order_without_facts(matrices, order) == bound(symplectic, order)
    )


@pytest.mark.parametrize(
    ("kind", "size", "order", "larger"),
    [("Sp", 4, 3, 9), ("O-", 4, 3, 9), ("O", 3, 5, 25), ("U", 4, 4, 16), ("O-", 6, 2, 8)],
)
def test_forms_over_subfields_and_scalars_from_outside_them(kind, size, order, larger):
    for group in between_core_and_similarities(Classical(kind, size, order), Random(5)):
        first, *rest = over_extension(group, order, larger)
        for scalar in (1, field_of_order(larger).primitive_root):
            matrices = [scaled(first, scalar, larger), *rest]
            assert bound(matrices, larger) == order_without_facts(matrices, larger)


AFFINE = [*direct_product(general_linear(3, 3), [[[1]]]), with_entry(4, 3, 0, 1)]


@pytest.mark.parametrize(
    ("matrices", "order"),
    [
        (special_linear(3, 4), 4),
        ([*special_linear(2, 13), with_entry(2, 0, 0, 3)], 13),
        ([[[4]], [[3]]], 13),
        (over_extension(general_linear(3, 2), 2, 8), 8),
        ([*over_extension(special_linear(2, 4), 4, 16), scaled(identity(2), 2, 16)], 16),
        ([*over_extension(special_linear(3, 2), 2, 4), with_entry(3, 0, 1, 2)], 4),
        (direct_product(general_linear(2, 5), special_linear(3, 5)), 5),
        (
            [
                *direct_product(*[special_linear(2, 7)] * 2),
                [[3, 0, 0, 0], [0, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, 1]],
            ],
            7,
        ),
        (AFFINE, 3),
        ([with_entry(3, 0, 1, 1), with_entry(3, 1, 2, 1)], 7),
    ],
)
def test_linear_groups_and_their_products_and_extensions_meet_their_bounds(matrices, order):
    assert bound(matrices, order) == order_without_facts(matrices, order)


@pytest.mark.parametrize(
    ("matrices", "order"),
    [
        (symmetric(7), 2),
        (symmetric(6), 5),
        (symmetric(5), 9),
        (wreath_product(special_linear(2, 3), 2), 3),
        (wreath_product([[[2]]], 3), 4),
        (wreath_product([[[4]]], 4), 5),
    ],
)
def test_groups_that_are_far_from_classical_divide_their_bounds(matrices, order):
    assert bound(matrices, order) % order_without_facts(matrices, order) == 0


@pytest.mark.parametrize("seed", range(30))
def test_random_groups_divide_their_bounds(seed):
    rng = Random(seed)
    size, order = rng.choice([(2, 4), (2, 9), (3, 2), (3, 3), (3, 4), (4, 2), (4, 3)])
    # Powers make small groups likely.
    powers = ([random_invertible(size, order, rng)] * rng.choice([1, 4, 6, 15]) for _ in range(2))
    matrices = [product(order, *power) for power in powers]
    assert bound(matrices, order) % order_without_facts(matrices, order) == 0
