"""A real GAP in a child process, and groups that live in it."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens.backends._gap._group import gap_group
    from mingens.backends._gap._locating import gap_command

__all__ = ["gap_command", "gap_group"]
__getattr__ = on_first_use(__name__, {"_group": ["gap_group"], "_locating": ["gap_command"]})
