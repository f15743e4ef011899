"""Says in words why the rank is what it is, and lays out the lifting as a table."""

from __future__ import annotations

import html
import textwrap
from collections.abc import Sequence
from typing import Any

from mingens._algebra.simple_groups import factor_name
from mingens._proofs.obstruction import Obstruction
from mingens._support.integers import to_digits
from mingens.interfaces import AbelianCrown, LiftingProblem, NonAbelianCrown
from mingens.interfaces._steps import Step
from mingens.strategies._enumeration import lifts_up_to_conjugacy

_HEADINGS = ("step", "factor", "lifting case", "rank so far")


def as_text(obstruction: Obstruction, steps: Sequence[Step]) -> str:
    """The reason, and below it the table."""
    rows = [_HEADINGS, *_rows(steps)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    table = "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)
    words = textwrap.fill(_reason(obstruction), width=88, break_long_words=False)
    return f"{words}\n\n{table}" if steps else words


def as_html(obstruction: Obstruction, steps: Sequence[Step]) -> str:
    """The same for a notebook."""

    def row_of(tag: str, cells: Sequence[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    rows = [row_of("th", _HEADINGS), *(row_of("td", row) for row in _rows(steps))]
    return f"<p>{html.escape(_reason(obstruction))}</p>\n<table>\n" + "\n".join(rows) + "\n</table>"


def _rows(steps: Sequence[Step]) -> list[tuple[str, ...]]:
    return [(str(step.position), step.name, str(step.case), str(step.rank)) for step in steps]


def _reason(obstruction: Obstruction) -> str:
    rank = obstruction.rank
    match obstruction.kind:
        case "no generators":
            because = "G is trivial"
        case "not trivial":
            because = "G is cyclic and not trivial"
        case "not abelian":
            because = "G is not abelian, so it is not cyclic"
        case "elementary quotient":
            because = f"G maps onto the elementary abelian group {obstruction.prime}^{rank}"
        case "abelian factor":
            because = _abelian_reason(obstruction.last_rise)
        case _:
            because = _non_abelian_reason(obstruction.last_rise)
    return f"The rank is {rank}: {because}."


def _abelian_reason(problem: LiftingProblem[Any]) -> str:
    factor, fewer = problem.factor, len(problem.generators)
    name = factor_name(factor.order)
    if not isinstance(problem.crown, AbelianCrown) or not (census := problem.crown.census()):
        return f"every lift of {fewer} generators through a chief factor {name} spans a complement"
    copies, dimension = census
    return (
        f"G has {copies} complemented chief factors {name} of one kind, V. So its cocycles in V "
        f"have dimension {dimension}. A cocycle is fixed by its values on generators, and {fewer} "
        f"generators would allow only dimension {fewer * len(factor.generators)}"
    )


def _non_abelian_reason(problem: LiftingProblem[Any]) -> str:
    factor, fewer = problem.factor, len(problem.generators)
    name = factor_name(factor.order)
    tuples = {2: "pairs", 3: "triples"}.get(fewer, f"{fewer}-tuples")
    crown = problem.crown
    if not isinstance(crown, NonAbelianCrown) or not (order := crown.monolith_order()):
        return f"no lift of {fewer} generators through a chief factor {name} generates"
    classes = len(set(map(problem.class_of, lifts_up_to_conjugacy(problem))) - {None})
    if order == factor.order:
        return (
            f"G maps onto {name}^{classes + 1}, "
            f"while {name} has only {classes} classes of generating {tuples}"
        )
    return (
        f"G has {classes + 1} equivalent chief factors {name}, and acts on each as a group L of "
        f"order {to_digits(order)}. Each needs a class of generating {tuples} of L "
        f"to itself, and in given cosets of the socle there are only {classes}"
    )
