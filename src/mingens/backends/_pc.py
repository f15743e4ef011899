"""The `pc` backend, which computes with exponent vectors and never with permutations."""

from __future__ import annotations

from typing import Any

from mingens import _pcgroups
from mingens._support.exports import public
from mingens.interfaces import Backend, Group


@public("mingens.backends")
class PcBackend(Backend):
    """Soluble groups by collection and induced generating sequences."""

    name = "pc"
    kinds = frozenset({"pc"})

    def group(self, definition: _pcgroups.PcGroup) -> Group[Any]:
        """The group of a presentation."""
        return _pcgroups.presented_group(definition)
