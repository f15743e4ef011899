"""The lines that nauty, bliss, Magma and mingens itself print around generators."""

from __future__ import annotations

import re

from mingens._syntax.source import BREAK, Source, TextError


def _lines(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"^[ \t\f]*+(?:{pattern})[ \t]*+$", re.MULTILINE)


# One line that each program prints exactly once for a group.
_SIGNATURES = {
    "nauty": _lines(
        r"\d++\s++orbits?;\s*+grpsize=[^;\n]*+;\s*+(?P<count>\d++)\s++gens?\b[\w \t;=()]*+"
    ),
    "bliss": _lines(r"Generators:[ \t]++(?P<count>\d{1,9}+)"),
    "magma": _lines(r"\w++\s++group\s[^(\n]{0,80}?acting\s+on\s+a\s+set\s+of\s+cardinality\s+\d++"),
    "mingens": _lines(r"rank (?P<count>\d++), order \d++"),
}
_NAUTY_LEVEL = _lines(r"level\s++\d++:[^(\n]*+")
_ORDER = re.compile(r"^[ \t]*+Order\s*+=\s*+(?P<order>\d++(?:\s*+[=*^]\s*+\d++)*+)", re.MULTILINE)
_STATISTICS = _lines(
    r"\[fixing partition\]|(?:\w++=\d++;\s*+)*+cpu\s+time\s*+=[^(\n]*+"
    r"|(?:Nodes|Leaf\s+nodes|Bad\s+nodes|Canrep\s+updates|Max\s+level|\|Aut\||Total\s+time):[^(\n]*+"
    r"|Canonical\s+labeling:.*+"
    r"|(?i:order|degree|rank|size)(?::[ \t]*+|[ \t]++)\d++"
)
_MAGMA_IDENTITY = re.compile(r"\bId\((?:\w++|\$)\)")
_CYCLE = re.compile(r"\(\s*+\d++[\s,]++\d")


def erase_reports(source: Source) -> None:
    """Erase the lines about the search, and note the program and its count of generators."""
    program = "nauty" if source.overwrite(_NAUTY_LEVEL, BREAK) else "auto"
    for name, signature in _SIGNATURES.items():
        matches = signature.finditer(source.text)
        if (report := next(matches, None)) is None:
            continue
        if second := next(matches, None):
            raise TextError(second.start(), "this is about a second group; give one at a time")
        program = name
        if count := report.groupdict().get("count"):
            source.stated_generators = int(count[:9])
        if name == "nauty":
            _erase_graph_and_orbits(source, report)
        source.erase(*report.span())
    if (order := _ORDER.search(source.text)) and order["order"] == "1":
        source.stated_generators = 0
    source.overwrite(_ORDER)
    source.overwrite(_MAGMA_IDENTITY, "()")
    source.overwrite(_STATISTICS)
    if source.format == "auto":
        source.format = program


def _erase_graph_and_orbits(source: Source, summary: re.Match[str]) -> None:
    """dreadnaut may echo the graph before the generators, and list the orbits after its summary."""
    if not _CYCLE.search(source.text, summary.end()):
        source.erase(summary.end(), len(source.text))
    if first := _CYCLE.search(source.text):
        source.erase(0, source.text.rfind("\n", 0, first.start()) + 1)
    elif source.stated_generators == 0:
        source.erase(0, summary.start())
