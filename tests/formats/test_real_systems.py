"""GAP, Sage and sympy run the code that we only read, and must get the same groups."""

import json
import subprocess
import sys
from importlib.util import find_spec

import pytest
import sympy.combinatorics as sympy_groups
from sympy.combinatorics.group_constructs import DirectProduct

import mingens
from mingens._formats.reading import read_text
from mingens._formats.writers import write
from mingens.backends._gap._locating import gap_command

# With True, we must have the very same elements.
IN_GAP = {
    **{f"{name}Group({n})": True for name in ("Symmetric", "Alternating") for n in (1, 2, 3, 6, 7)},
    "SymmetricGroup([3,9,5])": True,
    "AlternatingGroup(IsPermGroup, [2..6])": True,
    **{f"CyclicGroup({kind}{n})": bool(kind) for kind in ("", "IsPermGroup, ") for n in (1, 6)},
    **{
        f"DihedralGroup({kind}{n})": bool(kind)
        for kind in ("", "IsPermGroup, ")
        for n in (2, 4, 10, 12)
    },
    "AbelianGroup([2,6])": False,
    "AbelianGroup(IsPermGroup, [2,1,6])": True,
    "ElementaryAbelianGroup(IsPermGroup, 27)": True,
    "QuaternionGroup(8)": False,
    "GL(2,9)": True,
    "SL(3,GF(4))": True,
    "GL(2,Integers mod 6)": True,
    "SpecialLinearGroup(2,Integers mod 4)": True,
    "PSL(2,9)": False,
    "PGL(3,4)": False,
    "DirectProduct(Group((3,5)), Group((2,7,9)), Group(()), SymmetricGroup(3))": True,
    "DirectProduct(AlternatingGroup(2), SymmetricGroup(1), SymmetricGroup([4,7]))": True,
    "DirectProduct([SymmetricGroup(4), DihedralGroup(8), GL(2,3)])": False,
    "DirectProduct(PcGroupCode(25,6), Group([[0,-1],[1,0]]))": False,
    "WreathProduct(SymmetricGroup(3), AlternatingGroup(4))": True,
    "WreathProduct(Group((3,5)), Group((2,4), (6,7,9)))": True,
    "WreathProduct(SymmetricGroup(2), AlternatingGroup(2))": True,
    "WreathProduct(AlternatingGroup(2), SymmetricGroup(3))": True,
    "WreathProduct(CyclicGroup(2), PSL(2,5))": False,
    "Subgroup(SymmetricGroup(6), [SymmetricGroup(6).1^2, Comm((1,2,3), (3,4))])": True,
    "Group((1,2)*(2,3)/(3,5,6))": True,
    "Group([[1,1],[0,1]]^-2*Z(9), Comm([[1,2],[0,1]]*Z(3), [[0,1],[Z(9)^3,0]]*Z(3)))": True,
    "Group([[2,3],[3,2]]*One(Integers mod 12), ([[5,0],[1,1]]*ZmodnZObj(1,12))^-1)": True,
    "Group([[0,1/2],[2,0]], -IdentityMat(2), DiagonalMat([1,-1]))": True,
    "Group(PermutationMat((1,2,3), 4, GF(3)) * DiagonalMat([1,1,-1,1]))": True,
    "Group([[E(8),0],[0,E(8)^7]], [[1,1],[1,-1]]/Sqrt(2))": True,
    "PcGroupCode(293961739841108398509157889, 384)": False,
    "MathieuGroup(11)": True,
    "Group(MathieuGroup(12).1 * MathieuGroup(12).3)": True,
    "Sp(4,3)": True,
    "GO(-1,4,2)": True,
    "PSU(3,3)": True,
    "WreathProduct(SymmetricGroup(2), MathieuGroup(9))": True,
}
FROM_GAPS_DATA = {
    "SmallGroup([54,14])": False,
    "TransitiveGroup(8,17)": True,
    "PrimitiveGroup(9,4)": True,
}
IN_SAGE = {
    **{f"{name}Group({n})": True for name in ("Symmetric", "Alternating") for n in (1, 3, 6)},
    **{
        f"{name}Group({n})": True
        for name in ("Dihedral", "CyclicPermutation")
        for n in (1, 2, 5, 6)
    },
    "SymmetricGroup([2,5,7])": True,
    "KleinFourGroup()": True,
    "QuaternionGroup()": True,
    "PSL(2,7)": False,
    "PGL(2,5)": False,
    "MathieuGroup(11)": False,
    "direct_product_permgroups([PermutationGroup([(3,5)]), SymmetricGroup(3)])": True,
    "direct_product_permgroups([AlternatingGroup(2), DihedralGroup(4)])": True,
    "DihedralGroup(4).direct_product(AlternatingGroup(4))[0]": True,
    "PermutationGroup([Permutation('(1,2)') * Permutation('(2,3,4)')^2])": True,
    "PermutationGroup([~SymmetricGroup(4)((1,2,3)) * SymmetricGroup(4)([1,2,4,3])])": True,
}
SAGES_MATRICES = [
    "GL(2,3)",
    "SL(2,Integers(4))",
    "AbelianGroup([2]*2 + [3])",
    "MatrixGroup([MatrixSpace(GF(5),2,2)([1,1,0,1]), matrix(GF(5), [[2,0],[0,1]])])",
    "GL(2,Integers(4)).subgroup([[1,2,0,1], [3,0,0,1]])",
    "MatrixGroup([matrix(ZZ, [[0,-1],[1,0]]), matrix(ZZ, 2, [0,1,1,0])])",
    "MatrixGroup([matrix(QQ, [[0,-1/2],[2,0]])^3, diagonal_matrix(QQ, [1,-1])])",
    "MatrixGroup([diagonal_matrix(GF(3), [2] + [1]*29), -identity_matrix(GF(3), 30)])",
]
IN_SYMPY = {
    **{
        f"{name}Group({n})": True
        for name in ("Symmetric", "Alternating", "Cyclic")
        for n in (1, 2, 5, 6)
    },
    **{f"DihedralGroup({n})": n != 2 for n in (1, 2, 3, 6)},
    "AbelianGroup(2, 1, 3)": True,
    "DirectProduct(SymmetricGroup(3), AlternatingGroup(2), CyclicGroup(4))": True,
    "SymmetricGroup(3) * DihedralGroup(4)": True,
    "PermutationGroup(Permutation(0,1,2,3) ^ Permutation(3)(0,1) * Permutation(3)(1,2))": True,
}
SAGE_SCRIPT = """
import json, sys
from passagemath_gap import *
from sage.repl.preparse import preparse
exec(sys.argv[1])
groups = [eval(preparse(text)) for text in json.load(sys.stdin)]
print(json.dumps([[int(G.order()), repr(G), list(map(str, G.gens()))] for G in groups]))
"""


