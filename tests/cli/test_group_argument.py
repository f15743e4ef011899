"""What the command line takes as a group: names, several files, and any system."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from mingens._cli import main

MEATAXE = json.loads((Path(__file__).parents[1] / "data/tools/meataxe.json").read_text())
FILES = {one["name"]: one["files"] for one in MEATAXE}
TWO_GROUPS = "G := Group((1,2,3), (1,2));\nH := Group((1,2));\n"


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False)


def order(*arguments):
    result = run("solve", "--json", *arguments)
    assert result.exit_code == 0, result.stderr
    return int(json.loads(result.stdout)["order"])


def refusal(*arguments):
    result = run("solve", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    return result.stderr


def saved(*texts):
    names = [f"group.m{number}" for number in range(1, len(texts) + 1)]
    for name, text in zip(names, texts, strict=True):
        Path(name).write_text(text)
    return names


@pytest.mark.parametrize(
    "name", ["M11, numeric", "Sz(8)", "D8 over Z", "M11 as permutation matrices"]
)
def test_a_file_for_each_generator(name):
    assert order(*saved(*FILES[name])) == next(
        one["order"] for one in MEATAXE if one["name"] == name
    )


def test_files_of_cycles_are_joined_with_a_notice():
    files = saved("(1,2,3)\n(1,2)", "(4,5)")
    assert order(*files) == 12
    assert "generators of one group" in run("solve", *files).stderr


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        (["12 1 2 1\n2\n1", "12 1 3 1\n2\n1\n3"], "group.m1 and group.m2 differ in their points"),
        (["1 2 1 1\n1", "1 3 1 1\n1"], "their ring"),
        (["1 2 1 1\n1", "1 2 2 2\n01\n10"], "their dimension"),
        (["1 2 1 1\n1", "(1,2)"], "their kind"),
        (["(1,2)", '{"relative_orders": [2]}'], "group.m2 is a pc group"),
        (["1 2 1 1\n1", "1 2 2 2\n01"], "group.m2: line 1"),
    ],
)
def test_files_that_make_no_one_group(texts, message):
    assert message in refusal(*saved(*texts))


def test_a_name_unless_a_file_has_it():
    assert order("S4") == 24
    assert order("A5^2") == 3600
    assert order("S3 wr C2") == order("S3", "wr", "C2") == 72
    assert order("x,y,z; -x,y+1/2,-z") == 2
    Path("S4").write_text("(1,2)")
    assert order("S4") == 2


@pytest.mark.parametrize("name", ["grup", "group2", "data/S5", "S5.txt", "M11G1-p11B0.m1", "Q17z"])
def test_a_mistyped_file_name_says_so(name):
    assert f"cannot read {name}: No such file" in refusal(name)


def test_a_record_that_holds_a_text():
    assert order(*saved('{"name": "G", "group": "A5^2"}\n')) == 3600
    assert order(json.dumps({"group": TWO_GROUPS}), "--from", "json", "--group", "H") == 2


def test_a_name_that_is_too_large_says_so():
    assert "limit" in refusal("S1000000000")


def test_the_suffix_of_a_file_says_whose_dihedral_group_it_is():
    for name in ("d.g", "d.m", "d.txt"):
        Path(name).write_text("G := DihedralGroup(8);")
    assert (order("d.g"), order("d.m"), order("d.g", "--from", "magma")) == (8, 16, 16)
    assert "degree 8" in refusal("d.txt")


def test_picking_a_group():
    (name,) = saved(TWO_GROUPS)
    assert (order(name, "--group", "G"), order(name, "--group", "H")) == (6, 2)
    assert "gives its group no name" in refusal(*saved("12 1 2 1\n2\n1"), "--group", "G")


def test_a_cross_check_repeats_the_choice_of_group():
    (name,) = saved(TWO_GROUPS)
    one_pair = ["--backend", "python", "--strategy", "crowns"]
    assert f"{name} --group H" in run("cross-check", name, "--group", "H", *one_pair).stdout


def test_an_unknown_format_lists_the_known_ones():
    assert "meataxe" in refusal("(1,2)", "--from", "nope")


WITHOUT_POSIX = """
import os, sys
for module in "fcntl grp pwd pty resource termios tty".split():
    sys.modules[module] = None
for name in "fork killpg setsid register_at_fork sched_getaffinity".split():
    vars(os).pop(name, None)
from click.testing import CliRunner
from mingens._cli import main
import mingens

def run(*arguments, status=0):
    result = CliRunner().invoke(main, arguments, input="", catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.output

assert "batch" in run("--help")
run("batch", "--help")
run("solve", "(1,2,3), (1,2)", "--certificate", "proof.json", "--explain", "--time-limit", "60")
run("verify", "proof.json")
run("cross-check", "(1,2,3)", "--backend", "python,native", "--strategy", "crowns")
assert next(mingens.solve_many(["(1,2)"])).rank == 1
assert "POSIX" in run("batch", "-", "-o", "out.jsonl", status=1)
assert not os.path.exists("out.jsonl")

# pathlib reads os.name as well, so only the search for GAP is told.
from mingens.backends._gap import _locating
_locating.os = type("Windows", (), {"name": "nt"})
assert "POSIX" in run("plugins")
assert "POSIX" in run("solve", "(1,2)", "--backend", "gap", status=1)
"""


def test_only_batch_and_gap_need_a_posix_system():
    done = subprocess.run([sys.executable, "-c", WITHOUT_POSIX], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
