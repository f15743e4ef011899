"""The kinds of line that a batch takes, and that a cross-check repeats."""

import json
import shlex

import pytest
from batch_runs import batch, records, write_input

import mingens
from mingens._api.reading import as_input

ROTATION = [[0, -1], [1, 0]]
LINES = [
    ({"group": "S3 wr C2"}, {"order": "72"}),
    ({"group": "G := Group((1,2), (3,4));"}, {"generators": ["(1,2)", "(3,4)"]}),
    ({"group": "S9", "generators": ["(1,2)"]}, {"order": "2"}),
    ({"matrices": [ROTATION]}, {"order": "4", "ring": "Z", "generators": [ROTATION]}),
    ({"matrices": [[[0, "1/2"], [2, 0]]]}, {"ring": "Q", "generators": [[[0, "1/2"], [2, 0]]]}),
    ({"matrices": [[["E(8)"]]]}, {"order": "8", "ring": "Q(E(8))"}),
    ({"matrices": [[[1, 1], [0, 1]]], "modulus": 12}, {"order": "12", "modulus": 12}),
    ({"generators": ["-x,y+1/2,-z"]}, {"generators": ["-x,y+1/2,-z"], "modulo_translations": True}),
]
BAD_LINES = [
    ({"group": 5}, "must be a text"),
    ({"group": "S1000000000"}, "limit"),
    ({"matrices": [[[1, 1], [0, 1]]]}, "infinite"),
    ("S5", "a record is a JSON object"),
]


def test_names_texts_and_rings(tmp_path):
    lines = [*LINES, *BAD_LINES, ({"generators": ["(123)"]}, None)]
    write_input(tmp_path, [json.dumps(line) for line, _ in lines])
    batch(tmp_path, "--jobs", "1")
    *found, with_notice = records(tmp_path)
    for (_, expected), record in zip(LINES, found, strict=False):
        assert record.items() >= expected.items()
    for (_, message), record in zip(BAD_LINES, found[len(LINES) :], strict=True):
        assert record["status"] == "bad_input"
        assert message in record["error"]
    assert "each digit" in with_notice["notices"][0]


@pytest.mark.gap
def test_a_group_from_a_library_of_gap(tmp_path):
    write_input(tmp_path, ['{"group": "SmallGroup(54,14)"}'])
    batch(tmp_path, "--jobs", "1")
    (record,) = records(tmp_path)
    assert (record.get("rank"), record.get("order")) == (4, "54"), record


@pytest.mark.parametrize("line", [line for line, _ in LINES], ids=json.dumps)
def test_a_cross_check_agrees_and_its_command_holds_the_group(line):
    report = mingens.cross_check(line, ["python", "sympy"], ["crowns"])
    assert report.agree
    assert as_input(shlex.split(report.command)[-1]).definition == as_input(line).definition
