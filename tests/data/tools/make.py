"""Writes printouts.json: what dreadnaut and bliss print for some graphs. It needs both programs."""

import json
import subprocess
from math import factorial
from pathlib import Path

import networkx as nx

GRAPHS = {
    "petersen": (nx.petersen_graph(), 120),
    "frucht": (nx.frucht_graph(), 1),
    "cube6": (nx.hypercube_graph(6), 2**6 * factorial(6)),
    "cycle45": (nx.cycle_graph(45), 90),
    "tree": (nx.balanced_tree(3, 2), 6**4),
}
# A mode, and the commands that follow the graph.
DREADNAUT = [
    ("An", "x"),
    ("An", "c x b o"),
    ("An", "p x o"),
    ("An", "$=1 l=20 -m x o"),
    ("As", "*=1 k=0 2 c x z"),
    ("At", "x o"),
    ("At", "c p l=30 x b"),
    ("At", "$=1 l=20 x"),
    ("At", "V=3 x"),
]
BLISS = ["-v=0", "-v=1 -can", "-v=2", "-v=3 -sh=f"]


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def printouts(graph):
    size, edges = len(graph), list(graph.edges)
    lists = ";".join(" ".join(map(str, graph[vertex])) for vertex in range(size))
    for mode, commands in DREADNAUT:
        script = f"{mode} n={size} g {lists}. {commands} q"
        yield f"dreadnaut {mode} {commands}", int("$=1" in commands), run("dreadnaut", script)
    dimacs = f"p edge {size} {len(edges)}\n" + "".join(f"e {a + 1} {b + 1}\n" for a, b in edges)
    for options in BLISS:
        yield f"bliss {options}", 1, run(["bliss", *options.split()], dimacs)


def records():
    for name, (labelled, order) in GRAPHS.items():
        graph = nx.convert_node_labels_to_integers(labelled)
        runs = [
            {"command": command, "first_vertex": first, "output": output.split("\n")}
            for command, first, output in printouts(graph)
            if output and len(output) < 4000
        ]
        edges = " ".join(f"{a}-{b}" for a, b in graph.edges)
        yield name, {"order": order, "edges": edges, "runs": runs}


Path(__file__).with_name("printouts.json").write_text(json.dumps(dict(records()), indent=1) + "\n")