def run_gap(code):
    command = [*gap_command(), "-q", "-b", "-A", "-T"]
    return subprocess.run(command, input=code, capture_output=True, text=True, timeout=120).stdout


def run_sage(texts, imports=""):
    command = [sys.executable, "-c", SAGE_SCRIPT, imports]
    done = subprocess.run(
        command, input=json.dumps(texts), capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def order(group):
    return mingens.smallest_generating_set(group).order


def elements(source):
    return [source.present(value) for value in source.definition.generators]


def assert_agrees(text, system, is_same, size, generators):
    source = read_text(text, system)
    assert order(source) == size, text
    assert any("isomorphic" in notice for notice in source.notices) != is_same, text
    if is_same:
        assert order([*map(str, elements(source)), *generators, "()"]) == size, text


def gap_disagrees(texts):
    lines = []
    for text, is_same in texts.items():
        source = read_text(text, "gap")
        claim = (
            "G = H"
            if is_same
            else "Size(G) = Size(H) and AbelianInvariants(G) = AbelianInvariants(H)"
        )
        ours = write(source, elements(source), "gap")
        lines.append(f'G := {text};;\nH := {ours};\nPrint({claim}, " ");\n')
        is_copy = any("isomorphic" in notice for notice in source.notices)
        assert is_copy != (is_same or source.definition.kind == "pc"), text
    answers = run_gap("".join(lines)).split()
    return [text for text, answer in zip(texts, answers, strict=True) if answer != "true"]


def is_installed(text):
    try:
        return bool(read_text(text))
    except mingens.BackendError:
        return False


@pytest.mark.gap
def test_gap_makes_the_same_groups():
    from_data = {text: is_same for text, is_same in FROM_GAPS_DATA.items() if is_installed(text)}
    assert gap_disagrees(IN_GAP | from_data) == []


@pytest.mark.gap
def test_we_read_the_pc_groups_that_gap_writes():
    groups = "DihedralGroup(48), GL(2,3), WreathProduct(SymmetricGroup(4), SymmetricGroup(3))"
    code = (
        f"for H in [{groups}] do G := Image(IsomorphismPcGroup(H));"
        'Print(Size(G), " ", Length(MinimalGeneratingSet(G)), "\\n");'
        'Print(GapInputPcGroup(G, "G"), "@"); od;'
    )
    outputs = run_gap(code).split("@")[:-1]
    assert len(outputs) == 3
    for output in outputs:
        facts, _, text = output.partition("\n")
        result = mingens.smallest_generating_set(text)
        assert f"{result.order} {result.rank}" == facts


@pytest.fixture(scope="module")
def sage():
    """The order, the printed form and the generators of each group, from one run."""
    if find_spec("passagemath_gap") is None:
        pytest.skip("needs passagemath-gap")
    if find_spec("passagemath_modules") is None:
        return dict(zip(IN_SAGE, run_sage(list(IN_SAGE)), strict=True))
    texts = [*IN_SAGE, *SAGES_MATRICES]
    return dict(zip(texts, run_sage(texts, "from passagemath_modules import *"), strict=True))


@pytest.mark.gap
def test_sage_makes_the_same_permutation_groups(sage):
    for text, is_same in IN_SAGE.items():
        size, printed, generators = sage[text]
        assert_agrees(text, "sage", is_same, size, generators)
        if "generat" in printed:
            assert order(printed) == size, printed


@pytest.mark.skipif(find_spec("passagemath_modules") is None, reason="needs passagemath-modules")
def test_sage_makes_the_same_matrix_groups(sage):
    for text in SAGES_MATRICES:
        size, printed, _ = sage[text]
        source = read_text(text, "sage")
        assert order(source) == size, text
        if "generators" in printed:
            assert read_text(printed) == source, printed


@pytest.mark.parametrize("text", IN_SYMPY)
def test_sympy_makes_the_same_groups(text):
    group = eval(text, vars(sympy_groups) | {"DirectProduct": DirectProduct})
    generators = [str(mingens.Permutation(one.cyclic_form)) for one in group.generators]
    assert_agrees(text, "sympy", IN_SYMPY[text], group.order(), generators)
