"""Sums of roots of unity: their arithmetic, their one normal form, and how they are given."""

import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy
from ring_groups import gap_lines

from mingens import InputError, MatrixGroup
from mingens._matrixgroups import Cyclotomic, root_of_unity, square_root
from mingens._matrixgroups.rings.cyclotomics import read_number


def random_sum(rng):
    """A sum as text. The orders share primes, so that results often fall into subfields."""
    order = rng.choice([3, 4, 5, 6, 8, 9, 12, 15, 18, 20, 25, 27, 36, 45, 60])
    step = rng.choice([1, 1, 2, 3, 5])
    return "".join(
        rng.choice("+-") + rng.choice(["", "2*", "1/3*"]) + f"E({order})^{step * rng.randrange(60)}"
        for _ in range(rng.randint(1, 5))
    )


def test_arithmetic_agrees_with_complex_numbers():
    rng = Random(0)
    for _ in range(100):
        a, b = read_number(random_sum(rng)), root_of_unity(rng.choice([3, 4, 10])) + 2
        assert complex(a * b - a) == pytest.approx(complex(a) * complex(b) - complex(a))
        assert (a / b * b, hash(a + b - b), read_number(str(a))) == (a, hash(a), a)
        assert pickle.loads(pickle.dumps(b)) ** -2 * b * b == 1


@pytest.mark.gap
def test_numbers_print_as_in_gap():
    rng = Random(1)
    pairs = [(random_sum(rng), random_sum(rng)) for _ in range(200)]
    roots = [Fraction(top, bottom) for top in range(-30, 31) for bottom in (1, 4, 7)]
    expressions = [*(f"(0{a})*(0{b})" for a, b in pairs), *(f"Sqrt({r})" for r in roots)]
    ours = [*(read_number(a) * read_number(b) for a, b in pairs), *map(square_root, roots)]
    assert gap_lines("".join(f'Print({e}, "\\n");' for e in expressions)) == list(map(str, ours))


@pytest.mark.parametrize(
    ("entry", "text"),
    [
        (sympy.I, "E(4)"),
        (sympy.exp(2 * sympy.pi * sympy.I / 5), "E(5)"),
        ((1 + sympy.I) / sympy.sqrt(2), "E(8)"),
        (sympy.Rational(-1, 2) + sympy.sqrt(-3) / 2, "E(3)"),
        ((-1) ** sympy.Rational(2, 7), "E(7)"),
        (" - E(6) ^ -1", "E(3)"),
    ],
)
def test_entries_from_sympy_and_from_text(entry, text):
    assert MatrixGroup([[[entry]]]).generators == (((Cyclotomic(text),),),)


@pytest.mark.parametrize(
    "text", ["", "+", "1 2", "2E(3)", "E(3)E(3)", "E(3)2", "1/0", "E(0)", "E(10007)", "0.5", "2*"]
)
def test_bad_numbers_are_refused(text):
    with pytest.raises(InputError, match="entry 1 of row 1 of matrix 1"):
        MatrixGroup([[[text]]])


def test_sizes_are_bounded():
    assert root_of_unity(7) ** 7**1000 == 1
    with pytest.raises(InputError, match="too large"):
        (root_of_unity(7) + 2) ** 10**9
    with pytest.raises(InputError, match="limit"):
        square_root(1_000_003)
