"""The GROUP argument: a file, standard input, or the generators themselves."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from typing import BinaryIO

import click

from mingens._cli.common import tell
from mingens._formats.group_input import GroupInput
from mingens._formats.reading import read_text
from mingens._plugins.registry import readers
from mingens._support.errors import InputError
from mingens._support.limits import MAX_TEXT_SIZE, check_text_size
from mingens._syntax.decoding import decode

_GENERATORS = re.compile(r"[(\[{<\u27e8\n]|\A[\d\s,;]*+\Z")
_FILE_NAME = re.compile(r"\.[A-Za-z]{1,5}\Z")

group_argument = click.argument("group", nargs=-1)
from_option = click.option(
    "--from",
    "input_format",
    metavar="NAME",
    type=str.lower,
    default="auto",
    help="A reader in `mingens plugins`. The format is otherwise detected.",
)


def read_group(arguments: Sequence[str], input_format: str = "auto") -> GroupInput:
    """The group in a file, on standard input, or in the arguments themselves."""
    if len(arguments) > 1:
        source = _read_generators(arguments, input_format)
    elif arguments and _holds_generators(arguments[0]):
        source = read_text(arguments[0], input_format, readers=readers)
    else:
        source = _read_file(arguments[0] if arguments else None, input_format)
    for notice in source.notices:
        tell(f"note: {notice}")
    return source


def read_file(path: str) -> str:
    """The text of a file in any usual encoding, or of standard input for `-`."""
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed")
            return _read_stream(sys.stdin.buffer)
        with open(path, "rb") as stream:
            check_text_size(os.fstat(stream.fileno()).st_size)
            return _read_stream(stream)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _read_stream(stream: BinaryIO) -> str:
    data = bytearray()
    while len(data) <= MAX_TEXT_SIZE and (block := stream.read(2**20)):
        data += block
    check_text_size(len(data))
    return decode(bytes(data))


def _holds_generators(argument: str) -> bool:
    if os.path.exists(argument) or _FILE_NAME.search(argument):
        return False
    return bool(_GENERATORS.search(argument))


def _read_generators(arguments: Sequence[str], input_format: str) -> GroupInput:
    for argument in arguments:
        if not _holds_generators(argument):
            raise InputError(
                f"{argument!r} is not a generator. Give one file, or generators in quotes; "
                "`mingens batch` takes many groups"
            )
    return read_text(
        ",\n".join(argument.rstrip(" ,") for argument in arguments), input_format, readers=readers
    )


def _read_file(path: str | None, input_format: str) -> GroupInput:
    if path is None and sys.stdin is not None and sys.stdin.isatty():
        raise click.UsageError('give a file, or generators such as "(1,2,3), (1,2)"')
    text = read_file(path or "-")
    try:
        return read_text(text, input_format, readers=readers)
    except InputError as error:
        if path in (None, "-"):
            raise
        raise InputError(f"{path}: {error}") from None
