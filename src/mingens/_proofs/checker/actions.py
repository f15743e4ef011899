"""The actions of a permutation group on blocks of points, at the cost of the points that move."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count
from reprlib import repr as brief

from mingens._permgroups.sparse import Moves, moves_of
from mingens._proofs.certificate import MalformedCertificate, field
from mingens._proofs.checker.claims import require
from mingens._proofs.checker.small import Images


class Actions:
    """Some permutations of labelled points, indexed by the points that they move."""

    def __init__(self, labels: Sequence[int], perms: Iterable[Sequence[int]]) -> None:
        self._movers: dict[int, list[tuple[int, int]]] = {label: [] for label in labels}
        for number, perm in enumerate(perms):
            for point, image in moves_of(perm).items():
                self._movers[labels[point]].append((number, labels[image]))

    def on(self, blocks: Sequence[Sequence[int]]) -> Mapping[int, Moves]:
        """What the permutations do to the blocks, by their numbers, for those that move one."""
        block_of = {label: place for place, block in enumerate(blocks) for label in block}
        is_valid = len(block_of) == sum(map(len, blocks)) and block_of.keys() <= self._movers.keys()
        require(bool(blocks) and all(blocks) and is_valid, "G moves the named points, all distinct")
        action: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for place, block in enumerate(blocks):
            movers = chain.from_iterable(map(self._movers.__getitem__, block))
            targets = Counter([(number, block_of.get(image, -1)) for number, image in movers])
            for (number, target), points in targets.items():
                if target != place:
                    if target < 0 or points < len(block):
                        require(False, "G preserves the named points, and permutes their blocks")
                    action[number][place] = target
        return dict(action)

    def images(self, label: int) -> Mapping[int, int]:
        """A point's images under the permutations that move it, by their numbers."""
        return dict(self._movers[label])

    def orbits(self, labels: Iterable[int]) -> Iterator[tuple[int, ...]]:
        """The orbits of these points, once each."""
        seen: set[int] = set()
        for start in labels:
            orbit, pending = [], [start]
            for label in pending:
                if label not in seen:
                    seen.add(label)
                    orbit.append(label)
                    pending += self.images(label).values()
            if orbit:
                yield tuple(sorted(orbit))


def read_blocks(record: object) -> list[list[int]]:
    """The blocks that a record names: its "blocks", or else each of its "points" alone."""
    if isinstance(record, dict) and "blocks" in record:
        return [_labels(block, 'each of the "blocks"') for block in field(record, "blocks", list)]
    return [[label] for label in read_points(record)]


def read_points(record: object) -> list[int]:
    """The "points" of a record."""
    return _labels(field(record, "points", list), '"points"')


def as_images(moves: Moves, degree: int) -> Images:
    """A permutation of range(degree) as an image list."""
    return tuple(map(moves.get, range(degree), count()))


def _labels(data: object, name: str) -> list[int]:
    if type(data) is not list or not set(map(type, data)) <= {int}:
        raise MalformedCertificate(
            f"{name} in the certificate must be a list of integers, not {brief(data)}"
        )
    return data
