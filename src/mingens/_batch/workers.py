"""Worker processes, each of which can die without harm to any other.

A thread calls `call_in_worker`, here or inside a Dask worker, and waits while a child process does
the work. The standard process pool will not do: one death fails all its tasks, its processes
outlive a killed parent, and a Dask worker may not start one.
"""

from __future__ import annotations

import ctypes
import os
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any, NoReturn, TypeVar

from mingens._batch.portable import portable
from mingens._support.errors import BackendError, MingensError

T = TypeVar("T")

_PR_SET_PDEATHSIG = 1


class WorkerLost(BackendError):
    """A worker died before it answered."""


class _Worker:
    """The parent's side of a child process that runs `serve`."""

    def __init__(self) -> None:
        self._connection, far_end = Pipe()
        program = f"from {__name__} import serve; serve({far_end.fileno()})"
        with far_end:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", program],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=subprocess.PIPE,  # Never written to: the child only waits for it to close.
                pass_fds=[far_end.fileno()],
                start_new_session=True,  # Ctrl-C is for the parent to handle.
            )

    def call(self, function: Callable[..., T], arguments: tuple[Any, ...]) -> T:
        try:
            self._connection.send((function, arguments))
            answer: T | MingensError = self._connection.recv()
        except (EOFError, OSError):
            raise WorkerLost(_cause_of_death(self.close())) from None
        if isinstance(answer, MingensError):
            raise answer
        return answer

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        """End the process, and those that it started."""
        if self._process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)

    def close(self) -> int:
        """Kill the process, release its pipes, and return its exit status."""
        self.kill()
        self._connection.close()
        with self._process:  # Leaving the block closes its standard input.
            return self._process.wait()


def _cause_of_death(status: int) -> str:
    if status < 0:
        return f"the worker was ended by signal {-status}"
    return f"the worker exited with status {status}"


# Several batches may share one Dask worker, so a busy process is filed under its batch's id.
_lock = threading.Lock()
_idle: list[_Worker] = []
_busy: dict[_Worker, str] = {}
_ended_batches: set[str] = set()


def call_in_worker(batch_id: str, function: Callable[..., T], *arguments: Any) -> T:
    """`function(*arguments)`, computed in a child process that is then kept for the next call."""
    with _lock:
        if batch_id in _ended_batches:
            raise WorkerLost("the batch has ended")
        worker = _free_worker()
        _busy[worker] = batch_id
    try:
        return worker.call(function, arguments)
    finally:
        with _lock:
            del _busy[worker]
            if batch_id in _ended_batches:
                worker.close()
            else:
                _idle.append(worker)


def _free_worker() -> _Worker:
    while _idle:
        if (worker := _idle.pop()).is_alive():
            return worker
        worker.close()
    try:
        return _Worker()
    except OSError as error:
        raise BackendError(f"cannot start a worker process: {error}") from error


def end_workers(batch_id: str) -> None:
    """End the idle child processes, and those that are working for this batch."""
    with _lock:
        _ended_batches.add(batch_id)
        while _idle:
            _idle.pop().close()
        for worker, owner in _busy.items():
            if owner == batch_id:
                worker.kill()


def serve(descriptor: int) -> NoReturn:
    """The child's side: answer calls for as long as the parent lives."""
    _die_with_parent()
    os.set_inheritable(descriptor, False)
    connection = Connection(descriptor)
    try:
        while True:
            function, arguments = connection.recv()
            try:
                answer = function(*arguments)
            except MingensError as error:
                answer = portable(error)
            sys.stdout.flush()  # What a plugin printed would be lost when this process is killed.
            connection.send(answer)
    except (EOFError, ConnectionError):
        pass
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)


def _die_with_parent() -> None:
    def wait_for_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os.killpg(0, signal.SIGKILL)

    threading.Thread(target=wait_for_parent, daemon=True).start()
    if sys.platform == "linux":
        # Unlike the thread, this works even while compiled code holds the interpreter's lock.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
