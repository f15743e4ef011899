"""The cocycles Z^1(G, V) of an irreducible module, as the null space of Fox derivatives.

A cocycle satisfies z(gh) = z(g)h + z(h). So it is fixed by its values on the generators, and any
values will do that give both sides of each defining relation the same value.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from mingens._abelian_factors.normal_forms import Presentation, Relation, Word
from mingens._algebra import Coordinates, Matrix, PrimeField, Vector
from mingens._support.deadline import check_deadline

Value = Matrix
"""An element of V that depends linearly on some unknowns: row i gives its i-th coordinate."""


class Cocycles:
    """A basis of Z^1(G/M, V) that is adapted to the chief factors isomorphic to V.

    M is the normal subgroup spanned by the generators from `size` on. `action` holds the matrices
    of the generators that act on V. `markers` has a word for a non-trivial element of each chief
    factor of G/M that is isomorphic to V, from the top down.
    """

    def __init__(
        self,
        field: PrimeField,
        dimension: int,
        action: Mapping[int, Matrix],
        presentation: Presentation,
        size: int,
        markers: Sequence[Word],
    ) -> None:
        self._field = field
        self._zero: Value = (0,) * dimension
        self._transposes = {index: field.transpose(matrix) for index, matrix in action.items()}
        # At first the unknowns are the coordinates of the values on the generators.
        self._values: list[Value] = [
            tuple(field.unit(index * dimension + i) for i in range(dimension))
            for index in range(size)
        ]
        solutions = Coordinates(field, size * dimension)
        equations: set[Vector] = set()
        for left, right in self._relations(presentation):
            check_deadline()
            equations.update(map(field.subtract, self.at(left), self.at(right)))
        # Sparse rows come first, so that the dense ones are reduced in few steps.
        for equation in sorted(equations, key=lambda row: (row.bit_count(), row)):
            check_deadline()
            solutions.kill(equation)

        # On a normal subgroup that centralises V a cocycle is a homomorphism of modules. So it
        # vanishes there exactly when it vanishes on the marker of each copy of V inside.
        self.born_at: list[range] = []
        """For each copy N/K, the basis cocycles that vanish on K and not on N.

        Those that vanish on N too come after them. A Frattini factor has none.
        """
        for marker in reversed(markers):
            start = solutions.size
            for coordinate in self.at(marker):
                solutions.choose(coordinate)
            self.born_at.insert(0, range(start, solutions.size))
        # From here on the unknowns are the coefficients of a cocycle in the basis.
        solved = solutions.complete()
        self._values = [tuple(solved[i : i + dimension]) for i in range(0, len(solved), dimension)]
        self.count = solutions.size

    def at(self, word: Word) -> Value:
        """The value of the general cocycle at a word."""
        add, prime, size = self._field.add, self._field.prime, len(self._values)
        total = self._zero
        for index, exponent in word:
            if index >= size:
                continue
            value = self._values[index]
            if index in self._transposes:
                total = self._times_power(total, self._transposes[index], value, exponent)
            elif exponent == 1:
                total = tuple(map(add, total, value))
            else:
                total = tuple(map(add, total, value, [exponent % prime] * len(value)))
        return total

    def _times_power(self, total: Value, transpose: Matrix, value: Value, exponent: int) -> Value:
        """z(w g^e) from z(w) and z(g), by repeated squaring."""
        add, multiply = self._field.add, self._field.multiply
        while True:
            if exponent & 1:
                total = tuple(map(add, multiply(transpose, total), value))
            if not (exponent := exponent >> 1):
                return total
            value = tuple(map(add, multiply(transpose, value), value))
            transpose = multiply(transpose, transpose)

    def _relations(self, presentation: Presentation) -> Iterator[Relation]:
        size = len(self._values)
        yield from (relation for relation in presentation.relations if max(relation[0])[0] < size)
        # That two generators commute says nothing of a cocycle unless one of them acts on V.
        for index in self._transposes:
            for other in presentation.commuting_with(index):
                if other < size and not (other in self._transposes and other < index):
                    yield [(index, 1), (other, 1)], [(other, 1), (index, 1)]
