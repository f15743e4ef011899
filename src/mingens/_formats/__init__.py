"""Reading groups as people write them, and writing generators for other systems."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._formats.text import read_text

__all__ = ["read_text"]
__getattr__ = on_first_use(__name__, {"text": ["read_text"]})
