"""Integers of the size of group orders: their digits and their primes."""

from decimal import Decimal
from functools import lru_cache

_TRIAL_DIVISION_LIMIT = 10_000


def to_digits(number: int) -> str:
    """`str(number)`, without the interpreter's limit on the number of digits."""
    return format(Decimal(number), "f")


@lru_cache(maxsize=1024)
def factorise(number: int) -> tuple[tuple[int, int], ...]:
    """The pairs (prime, exponent) of a positive integer, by increasing prime."""
    factors = []
    divisor = 2
    while divisor * divisor <= number and divisor < _TRIAL_DIVISION_LIMIT:
        exponent = 0
        while number % divisor == 0:
            number //= divisor
            exponent += 1
        if exponent:
            factors.append((divisor, exponent))
        divisor += 1
    if number >= divisor * divisor:
        from flint import fmpz  # Group orders are nearly always smooth, so this is seldom loaded.

        factors += sorted((int(prime), int(exponent)) for prime, exponent in fmpz(number).factor())
    elif number > 1:
        factors.append((number, 1))
    return tuple(factors)


def prime_power(number: int) -> tuple[int, int] | None:
    """(p, e) if the number is p^e with p prime and e > 0, else None."""
    factors = factorise(number)
    return factors[0] if len(factors) == 1 else None


def is_prime(number: int) -> bool:
    """Whether the number is a prime."""
    return number > 1 and prime_power(number) == (number, 1)
