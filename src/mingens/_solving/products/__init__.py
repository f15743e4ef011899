"""The short cut that solves direct and wreath products by their parts, above the backends."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._solving.products.run import ProductRun

__all__ = ["ProductRun"]
__getattr__ = on_first_use(__name__, {"run": ["ProductRun"]})
