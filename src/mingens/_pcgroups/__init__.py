"""Soluble groups given by a power-conjugate presentation."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._pcgroups.definition import PcGroup
    from mingens._pcgroups.group import presented_group

__all__ = ["PcGroup", "presented_group"]
__getattr__ = on_first_use(__name__, {"definition": ["PcGroup"], "group": ["presented_group"]})
