"""A faithful action from one orbit of lines that spans the space.

The group permutes the lines, with v_i g = c v_j. Sheets over the lines record each part of each c,
and so the images of a basis. Where the lines hold a frame, only one scalar is left to record. Its
parts of order prime to the dimension then show in the determinant, on sheets over a single point.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, reduce
from math import prod

import attrs

from mingens._matrixgroups.frames import Frame
from mingens._matrixgroups.matrices import Matrix
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.orbits import LineOrbit
from mingens._matrixgroups.permuting import Action, ImageOf, joined, separated
from mingens._matrixgroups.scalars import Sheets, order_of_part, part_of, smooth_part
from mingens._support.integers import factorise


@attrs.define(eq=False)
class OrbitAction(Action):
    """The action on sheets over the lines, and then on sheets for the determinant."""

    _orbit: LineOrbit
    _frame: Frame
    _over_lines: Sequence[Sheets]
    _for_determinant: Sequence[Sheets]
    degree: int = attrs.field(init=False)

    def __attrs_post_init__(self) -> None:
        self.degree = sum(self._degrees())

    def images(self, matrix: Matrix) -> Sequence[int] | None:
        if (monomial := self._orbit.monomial(matrix)) is None:
            return None
        permutations = [sheets.images(*monomial) for sheets in self._over_lines]
        if self._for_determinant:
            determinant = self._orbit.space.determinant(matrix)
            permutations += [sheets.images([0], [determinant]) for sheets in self._for_determinant]
        return joined(permutations)

    def matrix(self, image_of: ImageOf) -> Matrix:
        space, frame, field = self._orbit.space, self._frame, self._orbit.space.field
        permutations = separated(image_of, self._degrees())

        def read(at: int, sheets: Sheets, line: int) -> tuple[int, int]:
            return sheets.read(permutations[at](line * sheets.count))

        def target(line: int) -> int:
            return read(0, self._over_lines[0], line)[0]

        def scalar(sheets: Sequence[Sheets], start: int, line: int) -> int:
            parts = (read(at, one, line)[1] for at, one in enumerate(sheets, start))
            return reduce(field.multiply, parts)

        scalars = [scalar(self._over_lines, 0, line) for line in frame.basis]
        if not self._for_determinant:
            return frame.matrix(target, scalars)
        # This matrix is off by a scalar in the remaining parts, where n-th roots are unique.
        scalars = frame.scalars(target, scalars[0])
        found = space.determinant(frame.matrix(target, scalars))
        wanted = scalar(self._for_determinant, len(self._over_lines), 0)
        parts = prod(sheets.part for sheets in self._for_determinant)
        ratio = part_of(field, field.divide(wanted, found), parts)
        correction = field.power(ratio, pow(space.dimension, -1, parts))
        return frame.matrix(target, [field.multiply(c, correction) for c in scalars])

    def _degrees(self) -> list[int]:
        over_lines = [len(self._orbit.vectors) * sheets.count for sheets in self._over_lines]
        return over_lines + [sheets.count for sheets in self._for_determinant]


def orbit_action(module: NaturalModule, orbit: LineOrbit, limit: int) -> Action | None:
    """The action for an orbit that spans, or None if it needs more than `limit` points."""
    space, field = module.space, module.space.field
    frame, multipliers = Frame(orbit), orbit.multipliers()
    smooth = smooth_part(field.order - 1, limit)
    if smooth < field.order - 1 and any(field.power(c, smooth) != 1 for c in multipliers):
        return None  # Some element has a prime order above the limit.
    determinants = cache(lambda: list(map(space.determinant, module.matrices)))
    over_lines: list[Sheets] = []
    for_determinant: list[Sheets] = []
    for prime, exponent in factorise(smooth):
        part, chosen = prime**exponent, over_lines
        if (count := order_of_part(field, multipliers, prime, part)) == 1:
            continue
        if space.dimension % prime and frame.links is not None:
            count, chosen = order_of_part(field, determinants(), prime, part), for_determinant
        if count > limit:
            return None
        chosen.append(Sheets(field, part, count))
    action = OrbitAction(orbit, frame, over_lines or [Sheets(field, 1, 1)], for_determinant)
    return action if action.degree <= limit else None
