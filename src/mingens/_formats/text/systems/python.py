"""What Sage and sympy have from Python."""

from __future__ import annotations

from typing import Any

from mingens._formats.text.code import groups
from mingens._formats.text.code.system import Request, table
from mingens._support.limits import check_group_size


def _repeated(call: Request) -> Any:
    match call.arguments:
        case [list() as items, int(times)] | [int(times), list() as items]:
            check_group_size(max(len(items), 1) * times)
            return items * max(times, 0)
    return None


LISTS = table(("+", groups.joined), ("*", _repeated))
