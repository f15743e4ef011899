"""One child process of GAP: text in, text out, and an end that is sure."""

import math
import os
import select
import signal
import subprocess
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from mingens._support.deadline import check_deadline
from mingens._support.errors import BackendError

# No banner, prompts, line editing, optional packages or user's settings. An error ends GAP, which
# would otherwise wait in a break loop, and whose objects an error can leave half changed.
_OPTIONS = ("-b", "-q", "-n", "-A", "-r", "--quitonbreak")
_SOURCES = ("server.g", "groups.g", "matrices.g", "library.g")
_LAST_STATEMENT = b"\nMingens.Done();\n"
_END_OF_OUTPUT = b"\n@done\n"
_START_SECONDS = 120
_POLL_MILLISECONDS = 50
_QUOTED_CHARACTERS = 400

# A busy GAP does not notice that Python is gone. This shell does, as its input closes however
# Python ends, and it then kills the process group that it shares with GAP.
_WATCHDOG = ("/bin/sh", "-c", "read line; kill -s KILL 0")


class GapProcess:
    """GAP, in a process group of its own so that Ctrl-C reaches Python alone."""

    def __init__(self, command: Sequence[str]) -> None:
        sources = [str(Path(__file__).with_name(name)) for name in _SOURCES]
        if os.path.exists("/dev/stdin"):
            sources.append("/dev/stdin")  # GAP reads files in blocks, but its input byte by byte.
        self._gap = _spawn([*command, *_OPTIONS, *sources], process_group=0)
        self._children = [self._gap]
        try:
            self._children.append(_spawn(_WATCHDOG, process_group=self._gap.pid))
        except BaseException:
            self.stop()
            raise
        assert self._gap.stdin
        assert self._gap.stdout
        self._input, self._output = self._gap.stdin.fileno(), self._gap.stdout.fileno()
        os.set_blocking(self._input, False)
        self._received = bytearray()
        self._write(memoryview(_LAST_STATEMENT))
        self._start_by = time.monotonic() + _START_SECONDS

    @property
    def pid(self) -> int:
        """GAP's process id."""
        return self._gap.pid

    def has_ended(self) -> bool:
        """Whether GAP has exited or been killed."""
        return self._gap.poll() is not None

    def wait_until_ready(self) -> None:
        """Wait for GAP to load its library. After a time limit, this may be called again."""
        if self._start_by < math.inf:
            self._exchange(b"")
            self._start_by = math.inf

    def run(self, statements: str) -> str:
        """What GAP prints for these statements. After any exception, only `stop` may be called."""
        return self._exchange(statements.encode("ascii") + _LAST_STATEMENT)

    def stop(self) -> None:
        """Kill GAP and all that it has started."""
        with suppress(ProcessLookupError, PermissionError):  # macOS gives the latter for zombies.
            os.killpg(self.pid, signal.SIGKILL)
        self.let_go()

    def let_go(self) -> None:
        """Close the pipes. In a fork, this leaves the parent's GAP to the parent."""
        for child in self._children:
            for pipe in filter(None, (child.stdin, child.stdout)):
                pipe.close()
            if child.returncode is None:
                with suppress(ChildProcessError):
                    os.waitpid(child.pid, 0)  # Popen.wait takes a lock, which a fork may find held.
                child.returncode = -signal.SIGKILL

    def _exchange(self, request: bytes) -> str:
        """Write and read together, since either pipe may fill."""
        unsent = memoryview(request)
        while not self._received.endswith(_END_OF_OUTPUT):
            unsent = unsent[self._write(unsent) :]
            pipes = select.poll()
            pipes.register(self._output, select.POLLIN)
            if unsent:
                pipes.register(self._input, select.POLLOUT)
            ready = dict(pipes.poll(_POLL_MILLISECONDS))
            if self._output in ready:
                self._read()
            else:
                self._check_health()
            if not self._received.endswith(_END_OF_OUTPUT):
                check_deadline()
        output = self._received.decode(errors="replace")
        self._received.clear()
        return output[: -len(_END_OF_OUTPUT)]

    def _write(self, data: memoryview) -> int:
        try:
            return os.write(self._input, data) if data else 0
        except BlockingIOError:
            return 0
        except BrokenPipeError:
            return len(data)  # GAP has ended, and its output will say why.

    def _read(self) -> None:
        data = os.read(self._output, 1 << 16)
        if not data:
            raise self._failure()
        self._received += data

    def _check_health(self) -> None:
        if self.has_ended():
            raise self._failure()
        if time.monotonic() > self._start_by:
            raise BackendError(f"{self._gap.args!r} did not start GAP in {_START_SECONDS} seconds")

    def _failure(self) -> BackendError:
        with suppress(subprocess.TimeoutExpired):
            self._gap.wait(timeout=1)
        status = self._gap.returncode
        last_words = quoted(self._received.decode(errors="replace"))
        if "memory limit" in last_words or "cannot extend the workspace" in last_words:
            return BackendError(
                "GAP ran out of memory; its option -o sets the limit, as in MINGENS_GAP='gap -o 8g'"
            )
        if status is not None and status < 0:
            return BackendError(f"GAP died of signal {-status} ({signal.strsignal(-status)})")
        what = "failed to start" if self._start_by < math.inf else "stopped"
        return BackendError(f"GAP {what}: {last_words or f'exit status {status}'}")


def quoted(output: str) -> str:
    """The start of GAP's output on one line, for an error message."""
    return " ".join(output.split())[:_QUOTED_CHARACTERS]


def _spawn(command: Sequence[str], process_group: int) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            process_group=process_group,
        )
    except OSError as error:
        raise BackendError(f"GAP failed to start: {command[0]}: {error.strerror}") from error
