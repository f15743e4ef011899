"""Parses the small part of GAP, Magma and Python that it takes to write down a group."""

from __future__ import annotations

import re
from typing import NoReturn

from mingens._support.limits import MAX_NESTING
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
from mingens._syntax.source import BREAK, TextError, shortened
from mingens._syntax.tokens import Token, numbers_in, tokens_of, whole_number

_CLOSERS = {"(": ")", "[": "]", "{": "}", "{@": "@}", "<": ">"}
_SEPARATORS = {",", ";", ".", "|", BREAK}
_FILLERS = {"and", "where", "with", "let", "Let", "print", "return"}
_MAGMA_CONSTRUCTORS = {"PermutationGroup", "MatrixGroup", "sub"}
_OPERATORS = (("+", "-"), ("*", "!"), ("^",))  # From the loosest to the tightest.
_TARGET = re.compile(r"\s*+(?:\.?<\s*+(?P<generator>\w++)[\w\s,]*+>\s*+)?(?P<sign>:?=)")
_ONE_CYCLE = re.compile(r"\([^)]*+\)")
_CYCLE_START = re.compile(r"\(\s*+\d[\d\s,]*+")


class Parser:
    """Recursive descent over text[start:end], with one token in view."""

    def __init__(self, text: str, start: int = 0, end: int | None = None) -> None:
        self._text = text
        self._tokens = tokens_of(text, start, len(text) if end is None else end)
        self._token = next(self._tokens)
        self._depth = 0
        self._lines_matter = False

    def statements(self) -> list[Statement]:
        """All of the text."""
        statements = []
        is_parted = True
        while self._token.kind != "end":
            if self._token.kind in _SEPARATORS or self._is_filler():
                self._advance()
                is_parted = True
                continue
            opens_line = "\n" in self._token.gap
            if not (is_parted or opens_line or self._token.gap == "\t" or self._is_assignment()):
                self._refuse()
            statements.append(self._statement(opens_line and not is_parted))
            is_parted = False
        return statements

    def sole_expression(self) -> Node:
        """All of a text that is one expression, such as the inside of a string."""
        node = self._expression()
        if self._token.kind == ",":
            raise TextError(self._token.at, "each string must hold one generator")
        if self._token.kind != "end":
            self._refuse()
        return node

    def _statement(self, opens_line: bool) -> Statement:
        first = self._token
        target = self._is_assignment()
        if target is not None:
            while self._token.at < target.end():
                self._advance()
        # In GAP and Magma a statement runs on to its semicolon.
        self._lines_matter = target is None or target["sign"] == "="
        if target is None:
            return Statement(first.at, self._expression(), opens_line=opens_line)
        return Statement(first.at, self._expression(), first.text, target["generator"])

    def _expression(self, level: int = 0) -> Node:
        if level == len(_OPERATORS):
            return self._operand()
        node = self._expression(level + 1)
        while (operator := self._token).kind in _OPERATORS[level]:
            self._advance()
            operand = self._expression(level + 1)
            if operator.kind == "-":
                operand = Call(operator.at, "-", [operand])
            name = "+" if operator.kind == "-" else operator.kind
            if name == "+" and isinstance(node, Call) and node.name == "+":
                node.arguments.append(operand)  # A long polynomial must not make a deep tree.
            else:
                node = Call(operator.at, name, [node, operand])
        return node

    def _operand(self) -> Node:
        if self._token.kind == "-":
            sign = self._advance()
            self._enter(sign)
            negated = Call(sign.at, "-", [self._expression(len(_OPERATORS) - 1)])
            self._depth -= 1
            return negated
        node = self._atom()
        while (
            self._token.kind == "." and self._text[self._token.end : self._token.end + 1].isalnum()
        ):
            dot, method = self._advance(), self._advance()
            call = self._call(method)
            node = Call(dot.at, f".{method.text}", [node, *call.arguments], call.keywords)
        return node

    def _atom(self) -> Node:
        if self._token.kind == "cycles":
            return self._product()
        if self._token.kind in _CLOSERS:
            return self._listing()
        if self._token.kind not in ("number", "numbers", "string", "name"):
            self._refuse()
        token = self._advance()
        if token.kind == "number":
            return self._number(token)
        if token.kind == "numbers":
            return Literal(token.at, numbers_in(token.text, token.at))
        if token.kind == "string":
            return Quoted(token.at + 1, token.end - 1)
        if token.text in _MAGMA_CONSTRUCTORS and self._token.kind == "<":
            return Call(token.at, f"{token.text}<>", *self._items())
        return self._call(token) if self._is_called() else Name(token.at, token.text)

    def _number(self, token: Token) -> Node:
        if self._token.kind != "..":
            return Literal(token.at, whole_number(token.text, token.at))
        self._advance()
        if self._token.kind != "number":
            self._refuse()
        first, last = (whole_number(end.text, end.at) for end in (token, self._advance()))
        return Literal(token.at, range(first, last + 1))

    def _product(self) -> Product:
        product = Product(self._token.at, self._token.at, [], [])
        while True:
            token = self._advance()
            for cycle in _ONE_CYCLE.finditer(token.text):
                product.starts.append(token.at + cycle.start())
                product.cycles.append(numbers_in(cycle[0], product.starts[-1]))
            product.end = token.end
            if self._token.kind != "cycles" or self._ends_statement():
                return product
            if "\n" not in self._token.gap:
                raise TextError(
                    self._token.at,
                    "a tab or a wide gap may or may not part two generators; "
                    "write (1,2), (3,4) for two, or (1,2)(3,4) for one",
                )

    def _listing(self) -> Node:
        opener = self._token
        items, keywords = self._items()
        if keywords:
            raise TextError(opener.at, "give names to the generators outside the brackets")
        is_round = opener.kind == "("
        return items[0] if is_round and len(items) == 1 else Listing(opener.at, items, is_round)

    def _call(self, name: Token) -> Call:
        if not self._is_called():
            return Call(name.at, name.text, [])
        if self._token.kind == "(":
            return Call(name.at, name.text, *self._items())
        product = self._product()
        if name.text in ("Permutation", "Cycle"):  # sympy's Permutation(0, 1)(2, 3)
            return Call(name.at, "Cycle", [product])
        if len(product.cycles) > 1:
            raise TextError(name.at, f"{name.text} is not understood here")
        return Call(name.at, name.text, [Literal(product.at, n) for n in product.cycles[0]])

    def _items(self) -> tuple[list[Node], dict[str, Node]]:
        """What stands between a bracket and its partner."""
        opener = self._advance()
        self._enter(opener)
        items: list[Node] = []
        keywords: dict[str, Node] = {}
        while self._token.kind != _CLOSERS[opener.kind]:
            self._check_closed(opener)
            if self._token.kind == "*" and opener.kind == "(":  # Python's PermutationGroup(*gens)
                self._advance()
            if self._is_assignment():
                keyword, _ = self._advance(), self._advance()
                keywords[keyword.text] = self._expression()
            elif not (self._token.kind == ":" and opener.kind == "<"):
                items.append(self._expression())
            self._pass_separator(opener)
        self._advance()
        self._depth -= 1
        return items, keywords

    def _pass_separator(self, opener: Token) -> None:
        kind = self._token.kind
        if kind == "," or (opener.kind == "<" and kind in ("|", ":")):
            self._advance()
        elif kind != _CLOSERS[opener.kind] and not (kind == "numbers" and opener.kind == "["):
            # numpy prints no commas between its rows.
            self._check_closed(opener)
            self._refuse()

    def _check_closed(self, opener: Token) -> None:
        """Blame the open bracket if the text ends, or if a cycle runs into the next."""
        start = _CYCLE_START.match(self._text, opener.at)
        if start is not None:
            if self._text[start.end() : start.end() + 1] in ("", "(", ";", BREAK, "]", ">"):
                raise TextError(opener.at, "this cycle is not closed")
        elif self._token.kind in ("end", ";", BREAK):
            raise TextError(opener.at, f"this {opener.text} is not closed")

    def _enter(self, opener: Token) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise TextError(opener.at, f"the nesting is deeper than the limit of {MAX_NESTING}")

    def _is_assignment(self) -> re.Match[str] | None:
        return _TARGET.match(self._text, self._token.end) if self._token.kind == "name" else None

    def _is_filler(self) -> bool:
        return self._token.text in _FILLERS and not self._text.startswith("(", self._token.end)

    def _is_called(self) -> bool:
        return self._token.kind in ("(", "cycles") and not self._ends_statement()

    def _ends_statement(self) -> bool:
        return self._lines_matter and self._depth == 0 and "\n" in self._token.gap

    def _advance(self) -> Token:
        token = self._token
        self._token = next(self._tokens, token)
        return token

    def _refuse(self) -> NoReturn:
        token = self._token
        if token.kind == "end":
            raise TextError(token.at, "the text ends too early")
        if token.kind == "...":
            raise TextError(token.at, "the dots leave points out; write them all")
        shown = shortened(token.text) if token.text.isprintable() else ascii(token.text[:20])
        hint = "; if the line is a remark, put # before it" if self._depth == 0 else ""
        raise TextError(token.at, f"{shown} is not understood here{hint}")
