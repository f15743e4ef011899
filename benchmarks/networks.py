"""Automorphism groups of generated networks, beside bliss's time to find their generators."""

import math
import re
import shutil
import subprocess
import tempfile
import time
from itertools import combinations
from random import Random

from measuring import print_heading, print_row, time_mingens

import mingens

Edges = set[tuple[int, int]]


def preferential(size: int, second_link: float) -> Edges:
    """Each vertex joins one, or with this probability two, that it picks by their degrees."""
    rng, edges, ends = Random(0), {(0, 1)}, [0, 1]
    for vertex in range(2, size):
        for other in {rng.choice(ends) for _ in range(1 + (rng.random() < second_link))}:
            edges.add((other, vertex))
            ends += [other, vertex]
    return edges


def coauthors(size: int) -> Edges:
    """Cliques of a few authors, of whom most are new and the others are picked by their papers."""
    rng, edges, signatures, count = Random(0), set(), [0], 1
    while count < size:
        authors = set()
        for _ in range(2 + int(rng.expovariate(0.6))):
            is_new = rng.random() < 0.6
            authors.add(count if is_new else rng.choice(signatures))
            count += is_new
        signatures += sorted(authors)
        edges.update(combinations(sorted(authors), 2))
    return edges


def run_bliss(edges: Edges) -> tuple[list[str], float]:
    """The generators that bliss prints, and its seconds."""
    with tempfile.NamedTemporaryFile("w") as file:
        print("p edge", 1 + max(map(max, edges)), len(edges), file=file)
        file.writelines(f"e {a + 1} {b + 1}\n" for a, b in sorted(edges))
        file.flush()
        start = time.perf_counter()
        output = subprocess.check_output(["bliss", file.name], text=True)
    return re.findall(r"^Generator: (.*)", output, re.MULTILINE), time.perf_counter() - start


def points(generators: list[object]) -> int:
    """How many points cycle notation lists."""
    return sum(text.count(",") + text.count("(") for text in map(str, generators))


def beside_bliss() -> None:
    """Seconds to solve and to certify, and how long the answer is."""
    if not shutil.which("bliss"):
        print("\nThe part `networks` needs bliss on the PATH.")
        return
    columns = "generators", "rank", "digits of the order", "bliss, s", "solve, s"
    print_heading(
        "Networks", "graph", *columns, "certify and verify, s", "answer's points / input's"
    )
    graphs = {
        "coauthors": coauthors,
        "routers": lambda size: preferential(size, second_link=0.3),
        "tree": lambda size: preferential(size, second_link=0),
    }
    for name, build in graphs.items():
        for size in (3_000, 30_000):
            group, seconds = run_bliss(build(size))
            solving, result = time_mingens(group).seconds, mingens.smallest_generating_set(group)
            start = time.perf_counter()
            mingens.verify(result.certificate)
            proving, digits = time.perf_counter() - start, int(math.log10(result.order)) + 1
            ratio = points(result.generators) / points(group)
            figures = len(group), result.rank, digits, seconds, solving, proving, ratio
            print_row(f"{name}, {size:,} vertices", *figures)
