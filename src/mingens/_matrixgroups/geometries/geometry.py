"""The smallest classical geometry that a group is checked to preserve on a module."""

from __future__ import annotations

from itertools import islice

import attrs

from mingens._algebra import Vector
from mingens._matrixgroups.geometries import orders
from mingens._matrixgroups.geometries.forms import Form, preserved_form
from mingens._matrixgroups.geometries.quadratic import QuadraticForm, preserved_quadratic_form
from mingens._matrixgroups.geometries.subfields import Subfield, eigenvectors, smallest_subfield
from mingens._matrixgroups.matrices import Matrix, commutator
from mingens._matrixgroups.modules import NaturalModule

_COMMUTATORS = 4
_CANDIDATES = 100


@attrs.frozen(eq=False)
class Geometry:
    """A subfield, and perhaps a form over it. Its *core* is the group SL, Sp, SU or Omega."""

    subfield: Subfield
    form: Form | None = None
    quadratic: QuadraticForm | None = None

    def core(self) -> orders.Counts:
        """The core's order, and its number of singular lines."""
        n, q = self.subfield.space.dimension, self.subfield.order
        if self.quadratic:
            return orders.orthogonal(n, q, self.quadratic.sign())
        if not self.form:
            return orders.linear(n, q)
        return (
            orders.unitary(n, self.form.twist) if self.form.twist > 1 else orders.symplectic(n, q)
        )

    def characters(self, matrix: Matrix) -> list[int]:
        """Homomorphisms to GF(q)*, whose common kernel lies in the core, or else in SO."""
        space, field = self.subfield.space, self.subfield.space.field
        scalar, rest = self.subfield.split(matrix)
        values = [space.determinant(matrix), field.power(scalar, self.subfield.order - 1)]
        if self.form:
            multiplier = self.form.multiplier(rest)
            assert multiplier is not None
            values.append(field.multiply(multiplier, field.power(scalar, 1 + self.form.twist)))
        return values

    def parity(self, matrix: Matrix) -> int:
        """On the characters' kernel, a homomorphism to Z/2 whose own kernel lies in the core."""
        if not self.quadratic:
            return 0
        scalar, rest = self.subfield.split(matrix)
        return self.quadratic.parity(rest * self.subfield.space.scalar(scalar))

    def singular_vector(self, module: NaturalModule) -> Vector | None:
        """A singular vector over the subfield, in the module's own basis, if we find one."""
        space, basis = module.space, self.subfield.basis
        if not self.form or (self.form.twist == 1 and not self.quadratic):
            return space.vectors(basis)[0]
        rational = NaturalModule(space, (self.subfield.split(g)[1] for g in module.matrices))
        # Most eigenvalues force their eigenvectors to be singular. Small fields leave it to luck.
        for vector in filter(None, islice(eigenvectors(rational), _CANDIDATES)):
            line = space.line(vector)[0]
            rows = space.matrix_with_rows([line])
            value = (
                self.quadratic.values(rows)[0] if self.quadratic else self.form.among(rows).rank()
            )
            if not value and self.subfield.holds(space.entries(line)):
                return space.vectors(rows * basis)[0]
        return None


def geometry_of(module: NaturalModule) -> Geometry:
    """A geometry that each generator preserves up to scalars. Bad luck only makes it coarser."""
    commutators = [
        commutator(module.random_element(), module.random_element()) for _ in range(_COMMUTATORS)
    ]
    subfield = smallest_subfield(module, commutators)
    if module.space.dimension < 3:  # Sp(2, q) and SU(2, q) are SL(2, q).
        return Geometry(subfield)
    generators = [subfield.split(g)[1] for g in module.matrices]
    inside = [subfield.in_basis(g) for g in commutators]
    if (form := preserved_form(subfield, generators, inside, module.rng)) is None:
        return Geometry(subfield)
    quadratic = preserved_quadratic_form(subfield, form, generators)
    if quadratic or form.twist > 1 or form.is_alternating():
        return Geometry(subfield, form, quadratic)
    return Geometry(subfield)
