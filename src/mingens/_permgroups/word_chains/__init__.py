"""Stabiliser chains for a large degree and a short base, and the proof of their orders."""

from typing import TYPE_CHECKING

from mingens._support.exports import on_first_use

if TYPE_CHECKING:
    from mingens._permgroups.word_chains.proof import proved_chain
    from mingens._permgroups.word_chains.starting import rough_chain, short_chain

__all__ = ["proved_chain", "rough_chain", "short_chain"]
__getattr__ = on_first_use(
    __name__, {"starting": ["rough_chain", "short_chain"], "proof": ["proved_chain"]}
)
