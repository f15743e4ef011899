"""Comments and broken lines, which all the systems have."""

from __future__ import annotations

import re

from mingens._syntax.source import Source, TextError, shortened

HASH = r"\#(?!\d++:[ ]*+\().*+"  # Traces numbers its generators, as in "Gen #1: (0 1)".
SLASHES = r"//.*+|/\*(?s:.*?)(?:\*/|(?P<unclosed>\Z))"
PERCENT = r"(?<!\\)%.*+"
ANY_COMMENT = rf"{HASH}|{SLASHES}|{PERCENT}"
"""The comments of GAP, Python, Magma and LaTeX."""
PYTHON_COMMENT = rf"{HASH}|(?m:^)[ \t]*+(?://|%).*+|(?=/\*)(?:{SLASHES})"
"""Within a line, // and % are operators."""

_KEPT = (
    r"""(?P<string>"(?:[^"\n\\]++|\\(?s:.))*+"|(?<!\w)'[^'\n]*+')"""
    r"|(?P<error>\#(?:DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!|\#++(?=[,;\t]\d)))"
)
_INDENTATION = re.compile(r"^[ \t]*+(?=\S)", re.MULTILINE)


def erase_comments(source: Source, comment: str = ANY_COMMENT) -> None:
    """Erase what matches the pattern of a comment, outside strings."""

    def kept(match: re.Match[str]) -> str:
        if match.lastgroup == "unclosed":
            raise TextError(match.start(), "this comment is not closed")
        if match["error"]:
            raise TextError(match.start(), f"this cell holds the error {shortened(match[0])}")
        return match["string"] or ""

    if any(mark in source.text for mark in "#/%*"):
        source.overwrite(re.compile(f"{_KEPT}|{comment}"), kept)


def join_broken_lines(source: Source) -> None:
    """Join the lines that GAP and Magma break with a backslash, even inside a number."""
    if "\\" in source.text:
        margin = min(len(match[0]) for match in _INDENTATION.finditer(source.text))
        source.cut(re.compile(rf"(?<!\\)\\(?:[ \t]*+\n)++[ \t]{{0,{margin}}}"))
