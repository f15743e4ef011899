"""Finds the command that starts GAP."""

import os
import shlex
import shutil
from pathlib import Path

from mingens._support.errors import BackendError

_HOW_TO_INSTALL = (
    "install mingens with its extra `gap` (or run `pip install passagemath-gap`), put `gap` on the "
    "PATH (on Debian, `apt install gap-core`), or set MINGENS_GAP to a GAP executable"
)


def gap_command() -> list[str]:
    """The GAP that MINGENS_GAP names, else that of the extra `gap`, else the one on the PATH."""
    if os.name != "posix":
        raise BackendError("GAP can be run only on Linux, macOS and other POSIX systems")
    if setting := os.environ.get("MINGENS_GAP", "").strip():
        return _named_command(setting)
    if executable := _packaged_executable() or shutil.which("gap"):
        return _with_library(executable)
    raise BackendError(f"GAP was not found; {_HOW_TO_INSTALL}")


def _named_command(setting: str) -> list[str]:
    """The setting is an executable, perhaps with spaces in its path, or one followed by options."""
    try:
        name, *options = [setting] if shutil.which(setting) else shlex.split(setting)
    except ValueError as error:
        raise BackendError(f"MINGENS_GAP={setting!r} cannot be read: {error}") from error
    if executable := shutil.which(os.path.expanduser(name)):
        return [*_with_library(executable), *options]
    raise BackendError(f"MINGENS_GAP names {name!r}, which is no executable; {_HOW_TO_INSTALL}")


def _packaged_executable() -> str | None:
    from importlib.metadata import PackageNotFoundError, distribution

    try:
        return shutil.which(str(distribution("passagemath-gap").locate_file("gap/gap")))
    except PackageNotFoundError:
        return None


def _with_library(executable: str) -> list[str]:
    """A bare kernel, unlike a distribution's script, must be told of the library beside it."""
    root = Path(executable).resolve().parent
    return [executable, "-l", str(root)] if (root / "lib" / "init.g").is_file() else [executable]
