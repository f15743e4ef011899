"""From bytes to syntax trees and cycles: the one parser that all readers share."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._syntax.strings import read_strings

__all__ = ["read_strings"]
__getattr__ = on_first_use(__name__, {"strings": ["read_strings"]})
