"""Straight-line programs as text, for people and for GAP."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from mingens._words.draft import Word


def fresh_names(stem: str, count: int, taken: Collection[str]) -> tuple[str, ...]:
    """Such as h1, h2, h3, or hh1, hh2, hh3 if the user has a name of that form."""
    while any(re.fullmatch(rf"{stem}\d+", name) for name in taken):
        stem += stem[0]
    return tuple(f"{stem}{number}" for number in range(1, count + 1))


def as_text(
    inputs: Sequence[str], lines: Sequence[Word], outputs: Sequence[tuple[str, Word]]
) -> str:
    """One equation for each line and for each named output."""
    helpers = fresh_names("t", len(lines), [*inputs, *(name for name, _ in outputs)])
    names = [*inputs, *helpers]

    def written(word: Word) -> str:
        powers = (names[at] + ("" if exponent == 1 else f"^{exponent}") for at, exponent in word)
        return "*".join(powers) or "1"

    equations = [*zip(helpers, lines, strict=True), *outputs]
    return "\n".join(f"{name} = {written(word)}" for name, word in equations)


def as_gap(inputs: int, lines: Sequence[Word], outputs: Sequence[Word]) -> str:
    """An expression for GAP's `StraightLineProgram`, whose result is a list."""

    def written(word: Word) -> str:
        return f"[{','.join(f'{at + 1},{exponent}' for at, exponent in word) or '1,0'}]"

    last = "[" + ",\n   ".join(map(written, outputs)) + "]"
    return (
        "StraightLineProgram([\n  " + ",\n  ".join([*map(written, lines), last]) + f"], {inputs});"
    )
