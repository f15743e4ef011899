"""Builds a generating tuple of a product from tuples of its parts.

For a direct product, d(G) is the largest of the d(G_i), d(G/G') and the d(T^m) (Thévenaz).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, combinations, count, islice
from math import comb
from random import Random

import attrs

from mingens._permgroups.sparse import Moves, renamed
from mingens._products.direct import DirectProduct, Part, Share
from mingens._products.giants import Giant
from mingens._products.opaque import Opaque
from mingens._products.structure import Structure
from mingens._products.wreath import WreathProduct
from mingens._solving.products.simple_powers import Classes
from mingens._solving.products.slots import Placer, basis_first, own_slots
from mingens._solving.products.wreaths import giant_generators, in_block, merged_tuples, on_blocks
from mingens._support.deadline import check_deadline

_MERGING_TRIES = 40
_MOST_SUBSETS = 20
_MODEST_IMAGES = 5_000_000


@attrs.frozen
class Assembly:
    """A tuple for a direct product, and what made it longer than G/G' asks, if anything did."""

    entries: list[Moves]
    forcing_points: Sequence[int] | None = None
    """The points of a direct factor that needs all the entries."""
    forcing_order: int | None = None
    """The order of a simple group T such that the quotient T^m needs them all."""


class Assembler:
    """Each tuple that it makes has at most `enough` entries, or else as few as possible."""

    def __init__(self, solve: Callable[[int, Sequence[Moves]], list[Moves]], rng: Random) -> None:
        self._solve = solve
        """Gives a smallest generating set of any group, from its degree and generators."""
        self._rng = rng
        self._known: dict[tuple[Structure, int], list[Moves]] = {}
        self.tests = 0

    def of_product(self, product: DirectProduct, enough: int, prefer_given: bool) -> Assembly:
        """With `prefer_given`, a part keeps some of its own generators where that is easy."""
        length, forcing = max([enough, *product.dimensions.values()]), None
        placers = {}
        for structure in product.shapes:
            entries = self._of_part(structure, length)
            if prefer_given:
                entries = self.given_subset(structure, len(entries)) or entries
            placers[structure] = Placer(structure, entries)
            if len(entries) > length:
                length, forcing = len(entries), structure
        points = next((part.points for part in product.parts if part.structure is forcing), None)
        if len(product.parts) == 1:
            return Assembly([renamed(entry, product.parts[0].points) for entry in entries], points)

        copies = _shared_simple_quotients(product)
        classes = Classes(copies, length, self._rng)
        shares = _shares(product, placers, copies, classes)
        if shares is None:
            return self.of_product(_pooled(product, placers, copies), enough, prefer_given=False)
        slots: dict[int, dict[int, int]] = {}
        for part, share in zip(product.parts, shares, strict=True):
            check_deadline()
            for slot, entry in share.items():
                slots.setdefault(slot, {}).update(renamed(entry, part.points))
        order = classes.forcing_order
        return Assembly([slots[slot] for slot in sorted(slots)], None if order else points, order)

    def given_subset(self, structure: Structure, size: int) -> list[Moves] | None:
        """So many of the group's own generators that generate it, if a few tries find them."""
        given = structure.generators
        if len(given) == size:
            return list(given)
        if isinstance(structure, Opaque):  # Its backend has tried.
            return None
        if comb(len(given), size) <= _MOST_SUBSETS:
            return self._first_generating(structure, map(list, combinations(given, size)))
        if (
            isinstance(structure, WreathProduct)
            and max(structure.dimensions.values(), default=0) == size
        ):
            basis, _ = basis_first(structure, given)
            return self._first_generating(structure, [basis] if len(basis) == size else [])
        return None

    def _of_part(self, structure: Structure, enough: int) -> list[Moves]:
        check_deadline()
        if isinstance(structure, Giant):
            return giant_generators(structure)
        if isinstance(structure, Opaque):
            if len(structure.generators) <= max(enough, 1):
                return list(structure.generators)
            enough = 0
        key = structure, enough
        if key not in self._known:
            self._known[key] = (
                self._of_wreath_product(structure, enough)
                if isinstance(structure, WreathProduct)
                else self._solve(structure.degree, structure.generators)
            )
        return self._known[key]

    def _of_wreath_product(self, wreath: WreathProduct, enough: int) -> list[Moves]:
        if not wreath.base.parts:
            return [on_blocks(wreath, entry) for entry in self._of_part(wreath.top, enough)]
        length = max(enough, 2, *wreath.dimensions.values())  # It is not abelian.
        top = self._of_part(wreath.top, 0)
        length = max(length, len(top))
        base = self.of_product(wreath.base, length - len(top), prefer_given=False).entries
        apart = [in_block(wreath, entry) for entry in base] + [on_blocks(wreath, e) for e in top]
        if len(apart) <= length:
            return apart
        guesses = islice(merged_tuples(wreath, base, top, length, self._rng), _MERGING_TRIES)
        # Under a small top, random products of `apart` take long to reach all the blocks.
        is_modest = len(wreath.generators) * wreath.degree <= _MODEST_IMAGES
        given = wreath.generators if is_modest and not isinstance(wreath.top, Giant) else apart
        return self._first_generating(wreath, guesses) or self._solve(wreath.degree, given)

    def _first_generating(
        self, structure: Structure, candidates: Iterable[list[Moves]]
    ) -> list[Moves] | None:
        for candidate in candidates:
            self.tests += 1
            if structure.is_generated_by(candidate, exact=False):
                return candidate
        return None


