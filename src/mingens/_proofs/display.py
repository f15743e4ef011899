"""Shows an answer at once and in bounded space, however large it is."""

from __future__ import annotations

import html
import math
from collections.abc import Sequence
from typing import Any

from mingens._permgroups.permutation import Permutation

_MOST_GENERATORS = 12
_MOST_CHARACTERS = 240


def short_number(number: int, most_digits: int = 60) -> str:
    """A positive integer, rounded if it is long."""
    if number < 10**most_digits:
        return str(number)
    exponent, fraction = divmod(math.log10(number), 1)
    leading, carry = f"{10**fraction:.3e}".split("e")
    return f"about {leading}e{int(exponent) + int(carry)}"


def short_list(generators: Sequence[Any]) -> str:
    """Like `repr`, but cut short."""
    texts = [_cut(repr(_start_of(generator))) for generator in generators[:_MOST_GENERATORS]]
    return f"[{', '.join([*texts, *_rest_of(generators)])}]"


def as_html(generators: Sequence[Any], order: int) -> str:
    """The rank, the order and the generators, for a notebook."""
    texts = [_cut(str(_start_of(generator))) for generator in generators[:_MOST_GENERATORS]]
    lines = html.escape("\n".join([*texts, *_rest_of(generators)]))
    heading = f"<p>rank <b>{len(generators)}</b>, order <b>{short_number(order)}</b></p>"
    return f"{heading}\n<pre>{lines}</pre>"


def _start_of(generator: Any) -> Any:
    """Enough of an element to fill its line, so that a million points are not written out."""
    if isinstance(generator, Permutation):
        cycles = generator.cycles[:_MOST_CHARACTERS]
        return Permutation([cycle[:_MOST_CHARACTERS] for cycle in cycles])
    return generator[:_MOST_CHARACTERS] if isinstance(generator, list) else generator


def _cut(text: str) -> str:
    return text if len(text) <= _MOST_CHARACTERS else f"{text[:_MOST_CHARACTERS]}..."


def _rest_of(generators: Sequence[Any]) -> list[str]:
    left_out = len(generators) - _MOST_GENERATORS
    return [f"... and {left_out} more"] if left_out > 0 else []
