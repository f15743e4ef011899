"""A real GAP in a child process, the groups that live in it, and those of its libraries."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens.backends._gap._functions import LIBRARY_FUNCTIONS
    from mingens.backends._gap._group import gap_group
    from mingens.backends._gap._library import library_group
    from mingens.backends._gap._locating import gap_command

__all__ = ["LIBRARY_FUNCTIONS", "gap_command", "gap_group", "library_group"]
__getattr__ = on_first_use(
    __name__,
    {
        "_functions": ["LIBRARY_FUNCTIONS"],
        "_group": ["gap_group"],
        "_library": ["library_group"],
        "_locating": ["gap_command"],
    },
)
