"""Proves a stabiliser chain complete with far fewer sifts than Schreier's lemma asks for.

This is Sims's verification (Seress, Permutation Group Algorithms, Section 8.2). Let H be the group
of the levels below, already proved. Give each point d of the basic orbit a coset Hc(d). Then H is
the whole stabiliser exactly when each generator g takes Hc(d) to Hc(d^g), and most of these
conditions follow from a few of them.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from mingens._permgroups.chains import PATIENCE, complete
from mingens._permgroups.kernel import Chain, Kernel, Perm
from mingens._support.deadline import check_deadline

_LONG_ORBIT = 40
"""From this length on, a point stabiliser costs less than a check at each point of an orbit."""


def verify_by_stabilisers(kernel: Kernel, chain: Chain, generators: Sequence[Perm]) -> None:
    """Like `chain.verify`, for large degrees."""
    strays = list(generators)
    while strays:
        chain.fill([*strays, *generators], 0, len(chain.generators()), PATIENCE)
        levels = reversed(range(len(chain.base())))
        claims = (claim for level in levels for claim in _Level(kernel, chain, level).claims())
        stray = next((claim for claim in claims if not chain.contains(claim)), None)
        strays = [] if stray is None else [stray]


class _Level:
    """One level of a chain whose lower levels are complete."""

    def __init__(self, kernel: Kernel, chain: Chain, level: int) -> None:
        self._kernel, self._chain, self._level = kernel, chain, level
        self._own = [perm for at, perm in chain.generators() if at == level]
        self._lower = [perm for at, perm in chain.generators() if at > level]
        self._lower_order = math.prod(chain.orbit_sizes()[level + 1 :])
        self._nodes = {point: node for node, point in enumerate(chain.orbit(level))}
        self._on_long_orbits: dict[int, tuple[Perm, Chain, int]] = {}

    def claims(self) -> Iterator[Perm]:
        """Elements that all sift exactly when the level is complete."""
        if not self._own:
            return
        for point in self._nodes:
            for generator in (*self._own, *self._lower):
                if generator[point] not in self._nodes:
                    yield (self._representative(point) * generator).inverse()
        for orbit in self._orbits(self._lower):
            if len(orbit) < _LONG_ORBIT:
                yield from (self._schreier(point, h) for point in orbit for h in self._lower)
                continue
            # Put c(d^h) = c(d) h. This is well defined if c(d) conjugates H_d into H.
            first, stabiliser = self._representative(orbit[0]), self._based_at(orbit[0])
            yield from (h.conjugate(first.inverse()) for h in _below_top(stabiliser))
            for node, point in enumerate(stabiliser.orbit(0)):
                self._on_long_orbits[point] = (first, stabiliser, node)
        for generator in self._own:
            # If K and K^g lie in H, then the condition for g at one point holds on its K-orbit.
            fixing = _below_top(
                self._based_at(generator.inverse()[self._chain.base()[self._level]])
            )
            yield from (k.conjugate(generator) for k in fixing)
            yield from (self._schreier(orbit[0], generator) for orbit in self._orbits(fixing))

    def _orbits(self, generators: Sequence[Perm]) -> list[list[int]]:
        orbits = self._kernel.orbits(self._own[0].degree, generators)
        return [orbit for orbit in orbits if orbit[0] in self._nodes]

    def _based_at(self, point: int) -> Chain:
        """A complete chain of H whose base starts at this point."""
        chain = self._kernel.chain(self._own[0].degree, [point])
        complete(chain, self._lower, self._lower_order)
        return chain

    def _representative(self, point: int) -> Perm:
        if point in self._on_long_orbits:
            first, stabiliser, node = self._on_long_orbits[point]
            return first * stabiliser.element(node, 0, 1)
        return self._chain.element(self._nodes[point], self._level, self._level + 1)

    def _schreier(self, point: int, generator: Perm) -> Perm:
        check_deadline()
        image = self._representative(generator[point])
        return self._representative(point) * generator * image.inverse()


def _below_top(chain: Chain) -> list[Perm]:
    return [perm for level, perm in chain.generators() if level > 0]
