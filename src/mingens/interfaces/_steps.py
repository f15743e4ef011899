"""The record of a lifting, which plugins observe and results hold."""

import attrs

from mingens._algebra.simple_groups import factor_name
from mingens._support.exports import public
from mingens._support.integers import to_digits


@public()
@attrs.frozen
class Factor:
    """A chief factor."""

    order: int = attrs.field(repr=to_digits)
    is_abelian: bool

    @property
    def name(self) -> str:
        """Such as 2^4 or A5^3. A simple group with no sure name shows as its order: [20160]."""
        return factor_name(self.order)


@public()
@attrs.frozen
class Step(Factor):
    """The lifting through one chief factor."""

    position: int
    """The factor's place in the series, from 1 at the top."""
    series_length: int
    case: int
    """The paper's lifting case: 1 if the rank stayed, 2 if it went up."""
    rank: int
    """The rank of G modulo the bottom of this factor."""
    tests: int
    method: str
    """How the strategy decided, in words."""
