"""Finds the direct and wreath products in a group. Each is guessed, and then proved."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, count, islice

from mingens._permgroups.linking import components, linked_classes
from mingens._permgroups.sparse import Moves, renamed
from mingens._products.blocks import Blocks, blocks_or_witnesses, orbits_of
from mingens._products.columns import through_all_orbits
from mingens._products.direct import DirectProduct, Part
from mingens._products.giants import Giant, contains_alternating_group
from mingens._products.opaque import Opaque
from mingens._products.structure import Structure, frozen, without_repeats
from mingens._products.wreath import WreathProduct, all_fibres, random_base_elements
from mingens._support.deadline import check_deadline

_LARGEST_SHAPE = 500
"""Parts on more points seldom recur, so they are not looked up."""
_SMALL_PART = 64
_BASE_SAMPLES = 12


def decompose(generators: Iterable[Moves]) -> DirectProduct:
    """The group of some sparse permutations, as a product of as many parts as can be found.

    >>> group = decompose([{1: 2, 2: 1}, {1: 3, 3: 1, 2: 4, 4: 2}, {7: 8, 8: 9, 9: 7}])
    >>> [(type(part.structure).__name__, part.structure.order) for part in group.parts]
    [('WreathProduct', 8), ('Opaque', 3)]
    """
    return _Decomposer().product(without_repeats(generators))


class _Decomposer:
    """Remembers each shape of part, since a network has thousands of parts in a few shapes."""

    def __init__(self) -> None:
        self._shapes: dict[Hashable, Structure] = {}
        self._split: dict[Structure, Sequence[Part]] = {}

    def product(self, generators: Sequence[Moves]) -> DirectProduct:
        parts = []
        for places in components(generators):
            part = self._part([generators[place] for place in places])
            if not isinstance(part.structure, Opaque):
                parts.append(part)
                continue
            if part.structure not in self._split:
                self._split[part.structure] = self._unlinked_parts(part.structure)
            parts += [
                Part([part.points[point] for point in inner.points], inner.structure)
                for inner in self._split[part.structure]
            ]
        return DirectProduct(generators, parts)

    def _part(self, perms: Sequence[Moves]) -> Part:
        """The group on its own points, numbered so that parts of one shape look alike."""
        check_deadline()
        points = list(dict.fromkeys(chain.from_iterable(perms)))
        if len(points) > _LARGEST_SHAPE:
            points.sort()
            if points[-1] >= len(points):
                places = dict(zip(points, count()))
                perms = [renamed(perm, places) for perm in perms]
            return Part(points, self._structure(len(points), perms))
        places = dict(zip(points, count()))
        perms = [renamed(perm, places) for perm in perms]
        if (shape := frozen(perms)) not in self._shapes:
            self._shapes[shape] = self._structure(len(points), perms)
        return Part(points, self._shapes[shape])

    def _structure(self, degree: int, perms: Sequence[Moves]) -> Structure:
        """A giant or a wreath product if it is one, for a group that moves all its points."""
        shortest, *others = sorted(orbits_of(degree, perms), key=len)
        blocks, tops = [[point] for point in shortest], perms
        if others:
            places = dict(zip(shortest, count()))
            tops = [{places[x]: places[perm[x]] for x in perm if x in places} for perm in perms]
        while True:
            moving = [top for top in tops if top]
            found = blocks_or_witnesses(len(blocks), moving)
            if not isinstance(found, Blocks):
                break
            blocks = [[point for old in block for point in blocks[old]] for block in found.blocks]
            tops = list(map(found.top, tops))
        top: Structure = Opaque(len(blocks), moving)
        if contains_alternating_group(moving, found):
            giant = Giant(len(blocks), moving)
            top = giant if giant.is_symmetric or giant.degree >= 5 else top
        if len(blocks) == degree:
            return top
        columns = through_all_orbits(perms, tops, blocks, others) if others else Blocks(blocks)
        if columns and (columns.width == 1 + len(others) or _seems_independent(columns, perms)):
            return self._wreath_product(perms, columns, top) or Opaque(degree, perms)
        return Opaque(degree, perms)

    def _wreath_product(
        self, perms: Sequence[Moves], blocks: Blocks, top: Structure
    ) -> WreathProduct | None:
        blocks = blocks.aligned(perms)
        base = self.product(without_repeats(all_fibres(blocks, perms)))
        wreath = WreathProduct(perms, blocks, base, top)
        return wreath if wreath.covers_base(perms) else None

    def _unlinked_parts(self, group: Opaque) -> Sequence[Part]:
        """The direct factors of a group whose generators need not respect them.

        Start from the orbits, and merge the parts that the generators link until they link none.
        """
        classes, perms = orbits_of(group.degree, group.generators), group.generators
        known: dict[tuple[int, int], Part] = {}
        while len(classes) > 1:
            fresh = [points for points in classes if (points[0], len(points)) not in known]
            for points, restricted in zip(fresh, _restrictions(perms, fresh), strict=True):
                part = known[points[0], len(points)] = self._part(without_repeats(restricted))
                is_large = len(points) > max(_SMALL_PART, group.degree // 4)
                if is_large and isinstance(part.structure, Opaque):
                    return [Part(range(group.degree), group)]  # It costs as much as the whole.
            product = DirectProduct(perms, [known[points[0], len(points)] for points in classes])
            links = product.links(product.shares(perms), False)
            merged = linked_classes(range(len(classes)), [links])
            if len(merged) == len(classes):
                return product.parts
            classes = [sorted(chain.from_iterable(map(classes.__getitem__, one))) for one in merged]
        return [Part(range(group.degree), group)]


def _restrictions(perms: Sequence[Moves], sets: Sequence[Sequence[int]]) -> list[list[Moves]]:
    """For each invariant set, the actions on it of the permutations that move it."""
    number_of = {point: number for number, points in enumerate(sets) for point in points}
    restrictions: list[list[Moves]] = [[] for _ in sets]
    for perm in perms:
        check_deadline()
        pieces: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for point, image in perm.items():
            if point in number_of:
                pieces[number_of[point]][point] = image
        for number, piece in pieces.items():
            restrictions[number].append(piece)
    return restrictions


def _seems_independent(blocks: Blocks, perms: Sequence[Moves]) -> bool:
    """Whether some member acts with different orders in two blocks that it fixes.

    In a full wreath product many do. This spares most other groups the work of a failed proof.
    """
    shortest = min(perms, key=len)
    if not blocks.top(shortest) and len(blocks.fibres(shortest)) < len(blocks):
        return True
    samples = islice(random_base_elements(blocks, perms), _BASE_SAMPLES)
    return any(len({fibre.order() for fibre in fibres}) > 1 for fibres in samples)
