# Writes meataxe.json with GAP's package AtlasRep:  gap -q meataxe.g > meataxe.json
LoadPackage("atlasrep", false);;
SetPrintFormattingStatus("*stdout*", false);;
separator := "[";;
Save := function(name, group, texts)
  Print(separator, "\n {\"name\": \"", name, "\", \"order\": ", Size(group), ", \"files\": [");
  Print(JoinStringsWithSeparator(List(texts,
    text -> Concatenation("\"", ReplacedString(text, "\n", "\\n"), "\"")), ", "), "]}");
  separator := ",";
end;;
Matrices := function(name, group, q)
  Save(name, group, List(GeneratorsOfGroup(group), matrix -> MeatAxeString(matrix, q)));
end;;
m11 := MathieuGroup(11);;
for header in ["numeric", "numeric (fixed)", "textual"] do
  SetUserPreference("AtlasRep", "WriteHeaderFormatOfMeatAxeFiles", header);
  Save(Concatenation("M11, ", header), m11,
    List(GeneratorsOfGroup(m11), g -> MeatAxeString([g], 11)));
  for q in [2, 9, 13, 16] do
    Matrices(Concatenation("SL(3,", String(q), "), ", header), SL(3, q), q);
  od;
od;
SetUserPreference("AtlasRep", "WriteHeaderFormatOfMeatAxeFiles", "numeric");;
Matrices("SU(3,3)", SU(3, 3), 9);;
Matrices("Sz(8)", Sz(8), 8);;
Matrices("rows of 81", Group(PermutationMat(PermList(Concatenation([2 .. 81], [1])), 81, GF(2))), 2);;
Save("M11 in one list", m11, [MeatAxeString(GeneratorsOfGroup(m11), 11)]);;
Save("M11 as permutation matrices", m11,
  List(GeneratorsOfGroup(m11), g -> MeatAxeString(g, 2, [11, 11])));;
square := Group([[0, -1], [1, 0]], [[1, 0], [0, -1]]);;
Save("D8 over Z", square, List(GeneratorsOfGroup(square), MeatAxeString));;
Print("\n]\n");
QUIT;
