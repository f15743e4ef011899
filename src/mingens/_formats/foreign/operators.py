"""Crystallographers' symmetry operators, such as -x,y+1/2,-z, modulo whole translations."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from mingens import _matrixgroups
from mingens._formats.group_input import GroupInput
from mingens._support.errors import InputError
from mingens._syntax.source import shortened

_AXES = "xyz"
_FINEST_STEP = 24
"""In every tabulated setting of a space group, the translations are multiples of 1/24."""
_NUMBER = r"\d{1,9}+/\d{1,9}+|\d{0,9}+\.\d{1,20}+|\d{1,9}+\.?+"
_MULTIPLE = r"(?:(?P<times>\d{1,9}+) *+\*?+ *+)?(?P<axis>[xyz])"
_TERM = re.compile(rf" *+(?P<sign>[+-]?+) *+(?:{_MULTIPLE}|(?P<shift>{_NUMBER})) *+", re.ASCII)


def from_operators(
    operators: Sequence[str], place: Callable[[int], str] = lambda index: f"generator {index + 1}"
) -> GroupInput:
    """The group of these operators. `place` names one in messages."""
    matrices: list[list[list[Fraction]]] = []
    for index, operator in enumerate(operators):
        try:
            matrices.append(_matrix(operator))
            if len(matrices[-1]) != len(matrices[0]):
                raise InputError(f"the first operator has {len(matrices[0]) - 1} coordinates")
        except InputError as error:
            raise InputError(f"{place(index)}: in {shortened(operator)}, {error}") from None
    group = _matrixgroups.MatrixGroup(matrices, modulo_translations=True)
    return GroupInput(group, presenter=operator_of)


def operator_of(matrix: Sequence[Sequence[Any]]) -> str:
    """The operator x -> Wx + w of the matrix [[W, w], [0, 1]]."""
    return ",".join(map(_coordinate, matrix[:-1]))


def _matrix(operator: str) -> list[list[Fraction]]:
    coordinates = operator.lower().replace("\t", " ").split(",")
    if not 2 <= (dimension := len(coordinates)) <= len(_AXES):
        raise InputError("there should be two or three coordinates, with commas between them")
    last_row = [*[Fraction(0)] * dimension, Fraction(1)]
    return [*(_row(coordinate, _AXES[:dimension]) for coordinate in coordinates), last_row]


def _row(coordinate: str, axes: str) -> list[Fraction]:
    terms: dict[str | None, Fraction] = {}
    at = 0
    while at < len(coordinate):
        term = _TERM.match(coordinate, at)
        if term is None or (at and not term["sign"]) or term["axis"] in terms:
            raise InputError(f"{shortened(coordinate)} is no coordinate such as -x+y or z+1/2")
        size = Fraction(int(term["times"] or 1)) if term["axis"] else _shift(term["shift"])
        terms[term["axis"]] = -size if term["sign"] == "-" else size
        at = term.end()
    named = terms.keys() - {None}
    if not named or not named <= set(axes):
        raise InputError(f"each of the {len(axes)} coordinates must be in {', '.join(axes)}")
    return [terms.get(axis, Fraction(0)) for axis in (*axes, None)]


def _shift(number: str) -> Fraction:
    """A decimal is exact, or has three places or more and is near a multiple of 1/24."""
    try:
        value = Fraction(number)
    except ZeroDivisionError:
        raise InputError(f"{number} divides by zero") from None
    nearest = Fraction(round(value * _FINEST_STEP), _FINEST_STEP)
    if "." not in number or value == nearest:
        return value
    places = len(number.partition(".")[2])
    if places >= 3 and abs(value - nearest) < Fraction(1, 10 ** min(places, 6)):
        return nearest
    raise InputError(f"{number} could be rounded; write it as a fraction")


def _coordinate(row: Sequence[Any]) -> str:
    *factors, shift = row
    terms = [
        f"{'-' if factor < 0 else '+'}{f'{abs(factor)}*' if abs(factor) > 1 else ''}{axis}"
        for factor, axis in zip(factors, _AXES, strict=False)
        if factor
    ]
    return "".join([*terms, f"+{shift}" if shift else ""]).removeprefix("+")
