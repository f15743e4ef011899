"""Many small groups, and a pc group, beside GAP's `MinimalGeneratingSet`."""

import json
import statistics
import time
from pathlib import Path

from measuring import (
    SEEDS,
    as_cycles,
    median_run,
    print_heading,
    print_row,
    run_gap,
    time_gap,
    warm_up,
)

import mingens
from mingens.families import affine_crown

# Up to 50 soluble groups of each degree, each on random generators.
LIBRARY_SAMPLE = """
LoadPackage("transgrp", false);;
count := 0;; G := 0;;
for degree in [2 .. 30] do
  count := NrTransitiveGroups(degree);
  for number in Set([1 .. 50], i -> 1 + QuoInt((i - 1) * count, 50)) do
    G := TransitiveGroup(degree, number);
    if IsSolvableGroup(G) then
      random := List([1 .. 4], i -> Random(G));
      while Size(Group(random)) < Size(G) do Add(random, Random(G)); od;
      Print(List(random, String), "\\n");
    fi;
  od;
od;
"""


def sample() -> list[list[str]]:
    """The groups of the census."""
    return list(map(json.loads, run_gap(LIBRARY_SAMPLE)))


def library_groups(path: Path | None) -> None:
    """Soluble transitive groups of degree at most 30, or the groups in a file of JSON lines."""
    if path is None:
        groups = sample()
    else:
        groups = [json.loads(line)["generators"] for line in path.read_text().splitlines()]
    warm_up()
    by_seed, ranks = [], []
    for seed in SEEDS:
        by_seed.append([])
        for group in groups:
            start = time.perf_counter()
            ranks.append(mingens.rank(group, seed=seed))
            by_seed[-1].append(time.perf_counter() - start)
    ours = list(map(statistics.median, zip(*by_seed, strict=True)))
    in_gap = time_gap(groups)

    print_heading(f"A census of {len(groups)} groups", "", "all, s", "median, ms", "slowest, ms")
    for name, times in [("mingens", ours), ("GAP", [run.seconds for run in in_gap])]:
        print_row(name, sum(times), 1000 * statistics.median(times), 1000 * max(times))
    differences = sum(run.rank != rank for run, rank in zip(in_gap, ranks, strict=False))
    print(f"\nThe ranks differ on {differences} groups.")


def pc_group(limit: float) -> None:
    """3^100:2 in both its forms. For mingens, the pc form's consistency check is timed too."""
    squares = [[2 * (i == j) for i in range(101)] for j in range(101)]
    conjugates = [[j + 1, 1, squares[j]] for j in range(1, 101)]
    forms = {
        "pc presentation": {"relative_orders": [2] + [3] * 100, "conjugates": conjugates},
        "permutations": as_cycles(affine_crown(3, [[[2]]], 100)),
    }
    print_heading(f"3^100:2, in seconds, with a limit of {limit:g}", "form", "mingens", "GAP")
    for name, group in forms.items():
        print_row(name, median_run(group, 101).seconds, time_gap([group], limit)[0].seconds)
