"""The built-in lifting strategies. This module is a plugin like any other."""

from mingens.interfaces import Strategy
from mingens.interfaces._hooks import hookimpl
from mingens.strategies._crowns import CrownsStrategy
from mingens.strategies._deterministic import DeterministicStrategy
from mingens.strategies._orbits import OrbitsStrategy
from mingens.strategies._randomised import RandomisedStrategy

__all__ = ["CrownsStrategy", "DeterministicStrategy", "OrbitsStrategy", "RandomisedStrategy"]


@hookimpl
def mingens_strategies() -> list[Strategy]:
    """The four built-in strategies."""
    return [RandomisedStrategy(), DeterministicStrategy(), OrbitsStrategy(), CrownsStrategy()]
