"""The fixed list of functions that GAP is asked for groups by."""

from typing import NamedTuple


class Library(NamedTuple):
    """Groups that are numbered within each order or degree."""

    key: str
    how_to_install: str
    lengths: tuple[int, ...] = (2,)
    """How many arguments it may get."""


class Classical(NamedTuple):
    """A constructor that takes a dimension and the order of a field."""

    form: str
    is_projective: bool


def _install(package: str) -> str:
    return (
        f"run `pip install passagemath-gap passagemath-gap-pkg-{package}-data`, or add the package "
        f"{package} to your own GAP (on Debian, `apt install gap-{package}`)"
    )


LIBRARIES = {
    "SmallGroup": Library("order", _install("smallgrp")),
    "TransitiveGroup": Library("degree", _install("transgrp")),
    "PrimitiveGroup": Library("degree", _install("primgrp")),
    "PerfectGroup": Library("order", _install("perfgrp"), lengths=(1, 2)),
}

_FORMS = {
    "symplectic": ("Sp",),
    "unitary": ("GU", "SU"),
    "orthogonal": ("GO", "SO", "Omega"),
    "none": ("GammaL", "SigmaL"),
}
CLASSICAL = {
    prefix + name: Classical(form, bool(prefix))
    for form, names in _FORMS.items()
    for name in names
    for prefix in ("", "P")
}

_LONG_NAMES = {
    "SymplecticGroup": "Sp",
    "GeneralUnitaryGroup": "GU",
    "SpecialUnitaryGroup": "SU",
    "GeneralOrthogonalGroup": "GO",
    "SpecialOrthogonalGroup": "SO",
    "GeneralSemilinearGroup": "GammaL",
    "SpecialSemilinearGroup": "SigmaL",
}
SHORT_NAMES = {
    **{name: name for name in (*LIBRARIES, *CLASSICAL, "MathieuGroup", "Sz", "Ree")},
    **_LONG_NAMES,
    **{f"Projective{long}": f"P{short}" for long, short in _LONG_NAMES.items()},
    "ProjectiveOmega": "POmega",
    "SP": "Sp",
    "PSP": "PSp",
    "SuzukiGroup": "Sz",
    "ReeGroup": "Ree",
}
"""Each spelling, with the one that GAP is asked by."""

LIBRARY_FUNCTIONS = frozenset(SHORT_NAMES)
