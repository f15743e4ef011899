"""The orders of the classical groups, and the numbers of their singular lines.

See Taylor, The Geometry of the Classical Groups, Chapters 4, 8, 10 and 11.
"""

from math import gcd, prod
from typing import NamedTuple


class Counts(NamedTuple):
    """Of SL, Sp, SU or Omega, each of which is transitive on the singular lines."""

    order: int
    lines: int


def linear(n: int, q: int) -> Counts:
    """SL(n, q)."""
    return Counts(prod(q**n - q**i for i in range(n)) // (q - 1), (q**n - 1) // (q - 1))


def symplectic(n: int, q: int) -> Counts:
    """Sp(n, q), for even n."""
    order = q ** (n * n // 4) * prod(q**i - 1 for i in range(2, n + 1, 2))
    return Counts(order, linear(n, q).lines)


def unitary(n: int, q: int) -> Counts:
    """SU(n, q), whose entries lie in GF(q^2)."""
    factors = [q**i - (-1) ** i for i in range(n + 1)]
    order = q ** (n * (n - 1) // 2) * prod(factors[2:])
    return Counts(order, factors[n] * factors[n - 1] // (q * q - 1))


def orthogonal(n: int, q: int, sign: int) -> Counts:
    """Omega(n, q) for n > 2. The sign is 0 if n is odd, and then q is odd."""
    if not sign:
        order, lines = symplectic(n - 1, q)
        return Counts(order // 2, lines)
    m = n // 2
    order = q ** (m * (m - 1)) * (q**m - sign) * prod(q**i - 1 for i in range(2, n, 2))
    return Counts(order // gcd(2, q - 1), (q**m - sign) * (q ** (m - 1) + sign) // (q - 1))
