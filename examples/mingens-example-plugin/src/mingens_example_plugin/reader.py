"""A reader: under the line `arrows`, each line is a generator, as in `1->2 2->3 3->1`."""

import re

from mingens import InputError
from mingens.interfaces import Reader


class ArrowsReader(Reader):
    name = "arrows"

    def recognises(self, text: str) -> bool:
        return text.startswith("arrows\n")

    def read(self, text: str) -> list[dict[int, int]]:
        lines = enumerate(text.split("\n"), 1)
        # mingens takes dicts as permutations, and checks that they are.
        return [moves(line, number) for number, line in lines if line.strip() not in ("", "arrows")]


def moves(line: str, number: int) -> dict[int, int]:
    images: dict[int, int] = {}
    for word in line.split():
        arrow = re.fullmatch(r"(\d{1,9})->(\d{1,9})", word)
        if arrow is None or int(arrow[1]) in images:
            raise InputError(f"line {number}: {word!r} is no arrow from a new point, such as 1->2")
        images[int(arrow[1])] = int(arrow[2])
    return images
