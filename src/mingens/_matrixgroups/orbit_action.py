"""A faithful action from one orbit of lines that spans the space.

The group permutes the lines, with v_i g = c v_j. Sheets over the lines record each part of each c,
and so the images of a basis. Where the lines hold a frame, only one scalar is left to record. Its
parts of order prime to the dimension then show in the determinant, on sheets over a single point.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import gcd, prod

import attrs

from mingens._matrixgroups.frames import Frame
from mingens._matrixgroups.matrices import Matrix
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.orbits import LineOrbit
from mingens._matrixgroups.permuting import Action, joined, separated
from mingens._matrixgroups.scalars import Sheets, part_of, smooth_parts
from mingens._matrixgroups.space import LinearMap, Space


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
        linear_map = self._orbit.space.linear_map(matrix)
        if (monomial := self._orbit.monomial(linear_map)) is None:
            return None
        permutations = [sheets.images(*monomial) for sheets in self._over_lines]
        if self._for_determinant:
            determinant = _determinant(self._orbit.space, linear_map)
            permutations += [sheets.images([0], [determinant]) for sheets in self._for_determinant]
        return joined(permutations)

    def matrix(self, images: Sequence[int]) -> Matrix:
        space, frame, field = self._orbit.space, self._frame, self._orbit.space.field
        permutations = list(separated(images, self._degrees()))

        def target(line: int) -> int:
            return self._over_lines[0].read(permutations[0], line)[0]

        def scalar(sheets: Sequence[Sheets], start: int, line: int) -> int:
            parts = (one.read(permutations[at], line)[1] for at, one in enumerate(sheets, start))
            return reduce(field.multiply, parts)

        scalars = [scalar(self._over_lines, 0, line) for line in frame.basis]
        if not self._for_determinant:
            return frame.matrix(target, scalars)
        # This matrix is off by a scalar in the remaining parts, where n-th roots are unique.
        scalars = frame.scalars(target, scalars[0])
        found = _determinant(space, space.linear_map(frame.matrix(target, scalars)))
        wanted = scalar(self._for_determinant, len(self._over_lines), 0)
        parts = prod(sheets.part for sheets in self._for_determinant)
        ratio = part_of(field, field.divide(wanted, found), parts)
        correction = field.power(ratio, pow(space.dimension, -1, parts))
        return frame.matrix(target, [field.multiply(c, correction) for c in scalars])

    def _degrees(self) -> list[int]:
        lines = len(self._orbit.vectors)
        over_lines = [lines * len(sheets.roots) for sheets in self._over_lines]
        return over_lines + [len(sheets.roots) for sheets in self._for_determinant]


def orbit_action(module: NaturalModule, orbit: LineOrbit, limit: int) -> Action | None:
    """The action for an orbit that spans, or None if it needs more than `limit` points."""
    space, field = module.space, module.space.field
    frame, multipliers = Frame(space, orbit.vectors), orbit.multipliers()
    over_lines, for_determinant = [], []
    determinants: list[int] = []
    parts = smooth_parts(field.order - 1, limit)
    if any(field.power(multiplier, prod(parts)) != 1 for multiplier in multipliers):
        return None  # Some element has a prime order above the limit.
    for part in parts:
        if all(part_of(field, multiplier, part) == 1 for multiplier in multipliers):
            continue
        if gcd(part, space.dimension) == 1 and frame.links is not None:
            determinants = determinants or [_determinant(space, g) for g in module.maps]
            for_determinant.append(Sheets.within(limit, field, part, determinants))
        else:
            most = limit // len(orbit.vectors)
            over_lines.append(Sheets.within(most, field, part, multipliers))
    if None in over_lines + for_determinant:
        return None
    over_lines = over_lines or [Sheets(field, 1, [1])]
    action = OrbitAction(
        orbit, frame, [*filter(None, over_lines)], [*filter(None, for_determinant)]
    )
    return action if action.degree <= limit else None


def _determinant(space: Space, linear_map: LinearMap) -> int:
    return space.determinant(linear_map.rows[:: space.field.degree])
