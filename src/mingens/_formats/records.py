"""Groups and elements as JSON values."""

from __future__ import annotations

import json
from bisect import bisect_left
from collections import Counter
from reprlib import repr as brief
from typing import Any

from mingens import _matrixgroups, _pcgroups
from mingens._formats.group_input import GroupInput
from mingens._formats.objects import from_generators
from mingens._support.errors import InputError
from mingens._support.limits import MAX_NESTING
from mingens._syntax.cycle_strings import read_permutation

_KIND_KEYS = ("generators", "matrices", "relative_orders")


def group_from_record(record: object) -> GroupInput:
    """The group of a JSON object. Keys that do not define it, such as "name", are ignored."""
    if not isinstance(record, dict):
        raise InputError(f"a record is a JSON object, not {brief(record)}")
    keys = [key for key in _KIND_KEYS if key in record]
    if len(keys) != 1:
        raise InputError(
            'a record needs exactly one of "generators", "matrices" and "relative_orders"'
        )
    data = record[keys[0]]
    if not isinstance(data, list | tuple):
        raise InputError(f'"{keys[0]}" must be a list, not {brief(data)}')
    if "relative_orders" in record:
        relations = record.get("powers", ()), record.get("conjugates", ())
        return GroupInput(_pcgroups.PcGroup(data, *relations))
    if "matrices" in record or ("field" in record and _has_depth_three(data)):
        if "field" not in record:
            raise InputError('a record with "matrices" needs "field", the size of the field')
        return GroupInput(_matrixgroups.MatrixGroup(data, field=record["field"]))
    if record.get("kind") == "pc":
        raise InputError('exponent vectors need their presentation: "relative_orders" is missing')
    return from_generators(data)


def parse_json(text: str) -> Any:
    """The value of a JSON text. A key that occurs twice is refused, since one would be lost."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeated_keys, strict=False)
    except json.JSONDecodeError as error:
        is_many = error.msg == "Extra data" and text.startswith("{", error.pos)
        fault = (
            "a second record starts here; `mingens batch` takes many groups"
            if is_many
            else f"this is not valid JSON ({error.msg})"
        )
        raise InputError(f"line {error.lineno}, column {error.colno}: {fault}") from None
    except RecursionError:
        raise InputError(f"the nesting is deeper than the limit of {MAX_NESTING}") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has too many digits; write an order as a string") from None


def record_of(source: GroupInput) -> dict[str, Any]:
    """A JSON object from which `group_from_record` gets the same definition and labels."""
    group: Any = source.definition
    if group.kind == "pc":
        return {
            "relative_orders": list(group.relative_orders),
            "powers": [[i, list(word)] for i, word in group.powers],
            "conjugates": [[j, i, list(word)] for j, i, word in group.conjugates],
        }
    generators = [element_to_json(source, value) for value in group.generators]
    if group.kind == "matrix":
        return {"field": group.field, "matrices": generators}
    return {"generators": generators}


def element_to_json(source: GroupInput, value: Any) -> Any:
    """A value as a cycle string in the user's labels, a list of rows or an exponent vector."""
    if source.definition.kind == "permutation":
        return str(source.permutation(value))
    return source.present(value)


def element_from_json(source: GroupInput, data: object) -> Any:
    """The inverse of `element_to_json`. The value is well formed, but may lie outside the group."""
    group: Any = source.definition
    if group.kind == "permutation":
        return _images(source.labels, data)
    if group.kind == "pc":
        return _vector(data, group.relative_orders)
    if not isinstance(data, list | tuple) or len(data) != group.dimension:
        raise InputError(f"{brief(data)} is not a matrix with {group.dimension} rows")
    return tuple(_vector(row, [group.field] * group.dimension) for row in data)


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {brief(key)} occurs twice")
    return record


def _has_depth_three(data: Any) -> bool:
    return any(isinstance(row, list) for item in data if isinstance(item, list) for row in item)


def _images(labels: tuple[int, ...], data: object) -> tuple[int, ...]:
    if not isinstance(data, str):
        raise InputError(f"{brief(data)} is not a permutation in cycle notation")
    images = list(range(len(labels)))
    for cycle in read_permutation(data):
        points = [_point(labels, label) for label in cycle]
        for place, point in enumerate(points):
            images[points[place - 1]] = point
    return tuple(images)


def _point(labels: tuple[int, ...], label: int) -> int:
    point = bisect_left(labels, label)
    if labels[point : point + 1] != (label,):
        raise InputError(f"a permutation moves point {label}, which the group fixes")
    return point


def _vector(data: object, bounds: Any) -> tuple[int, ...]:
    if not isinstance(data, list | tuple) or len(data) != len(bounds):
        raise InputError(f"{brief(data)} is not a list of {len(bounds)} integers")
    for place, (entry, bound) in enumerate(zip(data, bounds, strict=True), 1):
        if type(entry) is not int or not 0 <= entry < bound:
            raise InputError(f"entry {place} of {brief(data)} is no integer from 0 to {bound - 1}")
    return tuple(data)
