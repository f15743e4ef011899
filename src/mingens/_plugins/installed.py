"""Finds the entry points of installed packages."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from importlib.machinery import PathFinder
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


def installed(group: str) -> Iterable[EntryPoint]:
    """`importlib.metadata` takes a quarter of a first answer to load, so it waits for a need."""
    if not _may_be_declared(group):
        return ()
    from importlib.metadata import entry_points

    return entry_points(group=group)


def _may_be_declared(group: str) -> bool:
    """False only if all packages lie in plain folders, and none has this group's heading."""
    if any(hasattr(one, "find_distributions") for one in sys.meta_path if one is not PathFinder):
        return True
    try:
        return any(_has_heading(folder or ".", f"[{group}]".encode()) for folder in sys.path)
    except OSError:  # Such as a zip file on the path.
        return True


def _has_heading(folder: str, heading: bytes) -> bool:
    for name in os.listdir(folder) if os.path.exists(folder) else ():
        if name.lower().endswith(("dist-info", "egg-info")):
            path = os.path.join(folder, name, "entry_points.txt")
            with suppress(FileNotFoundError, NotADirectoryError), open(path, "rb") as file:
                if heading in file.read():
                    return True
    return False
