"""The orders of the non-abelian finite simple groups, from their classification.

A direct power of a simple group is determined by its order, except that A8 and L3(4) share theirs,
as do S2n(q) and O2n+1(q) for n > 2 and odd q (Kimmerle, Lyons, Sandling and Teague).
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache

from mingens._support.integers import factorial, factorise, prime_power, to_digits

_SPORADIC = {
    7920: "M11",
    95040: "M12",
    175560: "J1",
    443520: "M22",
    604800: "J2",
    10200960: "M23",
    17971200: "2F4(2)'",
    44352000: "HS",
    50232960: "J3",
    244823040: "M24",
    898128000: "McL",
    4030387200: "He",
    145926144000: "Ru",
    448345497600: "Suz",
    460815505920: "O'N",
    495766656000: "Co3",
    42305421312000: "Co2",
    64561751654400: "Fi22",
    273030912000000: "HN",
    51765179004000000: "Ly",
    90745943887872000: "Th",
    4089470473293004800: "Fi23",
    4157776806543360000: "Co1",
    86775571046077562880: "J4",
    1255205709190661721292800: "Fi24'",
    4154781481226426191177580544000000: "B",
    808017424794512875886459904961710757005754368000000000: "M",
}

_NOT_SIMPLE = {"L2(2)", "L2(3)", "U3(2)", "S4(2)", "G2(2)", "Sz(2)", "R(3)", "2F4(2)"}
_SECOND_NAMES = {"L2(4)", "L2(5)", "L2(7)", "L2(9)", "L4(2)", "S4(3)"}


@lru_cache(maxsize=1024)
def simple_groups_of_order(order: int) -> tuple[str, ...]:
    """The ATLAS names of the non-abelian simple groups of this order."""
    names = [_SPORADIC[order]] if order in _SPORADIC else []
    if degree := _alternating_degree(order):
        names.append(f"A{degree}")
        if degree > 8:
            return tuple(names)
    for prime, exponent in factorise(order):
        # The characteristic's part of the order is q^(positive roots), and its cube is larger.
        if 3 * exponent * math.log2(prime) + 1 > math.log2(order):
            for power in _divisors(exponent):
                groups = _lie_type(prime, power, roots=exponent // power)
                names += [
                    f"{name}({to_digits(prime**power)})" for name, size in groups if size == order
                ]
    return tuple(name for name in names if name not in _NOT_SIMPLE | _SECOND_NAMES)


def factor_name(order: int) -> str:
    """The name of a chief factor of this order. A simple group with no sure name is [its order]."""
    if elementary := prime_power(order):
        return _power_name(to_digits(elementary[0]), elementary[1])
    if (degree := _alternating_degree(order)) and degree > 8:
        return f"A{degree}"
    factors = factorise(order)
    for copies in reversed(_divisors(math.gcd(*(exponent for _, exponent in factors)))):
        simple = math.prod(p ** (e // copies) for p, e in factors) if copies > 1 else order
        if names := simple_groups_of_order(simple):
            return _power_name(names[0] if len(names) == 1 else f"[{to_digits(simple)}]", copies)
    return f"[{to_digits(order)}]"


def _alternating_degree(order: int) -> int | None:
    """The n > 4 with order n!/2. Logarithms find the one candidate, and nearly always reject it."""
    size = math.log(2 * order)
    degree = bisect_left(
        range(order.bit_length() + 3), size - 0.5, key=lambda n: math.lgamma(n + 1)
    )
    is_close = degree > 4 and abs(math.lgamma(degree + 1) - size) < 1e-3
    return degree if is_close and factorial(degree) == 2 * order else None


def _power_name(name: str, exponent: int) -> str:
    return name if exponent == 1 else f"{name}^{exponent}"


def _divisors(number: int) -> list[int]:
    small = [divisor for divisor in range(1, math.isqrt(number) + 1) if number % divisor == 0]
    return sorted({*small, *(number // divisor for divisor in small)})


def _lie_type(prime: int, power: int, roots: int) -> Iterator[tuple[str, int]]:
    """The families of Lie type over GF(prime^power) whose order has q^roots as its prime part."""
    q: int = prime**power

    def order(minus: Iterable[int], plus: Iterable[int] = (), centre: int = 1) -> int:
        terms: list[int] = [q**roots, *(q**i - 1 for i in minus), *(q**i + 1 for i in plus)]
        return math.prod(terms) // centre

    n = math.isqrt(2 * roots) + 1
    if n * (n - 1) == 2 * roots:
        yield f"L{n}", order(range(2, n + 1), centre=math.gcd(n, q - 1))
        if n > 2:
            yield f"U{n}", order(range(2, n + 1, 2), range(3, n + 1, 2), math.gcd(n, q + 1))
    n = math.isqrt(roots)
    evens = range(2, 2 * n + 1, 2)
    if n * n == roots and n > 1:
        yield f"S{2 * n}", order(evens, centre=math.gcd(2, q - 1))
        if n > 2 and prime > 2:
            yield f"O{2 * n + 1}", order(evens, centre=2)
    if n * (n + 1) == roots and n > 2:
        yield f"O{2 * n + 2}+", order([*evens, n + 1], centre=math.gcd(4, q ** (n + 1) - 1))
        yield f"O{2 * n + 2}-", order(evens, [n + 1], math.gcd(4, q ** (n + 1) + 1))

    if roots == 6:
        yield "G2", order([2, 6])
    if roots == 12:
        yield "3D4", order([2, 6]) * (q**8 + q**4 + 1)
    if roots == 24:
        yield "F4", order([2, 6, 8, 12])
    if roots == 36:
        yield "E6", order([2, 5, 6, 8, 9, 12], centre=math.gcd(3, q - 1))
        yield "2E6", order([2, 6, 8, 12], [5, 9], math.gcd(3, q + 1))
    if roots == 63:
        yield "E7", order([2, 6, 8, 10, 12, 14, 18], centre=math.gcd(2, q - 1))
    if roots == 120:
        yield "E8", order([2, 8, 12, 14, 18, 20, 24, 30])
    match prime, roots, power % 2:
        case 2, 2, 1:
            yield "Sz", order([1], [2])
        case 2, 12, 1:
            yield "2F4", order([1, 4], [3, 6])
        case 3, 3, 1:
            yield "R", order([1], [3])
