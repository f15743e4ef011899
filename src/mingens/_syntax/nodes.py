"""The syntax tree of a text."""

from __future__ import annotations

from typing import Any, TypeAlias

import attrs


@attrs.define(eq=False)
class Product:
    """Cycles written one after another. It grows as the lines that continue it are found."""

    at: int
    end: int
    cycles: list[list[int]]
    starts: list[int]
    """The offset of each cycle."""

    def extend(self, other: Product) -> None:
        """Append the cycles of the product that follows this one."""
        self.end = other.end
        self.cycles += other.cycles
        self.starts += other.starts


@attrs.frozen
class Literal:
    """A number, a list or a range of numbers, or a value that a system's own layout gave."""

    at: int
    value: Any


@attrs.frozen
class Quoted:
    """A string. Its contents lie between the two offsets."""

    at: int
    end: int


@attrs.frozen
class Name:
    """A variable."""

    at: int
    name: str


@attrs.frozen
class Listing:
    """Items in brackets of any shape."""

    at: int
    items: list[Node]
    is_round: bool


@attrs.frozen
class Call:
    """A function, an operator, a method such as ".gens", or a Magma constructor such as "sub<>"."""

    at: int
    name: str
    arguments: list[Node]
    keywords: dict[str, Node] = attrs.Factory(dict)


@attrs.frozen
class Fault:
    """The rest of a command or of a text, from the statement that could not be parsed."""

    at: int
    message: str


Node: TypeAlias = Product | Literal | Quoted | Name | Listing | Call | Fault


@attrs.frozen
class Statement:
    """An expression, perhaps assigned to names."""

    at: int
    end: int
    node: Node
    targets: tuple[str, ...] = ()
    generator_names: tuple[str, ...] = ()
    """The w in `F<w> := GF(9)` or `F.<w> = GF(9)`, or the x and y in `G<x,y> := ...`."""
    opens_line: bool = False
    """Whether nothing but a line break parts it from the statement before."""
    sign: str = ""
    """The = or := of an assignment."""
