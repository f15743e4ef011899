"""Gives each of m simple quotients T a class of generating tuples to itself.

T^m has d generators exactly when T has at least m classes of generating d-tuples (Hall).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from random import Random

from mingens._algebra.simple_groups import simple_groups_of_order
from mingens._permgroups.group import KernelGroup
from mingens._permgroups.kernel import Perm, best_kernel
from mingens._permgroups.sparse import Moves, moves_of, multiply
from mingens._permgroups.tuple_classes import are_equivalent
from mingens._products.dense import dense
from mingens._products.direct import Share, class_invariant, tuple_in
from mingens._products.structure import SimpleQuotient, Structure
from mingens._solving.products.slots import OwnSlots, Placer
from mingens._support.deadline import check_deadline
from mingens.interfaces import LiftingProblem
from mingens.strategies._enumeration import lifts_up_to_conjugacy

_TRIES_PER_CLASS = 4
_TRIES_BEFORE_WIDENING = 12
_MOST_SHUFFLES = 100


class Classes:
    """The classes that are taken. `length` rises when it is proved that they do not suffice."""

    def __init__(self, copies: dict[int, int], length: int, rng: Random) -> None:
        self.length = max(length, 2)
        self.forcing_order: int | None = None
        """The order of the simple group that raised the length last."""
        self._copies = copies
        self._rng = rng
        self._width = 2
        self._taken: defaultdict[Hashable, list[list[Perm]]] = defaultdict(list)
        self._counts: dict[Hashable, int] = {}
        for order, count in copies.items():
            # Aut(T) acts freely on the generating tuples. Where two simple groups share an order,
            # each has an outer automorphism, so the bound holds for both together.
            while count > order ** (self.length - 1):
                self._lengthen(order)

    def share_of_any(self, placer: Placer, own: OwnSlots) -> Share | None:
        """A part's tuple, shuffled until its classes are free. None proves nothing."""
        structure, rng = placer.structure, self._rng
        quotients = [one for one in structure.simple_quotients if one.order in self._copies]
        while True:
            for tries in range(_MOST_SHUFFLES):
                slots = rng.sample(range(self.length), min(self.length, len(placer.entries) + 8))
                share = placer.share(own, slots)
                classes = [tuple_in(quotient, share) for quotient in quotients]
                if not any(invariant in self._taken for invariant, _ in classes):
                    for invariant, images in classes:
                        self._taken[invariant].append(images)
                    return share
                if tries >= _TRIES_BEFORE_WIDENING or self.length <= len(placer.entries):
                    placer = Placer(structure, nielsen_move(placer.entries, rng))
            crowded = [one for one in quotients if self._is_crowded(structure, one)]
            if not crowded or _is_ambiguous(crowded[0].order):
                return None
            self._lengthen(crowded[0].order)

    def share_of_simple(self, placer: Placer) -> Share | None:
        """Random generators of a simple part, in a free class."""
        structure = placer.structure
        (quotient,) = structure.simple_quotients
        draws, is_exact = self._draws(structure, placer.entries), False
        while True:
            for entries in islice(draws, _TRIES_PER_CLASS * (len(self._taken) + 16)):
                if share := self._take(structure, entries, is_exact):
                    return share
            if not is_exact and self._is_crowded(structure, quotient):
                if _is_ambiguous(quotient.order):
                    return None
                self._lengthen(quotient.order)
            else:  # A class is free, but it may share its invariant with one that is taken.
                is_exact = True

    def _draws(self, structure: Structure, first: Sequence[Moves]) -> Iterator[dict[int, Perm]]:
        """Tuples in as few slots as the free classes allow, starting with the part's own."""
        rng, entries = self._rng, [dense(structure.degree, entry) for entry in first]
        yield dict(zip(sorted(rng.sample(range(self.length), len(entries))), entries, strict=True))
        random = best_kernel().random_elements(entries, rng.getrandbits(64))
        while True:
            for _ in range(_TRIES_BEFORE_WIDENING):
                check_deadline()
                slots: Sequence[int] = range(self.length)
                if self._width < self.length:
                    slots = sorted(rng.sample(slots, self._width))
                yield {slot: random.next() for slot in slots}
            self._width = min(self._width + 1, self.length)

    def _take(self, structure: Structure, entries: dict[int, Perm], is_exact: bool) -> Share | None:
        order = structure.order
        invariant, images = class_invariant(order, entries.items())
        if invariant in self._taken and not is_exact:
            return None
        share = {
            slot: moves for slot, entry in entries.items() if (moves := moves_of(entry.images))
        }
        if not structure.is_generated_by(share.values(), exact=False):
            return None
        if any(are_equivalent(best_kernel(), order, images, old) for old in self._taken[invariant]):
            return None
        self._taken[invariant].append(images)
        return share

    def _is_crowded(self, structure: Structure, quotient: SimpleQuotient) -> bool:
        """Whether there are more copies than classes, exactly."""
        copies = self._copies[quotient.order]
        if quotient.order ** (5 * self.length - 8) >= copies**5:  # Lucchini-Thakkar, Lemma 12.
            return False
        key = (quotient if _is_ambiguous(quotient.order) else quotient.order, self.length)
        if key not in self._counts:
            images = list(map(quotient.image, structure.generators))
            self._counts[key] = _count_classes(images, self.length)
        return self._counts[key] < copies

    def _lengthen(self, order: int) -> None:
        self.length, self.forcing_order, self._width = self.length + 1, order, 2


def nielsen_move(entries: Sequence[Moves], rng: Random) -> list[Moves]:
    """Another tuple that generates the same group."""
    moved = list(entries)
    if len(moved) > 1:
        target, source = rng.sample(range(len(moved)), 2)
        moved[target] = multiply(moved[target], moved[source])
    return moved


def _count_classes(generators: Sequence[Perm], length: int) -> int:
    group = KernelGroup(best_kernel(), generators[0].degree, generators)
    (factor,) = group.chief_factors()
    problem = LiftingProblem((group.identity,) * length, factor, 1, Random(0))
    return len(set(map(problem.class_of, lifts_up_to_conjugacy(problem))) - {None})


def _is_ambiguous(order: int) -> bool:
    """Whether two simple groups have this order, so that the copies may not all be alike."""
    return len(simple_groups_of_order(order)) > 1