def _shared_simple_quotients(product: DirectProduct) -> dict[int, int]:
    """How many simple quotients there are of each order that several parts have."""
    copies, parts = Counter[int](), Counter[int]()
    for structure, number in product.shapes.items():
        orders = [quotient.order for quotient in structure.simple_quotients]
        copies.update(orders * number)
        parts.update(dict.fromkeys(orders, number))
    return {order: number for order, number in copies.items() if parts[order] > 1}


def _is_rival(structure: Structure, copies: dict[int, int]) -> bool:
    return any(quotient.order in copies for quotient in structure.simple_quotients)


def _shares(
    product: DirectProduct,
    placers: dict[Structure, Placer],
    copies: dict[int, int],
    classes: Classes,
) -> list[Share] | None:
    """Each part's entries by slot, or None if no free class was found for some simple quotient."""
    structures = [part.structure for part in product.parts]
    rivals = {structure for structure in product.shapes if _is_rival(structure, copies)}
    simple = {one for one in rivals if one.order == one.simple_quotients[0].order}
    own, shares = own_slots(structures), dict[int, Share]()
    # Simple parts come last, since they can take any class.
    for number in sorted(range(len(structures)), key=lambda at: structures[at] in simple):
        check_deadline()
        placer, share = placers[structures[number]], None
        if placer.structure in simple:
            share = classes.share_of_simple(placer)
        elif placer.structure in rivals:
            share = classes.share_of_any(placer, own[number])
        else:
            share = placer.share(own[number], count())
        if share is None:
            return None
        shares[number] = share
    return [shares[number] for number in range(len(structures))]


def _pooled(
    product: DirectProduct, placers: dict[Structure, Placer], copies: dict[int, int]
) -> DirectProduct:
    """The same group, where the parts that share simple quotients are one part, for a backend."""
    pool = [part for part in product.parts if _is_rival(part.structure, copies)]
    points = list(chain.from_iterable(part.points for part in pool))
    places = dict(zip(points, count()))
    generators = [
        renamed(renamed(entry, part.points), places)
        for part in pool
        for entry in placers[part.structure].entries
    ]
    rest = [part for part in product.parts if not _is_rival(part.structure, copies)]
    return DirectProduct(product.generators, [*rest, Part(points, Opaque(len(points), generators))])
