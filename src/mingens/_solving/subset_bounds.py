"""What the orbits say about a generating subset: it joins the points as the whole list does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain

from mingens._permgroups.linking import linked_classes, orbits
from mingens._permgroups.sparse import Moves, cycles_of
from mingens._support.deadline import check_deadline

_Edges = Sequence[tuple[int, int]]


def fewest_to_join_orbits(perms: Sequence[Moves]) -> int:
    """Each orbit needs a spanning tree, and a cycle of length k gives at most k - 1 edges."""
    needed = sum(len(orbit) - 1 for orbit in orbits(perms))
    edges = sorted((len(perm) - len(cycles_of(perm)) for perm in perms), reverse=True)
    return sum(total < needed for total in accumulate(edges, initial=0))


def bridges(perms: Sequence[Moves]) -> list[int]:
    """The places of the permutations without which an orbit falls apart."""
    return list(_bridges([(place, list(perm.items())) for place, perm in enumerate(perms)]))


def _bridges(graphs: Sequence[tuple[int, _Edges]]) -> Iterator[int]:
    """Each half is searched with the other half's edges contracted, so the cost is n log n."""
    check_deadline()
    if len(graphs) < 2:
        yield from (place for place, _ in graphs)
        return
    first, second = graphs[: len(graphs) // 2], graphs[len(graphs) // 2 :]
    for half, contracted in (first, second), (second, first):
        root = _roots(list(chain.from_iterable(edges for _, edges in contracted)))
        left = []
        for place, edges in half:
            joined = [(root.get(start, start), root.get(end, end)) for start, end in edges]
            if joined := [(start, end) for start, end in joined if start != end]:
                left.append((place, joined))
        yield from _bridges(left)


def _roots(edges: _Edges) -> dict[int, int]:
    """For each point of a graph, one point that stands for its component."""
    classes = linked_classes(set(chain.from_iterable(edges)), [edges])
    return {point: points[0] for points in classes for point in points}
