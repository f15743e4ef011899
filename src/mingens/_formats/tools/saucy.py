"""The output of saucy. Without its statistics, that is bare cycles, as dejavu's can be too."""

from __future__ import annotations

import re
from itertools import chain

from mingens._formats.group_input import GroupInput
from mingens._formats.tools import printout
from mingens._formats.tools.printout import Printed, signature
from mingens.interfaces import Reader

_SUMMARY = signature(r"generators = (?P<count>\d{1,9}+)[ \t]*+$")
_STATISTIC = signature(r"(?:group size|total support) = \d")
_BARE_RUN = re.compile(r"\n*+(?:(?:\(\d{1,9}+(?: \d{1,9}+)++\))++(?:\n++|\Z))++")
_WIDER_THAN_NAUTY = re.compile(r"^.{81}", re.MULTILINE)
_FULL_LINE = re.compile(r"^(?=(.{60,}+)\n++(.++))", re.MULTILINE)


class SaucyReader(Reader):
    """Each generator has one line. With --shatter they stand in a list, as GAP has it."""

    name = "saucy"

    def recognises(self, text: str) -> bool:
        if "generators = " in text:
            return bool(_SUMMARY.search(text) and _STATISTIC.search(text))
        return bool(_BARE_RUN.fullmatch(text)) and not _has_another_reading(text)

    def read(self, text: str) -> GroupInput:
        summary = printout.only_report(_SUMMARY, text)
        generators: list[Printed] = []
        for number, line in printout.lines(text):
            line = line.lstrip()
            if line[0] == "(":
                generators.append(Printed(number, [line.removesuffix(",")]))
            elif not line.startswith("input file = "):
                printout.pass_over(number, line, "saucy")
        stated = int(summary["count"]) if summary else None
        group = printout.group_of(generators, stated, "run saucy without --quiet")
        if "search timed out" in text:
            return printout.noted(group, "saucy timed out, so this may not be the whole group")
        return group


def _has_another_reading(text: str) -> bool:
    """Bare lines could be lists of images in round brackets, or nauty's without their indents."""
    first, second, *_ = [*text.lstrip().split("\n", 2), ""]
    if ")(" not in text and sorted(first[1:-1].split()) == sorted(second[1:-1].split()):
        return True
    if _WIDER_THAN_NAUTY.search(text):
        return False
    return any(_is_in_nautys_order(pair[1] + pair[2]) for pair in _FULL_LINE.finditer(text))


def _is_in_nautys_order(text: str) -> bool:
    """nauty starts each cycle at its least point, and sorts the cycles by those."""
    cycles = [list(map(int, body.split())) for body in text[1:-1].split(")(")]
    points = list(chain.from_iterable(cycles))
    return (
        len(set(points)) == len(points)
        and cycles == sorted(cycles)
        and all(cycle[0] == min(cycle) for cycle in cycles)
    )
