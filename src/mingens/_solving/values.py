"""Compares the image lists, matrices or exponent vectors of a definition, with no backend."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from mingens._permgroups.sparse import SparseImages, moves_of
from mingens._support.deadline import check_deadline


def comparable(definition: Any, values: Iterable[Any]) -> list[Any]:
    """The values in a form in which equal elements are equal, and hash."""
    if definition.kind != "permutation":
        return list(values)
    return [SparseImages(definition.degree, moves_of(images)) for images in values]


def identity_of(definition: Any) -> Any:
    """The identity, in that form."""
    if definition.kind == "permutation":
        return SparseImages(definition.degree, {})
    if definition.kind == "pc":
        return (0,) * len(definition.relative_orders)
    size = range(definition.dimension)
    return tuple(tuple(int(row == column) for column in size) for row in size)


def first_places(definition: Any, values: Sequence[Any]) -> dict[Any, int]:
    """Where each element other than the identity first stands among some comparable values."""
    places: dict[Any, int] = {}
    for place, value in enumerate(values):
        check_deadline()
        places.setdefault(value, place)
    places.pop(identity_of(definition), None)
    return places
