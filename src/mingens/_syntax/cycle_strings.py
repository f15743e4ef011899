"""Lists of strings that each hold one permutation."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from reprlib import repr as brief

from mingens import _syntax
from mingens._support.errors import InputError
from mingens._support.limits import MAX_DIGITS, check_text
from mingens._syntax.disjoint import Cycles

_POINT = rf"[0-9]{{1,{MAX_DIGITS}}}+"
_PERMUTATION = rf"(?:(?:\({_POINT}(?:, ?{_POINT})++\))++|\(\))"
_PLAIN = re.compile(rf"{_PERMUTATION}(?:;{_PERMUTATION})*+")


def read_permutation(text: str) -> Cycles:
    """The cycles of one permutation."""
    (cycles,), notices = read_permutations([text])
    if notices:
        raise InputError(f"{brief(text)} is ambiguous; put commas between the points of a cycle")
    return cycles


def read_permutations(strings: Sequence[str]) -> tuple[Sequence[Cycles], Sequence[str]]:
    """The cycles of each string, and the notices about them."""
    if (plain := _plain_cycles(strings)) is not None:
        return plain, ()
    return _syntax.read_strings(strings)


def _plain_cycles(strings: Sequence[str]) -> Sequence[Cycles] | None:
    """The cycles of strings just as GAP prints them; None if any is unusual or wrong.

    This is the common case, and the JSON decoder reads it many times faster than our parser.
    """
    text = ";".join(strings)
    check_text(text)
    if not _PLAIN.fullmatch(text):
        return None
    nested = text.replace("()", "").replace(")(", "],[").replace("(", "[").replace(")", "]")
    try:
        generators: list[Cycles] = json.loads("[[" + nested.replace(";", "],[") + "]]")
    except ValueError:  # A leading zero.
        return None
    # Each point is followed by a comma or by the end of its cycle.
    points = text.count(",") + nested.count("]")
    is_disjoint = points == sum([len(set().union(*cycles)) for cycles in generators])
    return generators if is_disjoint and len(generators) == len(strings) else None
