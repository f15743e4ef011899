"""A permutation as plain data: its disjoint cycles."""

from collections.abc import Sequence

Cycles = Sequence[Sequence[int]]


def first_clash(cycles: Cycles) -> tuple[int, str] | None:
    """The index of the first cycle that repeats a point, and the fault in words."""
    if len(set().union(*cycles)) == sum(map(len, cycles)):
        return None
    home: dict[int, int] = {}
    for index, cycle in enumerate(cycles):
        for point in cycle:
            if home.get(point) == index:
                return index, f"point {point} occurs twice in one cycle"
            if point in home:
                return index, (
                    f"the cycles share point {point}; a comma may be missing between two "
                    "generators (write a product as disjoint cycles)"
                )
            home[point] = index
    return None
