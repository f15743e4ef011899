"""Groups in the code and the printing of other systems, with their orders."""

LMFDB_GAP = """\
# Group 6.1 downloaded from the LMFDB.

# Constructions
GPC := PcGroupCode(25,6); a := GPC.1; b := GPC.2;
GPerm := Group( (2,3), (1,2,3) );
GLZ := Group([[[0, 1], [1, 0]], [[0, -1], [1, -1]]]);
GLFp := Group([[[ Z(2)^0, Z(2)^0 ], [ 0*Z(2), Z(2)^0 ]], [[ 0*Z(2), Z(2)^0 ], [ Z(2)^0, 0*Z(2) ]]]);

booleans_6_1 := rec( Agroup := true,
abelian := false
);

chartbl_6_1:=rec();
chartbl_6_1.UnderlyingGroup:= GPC;
chartbl_6_1.InfoText:= "Its characters; see (1,2).";
chartbl_6_1.ConjugacyClasses:= [ <identity> of ..., f1, f2];
chartbl_6_1.ComputedPowerMaps:= [ , [1, 1, 3], [1, 2, 1]];
ConvertToLibraryCharacterTableNC(chartbl_6_1);
"""
LMFDB_MAGMA = """\
/* Group 6.1 downloaded from the LMFDB. */
GPC := PCGroup([2, -2, -3, 17]); a,b := Explode([GPC.1, GPC.2]); AssignNames(~GPC, ["a", "b"]);
GPerm := PermutationGroup< 3 | (2,3), (1,2,3) >;
GLZ := MatrixGroup< 2, Integers() | [[0, 1, 1, 0], [0, -1, 1, -1]] >;
F:=GF(4); al:=F.1; GLFq := MatrixGroup< 2, F | [[al^1, 0, 0, al^2], [0, 1, 1, 0]] >;

RF := recformat< Agroup, abelian : BoolElt >;
booleans_6_1 := rec< RF |  Agroup := true,
abelian := false >;

G:= GPerm;
C := SequenceToConjugacyClasses([car<Integers(), Integers(), G> |< 1, 1, Id(G)>,< 2, 3, G!(2,3)>]);
CR := CharacterRing(G);
x := CR!\\[1, -1, 1];
x`IsCharacter := true;
_ := CharacterTable(G : Check := 0);
chartbl_6_1:= KnownIrreducibles(CR);
"""
ATLAS_GAP = """\
# F:=RationalField();
local w, W, result, l;
result:= rec();
w := E(3); W := E(3)^2;
result.comment:=
"3 wr 2 (100%) as 2 x 2 matrices.\\n\\
";
result.symmetricforms:= [];
result.hermitianforms:= [];
result.generators:= List( [ [
w,0,0,1],[
0,1,1,0]], l -> List( [ 0 .. 1 ],
i -> l{ [ i*2+1 .. (i+1)*2 ] } ) );
l:= [
1,0,0,1];
Add( result.hermitianforms, List( [ 0 .. 1 ],
i -> l{ [ i*2+1 .. (i+1)*2 ] } ) );
return result;
"""
PC_INPUT = """\
Q:=function()
local g1,g2,g3,r,f,g,rws,x;
f:=FreeGroup(IsSyllableWordsFamily,3);
g:=GeneratorsOfGroup(f);
g1:=g[1];
g2:=g[2];
g3:=g[3];
rws:=SingleCollector(f,[ 2, 2, 2 ]);
r:=[
[1,g3],
[2,g3],
];
for x in r do SetPower(rws,x[1],x[2]);od;
r:=[
[2,1,g3],
];
for x in r do SetCommutator(rws,x[1],x[2],x[3]);od;
return GroupByRwsNC(rws);
end;
Q:=Q();
Print("#I A group of order ",Size(Q)," has been defined.\\n");
"""

