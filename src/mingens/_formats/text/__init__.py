"""Reads a group from text. docs/input.md describes what is understood.

The text is cleaned of all that surrounds the generators, parsed into statements, and then worked
out. Whatever is left over or has two meanings is refused, with its line and column.
"""

from __future__ import annotations

import re
from itertools import islice

import attrs

from mingens._formats.group_input import GroupInput, from_cycles
from mingens._formats.image_lists import from_image_lists
from mingens._formats.pc_in_gap import record_in_gap_code
from mingens._formats.records import group_from_record, parse_json
from mingens._formats.text.cleaning import clean
from mingens._formats.text.program import Program
from mingens._formats.text.scalars import matrix_group
from mingens._formats.text.table import read_rows
from mingens._formats.text.values import (
    Generator,
    Images,
)
from mingens._formats.text.wrapping import join_wrapped_lines
from mingens._support.errors import InputError
from mingens._support.limits import MAX_GENERATORS, check_group_size, check_text
from mingens._syntax.comments import erase_comments
from mingens._syntax.cycles import Written, look_like_image_lists, settle
from mingens._syntax.decoding import normalise, plain_spaces
from mingens._syntax.parser import Parser
from mingens._syntax.source import Source, TextError

FORMATS = (
    *("auto", "cycles", "images", "json", "latex"),
    *("gap", "magma", "sage", "sympy", "nauty", "bliss"),
)

_RECORD = re.compile(r'\s*+(?:\[\s*+)?\{\s*+(?:"[^"\n]*+"\s*+:|\})')
_BRACKET = re.compile(r"[()\[\]{}<>]")
_SHORT_GENERATOR = re.compile(r"\)\s*+,\s*+\(|^\(.{0,30}\)$", re.MULTILINE)
_NESTED_LIST = re.compile(r"\[\s*+\[")
_OTHER_KIND = re.compile(r"atrices over|atrix over|xponent vectors")
_ABRIDGED = re.compile(r"<(?:\w++ group|an? \w++ \d++x\d++ matrix) [\w ]*+>")


def read_text(text: str, format_name: str = "auto") -> GroupInput:
    """The group that a text describes, in the named format or in whichever it is in."""
    check_text(text)
    if format_name == "json" or _RECORD.match(text):
        return _read_json(plain_spaces(text))
    source = Source(normalise(text), format_name)
    try:
        group = _read(source)
    except TextError as error:
        raise InputError(f"{source.place(error.at)}: {error}") from None
    return attrs.evolve(group, notices=(*source.notices, *group.notices))


def _read(source: Source) -> GroupInput:
    _refuse_too_many(source.text)
    erase_comments(source)
    if record := record_in_gap_code(source.text):
        return group_from_record(record)
    other_kind = _OTHER_KIND.search(source.text)
    clean(source)
    if _RECORD.match(source.text):
        return _read_json(source.text)
    if abridged := _ABRIDGED.search(source.text):
        raise TextError(
            abridged.start(), "GAP left the generators out; use Print(GeneratorsOfGroup(G));"
        )
    if _BRACKET.search(source.text):
        statements = join_wrapped_lines(source, Parser(source.text).statements())
        generators = Program(source, statements).generators()
    else:
        generators = read_rows(source) or None
    if generators is None and source.stated_generators != 0:
        raise InputError("no generators were found; write () for the trivial group")
    if other_kind and source.format != "images" and Images in map(type, generators or []):
        raise TextError(
            other_kind.start(),
            "the lists below may not be image lists. Give matrices or a pc group as a JSON record, "
            "or as `--to gap` writes them; for image lists use --from images",
        )
    _check_count(source, len(generators or []))
    return _group_of(source, generators or [])


def _read_json(text: str) -> GroupInput:
    data = parse_json(text)
    if isinstance(data, list) and len(data) == 1 and isinstance(data[0], dict):
        data = data[0]
    if isinstance(data, list) and any(isinstance(item, dict) for item in data):
        raise InputError("this is a list of records; `mingens batch` takes them, one a line")
    return group_from_record({"generators": data} if isinstance(data, list) else data)


def _group_of(source: Source, generators: list[Generator]) -> GroupInput:
    check_group_size(len(generators))
    matrices = [one for one in generators if isinstance(one, tuple)]
    rows = [one for one in generators if isinstance(one, Images)]
    written = [one for one in generators if isinstance(one, Written)]
    if matrices:
        if rows or written:
            raise InputError("some of the generators are matrices and some are not")
        return GroupInput(matrix_group(matrices))
    if rows and not any(one.cycles for one in written):
        return from_image_lists([row.images for row in rows], lambda i: _row_name(source, rows, i))
    if rows:
        raise TextError(
            rows[0].at,
            "a list of integers among cycles is ambiguous; write (2,3,1) for a cycle, "
            "or PermList([2,3,1]) for a list of images",
        )
    if source.format == "auto" and look_like_image_lists(written):
        _doubt_cycles(source, written[0])
    return from_cycles(settle(source, written))


def _row_name(source: Source, rows: list[Images], index: int) -> str:
    return f"line {source.line(rows[index].at)}, generator {index + 1}"


def _doubt_cycles(source: Source, first: Written) -> None:
    """In a Python list such brackets are tuples, and as likely to be image lists as cycles."""
    if source.text[: first.starts[0]].rstrip().endswith("["):
        raise TextError(
            first.starts[0],
            "these tuples could be cycles or image lists. For cycles use --from cycles, or write "
            '["(2,3,1)", ...]; for image lists use --from images, or write [[2,3,1], ...]',
        )
    source.notices.append("the brackets were read as cycles; --from images reads lists of images")


def _check_count(source: Source, count: int) -> None:
    stated = source.stated_generators
    if stated and count != stated:
        source.notices.append(f"the text reports {stated} generators, but it holds {count}")


def _refuse_too_many(text: str) -> None:
    """Count plain generators first, since parsing as many as the limit takes many seconds."""
    if len(text) > MAX_GENERATORS and not _NESTED_LIST.search(text):
        marks = islice(_SHORT_GENERATOR.finditer(text), MAX_GENERATORS + 1)
        check_group_size(sum(1 for _ in marks))
