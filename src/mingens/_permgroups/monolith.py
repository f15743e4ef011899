"""The group L = G/C_G(A) of a non-abelian factor A, and its generating tuples up to isomorphism."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from random import Random

from mingens._permgroups.blocks import Action
from mingens._permgroups.chains import PATIENCE
from mingens._permgroups.kernel import Kernel, Perm
from mingens._permgroups.subgroups import GroupOf
from mingens._support.caching import cached_property
from mingens.interfaces import Group

_PLAIN_DEGREE = 40
"""Up to this degree a plain chain is quicker than one along the group's tower."""

_WORDS = 16


class Monolith:
    """L, as the image of an action. `acting` gives elements whose images generate it."""

    def __init__(
        self,
        kernel: Kernel,
        action: Action,
        order: int | None,
        acting: Callable[[], Sequence[Perm]],
        group_of: GroupOf,
    ) -> None:
        self.kernel = kernel
        self._action = action
        self._acting = acting
        self._group_of = group_of
        self.order: int = order or self._group.order()

    def images(self, elements: Sequence[Perm]) -> list[Perm]:
        """Elements of G as elements of L."""
        return list(map(self._action, elements))

    def is_generated_by(self, images: Sequence[Perm], rng: Random | None = None) -> bool:
        """The exact answer, or with `rng` a quicker one whose False may be wrong."""
        if not images:
            return False
        if images[0].degree > _PLAIN_DEGREE:
            group = self._group
            elements = [group.element(image) for image in images]
            return group.probably_generates(elements, rng) if rng else group.generates(elements)
        if rng:
            chain = self.kernel.chain(images[0].degree)
            return chain.fill(images, self.order, rng.getrandbits(64), PATIENCE)
        return _has_order_at_least(self.kernel, images, self.order)

    @cached_property
    def _group(self) -> Group[Perm]:
        return self._group_of(self.kernel, self.images(self._acting()))


class TupleClasses:
    """Names generating tuples, alike exactly when an isomorphism takes one to the other."""

    def __init__(self) -> None:
        self._known: defaultdict[Hashable, list[Sequence[Perm]]] = defaultdict(list)

    def class_of(self, monolith: Monolith, images: Sequence[Perm]) -> Hashable:
        """The name of the class of a tuple that generates the monolith."""
        invariant = (monolith.order, len(images), _orders_of_words(images))
        known = self._known[invariant]
        for number, other in enumerate(known):
            # The pairs generate the graph of an isomorphism exactly when they generate no more.
            pairs = list(map(monolith.kernel.perm.direct_sum, zip(images, other, strict=True)))
            if not _has_order_at_least(monolith.kernel, pairs, monolith.order + 1):
                return invariant, number
        known.append(images)
        return invariant, len(known) - 1


def _has_order_at_least(kernel: Kernel, generators: Sequence[Perm], order: int) -> bool:
    chain = kernel.chain(generators[0].degree)
    if not chain.fill(generators, order, 0, PATIENCE // 3):
        chain.verify(generators)
    return chain.order() >= order


def _orders_of_words(images: Sequence[Perm]) -> tuple[int, ...]:
    """An invariant that tells nearly all classes apart."""
    words = list(images)
    for first, second in _word_recipe(len(images)):
        words.append(words[first] * words[second])
    return tuple([word.order() for word in words])


@lru_cache(maxsize=16)
def _word_recipe(length: int) -> list[tuple[int, int]]:
    """Fixed words, each the product of the last one or of a recent one with an earlier one."""
    rng = Random(0)
    counts = range(length, 3 * length + _WORDS)
    return [
        (count - rng.choice((1, 1, min(2, count))), rng.randrange(count - 1 or 1))
        for count in counts
    ]