NAMES = {
    "S5": 120,
    "A5^20": 60**20,
    "C2^3 x S4": 192,
    "C2xC2xZ3": 12,
    "S3 wr S4": 6**4 * 24,
    "S3wrS2": 72,
    "C2 x C3 wr C2": 36,
    "(C2 x C3) wr C2": 72,
    "C2 wr C2 wr C2": 128,
    "C2^2 wr C3": 192,
    "2^3 x S3": 48,
    "2 wr S3": 48,
    "2^4": 16,
    "```\nC2 wr (PSL(2,2) x C2)\n```": 32 * 12,
    "A4^(2^2)": 12**4,
    "C3^(2)": 9,
    "PSL(2,7)": 168,
    "L2(8)": 504,
    "PSL(2,4)^2 x C2": 7200,
    "SL(2,3) x Q8": 192,
    "SL(3,4)": 60480,
    "GL(2,9)": 5760,
    "GL(2,2)^2": 36,
    "D5 x V4": 40,
    "S1 x A2 x C1": 1,
    "Sym(4) x Alt(4)": 288,
    "G = S_3 \\times A_{4}  # a remark\n": 72,
    "$\\mathrm{PSL}_2(5) \\wr C_2$": 7200,
    "S\u2083\u00b2 \u00d7 C\u2082 \u2240 S\u2082": 288,
}
CODE = {
    "a = (1,2,3,4), b = (1,2)\nG = <a^{2}, b*a^0>": 8,
    "G := SymmetricGroup(5);": 120,
    "DihedralGroup(5)": 10,
    "DihedralGroup(8);;": 8,
    "# the square\nG := DihedralGroup(8);": 8,
    "G := DihedralGroup(8); // the octagon": 16,
    "G = DihedralGroup(8)": 16,
    "gap> G := DihedralGroup(8);\n<pc group of size 8 with 3 generators>": 8,
    "> G := DihedralGroup(8);\n> #G;\n16": 16,
    "sage: G = DihedralGroup(8); G\nDihedral group of order 16 as a permutation group": 16,
    ">>> G = DihedralGroup(8)": 16,
    "julia> G = dihedral_group(8)\nPc group of order 8": 8,
    "DihedralGroup[8]": 16,
    "G := Group((1,2,3), (1,2));; x := G.1*G.2;; Order(x); IsAbelian(G);": 6,
    "r := rec(generators := [(1,2), (3,4)], size := 4);": 4,
    "G := PcGroupCode(25,6); a := G.1; b := G.2;": 6,
    f"PcGroupCode(0, {2**400});": 2**400,
    ATLAS_GAP: 18,
    PC_INPUT: 8,
    "b11 := [[0,1],[1,0]]*Z(2)\n;\nb21 := [[1,1],[0,1]]*Z(2)\n;": 6,
    "[ [ [ 0, -1 ], [ 1, 0 ] ], [ [ 0, 1 ], [ 1, 0 ] ] ]": 8,
    "G := DirectProduct(CyclicGroup(2), DihedralGroup(8), CyclicGroup(3));": 48,
    "DirectProduct(ListWithIdenticalEntries(3, AlternatingGroup(4)))": 1728,
    # Magma
    "G := DirectProduct(Sym(3), DihedralGroup(4));": 48,
    "S := Sym(5); a := S!(1,2,3); b := S!(4,5);": 6,
    "K := GF(7); MatrixGroup<1, K | [PrimitiveElement(K)]>;": 6,
    'G := PermutationGroup<{0,1,2} | [1,2,0]>;\nprint "C3";': 3,
    'G<a,b> := PermutationGroup<4 | (1,2,3,4), (1,2)>; H := sub<G | a>; print "order", #H;': 4,
    "S := Sym(4); a := S!(1,2,3,4); b := S!(1,2); H := sub<S | (a,b), a^2>;": 12,
    'G := PermutationGroup<4 | (1,2,3,4), (1,2)>; n := #G; printf "%o\\n", n;': 24,
    "G := sub<Sym(4) | [Sym(4) | (1,2), [1,2,4,3]]>;": 4,
    "MatrixGroup<2, GF(3) | [[1,1,0,1], [2,0,0,1], [1,0,0,2], [1,0,0,1]]>;": 12,
    "MatrixGroup<4, GF(3) | [[1,1,0,1], [0,1,0,1], [0,0,1,2], [0,0,0,1]]>;": 3,
    "MatrixGroup<2, GF(3) | [[1,1],[0,1]], [[[2,0],[0,1]]]>;": 6,
    "gens := [[3,0,0,1], [1,2,0,1]];\nsub<GL(2,Integers(4)) | gens>;": 4,
    "K<z> := CyclotomicField(8); MatrixGroup<2, K | [z,0,0,z^-1], [0,1,-1,0]>;": 16,
    "MatrixGroup<2, Rationals() | [0,1/2,2,0], Matrix([[-1,0],[0,1]])>;": 8,
    "F := GF(5); M := GL(2,F); a := M![1,1,0,1]; sub<M | a^2 * ScalarMatrix(F,2,4)>;": 10,
    '/* www-ATLAS */\nF:=GF(4);\nx:=CambridgeMatrix(1,F,2,[\n"20",\n"03"]);\n'
    "y:=CambridgeMatrix(3,F,2,\\[0,1,\n1,0]);\nG<x,y>:=MatrixGroup<2,F|x,y>;\n"
    'print "S3 < GL(2,4)";': 6,
    "/* www-ATLAS */\nF<w>:=QuadraticField(-3);\nG<x>:=MatrixGroup<1,F|[(-1+w)/2]>;\n"
    "B1:=MatrixAlgebra(F,1)!\\[-1];": 3,
    "DirectProduct([Sym(3), CyclicGroup(4), AbelianGroup(GrpPerm, [2,2])]);": 96,
    "W := WreathProduct(CyclicGroup(2), sub<Sym(3) | (1,2)>);": 16,
    "A := Alt(4); D, i, p := DirectProduct(A, DihedralGroup(GrpPerm, 4));": 96,
    "MatrixGroup(2, GF(2^2)) of order 2 * 3\nGenerators:\n    [  $.1     0]\n    [    0 $.1^2]\n\n"
    "    [    0     1]\n    [    1     0]": 6,
    "MatrixGroup(2, Integer Ring)\nGenerators:\n    [ 0 -1]\n    [ 1  0]": 4,
    "MatrixGroup(2, IntegerRing(4))\nGenerators:\n    [1 1]\n    [0 1]": 4,
    "MatrixGroup(2, Cyclotomic Field of order 3 and degree 2)\nGenerators:\n"
    "    [-zeta_3 - 1  0]\n    [ 0 -1]": 6,
    # Sage
    "Subgroup generated by [(1,2,3)] of (Permutation Group with generators [(1,2), (1,2,3)])": 3,
    "Subgroup generated by [(1,2)] of (Subgroup generated by [(1,2), (3,4)] of (Dihedral group "
    "of order 8 as a permutation group))": 2,
    "Matrix group over Finite Field in a of size 3^2 with 2 generators (\n"
    "[    1 a + 1]  [2 0]\n[    0     1], [0 1]\n)": 6,
    "F = GF(4); al = F.0; MS = MatrixSpace(F, 2, 2)\nG = MatrixGroup([MS([[al^1, 0], [0, 1]])])": 3,
    "K.<z> = CyclotomicField(5)\nMatrixGroup([matrix(K, [[z, 0], [0, -1]])])": 10,
    "R = ZZ\nG = MatrixGroup(matrix(R, 2, [0,-1,1,0]), matrix([(0,1), (1,0)]))": 8,
    "G = AbelianGroup([2]*3 + [5])": 40,
    "G = AlternatingGroup(4)\nH = G.subgroup([(1,2,3)])": 3,
    "G = groups.permutation.Dihedral(5)": 10,
    "G = KleinFourGroup()\nD = G.direct_product(G, False)": 16,
    # OSCAR
    "gens = @perm [(1,2), (1,2,3)]\nG = permutation_group(3, gens)": 6,
    "using Oscar\nG = @permutation_group(5, (1,2,3), (4,5))": 6,
    "a = @perm (1,2)(3,4)\nb = cperm([1,2,3])\nG = permutation_group(4, [a, b])": 12,
    "S = symmetric_group(4)\nH, _ = sub(S, [cperm(S, [1,2], [3,4]), perm(S, [3,4,1,2])])": 4,
    "G = @permutation_group(4, (1,2,3,4), (1,2))\nH = sub(G, [G[1]^2])[1]": 2,
    "F, a = finite_field(2, 2)\nG = matrix_group([matrix(F, [a 0; 0 a + 1]), F[0 1; 1 0]])": 6,
    "G = matrix_group(matrix(QQ, 2, 2, [0, 1//2, 2, 0]))": 2,
    "G = direct_product(alternating_group(4), cyclic_group(PermGroup, 2))": 24,
    "2-element Vector{PermGroupElem}:\n (1,2)\n (3,4)": 4,
    "julia> gens(G)\n2-element Vector{PermGroupElem}:\n (1,2)\n (3,4)": 4,
    # Mathematica
    "(* S3 *) a = Cycles[{{1, 2}}];\n"
    "PermutationGroup[{a, PermutationProduct[a, Cycles[{{2, 3}}]], Cycles[{}]}]": 6,
    "In[1]:= GraphAutomorphismGroup[PathGraph[Range[3]]]\n\n"
    "Out[1]= PermutationGroup[{Cycles[{{1, 3}}]}]": 2,
    "{Cycles[{{1, 2}, {3, 4}}], Cycles[{{1, 2}}]}": 4,
}
SESSIONS = {
    "gap> G := SymmetricGroup(4);;\ngap> One(G);\n()\ngap> G.1;\n(1,2,3,4)\ngap> time;\n0": 24,
    "gap> G := Group((1,2,3,4), (1,2));;\ngap> MinimalGeneratingSet(G);\n"
    "[ (2,4,3), (1,4,2,3) ]": 24,
    "gap> G := SymmetricGroup(4);\nSym( [ 1 .. 4 ] )\ngap> GeneratorsOfGroup(G);\n"
    "[ (1,2,3,4), (1,2) ]\ngap> IsAbelian(G);\nfalse": 24,
    "gap> a := (1,2,3);; b := (1,2);;\ngap> a*b;\n(2,3)\ngap> G := Group(a,\n   b);;": 6,
    "gap> G := SymmetricGroup(4);;\ngap> H := DerivedSubgroup(G);;\ngap> GeneratorsOfGroup(H);\n"
    "[ (1,3,2), (2,4,3) ]": 12,
    "gap> G := AutGroupGraph(Graph(x -> x));;\ngap> gens := GeneratorsOfGroup(G);;\n"
    'gap> Print(gens, "\\n");\n[ (1,2), (3,4) ]': 4,
    'gap> G := AtlasGroup("A5");\nGroup([ (1,2)(3,4), (1,3,5) ])': 60,
    "> G := Stabiliser(Sym(4), 1);\n> G;\nPermutation group G acting on a set of cardinality 4\n"
    "Order = 6 = 2 * 3\n    (2, 3)\n    (3, 4)": 6,
    "sage: g = graphs.CycleGraph(3)\nsage: g.automorphism_group()\n"
    "Permutation Group with generators [(1,2), (0,1)]": 6,
    "sage: H = G.sylow_subgroup(3); H\n"
    "Subgroup generated by [(1,2,3)] of (Symmetric group of order 4! as a permutation group)": 3,
    "sage: G = MatrixGroup([matrix(GF(3), [[0,1],[1,0]])])\nsage: G.gens()\n(\n[0 1]\n[1 0]\n)": 2,
}
