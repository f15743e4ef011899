"""`Permutation` as a value."""

import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation as SympyPermutation

from mingens import InputError, Permutation


def test_spellings_of_one_permutation_are_equal():
    spellings = ["(5,4)(3,1,2)", "(1 2 3) (4 5) (6)", [(2, 3, 1), [4, 5], (9,)]]
    assert {Permutation(spelling) for spelling in spellings} == {Permutation("(1,2,3)(4,5)")}
    assert Permutation(spellings[0]).cycles == ((1, 2, 3), (4, 5))


def test_text_forms():
    assert str(Permutation()) == "()"
    assert repr(Permutation([(10**30, 0)])) == f"Permutation('(0,{10**30})')"


def test_it_is_frozen_and_picklable():
    permutation = Permutation("(1,2)")
    assert permutation(1) == 2
    assert pickle.loads(pickle.dumps(permutation)) == permutation
    with pytest.raises(AttributeError):
        permutation.cycles = ()


@settings(derandomize=True, max_examples=50, deadline=None, database=None)
@given(st.permutations(range(7)), st.permutations(range(7)))
def test_arithmetic_agrees_with_sympy(first, second):
    theirs = SympyPermutation(first), SympyPermutation(second)
    a, b = (Permutation(one.cyclic_form) for one in theirs)
    assert a * b == Permutation((theirs[0] * theirs[1]).cyclic_form)
    assert a * a.inverse() == Permutation()
    assert a.order() == theirs[0].order()
    assert list(map(a, range(8))) == [*first, 7]


@pytest.mark.parametrize(
    "cycles",
    ["(1,2)(2,3)", "(1,2), (3,4)", "(123)", "", [1, 2], [(1, 1)], [(1, -2)], [(1, 2.0)], 5],
)
def test_bad_cycles_are_refused(cycles):
    with pytest.raises(InputError):
        Permutation(cycles)
