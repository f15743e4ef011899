"""Which printed answers of a session are known to show a group, and which group."""

from __future__ import annotations

import attrs

from mingens._formats.text.code.functions import GENERATORS, PRINTING
from mingens._syntax.nodes import Call, Literal, Name, Node, Quoted, Statement

_ASKING = frozenset(GENERATORS.split())
_SHOWING = frozenset(PRINTING.split())
_SYMMETRIES = frozenset(
    {"AutomorphismGroup", "AutGroupGraph", "GraphAutomorphismGroup"}
    | {".automorphism_group", "automorphism_group", "automorphism_group_generators"}
)


@attrs.frozen
class Answer:
    """Output that could hold generators."""

    at: int
    commands: list[Statement]
    """The statements just above it that print something. There is at least one."""
    statements: list[Statement]
    shows_group: bool
    """Whether it is laid out as a group, and not as a list or an element."""


def shown_statement(answer: Answer, earlier: list[Statement]) -> Statement | None:
    """The statement whose value the answer is known to give generators of, if there is one."""
    if len(answer.commands) > 1:
        return None
    (statement,) = answer.commands
    node, is_known, is_named = _unwrapped(statement.node), False, False
    while True:
        if isinstance(node, Call) and node.name in _ASKING and len(node.arguments) == 1:
            node, is_known = node.arguments[0], True
        elif isinstance(node, Name) and (definition := _definition(node, statement, earlier)):
            statement, node, is_named = definition, definition.node, True
        else:
            break
    if isinstance(node, Call) and node.name in _SYMMETRIES:
        return statement
    is_group = is_named or isinstance(node, Name) or _is_constructor(node)
    return statement if is_known or (answer.shows_group and is_group) else None


def lists_own_generators(answer: Answer) -> bool:
    """Whether the command prints a value as it is, so that the output can be checked."""
    node = _unwrapped(answer.commands[0].node)
    asks_others = isinstance(node, Call) and "generating" in node.name.lower()
    return len(answer.commands) == 1 and not asks_others and not isinstance(node, Name)


def _unwrapped(node: Node) -> Node:
    while isinstance(node, Call) and node.name in _SHOWING:
        shown = [argument for argument in node.arguments if not isinstance(argument, Quoted)]
        if len(shown) != 1:
            break
        (node,) = shown
    return node


def _definition(name: Name, user: Statement, earlier: list[Statement]) -> Statement | None:
    for statement in reversed(earlier):
        if statement.at < user.at and name.name in statement.targets:
            return statement if statement.targets[0] == name.name else None
    return None


def _is_constructor(node: Node) -> bool:
    """A group that is made from numbers alone cannot be a subgroup of the one that is meant."""
    return isinstance(node, Call) and all(
        isinstance(argument, Literal | Quoted) for argument in node.arguments
    )
