"""The functions of GAP, Magma, Sage and sympy that the reader knows. Nothing is ever run."""

from __future__ import annotations

from math import isqrt
from typing import Any

import attrs

from mingens._formats.text import scalars
from mingens._formats.text.scalars import Scalar
from mingens._formats.text.values import (
    Ambient,
    FiniteField,
    Generator,
    Images,
    Matrix,
    Subgroup,
    generator_of,
    generators_in,
    is_collection,
    is_numbers,
    permutation_of_images,
)
from mingens._permgroups.permutation import from_mapping
from mingens._support.errors import InputError
from mingens._syntax.cycles import Written
from mingens._syntax.nodes import Quoted
from mingens._syntax.source import Source

QUESTIONS = frozenset(
    {"Size", "Order", "Degree", "NrMovedPoints", "StructureDescription", "Print", "Display"}
    | {"View", "print", "SetName", "SetSize", "MinimalGeneratingSet", "SmallGeneratingSet"}
    | {"SmallestGeneratingSet", ".order", ".cardinality", ".degree", ".structure_description"}
)
"""These only ask about the group, which then stands for the answer."""

_GROUPS = ("Group", "GroupWithGenerators", "GroupByGenerators", "PermutationGroup", "MatrixGroup")
_SUBGROUPS = ("Subgroup", "SubgroupNC", ".subgroup", "sub<>")
_GENERATORS = ("GeneratorsOfGroup", "Generators", ".gens", ".generators")
_PERMUTATIONS = ("Permutation", "Cycle", "PermutationGroupElement")
_AS_GIVEN = ("array", "np.array", "Immutable", "list")
_HARMLESS_KEYWORDS = {"size", "canonicalize", "check", "dtype", "name", "names", "Order", "Check"}


