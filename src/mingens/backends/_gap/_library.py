"""Groups from GAP's libraries and constructors, on GAP's own generators.

Only a function from the fixed list is called, with integers that were checked first.
"""

from __future__ import annotations

from collections.abc import Sequence

from mingens import _algebra, _matrixgroups, _pcgroups
from mingens._support.errors import BackendError, InputError
from mingens._support.integers import prime_power
from mingens.backends._gap._functions import CLASSICAL, LIBRARIES, SHORT_NAMES, Classical
from mingens.backends._gap._session import session
from mingens.interfaces import Definition, ImageLists

LARGEST_ARGUMENT = 10**18
LARGEST_DIMENSION = 100
LARGEST_FIELD = 2**16
MOST_LINES = 1_000_000
_MATHIEU_DEGREES = (9, 10, 11, 12, 21, 22, 23, 24)
_PERMUTATIONS, _MATRICES = 0, 1


def library_group(function: str, arguments: Sequence[int]) -> Definition:
    """The group that GAP gives for this call. Point i of an `ImageLists` is GAP's point i + 1."""
    if function not in SHORT_NAMES:
        raise InputError(f"{function} is not among the functions that we ask GAP for")
    if not all(type(value) is int and abs(value) <= LARGEST_ARGUMENT for value in arguments):
        raise InputError(f"the arguments of {function} must be integers, of at most 18 digits")
    name, call = SHORT_NAMES[function], f"{function}({','.join(map(str, arguments))})"
    try:
        if name in LIBRARIES:
            _check_number(name, arguments)
        else:
            _check_parameters(name, arguments)
        session.replace_if_ended()
        kind, size, data = session.ask(
            "LibraryGroup", list(name.encode()), list(arguments), int(name == "PerfectGroup")
        )
    except InputError as error:
        raise InputError(f"{call}: {error}") from None
    except BackendError as error:
        raise BackendError(f"{call} comes from GAP: {error}") from None
    if kind == _PERMUTATIONS:
        return ImageLists(size, data)
    if kind == _MATRICES:
        return _matrixgroups.MatrixGroup(data, size)
    return _pcgroups.from_code(data, size)


def _check_number(name: str, arguments: Sequence[int]) -> None:
    library = LIBRARIES[name]
    if len(arguments) not in library.lengths or min(arguments) < 1:
        raise InputError(f"it takes two positive integers, the {library.key} and a number")
    key, number = (*arguments, 1)[:2]
    session.replace_if_ended()
    count = session.ask(f"Count{name}", key)
    if count is False:
        raise BackendError(f"this GAP lacks that library; {library.how_to_install}")
    if count is True:
        raise InputError(f"GAP's library, as installed, does not cover the {library.key} {key}")
    if number > count:
        raise InputError(f"the number of such groups of {library.key} {key} is {count}")


def _check_parameters(name: str, arguments: Sequence[int]) -> None:
    if name in CLASSICAL:
        _check_classical(CLASSICAL[name], arguments)
    elif len(arguments) != 1:
        raise InputError("it takes one integer")
    elif name == "MathieuGroup":
        if arguments[0] not in _MATHIEU_DEGREES:
            raise InputError(f"the degree must be one of {', '.join(map(str, _MATHIEU_DEGREES))}")
    else:
        _check_field(arguments[0])
        prime, exponent = prime_power(arguments[0]) or (0, 0)
        wanted, least = (2, 1) if name == "Sz" else (3, 3)
        if prime != wanted or exponent % 2 == 0 or exponent < least:
            raise InputError(
                f"the field's order must be an odd power of {wanted}, from {wanted**least}"
            )


def _check_classical(family: Classical, arguments: Sequence[int]) -> None:
    is_orthogonal = family.form == "orthogonal"
    if len(arguments) not in (2, 2 + is_orthogonal):
        sign = "a sign if the dimension is even, " * is_orthogonal
        raise InputError(f"it takes {sign}the dimension and the field's order")
    *signs, dimension, field = arguments
    if not 1 <= dimension <= LARGEST_DIMENSION:
        raise InputError(f"the dimension must be from 1 to the limit of {LARGEST_DIMENSION}")
    if family.form == "symplectic" and dimension % 2:
        raise InputError("the dimension must be even")
    if is_orthogonal and signs not in ([[], [0]] if dimension % 2 else [[1], [-1]]):
        raise InputError("the sign must be 1 or -1 in an even dimension, and else 0 or left out")
    _check_field(field)
    if family.form == "unitary":
        _check_field(field := field**2)
    if family.is_projective and (field**dimension - 1) // (field - 1) > MOST_LINES:
        raise InputError(f"the projective space has more points than the limit of {MOST_LINES:,}")


def _check_field(order: int) -> None:
    if order > LARGEST_FIELD:
        raise InputError(f"GF({order}) is larger than the limit of {LARGEST_FIELD:,} elements")
    _algebra.field_of_order(order)
