"""Turns whatever a caller passes as a group into a `GroupInput`."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import cast

from mingens import _formats
from mingens._formats.group_input import GroupInput, from_cycle_strings
from mingens._formats.objects import from_object
from mingens._formats.records import group_from_record
from mingens.interfaces import Definition


def as_input(group: object) -> GroupInput:
    """The group, checked. Notices about how it was read are issued as warnings."""
    if isinstance(group, GroupInput):
        return group
    source = _read(group)
    for notice in source.notices:
        warnings.warn(notice, stacklevel=3)
    return source


def _read(group: object) -> GroupInput:
    if type(group) is list and set(map(type, group)) == {str}:
        return from_cycle_strings(group)
    if isinstance(group, str):
        return _formats.read_text(group)
    if isinstance(group, Mapping):
        return group_from_record(dict(group))
    if type(group).__module__.partition(".")[0] == "mingens" and hasattr(group, "kind"):
        return GroupInput(cast(Definition, group))
    return from_object(group)
