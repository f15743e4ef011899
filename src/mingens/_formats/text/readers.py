"""The readers of cycles and of code."""

from __future__ import annotations

import attrs

from mingens._formats.text import FORMATS, read_text
from mingens.interfaces import Reader


@attrs.frozen
class _TextReader(Reader):
    name: str

    def recognises(self, text: str) -> bool:
        return False

    def read(self, text: str) -> object:
        return read_text(text, self.name)


READERS: tuple[Reader, ...] = tuple(_TextReader(name) for name in FORMATS if name != "auto")
"""What `--from` may name, in the order of asking."""

GENERAL_READER: Reader = _TextReader("auto")
"""Gets each text that no reader recognises."""
