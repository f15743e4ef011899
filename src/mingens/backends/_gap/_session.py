"""The one GAP that all threads share, and the handles of the objects in it."""

from __future__ import annotations

import atexit
import json
import os
import threading
import weakref
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias

from mingens._support.deadline import check_deadline
from mingens._support.errors import BackendError, TimeLimitExceeded
from mingens._support.integers import from_digits, to_digits
from mingens.backends._gap._locating import gap_command
from mingens.backends._gap._process import GapProcess, quoted

Argument: TypeAlias = "int | Handle | Sequence[Argument]"

_ANSWER = "@answer "
_LOCK_POLL_SECONDS = 0.05


class Handle:
    """An object in GAP: the value of `Mingens.<function>(arguments)`, freed with this handle.

    It is made when first used, and made again in a new GAP. So a time limit in one thread, which
    costs the process, spoils no group of another thread, and groups survive a fork.
    """

    def __init__(self, function: str, *arguments: Argument) -> None:
        self.function = function
        self.arguments = arguments


class Workspace:
    """Writes the commands for one process, and knows which handles have a slot in it."""

    def __init__(self) -> None:
        self._slots: weakref.WeakKeyDictionary[Handle, int] = weakref.WeakKeyDictionary()
        self._dropped: deque[int] = deque()  # The garbage collector adds to it, in any thread.
        self._vacant: list[int] = []
        self._slot_count = 0

    def command(self, function: str, arguments: Sequence[Argument]) -> str:
        """Statements that free dropped objects, make missing ones, and print the answer."""
        statements = []
        while self._dropped:
            self._vacant.append(self._dropped.popleft())
            statements.append(f"Unbind(Mingens.held[{self._vacant[-1]}]);")
        call = f"Mingens.Answer(Mingens.{function},{self._text(arguments, statements)});"
        return "\n".join([*statements, call])

    def _text(self, argument: Argument, statements: list[str]) -> str:
        if isinstance(argument, Handle):
            return f"Mingens.held[{self._slot(argument, statements)}]"
        if isinstance(argument, int):
            return str(argument) if argument.bit_length() < 64 else to_digits(argument)
        if isinstance(argument, str):
            raise TypeError(f"only integers go into GAP's commands, not {argument!r}")
        return f"[{','.join([self._text(entry, statements) for entry in argument])}]"

    def _slot(self, handle: Handle, statements: list[str]) -> int:
        if handle not in self._slots:
            arguments = self._text(handle.arguments, statements)
            if not self._vacant:
                self._slot_count += 1
                self._vacant.append(self._slot_count)
            slot = self._slots[handle] = self._vacant.pop()
            weakref.finalize(handle, self._dropped.append, slot)
            statements.append(f"Mingens.Keep({slot},Mingens.{handle.function},{arguments});")
        return self._slots[handle]


class Session:
    """Starts GAP when it is first needed, and again after it was lost."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._workspace = Workspace()
        self.process: GapProcess | None = None

    def ask(self, function: str, *arguments: Argument) -> Any:
        """The value of `Mingens.<function>(arguments)`: a bool, an int or nested tuples of ints."""
        with self._turn():
            process = self._ready_process()
            try:
                return _answer_in(process.run(self._workspace.command(function, arguments)))
            except BaseException:
                self.stop()  # GAP has failed, or is still at work on a question that nobody asks.
                raise

    def replace_if_ended(self) -> None:
        """Before a new computation: a GAP that died while idle has cost nothing, so is no error."""
        with self._turn():
            if self.process is not None and self.process.has_ended():
                self.stop()

    def stop(self) -> None:
        """End GAP, if it runs."""
        process, self.process = self.process, None
        if process is not None:
            process.stop()

    def leave_to_parent(self) -> None:
        """After a fork, forget the parent's GAP, and a lock that another thread may have held."""
        self._lock = threading.RLock()
        process, self.process = self.process, None
        if process is not None:
            process.let_go()

    def _ready_process(self) -> GapProcess:
        if self.process is None:
            self._workspace = Workspace()
            self.process = GapProcess(gap_command())
        try:
            self.process.wait_until_ready()
        except TimeLimitExceeded:
            raise  # GAP goes on loading, or limits shorter than its start could never be met.
        except BaseException:
            self.stop()
            raise
        return self.process

    @contextmanager
    def _turn(self) -> Iterator[None]:
        lock = self._lock
        while not lock.acquire(timeout=_LOCK_POLL_SECONDS):
            check_deadline()
        try:
            yield
        finally:
            lock.release()


def _answer_in(output: str) -> Any:
    remarks, marker, answer = output.rpartition(_ANSWER)
    if not marker or "Error" in remarks or "Syntax error" in remarks:
        raise BackendError(f"GAP gave no answer: {quoted(output)}")
    return _frozen(json.loads(answer, parse_int=from_digits))


def _frozen(answer: Any) -> Any:
    return tuple(map(_frozen, answer)) if isinstance(answer, list) else answer


session = Session()
atexit.register(session.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=session.leave_to_parent)
