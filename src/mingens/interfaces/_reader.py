"""A reader turns the text of one format into a group."""

from __future__ import annotations

from abc import ABC, abstractmethod

from mingens._support.errors import InputError
from mingens._support.exports import public


@public("mingens.interfaces")
class Reader(ABC):
    """A text format. The text arrives decoded, with plain spaces, and with LF at each line's end.

    The first reader that recognises a text gets it. Those of plugins are asked before ours.
    """

    name: str
    """What users pass to `--from`."""

    @abstractmethod
    def recognises(self, text: str) -> bool:
        """Whether the text is meant to be in this format, even if it has faults.

        Every text is shown to this method, so it must be quick, and look for a sure sign.
        """

    @abstractmethod
    def read(self, text: str) -> object:
        """The group, in any form that `smallest_generating_set` takes.

        Points must be integers. Raise `mingens.InputError`, with the line, for any fault.
        """

    def read_named(self, text: str, name: str) -> object:
        """The group that the text calls `name`, for `--group`. By default, groups have no names."""
        raise InputError(f"--group {name} picks nothing, since this text gives its group no name")
