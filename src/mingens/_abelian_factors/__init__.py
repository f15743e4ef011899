"""Abelian chief factors and their local generating tests, for any type of element."""

from mingens._abelian_factors.normal_forms import (
    AbelianLayer,
    NormalForms,
    Presentation,
    Relation,
    Word,
    elementary_quotients,
)
from mingens._abelian_factors.splitting import split_layers

__all__ = [
    "AbelianLayer",
    "NormalForms",
    "Presentation",
    "Relation",
    "Word",
    "elementary_quotients",
    "split_layers",
]
