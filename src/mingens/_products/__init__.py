"""A permutation group as nested direct and wreath products, at a cost that follows the supports.

docs/products.md has the proofs.
"""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._products.decomposing import decompose
    from mingens._products.direct import DirectProduct
    from mingens._products.structure import Structure

__all__ = ["DirectProduct", "Structure", "decompose"]
__getattr__ = on_first_use(
    __name__,
    {"decomposing": ["decompose"], "direct": ["DirectProduct"], "structure": ["Structure"]},
)
