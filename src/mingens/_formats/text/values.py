"""What expressions stand for, and which of those values are generators."""

from __future__ import annotations

from typing import Any, TypeAlias

import attrs

from mingens._formats.image_lists import cycles_of_images
from mingens._formats.objects import MATRICES_OR_CYCLES, are_square_arrays
from mingens._formats.text.scalars import Scalar
from mingens._support.errors import InputError
from mingens._support.limits import check_group_size
from mingens._syntax.cycles import Written
from mingens._syntax.nodes import Quoted
from mingens._syntax.source import Source, TextError
from mingens._syntax.strings import read_string

Matrix: TypeAlias = tuple[tuple[int | Scalar, ...], ...]


@attrs.frozen
class Images:
    """A list of images outside any program, whose base depends on the other lists."""

    images: list[int]
    at: int


Generator: TypeAlias = Written | Images | Matrix


@attrs.frozen
class Subgroup:
    """The group that some generators generate."""

    generators: list[Generator]


@attrs.frozen
class Ambient:
    """A symmetric or general linear group, which only serves to hold the generators."""

    dimension: int | None = None
    field: int | None = None


@attrs.frozen
class FiniteField:
    """GF(size)."""

    size: int


def generators_in(source: Source, value: Any, at: int) -> list[Generator]:
    """The generators of a group or a list of generators, or else the one that the value is."""
    if isinstance(value, Subgroup):
        return value.generators
    if not is_collection(value):
        return [generator_of(source, value, at)]
    check_group_size(len(value))
    if all(map(_is_nested_numbers, value)) and value and are_square_arrays(value):
        raise InputError(MATRICES_OR_CYCLES)
    return [generator_of(source, item, at) for item in value]


def is_collection(value: Any) -> bool:
    """Whether the value is a list of generators, and not itself one."""
    return isinstance(value, list) and not (is_numbers(value) or _is_matrix(value))


def is_numbers(value: Any) -> bool:
    """Whether the value is a list of one or more integers."""
    return isinstance(value, list) and set(map(type, value)) == {int}


def generator_of(source: Source, value: Any, at: int) -> Generator:
    """The one generator that a value stands for."""
    if isinstance(value, Written | tuple):
        return value
    if isinstance(value, Quoted):
        return read_string(source, value)
    if is_numbers(value):
        return Written([value], [at]) if source.format == "cycles" else Images(value, at)
    if _is_matrix(value):
        return tuple(map(tuple, value))
    if isinstance(value, list):
        return _product_of(value, at)
    if isinstance(value, Ambient):
        raise InputError("a group cannot be given by its name; give its generators")
    raise InputError("this is not a permutation or a matrix, and not a list of them")


def permutation_of_images(images: list[int], at: int, base: int | None = None) -> Written:
    """The permutation of one image list, which by default counts from 0 if 0 occurs."""
    cycles = cycles_of_images(images, int(0 not in images) if base is None else base)
    return Written(cycles, [at] * len(cycles), is_code=True)


def _product_of(parts: list[Any], at: int) -> Written:
    """Sage and sympy write a permutation as the list of its cycles."""
    cycles, starts = [], []
    for part in parts:
        if isinstance(part, Written) and len(part.cycles) == 1:
            cycles.append(part.cycles[0])
            starts.append(part.starts[0])
        elif is_numbers(part) and min(part) >= 0:
            cycles.append(part)
            starts.append(at)
        elif isinstance(part, Quoted):
            raise TextError(part.at, "this is a string; a list holds integers, or cycles, unquoted")
        else:
            raise InputError(
                "an inner list must hold only the images, or the cycles, of a generator"
            )
    return Written(cycles, starts, is_code=True)


def _is_nested_numbers(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(map(is_numbers, value))


def _is_matrix(value: Any) -> bool:
    return (
        isinstance(value, list)
        and all(isinstance(row, list) for row in value)
        and all(isinstance(entry, int | Scalar) for row in value for entry in row)
        and any(isinstance(entry, Scalar) for row in value for entry in row)
    )
