"""Sessions pasted from GAP, Magma, Sage, Python and IPython, with their prompts and answers."""

from __future__ import annotations

import re
from itertools import groupby

from mingens._formats.text.prose import could_be_data
from mingens._syntax.source import BREAK, Source, blank

_PROMPT = r"gap>|brk>|sage:|>>>|In ?\[\d*+\]:"
_ANY_PROMPT = re.compile(rf"^[ \t]*+(?:{_PROMPT})", re.MULTILINE)
_COMMAND = re.compile(rf"[ \t]*+(?:(?P<new>{_PROMPT})|>(?= |$)|\.{{3,4}}:|\.{{3}} )")
# Magma's prompt, unless it could close a bracket.
_MAGMA_PROMPT = re.compile(r"[^<]*?^[ \t]*+> ", re.MULTILINE)
_ANSWER_LABEL = re.compile(r"^[ \t]*+Out ?\[\d*+\]:", re.MULTILINE)
_REPORT = re.compile(r"\bgrpsize=|\bgroup .{0,40}acting on a set")


def erase_prompts(source: Source) -> None:
    """Erase the prompts, and the answers that hold no generators."""
    if not (_ANY_PROMPT.search(source.text) or _has_magma_prompt(source.text)):
        return
    source.overwrite(_ANSWER_LABEL, BREAK)
    blocks = [
        (is_command, "\n".join(map(_without_prompt, lines)))
        for is_command, lines in groupby(source.text.split("\n"), key=_is_command)
    ]
    is_useful = [could_be_data(text) or bool(_REPORT.search(text)) for _, text in blocks]
    useful_kinds = {kind for (kind, _), useful in zip(blocks, is_useful, strict=True) if useful}
    # After `GeneratorsOfGroup(MathieuGroup(11));` the group is in the answer alone.
    skips_commands = useful_kinds == {False}
    if skips_commands:
        source.notices.append("the commands were skipped, and the generators read from the output")
    source.text = "\n".join(
        text if useful or (is_command and not skips_commands) else blank(text)
        for (is_command, text), useful in zip(blocks, is_useful, strict=True)
    )


def _has_magma_prompt(text: str) -> bool:
    return ">" in text and bool(_MAGMA_PROMPT.match(text))


def _is_command(line: str) -> bool:
    return bool(_COMMAND.match(line))


def _without_prompt(line: str) -> str:
    prompt = _COMMAND.match(line)
    if prompt is None:
        return line
    return (BREAK if prompt["new"] else "").ljust(prompt.end()) + line[prompt.end() :]
