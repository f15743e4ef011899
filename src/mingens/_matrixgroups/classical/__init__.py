"""Groups that are proved to hold SL, Sp, SU or Omega, by a chain of matrices."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._matrixgroups.classical.group import classical_group

__all__ = ["classical_group"]
__getattr__ = on_first_use(__name__, {"group": ["classical_group"]})
