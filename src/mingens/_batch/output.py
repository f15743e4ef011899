"""The output file, which is also the only record of a batch's progress.

Records are appended in the order of the input. So whenever a run is killed, the file holds the
records of the first lines, and perhaps a torn piece of the next.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, count
from pathlib import Path
from typing import BinaryIO

from mingens._batch.lines import Line
from mingens._batch.records import (
    OPENING,
    Mismatch,
    Options,
    Record,
    Status,
    is_torn_record,
    stored_status,
)
from mingens._support.errors import InputError, MingensError


def check_system() -> None:
    """Refuse a system that lacks the locks and the process groups that a batch rests on."""
    try:
        import fcntl  # noqa: F401
    except ImportError:
        raise MingensError(
            "batch runs only on Linux, macOS and other POSIX systems; on Windows use WSL, "
            "or call mingens.solve_many from Python"
        ) from None


class Output:
    """An output file that is open and locked, with the lines that it still lacks."""

    def __init__(self, file: BinaryIO, lines: Iterator[Line]) -> None:
        self._file = file
        self.lines_to_do = lines

    def resume(self, options: Options) -> Iterator[Status]:
        """Check each stored record against its line, and yield its status."""
        for position in count(1):
            try:
                status = self._check_next_record(options)
            except Mismatch as mismatch:
                raise InputError(
                    f"cannot resume from line {position} of {self._file.name}: {mismatch}."
                    " The file is unchanged; to start afresh, choose another output or remove it"
                ) from None
            if status is None:
                return
            yield status

    def append(self, records: Iterable[Record]) -> None:
        """Add records, and hand them to the system at once, where no kill can lose them."""
        self._file.writelines(record.data for record in records)
        self._file.flush()

    def _check_next_record(self, options: Options) -> Status | None:
        # The opening comes first, so that a large foreign file is not read as one line.
        data = self._file.read(len(OPENING))
        if not data:
            return None
        if not OPENING.startswith(data):
            raise Mismatch("it is not a record of mingens batch")
        data += self._file.readline()
        line = next(self.lines_to_do, None)
        if line is None:
            raise Mismatch("it is the result of another input, longer than this one")
        if data.endswith(b"\n"):
            return stored_status(data, line, options)
        if not is_torn_record(data, line):
            raise Mismatch(f"it is not the start of a record for line {line.number} of this input")
        self._file.seek(-len(data), os.SEEK_CUR)
        self._file.truncate()
        self.lines_to_do = chain([line], self.lines_to_do)
        return None


@contextmanager
def open_output(path: Path, lines: Iterator[Line]) -> Iterator[Output]:
    """The output for these lines, created if need be, and closed to other runs for the block."""
    import fcntl  # Only POSIX has it, and the commands' help must load everywhere.

    try:
        if path.exists() and not path.is_file():
            raise InputError(f"the output must be a regular file, to resume from; {path} is not")
        with path.open("a+b") as file:
            try:
                # The system lifts this lock however the process ends, so it is never stale.
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise InputError(f"another batch is writing to {path}") from None
            file.seek(0)
            yield Output(file, lines)
            os.fsync(file.fileno())
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error
