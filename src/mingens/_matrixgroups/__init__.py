"""Matrix groups, and their faithful actions on few points."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._matrixgroups.action import FaithfulAction, faithful_action
    from mingens._matrixgroups.definition import MatrixGroup

__all__ = ["FaithfulAction", "MatrixGroup", "faithful_action"]
__getattr__ = on_first_use(
    __name__, {"action": ["FaithfulAction", "faithful_action"], "definition": ["MatrixGroup"]}
)
