"""Turns whatever a caller passes as a group into a `GroupInput`, with the readers of plugins."""

from __future__ import annotations

import warnings

from mingens._formats.group_input import GroupInput
from mingens._formats.reading import read_object
from mingens._plugins.registry import readers


def as_input(group: object) -> GroupInput:
    """The group, checked. Notices about how it was read are issued as warnings."""
    if isinstance(group, GroupInput):
        return group
    source = read_object(group, readers)
    for notice in source.notices:
        warnings.warn(notice, stacklevel=3)
    return source
