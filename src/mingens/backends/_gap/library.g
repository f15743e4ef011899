# Groups from GAP's libraries, for _library.py. Names come as lists of character codes.

Mingens.Named := codes -> ValueGlobal(List(codes, CHAR_INT));

Mingens.HasPackageData := function(package, folder, file)
    local folders;
    if not IsPackageMarkedForLoading(package, "") then
        return false;
    fi;
    folders := DirectoriesPackageLibrary(package, folder);
    return ForAny(["", ".gz"], ending -> Filename(folders, Concatenation(file, ending)) <> fail);
end;

# The size of a library at this order or degree: true if it does not reach there, and false if it is
# not installed. The functions are looked up late, since they may not exist.
Mingens.Count := function(isInstalled, covers, count, key)
    if not isInstalled then
        return false;
    elif not ValueGlobal(covers)(key) then
        return true;
    fi;
    return ValueGlobal(count)(key);
end;

Mingens.CountSmallGroup := order -> Mingens.Count(
    Mingens.HasPackageData("smallgrp", "small2", "sml128.z"),
    "SmallGroupsAvailable", "NumberSmallGroups", order);

Mingens.CountTransitiveGroup := degree -> Mingens.Count(
    Mingens.HasPackageData("transgrp", "data", "trans8.grp"),
    "TransitiveGroupsAvailable", "NrTransitiveGroups", degree);

Mingens.CountPrimitiveGroup := degree -> Mingens.Count(
    Mingens.HasPackageData("primgrp", "data", "gps1.g"),
    "PrimitiveGroupsAvailable", "NrPrimitiveGroups", degree);

Mingens.CountPerfectGroup := function(order)
    if Filename(DirectoriesLibrary("grp"), "perf0.grp") = fail then  # Newer GAPs have a package.
        LoadPackage("perfgrp", false);
    fi;
    if not IsBoundGlobal("NumberPerfectGroups") then
        return false;
    elif ValueGlobal("NumberPerfectGroups")(order) = fail then
        return true;
    fi;
    return ValueGlobal("NumberPerfectGroups")(order);
end;

# The group's kind, numbered as in _library.py, and its definition on GAP's own generators.
Mingens.LibraryGroup := function(name, arguments, asPermutations)
    local group, degree, size;
    if asPermutations = 1 then
        arguments := Concatenation([IsPermGroup], arguments);
    fi;
    group := CallFuncList(Mingens.Named(name), arguments);
    if IsPermGroup(group) then
        degree := LargestMovedPoint(group);
        return [0, degree, List(GeneratorsOfGroup(group), Mingens.Permutations(degree).encode)];
    elif IsMatrixGroup(group) then
        size := Size(DefaultFieldOfMatrixGroup(group));
        return [1, size, List(GeneratorsOfGroup(group), Mingens.Matrices(size).encode)];
    elif IsTrivial(group) then
        return [2, 1, 0];
    fi;
    return [2, Size(group), CodePcgs(FamilyPcgs(group))];
end;
