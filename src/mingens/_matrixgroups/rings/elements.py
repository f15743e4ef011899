"""Random elements of a group of rational matrices, each shown to have finite order.

A finitely generated linear group is infinite exactly when some element has infinite order (Schur).
"""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from random import Random

import flint

from mingens._support.deadline import check_deadline
from mingens._support.errors import InputError

_SLOTS = 6


class Elements:
    """Product replacement. It refuses the group as infinite when an element proves that."""

    def __init__(self, generators: Sequence[flint.fmpq_mat], rng: Random) -> None:
        self._rng = rng
        self._slots = list(generators) * -(-_SLOTS // len(generators))
        self._turn = 0
        self._last = generators[0] ** 0
        for number, generator in enumerate(generators, 1):
            _check_order(generator, f"matrix {number}")
            self._last *= generator
        # This finds the infinite Coxeter groups at once.
        _check_order(self._last, "the product of the matrices")

    def next(self) -> flint.fmpq_mat:
        """An element. All the slots are mixed first, so that every generator has a part in it."""
        slots, rng, previous = self._slots, self._rng, self._last
        for place in rng.sample(range(len(slots)), len(slots)):
            slots[place] *= slots[place - rng.randrange(1, len(slots))]
            _check_trace(slots[place], "a product of the matrices")
            if rng.getrandbits(1):
                self._last *= slots[place]
        self._turn += 1
        _check_order(self._last, "a product of the matrices")
        if (
            self._turn % 2
        ):  # In a crystallographic group, nearly all elements may have finite order.
            commutator = (previous * self._last).inv() * self._last * previous
            _check_order(commutator, "a commutator of products of the matrices")
        return self._last


def _check_order(matrix: flint.fmpq_mat, name: str) -> None:
    """Finite order means a diagonal form with roots of unity, whose orders then give the order."""
    _check_trace(matrix, name)
    polynomial = matrix.charpoly()
    orders = [factor.is_cyclotomic() for factor, _ in polynomial.numer().factor()[1]]
    if polynomial.denom() != 1 or not all(orders):
        raise _infinite(f"{name} has an eigenvalue that is no root of unity")
    if matrix ** lcm(*orders) != matrix**0:
        raise _infinite(f"{name} has a power that is unipotent, and not the identity")


def _check_trace(matrix: flint.fmpq_mat, name: str) -> None:
    """This stops a walk before its entries explode."""
    check_deadline()
    trace = sum((matrix[i, i] for i in range(matrix.nrows())), flint.fmpq(0))
    if trace.q != 1 or abs(trace) > matrix.nrows():
        raise _infinite(f"{name} has an eigenvalue that is no root of unity")


def _infinite(reason: str) -> InputError:
    return InputError(
        f"the group is infinite: {reason}; matrices over a finite ring need its field or modulus"
    )
