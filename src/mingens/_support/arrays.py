"""Integers and lists of them as users hand them over: plain, or from numpy or sympy."""

import operator
import reprlib
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from mingens._support.errors import InputError


def as_list(value: Any, place: str, expected: str) -> Sequence[Any]:
    """The items of a list, a tuple, a numpy array or a sympy matrix."""
    items = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(items, Sequence) or isinstance(items, str | bytes):
        raise InputError(f"{place} must be {expected}, not {_shown(value)}")
    return items


def as_integer(value: Any, place: str) -> int:
    """A plain int. Floats and truth values are refused, since they are signs of a mistake."""
    if not isinstance(value, bool):
        with suppress(TypeError):
            return operator.index(value)
    raise InputError(f"{place} must be an integer, not {_shown(value)}")


def as_integers(value: Any, place: str) -> tuple[int, ...]:
    """A list of integers, as a tuple of plain ints."""
    items = as_list(value, place, "a list of integers")
    if set(map(type, items)) <= {int}:
        return tuple(items)
    return tuple(as_integer(item, f"entry {at} of {place}") for at, item in enumerate(items, 1))


def _shown(value: object) -> str:
    try:
        return reprlib.repr(value)
    except ValueError:  # An integer with more digits than the interpreter prints.
        return f"this {type(value).__name__}"
