"""What the maker of a permutation group has proved of it, which spares the proof of its order."""

from __future__ import annotations

from collections.abc import Sequence

import attrs

from mingens.interfaces import ImageLists


@attrs.frozen(kw_only=True)
class KnownFacts:
    """These are trusted, so a false one gives a wrong order."""

    order_bound: int | None = None
    """A multiple of the group's order."""
    base: Sequence[int] | None = None
    """Points that no element but the identity fixes all of."""


@attrs.frozen
class ImageListsWithFacts(ImageLists):
    """Our own backends use the facts. To any other this is a plain definition."""

    facts: KnownFacts = attrs.field(default=KnownFacts(), eq=False)
