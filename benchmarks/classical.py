"""Classical groups and large simple groups, beside GAP on the same generators."""

import math

from matplotlib.figure import Figure
from measuring import Run, median_run, print_heading, print_row, run_gap, save_plot

import mingens
from mingens._api.reading import as_input
from mingens._formats.writers import write

MATRIX_GROUPS = ["GL(2,1009)", "GL(3,16)", "GL(4,17)", "GL(6,4)", "GL(8,3)", "GL(12,2)"]
MATRIX_GROUPS += ["Sp(4,9)", "Sp(6,5)", "Sp(8,3)", "Sp(12,2)", "GU(4,5)", "GU(5,3)", "GU(8,2)"]
MATRIX_GROUPS += ["SO(7,5)", "Omega(1,8,4)", "GO(-1,10,3)", "Sp(12,3)", "SL(3,1009)", "SL(20,2)"]
PERMUTATION_GROUPS = ["PSL(3,101)", "PSL(14,2)", "PSU(3,23)", "Sz(IsPermGroup,128)"]

# Dense generators and one more, so that neither side meets the ones that it might know.
_GENERATORS = """
pool := ShallowCopy(GeneratorsOfGroup({name}));; Add(pool, pool[1]);;
places := [1 .. Length(pool)];;
for step in [1 .. 60] do
    i := Random(places);; pool[i] := pool[i] * pool[Random(Difference(places, [i]))];;
od;
Print(pool, "\\n");
"""
_TIMING = """
Size(Group(GeneratorsOfGroup(GL(3,3))));; MinimalGeneratingSet(Group((1,2,3,4), (1,2), (5,6)));;
G := {group}
start := NanosecondsSinceEpoch();; Size(G);; found := MinimalGeneratingSet(G);;
Print(NanosecondsSinceEpoch() - start, " ", Length(found), "\\n");
"""


def time_gap_with_size(group: object, limit: float) -> Run:
    """GAP's `Size` and then `MinimalGeneratingSet`, after a warm-up."""
    source = as_input(group)
    generators = list(map(source.present, source.definition.generators))
    lines = run_gap(_TIMING.format(group=write(source, generators, "gap")), limit + 5)
    if not lines:
        return Run()
    nanoseconds, rank = map(int, lines[-1].split())
    return Run(nanoseconds / 1e9, rank)


def beside_gap(limit: float) -> None:
    """Seconds for the order and a smallest generating set. Each of these groups has rank 2."""
    title = f"Classical groups, in seconds, with a limit of {limit:g} for GAP"
    print_heading(title, "group", "mingens", "MiB", "GAP", "ratio")
    mingens.rank("GL(3,8)")  # Keeps the imports for matrices off the clock.
    times = {}
    for name in MATRIX_GROUPS + PERMUTATION_GROUPS:
        group = as_input("\n".join(run_gap(_GENERATORS.format(name=name))))
        ours, theirs = median_run(group, 2), time_gap_with_size(group, limit)
        if theirs.rank not in (None, 2):
            raise SystemExit(f"GAP gives {name} the rank {theirs.rank}")
        label = name.replace("IsPermGroup,", "")
        if name in PERMUTATION_GROUPS:
            label += f" on {group.definition.degree:,} points"
        times[label] = ours.seconds, theirs.seconds
        ratio = theirs.seconds / ours.seconds if theirs.rank else math.nan
        print_row(label, ours.seconds, ours.mebibytes, theirs.seconds, ratio)

    figure = Figure(figsize=(7, 6))
    axes = figure.subplots()
    ours, theirs = zip(*times.values(), strict=True)
    axes.semilogx(ours, list(times), "o", label="mingens")
    axes.semilogx(theirs, list(times), "o", color="C1", label="GAP")
    if stopped := [label for label, (_, seconds) in times.items() if math.isinf(seconds)]:
        axes.semilogx([limit] * len(stopped), stopped, ">", color="C1", label="GAP, stopped")
    axes.set(xlabel="seconds")
    axes.invert_yaxis()
    axes.grid(alpha=0.3)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)
    save_plot(figure, "classical")
