"""Reading groups as people write them, and writing generators for other systems.

This module is the plugin that offers the built-in readers. They load when a text is first read.
"""

import sys
from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use
from mingens.interfaces import Reader
from mingens.interfaces._hooks import hookimpl

if TYPE_CHECKING:
    from mingens._formats.built_in import GENERAL_READER, built_in_readers, prepared, refuse_by_name

__all__ = ["GENERAL_READER", "built_in_readers", "prepared", "refuse_by_name"]
__getattr__ = on_first_use(__name__, {"built_in": __all__})


@hookimpl
def mingens_readers() -> list[Reader]:
    """The built-in readers."""
    return list(sys.modules[__name__].built_in_readers())
