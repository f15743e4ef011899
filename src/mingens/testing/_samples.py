"""Small groups whose orders, ranks and chief factors are textbook facts."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import attrs

from mingens._api.reading import as_input
from mingens._formats.group_input import GroupInput
from mingens._matrixgroups import MatrixGroup
from mingens._pcgroups import PcGroup


@attrs.frozen
class Sample:
    """A group, and what every backend and strategy must find in it."""

    name: str
    source: GroupInput = attrs.field(converter=as_input, repr=False)
    rank: int
    chief_factors: Sequence[int]
    """Their orders, increasing."""
    elementary_ranks: Mapping[int, int]
    """The dimension of G/G'G^p for each prime p that divides |G/G'|."""
    product: Any = None
    """The value of the second generator times the first."""
    outsider: Any = None
    """A well-formed value that lies outside the group."""

    @property
    def order(self) -> int:
        """The order of the group."""
        return math.prod(self.chief_factors)


def power_of_a5(copies: int) -> list[str]:
    """Generators of a direct power of A5."""
    cycles = [range(5 * i + 1, 5 * i + 1 + length) for i in range(copies) for length in (5, 3)]
    return [str(tuple(cycle)) for cycle in cycles]


_PERMUTATION_GROUPS = (
    Sample("trivial", ["()"], 0, [], {}),
    Sample("C5", ["(1,2,3,4,5)"], 1, [5], {5: 1}, outsider=(1, 0, 2, 3, 4)),
    Sample("C6", ["(1,2)", "(3,4,5)", "()", "(1,2)"], 1, [2, 3], {2: 1, 3: 1}),
    Sample("2^3", ["(1,2)", "(3,4)", "(5,6)", "(1,2)(3,4)"], 3, [2, 2, 2], {2: 3}),
    Sample("Q8", ["(1,2,3,4)(5,6,7,8)", "(1,5,3,7)(2,8,4,6)"], 2, [2, 2, 2], {2: 2}),
    Sample("S4", ["(1,2,3,4)", "(1,2)"], 2, [2, 3, 4], {2: 1}, product=(2, 1, 3, 0)),
    Sample("3^2:2", ["(1,2,3)", "(4,5,6)", "(1,2)(4,5)"], 3, [2, 3, 3], {2: 1}),
    Sample("A5", ["(1,2,3)", "(2,3,4)", "(3,4,5)"], 2, [60], {}, outsider=(1, 0, 2, 3, 4)),
    Sample("S5 x 2^2", ["(1,2,3,4,5)", "(1,2)", "(6,7)", "(8,9)"], 3, [2, 2, 2, 60], {2: 3}),
    Sample("A5^2", power_of_a5(2), 2, [60, 60], {}),
    Sample("A5 wr 2", [*power_of_a5(1), "(1,6)(2,7)(3,8)(4,9)(5,10)"], 2, [2, 3600], {2: 1}),
)

_MATRIX_GROUPS = (
    Sample("trivial matrices", MatrixGroup([[[1, 0], [0, 1]]], field=2), 0, [], {}),
    Sample(
        "SL(2,5)",
        MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], field=5),
        rank=2,
        chief_factors=[2, 60],
        elementary_ranks={},
        product=((1, 1), (1, 2)),
        outsider=((2, 0), (0, 1)),
    ),
    Sample(
        "GL(1,9)",
        MatrixGroup([[[3]], [[3]]], field=9),
        rank=1,
        chief_factors=[2, 2, 2],
        elementary_ranks={2: 1},
        product=((4,),),  # The Conway polynomial gives z^2 = z + 1.
    ),
    Sample(
        "Borel(2,4)",
        MatrixGroup([[[2, 0], [0, 1]], [[1, 0], [0, 2]], [[1, 1], [0, 1]]], field=4),
        rank=2,
        chief_factors=[3, 3, 4],
        elementary_ranks={3: 2},
        outsider=((0, 1), (1, 0)),
    ),
    Sample(
        "diagonal 2^2",
        MatrixGroup([[[6, 0], [0, 1]], [[1, 0], [0, 6]]], field=7),
        rank=2,
        chief_factors=[2, 2],
        elementary_ranks={2: 2},
        outsider=((1, 1), (0, 1)),
    ),
)

_PC_GROUPS = (
    Sample("trivial presentation", PcGroup([], [], []), 0, [], {}),
    Sample("pc C6", PcGroup([2, 3], [], []), 1, [2, 3], {2: 1, 3: 1}),
    Sample(
        "pc Q8",
        PcGroup([2, 2, 2], [[1, [0, 0, 1]], [2, [0, 0, 1]]], [[2, 1, [0, 1, 1]]]),
        rank=2,
        chief_factors=[2, 2, 2],
        elementary_ranks={2: 2},
        product=(1, 1, 1),
    ),
    Sample(
        "pc A4",
        PcGroup([3, 2, 2], [], [[2, 1, [0, 0, 1]], [3, 1, [0, 1, 1]]]),
        rank=2,
        chief_factors=[3, 4],
        elementary_ranks={3: 1},
        product=(1, 0, 1),
    ),
    Sample(
        "pc 3^2:2",
        PcGroup([2, 3, 3], [], [[2, 1, [0, 2, 0]], [3, 1, [0, 0, 2]]]),
        rank=3,
        chief_factors=[2, 3, 3],
        elementary_ranks={2: 1},
    ),
    Sample(
        "pc 15:4 with composite relative orders",
        PcGroup([4, 15], [], [[2, 1, [0, 2]]]),
        rank=2,
        chief_factors=[2, 2, 3, 5],
        elementary_ranks={2: 1},
        product=(1, 2),
    ),
)

SAMPLES = (*_PERMUTATION_GROUPS, *_MATRIX_GROUPS, *_PC_GROUPS)
