"""The natural module of a matrix group, and small submodules whose sum it is.

Nothing here needs proof that a module cannot be cut further: a poor cut only costs points.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import prod
from random import Random
from typing import Any

import attrs

from mingens._algebra import Echelon, Vector
from mingens._matrixgroups.matrices import Matrix, dual, pivot_columns, scalar_matrix
from mingens._matrixgroups.scalars import smooth_parts
from mingens._matrixgroups.space import LinearMap, Space
from mingens._support.caching import cached_property
from mingens._support.deadline import check_deadline

_SMALLEST_POOL = 8
_MIXING_STEPS_PER_ELEMENT = 8
_ALGEBRA_ELEMENTS = 8
_TERMS_OF_AN_ALGEBRA_ELEMENT = 5


class NaturalModule:
    """A space and the matrices that act on it."""

    def __init__(self, space: Space, matrices: Iterable[Matrix]) -> None:
        self.space = space
        self.rng = Random(0)
        distinct = {tuple(space.vectors(matrix)): matrix for matrix in matrices}
        self.matrices = list(distinct.values())
        self.maps = [LinearMap(space.packing, rows) for rows in distinct]

    def dual(self) -> NaturalModule:
        """The module whose lines are the hyperplanes of this one."""
        return NaturalModule(self.space, (dual(self.space.field, g) for g in self.matrices))

    def spin(self, vector: Vector) -> list[Vector]:
        """A basis over the prime field of the submodule that a vector generates."""
        span, basis = Echelon(self.space.packing), self.space.multiples(vector)
        found = [vector]
        for multiple in basis:
            span.add(multiple)
        for known in found:
            check_deadline()
            for linear_map in self.maps:
                if len(basis) == self.space.size:
                    return basis
                if new := span.reduce(linear_map(known)):
                    found.append(new)
                    basis += map(span.add, self.space.multiples(new))
        return basis

    def is_generated_by(self, vector: Vector) -> bool:
        """Whether the vector's orbit spans the space."""
        return len(self.spin(vector)) == self.space.size

    def random_element(self) -> Matrix:
        """A random element of the group."""
        return next(self._product_replacement)

    def random_scalar(self) -> Matrix:
        """A random scalar matrix, which may be zero."""
        field = self.space.field
        return scalar_matrix(field, self.space.dimension, self.rng.randrange(field.order))

    def shows_prime_above(self, bound: int) -> bool:
        """Whether some eigenvalue of a random element has a prime above the bound in its order."""
        for factor, _ in self.random_element().charpoly().factor()[1]:
            check_deadline()
            smooth = prod(smooth_parts(self.space.field.prime ** factor.degree() - 1, bound))
            eigenvalue = (factor * 0 + 1).left_shift(1) % factor
            if eigenvalue.pow_mod(smooth, factor) != 1:
                return True
        return False

    def eigenvectors(self, element: Matrix) -> Iterator[list[Vector]]:
        """For each irreducible factor f of the polynomial of A, a chain v, vf(A), vf(A)^2, ...

        The chains that lie in the smallest generalised eigenspaces come first.
        """
        space, polynomial = self.space, element.charpoly()
        linear_map = space.linear_map(element)
        start = space.packing.pack(self.rng.randrange(space.field.prime) for _ in range(space.size))
        factors = polynomial.factor()[1]
        for factor, multiplicity in sorted(factors, key=_size_then_coefficients):
            vector = self._evaluate(polynomial // factor**multiplicity, linear_map, start)
            chain = []
            while vector:
                chain.append(vector)
                vector = self._evaluate(factor, linear_map, vector)
            if chain:
                yield chain

    def _evaluate(self, polynomial: Any, linear_map: LinearMap, vector: Vector) -> Vector:
        check_deadline()
        value = 0
        for coefficient in reversed(polynomial.coeffs()):
            value = self.space.packing.add(linear_map(value), vector, int(coefficient))
        return value

    @cached_property
    def _product_replacement(self) -> Iterator[Matrix]:
        pool = self.matrices * -(-_SMALLEST_POOL // len(self.matrices))
        product, steps = pool[0], _MIXING_STEPS_PER_ELEMENT * len(pool)
        while True:
            for _ in range(steps):
                check_deadline()
                changed, other = self.rng.sample(range(len(pool)), 2)
                pool[changed] = pool[changed] * pool[other]
                product = product * pool[changed]
            yield product
            steps = 2


def _size_then_coefficients(factor_and_multiplicity: tuple[Any, int]) -> tuple[int, list[int]]:
    factor, multiplicity = factor_and_multiplicity
    return factor.degree() * multiplicity, list(map(int, factor.coeffs()))


@attrs.frozen(eq=False)
class Subspace:
    """A subspace over GF(q), with the coordinates that its reduced echelon basis gives.

    That basis is the same over GF(p) as over GF(q), so it keeps matrices in blocks.
    """

    basis: Matrix
    space: Space
    _to_coordinates: Matrix

    @classmethod
    def spanned_by(cls, whole: Space, rows: Matrix) -> Subspace:
        """The row space of independent rows."""
        basis = rows.rref()[0]
        units = (whole.packing.unit(column) for column in pivot_columns(basis))
        space = Space(whole.field, basis.nrows() // whole.field.degree)
        return cls(basis, space, whole.matrix(units).transpose())

    def restriction(self, matrix: Matrix) -> Matrix | None:
        """The action of a matrix on this subspace, or None if it moves the subspace."""
        image = self.basis * matrix
        restriction = image * self._to_coordinates
        return restriction if restriction * self.basis == image else None

    def module(self, whole: NaturalModule) -> NaturalModule:
        """This subspace as a submodule, which it must be."""
        return NaturalModule(self.space, map(self.restriction, whole.matrices))


def proper_summands(module: NaturalModule) -> list[Subspace]:
    """Proper submodules whose sum, direct or not, is the module; none if it finds none."""
    space, covered, summands = module.space, Echelon(module.space.packing), []

    def is_proper(seed: Vector) -> bool:
        if seed not in covered:
            if len(basis := module.spin(seed)) == space.size:
                return False
            summands.append(basis)
            for vector in basis:
                covered.add(vector)
        return True

    # The standard basis serves a module that is given in blocks, or that no vector generates.
    if not all(map(is_proper, space.basis)):
        for seed in _meataxe_seeds(module):
            if is_proper(seed) and len(covered) == space.size:
                break
        else:
            return []
    return [Subspace.spanned_by(space, space.matrix(basis)) for basis in summands]


def _meataxe_seeds(module: NaturalModule) -> Iterator[Vector]:
    """Generalised eigenvectors of the algebra: they span, and each lies in few of the summands."""
    for _ in range(_ALGEBRA_ELEMENTS if module.space.dimension > 1 else 0):
        element = module.random_scalar()
        for _ in range(_TERMS_OF_AN_ALGEBRA_ELEMENT):
            element = (element + module.random_element()) * module.random_scalar()
        yield from (chain[0] for chain in module.eigenvectors(element))
