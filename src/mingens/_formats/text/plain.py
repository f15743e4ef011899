"""One long list of generators in plain cycles, which the JSON decoder reads at speed."""

from __future__ import annotations

import re
from collections.abc import Sequence

from mingens._support.errors import InputError
from mingens._syntax.cycle_strings import read_permutations
from mingens._syntax.disjoint import Cycles

_HEAD = re.compile(r"\s*+(?P<head>(?:[A-Za-z]\w*+\s*+:=\s*+)?(?:Group\(\s*+)?(?:\[\s*+)?)(?=\()")
_BODY = re.compile(r"[\d(), \n]*+")
_GENERATOR = r"(?:\(\d++(?:,\d++)++\))++"
_GENERATORS = re.compile(rf"{_GENERATOR}(?:,{_GENERATOR})*+")
_DOUBTFUL = re.compile(r"\d[ \n]++\d|\) \(|\(0\d|,0\d")


def plain_generators(text: str) -> Sequence[Cycles] | None:
    """The generators, or None if the text needs the parser, be it only for a message."""
    if not (start := _HEAD.match(text)):
        return None
    head = start["head"]
    closers = "]" * ("[" in head) + ")" * ("(" in head)
    body = text[start.end() :].rstrip("; \n")
    for closer in reversed(closers):
        if not body.endswith(closer):
            return None
        body = body[:-1].rstrip()
    # With no brackets around them, the lines have a meaning.
    if not closers and (head or re.search(r"\)\s*\n\s*\(", body)):
        return None
    if not _BODY.fullmatch(body) or _DOUBTFUL.search(body):
        return None
    body = body.replace(" ", "").replace("\n", "")
    if not _GENERATORS.fullmatch(body):
        return None
    strings = body.replace("),(", ");(").split(";")
    first, *second = (sorted(one[1:-1].split(",")) for one in strings[:2])
    if [first] == second and ")(" not in strings[0]:
        return None  # They may be image lists.
    try:
        return read_permutations(strings)[0]
    except InputError:
        return None
