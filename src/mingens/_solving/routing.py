"""Decides whether a permutation group is taken apart, or goes to a backend whole."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from operator import ne

from mingens import _products
from mingens._permgroups import word_chains
from mingens._permgroups.blocks import find_blocks, moving
from mingens._permgroups.kernel import best_kernel
from mingens._permgroups.sparse import SparseImages, dense_images, moves_of
from mingens._support.stages import announce
from mingens.interfaces import Definition, ImageLists

_SMALL_DEGREE = 48
"""Up to here, one chain for the whole group costs less than looking for parts."""
_MODEST_DEGREE = 1000
"""And up to here, if dense generators tie several orbits together."""
_FEW = 16
"""On more points, so few generators and orbits are quick whole if primitive or of short base."""
_LONGEST_ANSWER = 2
"""How many times the input's points an answer may list."""


def is_quick_whole(definition: Definition) -> bool:
    """Whether looking for parts would not pay."""
    if not isinstance(definition, ImageLists) or definition.degree <= _SMALL_DEGREE:
        return True
    degree, generators = definition.degree, definition.generators
    if len(generators) == 1:
        return True
    is_modest = degree <= _MODEST_DEGREE
    if not is_modest and len(generators) > _FEW:
        return False
    is_dense = 5 * _points_moved(generators) >= 3 * degree * len(generators)
    if is_modest and not is_dense:
        return False
    kernel = best_kernel()
    if not (perms := moving(list(map(kernel.perm, dense_images(degree, generators))))):
        return True
    orbits = len(kernel.orbits(degree, perms))
    if is_modest or orbits > _FEW:
        return is_modest and orbits > 1
    if is_dense and orbits == 1 and find_blocks(kernel, perms) is None:
        return True
    return word_chains.short_chain(kernel, perms) is not None


def is_large(definition: Definition) -> bool:
    """Whether it is a permutation group whose chain may cost much."""
    return isinstance(definition, ImageLists) and definition.degree > _MODEST_DEGREE


def is_too_long(definition: Definition, answer: Sequence[Sequence[int]]) -> bool:
    """Whether an answer lists so many more points than the input that parts would serve better."""
    return (
        isinstance(definition, ImageLists)
        and len(answer) > _LONGEST_ANSWER
        and _points_moved(answer) > _LONGEST_ANSWER * _points_moved(definition.generators)
    )


def as_product(definition: Definition) -> _products.DirectProduct | None:
    """A permutation group's decomposition, or None if that shows nothing."""
    announce("looking for direct and wreath products")
    product = _products.decompose(map(moves_of, definition.generators))
    return None if product.is_opaque else product


def _points_moved(generators: Iterable[Sequence[int]]) -> int:
    return sum(
        len(images.moves) if isinstance(images, SparseImages) else sum(map(ne, images, count()))
        for images in generators
    )
