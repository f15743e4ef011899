"""Writes a smallest generating set in the given generators, and those in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, cast

from mingens import _matrixgroups
from mingens._formats.group_input import GroupInput
from mingens._permgroups.sparse import SparseImages, moves_of, multiply
from mingens._solving.values import comparable, first_places, identity_of
from mingens._support.errors import InputError
from mingens._words.arithmetic import loaded_by_default
from mingens._words.draft import Draft, Word
from mingens._words.in_pc_groups import pc_words
from mingens._words.in_permutations import permutation_words
from mingens._words.printing import fresh_names
from mingens._words.program import StraightLineProgram
from mingens._words.short_words import short_words

_MOST_NEAR_MATRICES = 500

Products = Sequence[Sequence[int]]
"""Each as the places of its factors among the distinct generators other than the identity."""


def words(
    source: GroupInput, values: Sequence[Any], products: Products | None = None
) -> StraightLineProgram:
    """The values in the given generators. `products` say how the search made them, if it knows."""
    given, new = _names(source, len(values))
    lines, outputs = _written(source, source.definition.generators, values, products or ())
    return StraightLineProgram(given, new, lines, outputs, source)


def input_words(source: GroupInput, values: Sequence[Any]) -> StraightLineProgram:
    """The given generators in values that generate their group."""
    given, new = _names(source, len(values))
    lines, outputs = _written(source, values, source.definition.generators, ())
    return StraightLineProgram(new, given, lines, outputs, source)


def _names(source: GroupInput, rank: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    given = source.names or fresh_names("g", len(source.definition.generators), ())
    return given, fresh_names("h", rank, given)


def _written(
    source: GroupInput, generators: Sequence[Any], targets: Sequence[Any], products: Products
) -> tuple[tuple[Word, ...], tuple[Word, ...]]:
    group: Any = source.definition
    targets, numbers = (
        comparable(group, targets),
        first_places(group, comparable(group, generators)),
    )
    draft = Draft(len(generators))
    found: dict[Any, Word] = {value: [(number, 1)] for value, number in numbers.items()}
    found[identity_of(group)] = []
    if missing := [target for target in dict.fromkeys(targets) if target not in found]:
        if not all(place < len(numbers) for product in products for place in product):
            products = ()
        found |= _FINDERS[group.kind](draft, group, numbers, missing, products)
    return draft.finished([found[target] for target in targets])


def _recalled(numbers: Mapping[Any, int], products: Products, times: Any) -> dict[Any, Word]:
    """The products by their values. So a record that does not fit the input does no harm."""
    values = list(numbers)
    return {
        reduce(times, [values[at] for at in product]): [(numbers[values[at]], 1) for at in product]
        for product in products
    }


def _of_permutations(
    draft: Draft, group: Any, numbers: Mapping[Any, int], targets: Sequence[Any], products: Products
) -> dict[Any, Word]:
    found = _recalled(
        numbers, products, lambda a, b: SparseImages(group.degree, multiply(a.moves, b.moves))
    )
    if missing := [target for target in targets if target not in found]:
        generators = {number: value.moves for value, number in numbers.items()}
        written = permutation_words(draft, generators, [target.moves for target in missing])
        found.update(zip(missing, written, strict=True))
    return found


def _of_exponent_vectors(
    draft: Draft, group: Any, numbers: Mapping[Any, int], targets: Sequence[Any], _: Products
) -> dict[Any, Word]:
    return dict(zip(targets, pc_words(draft, group, numbers, targets), strict=True))


def _of_matrices(
    draft: Draft, group: Any, numbers: Mapping[Any, int], targets: Sequence[Any], products: Products
) -> dict[Any, Word]:
    loaded = loaded_by_default(group)

    def times(first: Any, second: Any) -> Any:
        return loaded.value(loaded.group.multiply(loaded.member(first), loaded.member(second)))

    def inverse(matrix: Any) -> Any:
        return loaded.value(loaded.group.inverse(loaded.member(matrix)))

    found = _recalled(numbers, products, times)
    missing = [target for target in targets if target not in found]
    if loaded.action is None:  # There may be no action small enough for a chain.
        found |= short_words(numbers, missing, times, inverse, _MOST_NEAR_MATRICES)
    if missing := [target for target in missing if target not in found]:
        try:
            action = loaded.action or _matrixgroups.permutation_action(group)
        except InputError as error:
            raise InputError(f"these words need permutations, but: {error}") from None

        def moves(matrix: Any) -> Mapping[int, int]:
            return moves_of(cast("Sequence[int]", action.images(matrix)))

        generators = {number: moves(matrix) for matrix, number in numbers.items()}
        written = permutation_words(draft, generators, list(map(moves, missing)))
        found.update(zip(missing, written, strict=True))
    return found


_FINDERS = {"permutation": _of_permutations, "pc": _of_exponent_vectors, "matrix": _of_matrices}
