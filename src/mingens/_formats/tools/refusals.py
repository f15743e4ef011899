"""The formats that we know only well enough to name them."""

import re

from mingens._support.errors import InputError

_MOVES = "which is not read; give its moves as permutations of the stickers"
# A word that is quick to look for, the pattern that makes it sure, and what to say.
_SIGNS = (
    (
        "Solved",
        r"^[ \t]*+Set[ \t]++\S++[ \t]++\d++[ \t]++\d",
        f"this is a puzzle file of ksolve or twsearch, {_MOVES}",
    ),
    ('"numPieces"', r'"moves"\s*+:\s*+\{', f"this is a KPuzzle puzzle file, {_MOVES}"),
    (
        "-- Permutations:",
        r"^[ \t]*+(?:c )?-- Permutations:",
        "this is the output of BreakID, which is not read, since its points are signed literals "
        "and its matrices stand for more generators; number the literals from 1 and give cycles",
    ),
    (
        "p edge",
        r"^[ \t]*+p edge \d++ \d",
        "this is a graph in the DIMACS format; for its group, run `bliss FILE | mingens solve`",
    ),
)


def refuse_by_name(text: str) -> None:
    """Say what the text is, if it is in a format that we know and do not read."""
    for word, pattern, message in _SIGNS:
        if word in text and re.search(pattern, text, re.MULTILINE):
            raise InputError(message)
