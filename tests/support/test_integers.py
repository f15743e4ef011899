"""Digits and primes of long integers, and factoring within the time limit."""

import math
from random import Random

import psutil
import pytest
import sympy

import mingens
from mingens._algebra.simple_groups import factor_name
from mingens._support import factoring, integers
from mingens._support.deadline import deadline_after
from mingens._support.integers import (
    factorial,
    factorise,
    from_digits,
    is_prime,
    prime_power,
    to_digits,
)

HARD = sympy.nextprime(10**60) * sympy.nextprime(3 * 10**61)


def test_small_numbers():
    for number in [*range(1, 2000), *range(10**8 - 50, 10**8 + 50), 10007**2, 10007 * 10009]:
        factors = sorted(sympy.factorint(number).items())
        assert list(factorise(number)) == factors
        assert prime_power(number) == (factors[0] if len(factors) == 1 else None)
    assert not any(map(is_prime, (-7, 0, 1)))


def test_long_products_give_back_their_factors():
    rng = Random(0)
    for most in (100, 20_000, 200_000):
        factors = {sympy.nextprime(rng.randrange(most)): 6 * rng.randint(1, 900) for _ in range(4)}
        assert dict(factorise(math.prod(p**e for p, e in factors.items()))) == factors
    known = {factorise(10**12 + rest)[0][0]: 700 + rest for rest in (39, 61, 63)}
    assert dict(factorise(math.prod(p**e for p, e in known.items()))) == known
    assert prime_power(1_000_003**1201) == (1_000_003, 1201)
    assert prime_power(3**20_000 + 3 * 2**64) is None


def test_a_long_factorial():
    order = math.factorial(20_000) // 2
    factors = dict(factorise(order))
    assert list(factors) == list(sympy.primerange(20_000))
    assert math.prod(prime**exponent for prime, exponent in factors.items()) == order
    assert list(map(factor_name, (order, order**2, 60**20_000))) == [
        "A20000",
        "A20000^2",
        "A5^20000",
    ]
    assert from_digits(to_digits(-order)) == -order
    assert to_digits(10**30_000 + 1) == "1" + "0" * 29_999 + "1"


@pytest.mark.parametrize("shortcuts", [True, False])
def test_a_product_of_known_primes_is_not_factorised_again(shortcuts, monkeypatch):
    monkeypatch.setattr(factoring, "_factors_in_child", None)
    p, q = 10**45 + 12439, 7 * 10**45 + 999
    result = mingens.smallest_generating_set(mingens.PcGroup([p, q, p]), shortcuts=shortcuts)
    assert (result.rank, result.order) == (2, p * q * p)
    assert mingens.verify(result.certificate).rank == 2


def test_hard_factoring_stops_at_the_time_limit():
    children = psutil.Process().children()
    assert prime_power(HARD) is None
    with pytest.raises(mingens.TimeLimitExceeded):
        mingens.smallest_generating_set(mingens.PcGroup([HARD]), time_limit=0.5)
    assert set(psutil.Process().children()) <= set(children)


def test_the_child_process_answers(monkeypatch):
    monkeypatch.setattr(integers, "_large_primes", [])
    with deadline_after(600):
        factors = factorise(1_000_003**2 * (2**521 - 1))
    assert factors == ((1_000_003, 2), (2**521 - 1, 1))


@pytest.mark.parametrize("number", [0, 5, 30_001])
def test_factorial(number):
    assert factorial(number) == math.factorial(number)
