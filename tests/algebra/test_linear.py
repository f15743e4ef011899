"""Packed vectors and the MeatAxe."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pc_groups import inverted

import mingens
from mingens._algebra import Echelon, Module, composition_factors, prime_field
from mingens._support.deadline import deadline_after
from mingens.families import disguised


@given(st.sampled_from([2, 3, 5, 7, 251, 10007, 2**61 - 1]), st.data())
def test_row_operations(prime, data):
    field, entry = prime_field(prime), st.integers(0, prime - 1) | st.just(prime - 1)
    pairs, times = data.draw(st.lists(st.tuples(entry, entry), max_size=80)), data.draw(entry)
    total = field.add(field.pack(a for a, _ in pairs), field.pack(b for _, b in pairs), times)
    assert field.unpack(total, len(pairs)) == [(a + times * b) % prime for a, b in pairs]


def permutation_module(prime, *perms):
    field = prime_field(prime)
    return Module(field, len(perms[0]), tuple(tuple(map(field.unit, perm)) for perm in perms))


def spun_dimension(module, vector):
    span, vectors = Echelon(module.field), [vector]
    for vector in vectors:
        if span.add(vector):
            vectors += [module.field.apply(vector, matrix) for matrix in module.matrices]
    return len(span)


@given(st.sampled_from([2, 3]), st.lists(st.permutations(range(6)), min_size=1, max_size=2))
def test_factors_are_irreducible_and_their_bases_span_submodules(prime, perms):
    module = permutation_module(prime, *perms)
    span = Echelon(module.field)
    for basis, factor in composition_factors(module):
        assert all(map(span.add, basis))
        assert all(module.field.apply(v, m) in span for v in basis for m in module.matrices)
        vectors = map(module.field.pack, product(range(prime), repeat=factor.dimension))
        assert {spun_dimension(factor, vector) for vector in vectors} == {0, factor.dimension}
    assert len(span) == 6


@pytest.mark.parametrize(("shift", "are_isomorphic"), [(1, False), (0, True)])
def test_isomorphism_of_the_two_cubic_modules_of_c7(shift, are_isomorphic):
    def cubic_factors(step):
        module = permutation_module(2, [(point + step) % 7 for point in range(7)])
        return [factor for _, factor in composition_factors(module) if factor.dimension == 3]

    first, second = cubic_factors(1), cubic_factors(2)
    if not first[0].is_isomorphic(second[0]):
        second.reverse()
    assert first[1].is_isomorphic(second[1 - shift]) == are_isomorphic


def test_a_prime_beyond_a_machine_word():
    assert mingens.rank(inverted(2**127 - 1, 3)) == 4


@pytest.mark.parametrize("seed", range(3))
def test_the_exceptional_case_of_the_meataxe(seed):
    """In C2 wr C2 wr C37, this group has a twisted, non-split extension of 2^36 by itself."""
    rotation = [(point + 4) % 148 for point in range(148)]
    swaps = [point ^ 2 if point < 8 else point for point in range(148)]
    flips = [point ^ 1 if point in (0, 1, 4, 5) else point for point in range(148)]
    group = disguised([rotation, swaps, flips], 6, seed)
    with deadline_after(20):  # Without the step of Ivanyos and Lux it would not end.
        orders = [factor.order for factor in mingens.chief_series(group).factors]
    assert sorted(orders) == [2, 37, 2**36, 2**36, 2**36]
