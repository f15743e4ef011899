"""Strings that hold one permutation each, however they are typeset."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from mingens._support.errors import InputError
from mingens._syntax.comments import erase_comments, join_broken_lines
from mingens._syntax.cycles import Written, settle
from mingens._syntax.decoding import normalise
from mingens._syntax.disjoint import Cycles
from mingens._syntax.latex import erase_latex
from mingens._syntax.nodes import Product, Quoted
from mingens._syntax.parser import Parser
from mingens._syntax.source import Source, TextError


def read_string(source: Source, string: Quoted) -> Written:
    """The permutation in a quoted string."""
    if not source.text[string.at : string.end].strip():
        raise TextError(string.at, "this string is empty; the identity is ()")
    node = Parser(source, string.at, string.end).sole_expression()
    if not isinstance(node, Product):
        raise TextError(node.at, "this is not understood; a string holds cycles, as (1,2)(3,4)")
    return Written(node.cycles, node.starts)


def read_strings(strings: Sequence[str]) -> tuple[list[Cycles], list[str]]:
    """The cycles of strings that hold one permutation each, and the notices about them."""
    pieces = [_cleaned_string(text, number) for number, text in enumerate(strings, 1)]
    source = Source(" ".join(pieces))
    starts = accumulate((len(piece) + 1 for piece in pieces), initial=0)
    spans = [Quoted(at, at + len(piece)) for piece, at in zip(pieces, starts, strict=False)]
    try:
        written = [read_string(source, span) for span in spans]
        return settle(source, written), source.notices
    except TextError as error:
        number, span = next((n, s) for n, s in enumerate(spans, 1) if error.at <= s.end)
        raise InputError(f"generator {number}, column {error.at - span.at + 1}: {error}") from None


def _cleaned_string(text: str, number: int) -> str:
    source = Source(normalise(text))
    try:
        erase_comments(source)
    except TextError as error:
        raise InputError(f"generator {number}: {error}") from None
    join_broken_lines(source)
    erase_latex(source)
    return source.text
