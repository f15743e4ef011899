"""Sorts permutations into sets that share no moved point, and so generate a direct product."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from mingens._permgroups.sparse import Moves


def components(perms: Sequence[Moves]) -> list[list[int]]:
    """The places in each of the finest such sets, in order. Identities are in none."""
    moving = defaultdict(list)
    for place, moves in enumerate(perms):
        for point in moves:
            moving[point].append(place)
    seen, found = set(), []
    for start, moves in enumerate(perms):
        if moves and start not in seen:
            seen.add(start)
            component = [start]
            for place in component:
                for point in perms[place]:
                    fresh = [other for other in moving.pop(point, ()) if other not in seen]
                    seen.update(fresh)
                    component += fresh
            found.append(sorted(component))
    return found


def orbits(perms: Sequence[Moves]) -> list[list[int]]:
    """The orbits of more than one point, each in order."""
    images = defaultdict(list)
    for moves in perms:
        for point, image in moves.items():
            images[point].append(image)
    found = []
    for start in sorted(images):
        orbit, pending = [], [start]
        for point in pending:
            if point in images:
                orbit.append(point)
                pending += images.pop(point)
        if orbit:
            found.append(sorted(orbit))
    return found
