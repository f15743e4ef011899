"""The functions that several systems share, and those that are refused by name."""

from __future__ import annotations

import re
from typing import Any

from mingens._formats.text.code import elements, groups, named, words
from mingens._formats.text.code.system import Function, Request, System, table
from mingens._formats.text.scalars import RATIONALS
from mingens._formats.text.values import Aside, permutation
from mingens.backends import _gap

CONSTANTS: dict[str, Any] = {
    **dict.fromkeys(("e", "id", "Id"), permutation([], 0)),
    **dict.fromkeys(("True", "False", "true", "false", "int", "int32", "int64"), Aside()),
    **dict.fromkeys(("ZZ", "QQ", "Integers", "Rationals"), RATIONALS),
}
HARMLESS_KEYWORDS = frozenset(
    {"size", "canonicalize", "check", "dtype", "name", "names", "Order", "Check", "Sparse"}
)
GENERATORS = (
    "GeneratorsOfGroup MinimalGeneratingSet SmallGeneratingSet SmallestGeneratingSet Generators "
    "GeneratorsSequence FewGenerators GroupGenerators .gens .generators .gens_small "
    ".minimal_generating_set gens small_generating_set minimal_size_generating_set"
)
"""These ask for generators of the group."""
PRINTING = "Print Display View String print println show"

_QUESTIONS = (
    "Size Order Degree NrMovedPoints StructureDescription IdGroup IdentifyGroup GroupName Length "
    "Exponent Factors Collected AbelianInvariants NrConjugacyClasses Ngens FactoredOrder SetName "
    "SetSize AssignNames # GroupOrder .order .cardinality .degree .structure_description "
    ".group_id .ngens len order degree describe"
)
_PREDICATE = re.compile(r"Is[A-Z]\w*+|\.?is_\w++")


def _as_given(call: Request) -> Any:
    return call.arguments[0] if len(call.arguments) == 1 else None


def _range(call: Request) -> Any:
    match call.arguments:
        case [int(first), int(last)]:
            return range(first, last + (call.name == ".."))
    return None


_COMMON = table(
    ("+", words.plus),
    ("-", words.minus),
    ("*", words.times),
    ("^", words.raised),
    ("/ ~ Inverse inv .inverse", words.inverse),
    ("Comm comm", words.commutator),
    (".. range", _range),
    ("[] . .gen", groups.item),
    ("Concatenation cat", groups.joined),
    ("array Immutable list Set Explode", _as_given),
    ("GF FiniteField GaloisField", elements.field),
    ("Integers IntegerRing Rationals RationalField Zmod IntegerModRing", elements.integers),
    ("CyclotomicField QuadraticField", elements.number_field),
    ("PrimitiveElement PrimitiveRoot .primitive_element", elements.primitive_root),
    ("E RootOfUnity", elements.root_of_unity),
    ("Sqrt sqrt", elements.square_root),
    ("Matrix matrix", elements.matrix),
    ("DiagonalMatrix diagonal_matrix IdentityMatrix identity_matrix", elements.diagonal_matrix),
    ("MatrixSpace MatrixAlgebra MatrixRing", elements.matrix_space),
    ("Permutation Cycle PermutationGroupElement", elements.one_permutation),
    ("TwoRows", elements.two_rows),
    ("One Id Identity one .one .identity", elements.identity),
    ("!", elements.coerced),
    ("Group GroupWithGenerators GroupByGenerators ClosureGroup", groups.generated),
    ("PermutationGroup", groups.permutation_group),
    ("MatrixGroup", groups.matrix_group),
    ("Subgroup SubgroupNC .subgroup", groups.subgroup),
    (GENERATORS, groups.generators_of),
    (f"{_QUESTIONS} {PRINTING}", groups.question),
    ("SymmetricGroup Sym AlternatingGroup Alt", named.symmetric),
    ("CyclicGroup", named.cyclic),
    ("AbelianGroup", named.abelian),
    ("DihedralGroup", named.dihedral_of_no_system),
    ("GL SL PGL PSL GeneralLinearGroup SpecialLinearGroup", named.linear),
    ("ProjectiveGeneralLinearGroup ProjectiveSpecialLinearGroup", named.linear),
    (" ".join(_gap.LIBRARY_FUNCTIONS), named.library),
    ("DirectProduct", named.direct_product),
    ("WreathProduct", named.wreath_product),
)

_REFUSED = {
    "FreeGroup free_group": "a finite presentation is not read. If G is finite, then in GAP "
    "Print(GeneratorsOfGroup(Image(IsomorphismPermGroup(G)))); converts it",
    "PCGroup": "Magma's PCGroup is not read. In Magma, "
    'printf "PcGroupCode(%o, %o);", SmallGroupEncoding(G), #G; converts it',
}
_COMPUTED = re.compile(
    r"(?i)\w*(?:subgroup|cent(?:re|er)|stabili[sz]er|normali[sz]er|centrali[sz]er|closure|socle"
    r"|radical|core|kernel|intersection|commutator|sylow|factorgroup|quotient)\w*|quo|ncl"
)


def functions_named(name: str, system: System, others: tuple[System, ...]) -> list[Function]:
    """Those to try, in order. A system lends the names that no other has a claim on."""
    own = [system.functions[name]] if name in system.functions else []
    if name in _COMMON:
        return [*own, _COMMON[name]]
    if _PREDICATE.fullmatch(name):
        return [groups.question]
    return own or [other.functions[name] for other in others if name in other.functions][:1]


def refusal(name: str, written: str, system: System) -> str:
    """Why a call of an unknown function is not read, and what to do about it."""
    for names, message in _REFUSED.items():
        if name in names.split():
            return message
    name = name.strip(".<>")
    remedy = f"paste what {system.printing.format(written)} prints"
    if _COMPUTED.fullmatch(name):
        return f"{name} is not understood here: subgroups and quotients are not computed; {remedy}"
    return (
        f"{name} is not understood here, and nothing is run as code. If it gives the group, "
        f"{remedy}; if the line is a remark, put # before it"
    )
