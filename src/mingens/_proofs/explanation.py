"""Lays out a proof in words, with a table of the lifting or of the group's parts."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Sequence

from mingens._proofs.display import short_number
from mingens._proofs.proof import Proof, Question
from mingens.interfaces._steps import Step

Table = list[tuple[str, ...]]

_MOST_STEPS = 40
_MOST_SUMS = 15
_LARGEST_FOR_A_TABLE = 50_000
"""Points times the bits of the order. Up to here, a group is lifted for the table's sake alone."""
_SMALL_ORDER = 10**8


def explain(question: Question, proof: Proof, steps: Sequence[Step]) -> str:
    """The reason, and below it a table. `steps` is the run's lifting, if that was complete."""
    steps = steps or proof.steps
    if not steps and _is_cheap_to_lift(question):
        steps = question.lifting(to_the_end=True).steps
    words = f"The rank is {question.rank}: {proof.because}."
    words = textwrap.fill(words, width=88, break_long_words=False)
    table = _lifting_table(steps) if steps else _parts_table(proof.parts)
    return f"{words}\n\n{_laid_out(table)}" if len(table) > 1 else words


def _is_cheap_to_lift(question: Question) -> bool:
    if question.source.definition.kind == "permutation":
        points = len(question.source.labels)
    elif question.group.is_dear_to_lift:
        return question.order <= _SMALL_ORDER
    else:  # Those of a matrix group's action, or the generators of a pc group.
        points = len(question.group.value(question.group.identity))
    return points * question.order.bit_length() <= _LARGEST_FOR_A_TABLE


def _lifting_table(steps: Sequence[Step]) -> Table:
    """A row for each step, or for a long series one for each kind of factor."""
    if len(steps) <= _MOST_STEPS:
        rows = [(str(step.position), step.name, str(step.case), str(step.rank)) for step in steps]
        return [("step", "factor", "lifting case", "rank so far"), *rows]
    counts = Counter(step.name for step in steps)
    rises = Counter[str]()
    for before, step in zip([None, *steps], steps, strict=False):
        rises[step.name] += step.rank - (before.rank if before else 0)
    names = sorted(counts, key=lambda name: (-rises[name], -counts[name]))
    sums: Table = [(name, str(counts[name]), str(rises[name])) for name in names]
    return [("factor", "steps", "rise in rank"), *_cut_short(sums)]


def _parts_table(parts: Sequence[tuple[int, int, int]]) -> Table:
    rows: Table = [
        (str(count), str(degree), short_number(order, 15)) for count, degree, order in parts
    ]
    return [("direct factors", "points of each", "order of each"), *_cut_short(rows)]


def _cut_short(rows: Table) -> Table:
    if len(rows) <= _MOST_SUMS + 1:
        return rows
    return [*rows[:_MOST_SUMS], (f"... and {len(rows) - _MOST_SUMS} more rows",)]


def _laid_out(table: Table) -> str:
    full = [row for row in table if len(row) > 1]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in table)
