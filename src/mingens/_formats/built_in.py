"""The built-in readers, in the order in which they are asked."""

from mingens._formats.text.readers import GENERAL_READER, READERS
from mingens._syntax.decoding import prepared
from mingens.interfaces import Reader

__all__ = ["GENERAL_READER", "built_in_readers", "prepared"]


def built_in_readers() -> list[Reader]:
    """Formats with a sure sign come before those that share the parser of cycles and code."""
    return [*READERS]
