"""The orders of the non-abelian finite simple groups, from their classification.

A direct power of a simple group is determined by its order, except that A8 and L3(4) share theirs,
as do S2n(q) and O2n+1(q) for n > 2 and odd q (Kimmerle, Lyons, Sandling and Teague).
"""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache

from mingens._support.integers import factorise, to_digits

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
    degree, alternating = 5, 60
    while alternating < order:
        degree += 1
        alternating *= degree
    if alternating == order:
        names.append(f"A{degree}")
    for prime, exponent in factorise(order):
        # The characteristic's part of the order is q^(positive roots), and its cube is larger.
        if prime ** (3 * exponent) > order:
            for power in _divisors(exponent):
                groups = _lie_type(prime, power, roots=exponent // power)
                names += [name for name, size in groups if size == order]
    return tuple(name for name in names if name not in _NOT_SIMPLE | _SECOND_NAMES)


def factor_name(order: int) -> str:
    """The name of a chief factor of this order. A simple group with no sure name is [its order]."""
    factors = factorise(order)
    if len(factors) == 1:
        return _power_name(str(factors[0][0]), factors[0][1])
    for copies in _divisors(math.gcd(*(exponent for _, exponent in factors))):
        simple = math.prod(prime ** (exponent // copies) for prime, exponent in factors)
        if names := simple_groups_of_order(simple):
            return _power_name(names[0] if len(names) == 1 else f"[{to_digits(simple)}]", copies)
    return f"[{to_digits(order)}]"


def _power_name(name: str, exponent: int) -> str:
    return name if exponent == 1 else f"{name}^{exponent}"


def _divisors(number: int) -> list[int]:
    return [divisor for divisor in range(1, number + 1) if number % divisor == 0]


def _lie_type(prime: int, power: int, roots: int) -> Iterator[tuple[str, int]]:
    """The groups of Lie type over GF(prime^power) whose order has q^roots as its prime part."""
    q: int = prime**power

    def order(minus: Iterable[int], plus: Iterable[int] = (), centre: int = 1) -> int:
        terms: list[int] = [q**roots, *(q**i - 1 for i in minus), *(q**i + 1 for i in plus)]
        return math.prod(terms) // centre

    n = math.isqrt(2 * roots) + 1
    if n * (n - 1) == 2 * roots:
        yield f"L{n}({q})", order(range(2, n + 1), centre=math.gcd(n, q - 1))
        if n > 2:
            yield f"U{n}({q})", order(range(2, n + 1, 2), range(3, n + 1, 2), math.gcd(n, q + 1))
    n = math.isqrt(roots)
    evens = range(2, 2 * n + 1, 2)
    if n * n == roots and n > 1:
        yield f"S{2 * n}({q})", order(evens, centre=math.gcd(2, q - 1))
        if n > 2 and prime > 2:
            yield f"O{2 * n + 1}({q})", order(evens, centre=2)
    if n * (n + 1) == roots and n > 2:
        yield f"O{2 * n + 2}+({q})", order([*evens, n + 1], centre=math.gcd(4, q ** (n + 1) - 1))
        yield f"O{2 * n + 2}-({q})", order(evens, [n + 1], math.gcd(4, q ** (n + 1) + 1))

    exceptional = [
        (6, "G2", order([2, 6])),
        (12, "3D4", order([2, 6]) * (q**8 + q**4 + 1)),
        (24, "F4", order([2, 6, 8, 12])),
        (36, "E6", order([2, 5, 6, 8, 9, 12], centre=math.gcd(3, q - 1))),
        (36, "2E6", order([2, 6, 8, 12], [5, 9], math.gcd(3, q + 1))),
        (63, "E7", order([2, 6, 8, 10, 12, 14, 18], centre=math.gcd(2, q - 1))),
        (120, "E8", order([2, 8, 12, 14, 18, 20, 24, 30])),
    ]
    if power % 2 and prime == 2:
        exceptional += [(2, "Sz", order([1], [2])), (12, "2F4", order([1, 4], [3, 6]))]
    if power % 2 and prime == 3:
        exceptional += [(3, "R", order([1], [3]))]
    yield from ((f"{name}({q})", size) for count, name, size in exceptional if count == roots)