@attrs.frozen
class Functions:
    """Applies a function to values, at one place in the text."""

    source: Source
    at: int

    def apply(self, name: str, arguments: list[Any], keywords: dict[str, Any]) -> Any:
        """The value of a call."""
        if "gens" in keywords:
            arguments = [keywords.pop("gens"), *arguments]
        if keywords.pop("domain", None) is not None:
            self._refuse_image_lists(arguments)
        if self._text_of(keywords.get("modulus")) == "conway":
            del keywords["modulus"]
        if unknown := sorted(keywords.keys() - _HARMLESS_KEYWORDS):
            raise InputError(f"the option {unknown[0]} is not understood")
        for family in (self._group, self._element, self._in_field):
            if (value := family(name, arguments)) is not None:
                return value
        if name in ("^", "*"):
            raise InputError(f"the {name} is not understood; multiply the generator out")
        raise InputError(
            f"{name.strip('.<>')} is not understood here. Nothing is run as code, so give the "
            "generators themselves; if the line is a remark, put # before it"
        )

    def coerce(self, parent: Any, value: Any) -> Any:
        """Magma's `parent ! value` and Sage's `parent(value)`."""
        if isinstance(parent, FiniteField):
            return scalars.multiply(value, scalars.integer(1, parent.size))
        if isinstance(parent, Ambient) and parent.field is not None:
            return _matrix(value, parent.field, parent.dimension)
        return self._permutation(value) if isinstance(parent, Ambient | Subgroup) else None

    def _group(self, name: str, arguments: list[Any]) -> Any:
        match arguments:
            case [*items] if name in _GROUPS:
                if name not in ("PermutationGroup", "MatrixGroup"):
                    self._refuse_image_lists(items)
                return self._generated(items)
            case [Ambient(size, int(field)), *items] if name in _SUBGROUPS:
                return _matrix_group(items, field, size)
            case [Ambient() | Subgroup(), *items] if name in _SUBGROUPS:
                return self._generated(items)
            case [points, *items] if name == "PermutationGroup<>" and _is_domain(points):
                if not isinstance(points, int):
                    self._refuse_image_lists(items)
                return self._generated(items)
            case [int(size), FiniteField(field), *items] if name == "MatrixGroup<>":
                return _matrix_group(items, field, size)
            case [Subgroup() as group] if name in _GENERATORS:
                return group
            case [int() | [range()]] if name in ("Sym", "SymmetricGroup"):
                return Ambient()
            case [int(size), int(field) | FiniteField(field)] if name == "GL":
                return Ambient(size, field)
        return None

    def _element(self, name: str, arguments: list[Any]) -> Any:
        match name, arguments:
            case "Permutation", [Written([points])] if 0 in points:
                # A tuple is a cycle to Sage, which has no point 0, and an image list to sympy.
                return permutation_of_images(list(points), self.at)
            case _, [value] if name in _PERMUTATIONS:
                return self._permutation(value)
            case _, [list() as value] if name in _AS_GIVEN:
                return value
            case "Permutation", [*points] if is_numbers(points) and min(points) >= 0:
                return Written([points], [self.at], is_code=True)
            case "PermList", [images] if is_numbers(images) or images == []:
                return permutation_of_images(images, self.at, base=1)
            case "TwoRows", [points, images] if is_numbers(points) and is_numbers(images):
                return self._two_rows(points, images)
            case "!", [parent, value]:
                return self.coerce(parent, value)
            case "Matrix" | "matrix", [FiniteField(field), *shape, list() as entries]:
                if shape == shape[:1] * len(shape):
                    return _matrix(entries, field, shape[0] if shape else None)
            case "ImmutableMatrix", [int() | FiniteField(), list() as rows]:
                return rows
        return None

    def _in_field(self, name: str, arguments: list[Any]) -> Any:
        match name, arguments:
            case "Z", [int(size)]:
                return scalars.root(size)
            case "Z" | "GF" | "FiniteField", [int(prime), int(degree)]:
                return self._in_field(name, [scalars.power(prime, degree)])
            case "GF" | "FiniteField", [int(size)] | [int(size), Quoted()]:
                return FiniteField(size)
            case "ZmodpZObj", [int(value), int(prime)]:
                return scalars.integer(value, prime)
            case "One" | "Zero", [FiniteField(size)]:
                return scalars.integer(int(name == "One"), size)
            case ".1" | ".gen", [FiniteField(size)]:
                return scalars.field_generator(size)
            case "+", _ if all(isinstance(value, int | Scalar) for value in arguments):
                return scalars.add(arguments)
            case "-", [int() | Scalar() as value]:
                return scalars.multiply(value, -1)
            case "*", [int() | Scalar() | list() as first, int() | Scalar() | list() as second]:
                return scalars.multiply(first, second)
            case "^", [int() | Scalar() as base, int(exponent)]:
                return scalars.power(base, exponent)
        return None

    def _generated(self, items: list[Any]) -> Subgroup:
        listed = [one for item in items for one in generators_in(self.source, item, self.at)]
        return Subgroup([self._as_code(generator) for generator in listed])

    def _permutation(self, value: Any) -> Generator:
        return self._as_code(generator_of(self.source, value, self.at))

    def _as_code(self, generator: Generator) -> Generator:
        if isinstance(generator, Images):
            return permutation_of_images(generator.images, self.at)
        if isinstance(generator, Written) and not generator.is_code:
            return Written(generator.cycles, generator.starts, is_code=True)
        return generator

    def _two_rows(self, points: list[int], images: list[int]) -> Written:
        if sorted(images) != sorted(points) or len(set(points)) < len(points):
            raise InputError("the two rows must hold the same points, once each")
        cycles = from_mapping(dict(zip(points, images, strict=True))).cycles
        return Written(cycles, [self.at] * len(cycles), is_code=True)

    def _refuse_image_lists(self, items: list[Any]) -> None:
        for item in items:
            if any(isinstance(one, Images) for one in generators_in(self.source, item, self.at)):
                raise InputError(
                    "a list of integers is ambiguous here; write cycles, PermList([2,3,1]) for a "
                    "list of images, or [[0,1],[1,0]] * Z(3)^0 for a matrix"
                )

    def _text_of(self, value: Any) -> str | None:
        return self.source.text[value.at : value.end] if isinstance(value, Quoted) else None


def _is_domain(value: Any) -> bool:
    is_range = isinstance(value, list) and len(value) == 1 and isinstance(value[0], range)
    return isinstance(value, int) or is_numbers(value) or is_range


def _matrix_group(items: list[Any], field: int, size: int | None) -> Subgroup:
    if len(items) == 1 and is_collection(items[0]) and all(type(m) is tuple for m in items[0]):
        items = items[0]
    return Subgroup([_matrix(item, field, size) for item in items])


def _matrix(value: Any, field: int, size: int | None) -> Matrix:
    """A matrix over a named field, from its rows or from all its entries in one list."""
    if not isinstance(value, list | tuple):
        raise InputError("a matrix is a list of rows, or of entries")
    if not all(isinstance(row, list | tuple) for row in value):
        width = isqrt(len(value))
        value = [value[start : start + width] for start in range(0, len(value), width)]
    if not value or any(len(row) != (size or len(value)) for row in [value, *value]):
        raise InputError("this matrix is not square, or not of the stated size")
    if not all(isinstance(entry, int | Scalar) for row in value for entry in row):
        raise InputError("only numbers and elements of a field can be entries of a matrix")
    one = scalars.integer(1, field)
    return tuple(tuple(scalars.multiply(entry, one) for entry in row) for row in value)
