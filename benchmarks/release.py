"""This checkout beside another installed release, in one run."""

import json
import subprocess
import sys

import census
import table
from measuring import print_heading, print_row

_ROUNDS = 9
_STARTS = 15
_TIMED = "import time; start = time.perf_counter(); {}; print(time.perf_counter() - start)"
_SOLVING = (
    "import json, sys, mingens; groups = json.load(sys.stdin); "
    "mingens.rank('(1,2,3,4), (1,2), (5,6)', shortcuts=False); "
) + _TIMED.format("[mingens.rank(group) for group in groups]")


def beside_release(python: str | None) -> None:
    """The best times of new interpreters, which take turns so that both meet the same machine."""
    rows = table.rows()
    tasks = {
        "`import mingens`": (_TIMED.format("import mingens"), None),
        "with a first answer": (
            _TIMED.format("import mingens; mingens.rank(['(1,2,3)', '(1,2)'])"),
            None,
        ),
        "the paper's table, natural": (_SOLVING, [row[2] for row in rows]),
        "the paper's table, disguised": (_SOLVING, [row[3] for row in rows]),
        "the census": (_SOLVING, census.sample()),
    }
    pythons = [sys.executable, python] if python else [sys.executable]
    print_heading(
        "In seconds", "task", "this checkout", *(["the other", "ratio"] if python else [])
    )
    for name, (code, groups) in tasks.items():
        rounds = [
            [_seconds(one, code, groups) for one in pythons]
            for _ in range(_ROUNDS if groups else _STARTS)
        ]
        best = list(map(min, zip(*rounds, strict=True)))
        print_row(name, *best, *([best[0] / best[1]] if python else []))


def _seconds(python: str, code: str, groups: object) -> float:
    return float(
        subprocess.check_output([python, "-I", "-c", code], input=json.dumps(groups), text=True)
    )
