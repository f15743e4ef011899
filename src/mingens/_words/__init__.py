"""One generating set written in another, as straight-line programs."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._words.program import StraightLineProgram
    from mingens._words.writing import input_words, words

__all__ = ["StraightLineProgram", "input_words", "words"]
__getattr__ = on_first_use(
    __name__, {"program": ["StraightLineProgram"], "writing": ["input_words", "words"]}
)
