"""Soluble groups given by a power-conjugate presentation."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._pcgroups.definition import PcGroup
    from mingens._pcgroups.group import presented_group
    from mingens._pcgroups.regular import regular_action
    from mingens._pcgroups.relations import from_code, from_relations

__all__ = ["PcGroup", "from_code", "from_relations", "presented_group", "regular_action"]
__getattr__ = on_first_use(
    __name__,
    {
        "definition": ["PcGroup"],
        "group": ["presented_group"],
        "regular": ["regular_action"],
        "relations": ["from_code", "from_relations"],
    },
)
