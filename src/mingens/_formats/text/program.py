"""Finds the one group that a list of statements is about, and checks that nothing is left over."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import attrs

from mingens._formats.text import scalars
from mingens._formats.text.functions import QUESTIONS, Functions
from mingens._formats.text.scalars import Scalar
from mingens._formats.text.values import (
    FiniteField,
    Generator,
    Images,
    Subgroup,
    generators_in,
    is_collection,
)
from mingens._permgroups.permutation import Permutation
from mingens._support.limits import MAX_NESTING
from mingens._syntax.cycles import Written, disjoint_cycles
from mingens._syntax.nodes import (
    Call,
    Listing,
    Literal,
    Name,
    Node,
    Product,
    Quoted,
    Statement,
)
from mingens._syntax.source import Source, TextError, located, shortened

_CONSTANTS: dict[str, Any] = {
    **dict.fromkeys(("e", "id", "Id"), Written([], [])),
    **dict.fromkeys(("True", "False", "true", "false", "int", "int32", "int64"), False),
}


@attrs.define
class _Result:
    """The value of a statement."""

    statement: Statement
    value: Any
    is_used: bool = False
    """Whether it went into the value of another statement."""


class Program:
    """The statements of a text, worked out in order."""

    def __init__(self, source: Source, statements: list[Statement]) -> None:
        self._source = source
        self._statements = statements
        self._variables: dict[str, _Result] = {}
        self._results: dict[int, _Result] = {}
        self._definitions = {s.target: s for s in reversed(statements) if s.target is not None}
        self._depth = 0

    def generators(self) -> list[Generator] | None:
        """The generators of the group, or None if the text has not even an empty list of them."""
        results = [self._run(statement) for statement in self._statements]
        loose = [result for result in results if _is_loose(result)]
        groups = [result for result in loose if isinstance(result.value, Subgroup)]
        groups = groups or [result for result in loose if is_collection(result.value)]
        if not groups:
            return [one for result in loose for one in self._listed(result)] if loose else None
        generators = self._listed(groups[0])
        if len(loose) > 1:
            self._check_nothing_else(groups[0], loose)
        return generators

    def _check_nothing_else(self, group: _Result, loose: list[_Result]) -> None:
        """Anything beside the group must repeat its generators, as the answers in a session do."""
        known = {None, *map(_key, self._listed(group))}
        for result in loose:
            keys = {None, *map(_key, self._listed(result))}
            if keys == known or (keys < known and not isinstance(result.value, Subgroup)):
                continue
            raise TextError(
                result.statement.at,
                f"this is not part of the group on line {self._source.line(group.statement.at)}. "
                "Put all the generators in one list, or remove it",
            )

    def _listed(self, result: _Result) -> list[Generator]:
        at = result.statement.at
        if isinstance(result.value, Written):
            return [result.value]
        with located(at):
            return generators_in(self._source, result.value, at)

    def _run(self, statement: Statement) -> _Result:
        if statement.at not in self._results:
            self._results[statement.at] = _Result(statement, self._value(statement.node))
        result = self._results[statement.at]
        if statement.target is not None:
            self._variables[statement.target] = result
        if statement.field_generator is not None and isinstance(result.value, FiniteField):
            with located(statement.at):
                generator = scalars.field_generator(result.value.size)
            self._variables[statement.field_generator] = _Result(statement, generator)
        return result

    def _value(self, node: Node) -> Any:
        if isinstance(node, Product):
            return self._written(node)
        if isinstance(node, Literal):
            return node.value
        if isinstance(node, Quoted):
            return node
        # Names and chains of operators can nest deeper than the brackets do.
        self._depth += 1
        if self._depth > 4 * MAX_NESTING:
            raise TextError(node.at, "this is nested too deeply, or defined by itself")
        if isinstance(node, Listing):
            value = self._list(node)
        else:
            value = self._variable(node) if isinstance(node, Name) else self._call(node)
        self._depth -= 1
        return value

    def _list(self, node: Listing) -> list[Any]:
        values = [self._value(item) for item in node.items]
        if node.is_round and any(isinstance(value, int) for value in values):
            raise TextError(node.at, "the points of a cycle must be plain integers, none negative")
        return values

    def _written(self, product: Product) -> Any:
        written = self._source.text[product.at : product.end]
        if ")(" in written and ") (" in written:
            self._source.notice_once(
                product.at, "a space does not part generators; where one ends, write a comma"
            )
        if self._source.format != "images":
            return Written(product.cycles, product.starts, self._source.format == "sympy")
        if len(product.cycles) > 1:
            raise TextError(product.at, "these are cycles, and not a list of images")
        return product.cycles[0]

    def _variable(self, node: Name) -> Any:
        result = self._variables.get(node.name)
        if result is None and node.name in self._definitions:  # "G = <a, b> where a = ..."
            result = self._run(self._definitions[node.name])
        if result is not None:
            result.is_used = True
            return result.value
        if node.name in _CONSTANTS:
            return _CONSTANTS[node.name]
        raise TextError(
            node.at,
            f"{shortened(node.name)} is not understood: points are integers, and no generator has "
            "this name. If the line is a remark, put # before it",
        )

    def _call(self, node: Call) -> Any:
        if node.name == ".array":  # np.array(...)
            return self._call(Call(node.at, "array", node.arguments[1:]))
        if node.name in QUESTIONS:
            return self._subject(node)
        arguments = [self._value(argument) for argument in node.arguments]
        keywords = {key: self._value(value) for key, value in node.keywords.items()}
        functions = Functions(self._source, node.at)
        with located(node.at):
            if node.name in self._variables and len(arguments) == 1 and not keywords:
                parent = self._variable(Name(node.at, node.name))
                if (element := functions.coerce(parent, arguments[0])) is not None:
                    return element
            return functions.apply(node.name, arguments, keywords)

    def _subject(self, question: Call) -> Any:
        """What a question is about. Words and numbers that it also prints are left aside."""
        values = [self._value(argument) for argument in question.arguments]
        subjects = [value for value in values if not isinstance(value, Quoted | int)]
        if len(subjects) > 1 and any(subject is not subjects[0] for subject in subjects):
            return subjects
        return subjects[0] if subjects else None


def _is_loose(result: _Result) -> bool:
    """Whether a value still has to be accounted for: it is, or it belongs to, the group."""
    statement, value = result.statement, result.value
    is_setting = statement.target is not None and isinstance(value, int | Scalar)
    return not (result.is_used or is_setting or isinstance(value, FiniteField | None))


def _key(generator: Generator) -> Hashable:
    """Equal for two ways of writing one permutation, and None for the identity."""
    if isinstance(generator, Images):
        return tuple(generator.images)
    if not isinstance(generator, Written):
        return generator
    return Permutation(disjoint_cycles(generator)).cycles or None
