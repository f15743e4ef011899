"""Orbits of lines, and the search for a short one that spans the space."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice
from math import isqrt

import attrs

from mingens._algebra import Vector
from mingens._matrixgroups.modules import NaturalModule
from mingens._matrixgroups.space import LinearMap
from mingens._support.deadline import check_deadline

Monomial = tuple[list[int], list[int]]
"""For each line i, the j and the c with v_i g = c v_j."""

_BASIS_VECTORS = 4
_CHAINS_PER_ELEMENT = 2
_WALKING_ELEMENTS = 12
_REVISITS = 10
_MARGIN = 3
"""An orbit is listed unless it seems this many times too long."""
_MOST_CANDIDATES = 300


@attrs.frozen
class Effort:
    """A search looks for up to `lines` lines, and gives up after `candidates` that fail."""

    lines: int
    candidates: int


class LineOrbit:
    """An orbit of lines, with one vector v_i on each line, all from one orbit of vectors."""

    def __init__(self, module: NaturalModule, start: Vector) -> None:
        self.space = module.space
        self.vectors = [start]
        line, scalar = self.space.line(start)
        self._lines = {line: (0, scalar)}
        self._steps: dict[tuple[Vector, ...], Monomial] = {g.rows: ([], []) for g in module.maps}

    @classmethod
    def within(cls, limit: int, module: NaturalModule, start: Vector) -> LineOrbit | None:
        """The orbit of a vector's line, or None if it has more than `limit` lines."""
        orbit = cls(module, start)
        steps = list(zip(module.maps, orbit._steps.values(), strict=True))
        for vector in orbit.vectors:
            check_deadline()
            for linear_map, (targets, multipliers) in steps:
                image = linear_map(vector)
                target, multiplier = orbit._find(image) or orbit._append(image)
                targets.append(target)
                multipliers.append(multiplier)
            if len(orbit.vectors) > limit:
                return None
        return orbit

    def multipliers(self) -> set[int]:
        """Each c with v_i g = c v_j for a generator g."""
        return {c for _, multipliers in self._steps.values() for c in multipliers}

    def monomial(self, linear_map: LinearMap) -> Monomial | None:
        """How an invertible map permutes the lines, or None if it does not."""
        if linear_map.rows in self._steps:
            return self._steps[linear_map.rows]
        targets, multipliers = [], []
        for vector in self.vectors:
            check_deadline()
            if (found := self._find(linear_map(vector))) is None:
                return None
            targets.append(found[0])
            multipliers.append(found[1])
        return targets, multipliers

    def _find(self, vector: Vector) -> tuple[int, int] | None:
        line, scalar = self.space.line(vector)
        if line not in self._lines:
            return None
        target, own_scalar = self._lines[line]
        return target, 1 if scalar == own_scalar else self.space.field.divide(scalar, own_scalar)

    def _append(self, vector: Vector) -> tuple[int, int]:
        line, scalar = self.space.line(vector)
        self._lines[line] = (len(self.vectors), scalar)
        self.vectors.append(vector)
        return len(self.vectors) - 1, 1


def monomial_orbit(module: NaturalModule) -> LineOrbit | None:
    """The orbit of the first axis, if it is a basis. No orbit that spans is shorter."""
    start = module.space.basis[0]
    orbit = LineOrbit.within(module.space.dimension, module, start)
    return orbit if orbit and module.is_generated_by(start) else None


def spanning_orbit(module: NaturalModule, limit: int, effort: Effort) -> LineOrbit | None:
    """A short orbit that spans the space, or None if none of at most `limit` lines is found."""
    # Where the group needs many generators, a few elements would walk in a small subgroup.
    count = _WALKING_ELEMENTS + min(len(module.maps), _WALKING_ELEMENTS)
    walks = [module.space.linear_map(module.random_element()) for _ in range(count)]
    best, bound = None, _MARGIN * min(limit, effort.lines)
    for tried, candidate in enumerate(islice(_candidates(module), _MOST_CANDIDATES), 1):
        length = _estimated_length(module, walks, candidate, bound)
        if length < bound and module.is_generated_by(candidate):
            best, bound = candidate, length
        # Once there is an orbit, a shorter one is worth only so much more search.
        if tried >= (bound // (_REVISITS * module.space.dimension) if best else effort.candidates):
            break
    return LineOrbit.within(min(limit, _MARGIN * effort.lines), module, best) if best else None


def _candidates(module: NaturalModule) -> Iterator[Vector]:
    """A line with a short orbit has a large stabiliser, so random elements often fix it."""
    basis = module.space.basis
    yield from dict.fromkeys([*basis[: _BASIS_VECTORS - 1], basis[-1]])
    while True:
        # The scalar tells apart the eigenvalues that are conjugate over the prime field.
        element = module.random_scalar() + module.random_element()
        for chain in islice(module.eigenvectors(element), _CHAINS_PER_ELEMENT):
            yield from dict.fromkeys([chain[-1], chain[0]])


def _estimated_length(
    module: NaturalModule, walks: Sequence[LinearMap], start: Vector, bound: int
) -> int:
    """By the birthday paradox, s random lines out of n show about s^2 / 2n repeats."""
    line_of, rng = module.space.line, module.rng
    vector, choice, seen = start, 0, set()
    for steps in range(1, isqrt(2 * _REVISITS * bound) + _REVISITS + 1):
        check_deadline()
        # Taking the elements in rough turn keeps involutions from undoing themselves.
        choice = (choice + 1 + rng.getrandbits(1)) % len(walks)
        vector = line_of(walks[choice](vector))[0]
        seen.add(vector)
        if steps - len(seen) == _REVISITS:
            return max(len(seen), len(seen) * steps // (2 * _REVISITS))
    return bound
