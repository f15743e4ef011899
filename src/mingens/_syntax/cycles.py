"""Checks written cycles, and settles what a cycle of one number such as (123) means."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import chain

import attrs

from mingens._syntax.disjoint import Cycles, first_clash
from mingens._syntax.source import Source, TextError

_NUMBER = re.compile(r"\d+")


@attrs.frozen
class Written:
    """A permutation as it was written. Its cycles are not yet checked."""

    cycles: Cycles
    starts: list[int]
    """The offset of each cycle."""
    is_code: bool = False
    """Whether a program would read it, so that (12) is the point 12 and never two digits."""


def settle(source: Source, generators: Sequence[Written]) -> list[Cycles]:
    """The disjoint cycles of each generator, without fixed points."""
    if any(_long_singletons(source, generators)):
        if all(len(cycle) < 2 for generator in generators for cycle in generator.cycles):
            generators = _as_digits(source, generators)
        else:
            _check_fixed_points(source, generators)
    return [disjoint_cycles(generator) for generator in generators]


def disjoint_cycles(generator: Written) -> Cycles:
    """The cycles that move points, checked to be disjoint."""
    cycles = generator.cycles
    if generator.is_code and cycles and len(cycles[0]) == 1:  # sympy's size: Permutation(5)(0, 5)
        cycles = [[], *cycles[1:]]
    if clash := first_clash(cycles):
        raise TextError(generator.starts[clash[0]], clash[1])
    return [cycle for cycle in cycles if len(cycle) > 1]


def look_like_image_lists(generators: Sequence[Written]) -> bool:
    """Whether each generator is one bracket with all the points, as in (2,3,1), (2,1,3)."""
    if len(generators) < 2 or any(len(g.cycles) != 1 or g.is_code for g in generators):
        return False
    rows = [generator.cycles[0] for generator in generators]
    points = sorted(rows[0])
    return (
        len(points) > 2
        and points in (list(range(len(points))), list(range(1, len(points) + 1)))
        and all(sorted(row) == points for row in rows)
        and any(row[0] != points[0] for row in rows)  # Programs start a cycle at its least point.
    )


def _long_singletons(source: Source, generators: Sequence[Written]) -> Iterator[Written]:
    """The generators with a cycle like (123), unless they list every point, fixed or not."""
    for generator in generators:
        if not generator.is_code and 1 in map(len, generator.cycles):
            has_one = any(len(digits) > 1 for digits in _singletons(source, generator).values())
            if has_one and not _lists_every_point(generator):
                yield generator


def _as_digits(source: Source, generators: Sequence[Written]) -> list[Written]:
    """Textbooks write (123) for (1,2,3). Read as one point each, these would all be trivial."""
    first = next(_long_singletons(source, generators))
    digits = max(_singletons(source, first).values(), key=len)
    source.notices.append(
        f"each digit was read as a point, so that ({digits}) is ({','.join(digits)})"
    )
    return [Written(_digit_cycles(source, one), one.starts) for one in generators]


def _check_fixed_points(source: Source, generators: Sequence[Written]) -> None:
    """Beside real cycles, (123) is a fixed point only if something shows that it is."""
    moved = {p for one in generators for cycle in one.cycles if len(cycle) > 1 for p in cycle}
    size_marker = _size_marker(generators)
    doubtful = [
        (generator, index, digits)
        for generator in _long_singletons(source, generators)
        for index, digits in _singletons(source, generator).items()
        if len(digits) > 1 and int(digits) not in moved
    ]
    checked = None
    for generator, index, digits in doubtful:
        if int(digits) == size_marker or generator is checked:
            continue
        if first_clash(_digit_cycles(source, generator)) is None:
            raise TextError(
                generator.starts[index],
                f"({digits}) is ambiguous. For a cycle write ({','.join(digits)}); "
                f"for the fixed point {digits} leave it out",
            )
        checked = generator
    if doubtful:
        source.notices.append(f"({doubtful[0][2]}) was read as one fixed point, and not as digits")


def _size_marker(generators: Sequence[Written]) -> int | None:
    """sympy prints its last point in every permutation: first and alone, if that fixes it."""
    last = max(chain.from_iterable(chain.from_iterable(one.cycles for one in generators)))
    is_marked = all(
        any(last in cycle and (len(cycle) > 1 or i == 0) for i, cycle in enumerate(one.cycles))
        for one in generators
    )
    return last if is_marked else None


def _singletons(source: Source, generator: Written) -> dict[int, str]:
    """The digits of each cycle of one number, as they were written, by the cycle's index."""
    numbers = {
        index: _NUMBER.search(source.text, generator.starts[index])
        for index, cycle in enumerate(generator.cycles)
        if len(cycle) == 1
    }
    return {index: number[0] for index, number in numbers.items() if number}


def _digit_cycles(source: Source, generator: Written) -> Cycles:
    digits = {} if generator.is_code else _singletons(source, generator)
    return [
        list(map(int, digits[index])) if index in digits else cycle
        for index, cycle in enumerate(generator.cycles)
    ]


def _lists_every_point(generator: Written) -> bool:
    points = set().union(*generator.cycles)
    return len(points) > 9 and min(points) <= 1 and max(points) - min(points) == len(points) - 1
