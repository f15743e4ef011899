"""The command `mingens batch`, in real processes."""

import gzip
import os
import pty
import shutil
import signal
import subprocess
import sys
import termios
from contextlib import suppress

import pytest
from batch_runs import (
    COMMAND,
    DATA,
    PATIENCE,
    batch,
    cyclic,
    elementary,
    elementary_groups,
    eventually,
    has_ended,
    output,
    records,
    started_batch,
    write_input,
)
from data.batch import faulty_plugin as faulty


def test_all_kinds_of_group_are_solved(tmp_path):
    shutil.copy(DATA / "version1_input.jsonl", tmp_path / "in.jsonl")
    run = batch(tmp_path)
    assert (run.returncode, run.stdout) == (1, "")
    assert run.stderr.endswith("mingens: out.jsonl: 4 solved, 1 with bad input\n")
    assert "\r" not in run.stderr
    found = [(r["line"], r["name"], r.get("rank"), r.get("order")) for r in records(tmp_path)]
    assert found == [
        (1, "S3", 2, "6"),
        (2, "SL(2,3)", 2, "24"),
        (4, [4, 1], 1, "4"),
        (5, "naïve", None, None),
        (6, None, 2, "4"),
    ]
    assert records(tmp_path)[1]["field"] == 3
    assert all(isinstance(generator, str) for generator in records(tmp_path)[4]["generators"])


def test_output_does_not_depend_on_the_number_of_workers(tmp_path):
    write_input(tmp_path, elementary_groups(300))
    outputs = []
    for jobs in "13":
        assert batch(tmp_path, "--jobs", jobs, "--seed", "7").returncode == 0
        assert [record["rank"] for record in records(tmp_path)] == [1, 2, 3, 4] * 75
        outputs.append(output(tmp_path))
        (tmp_path / "out.jsonl").unlink()
    assert outputs[0] == outputs[1]


def test_a_bad_line_spoils_only_its_own_record(tmp_path):
    bad_lines = {
        b'{"generators": ["(1,2)"': "column 24",
        b'{"name": "caf\xe9", "generators": []}': "byte 14",
        b"\x00\x01\r\x02": "JSON",
        b"[1, 2]": "object",
        b'{"name": "nothing"}': "generators",
        b'{"name": NaN, "generators": ["(1,1)"]}': "1",
        b"[" * 100_000: "nesting",
    }
    good = cyclic(3).encode()
    (tmp_path / "in.jsonl").write_bytes(b"\n".join(line + b"\n" + good for line in bad_lines))
    assert batch(tmp_path).returncode == 1
    found = records(tmp_path)
    assert [record["status"] for record in found] == ["bad_input", "solved"] * len(bad_lines)
    for record, cause in zip(found[::2], bad_lines.values(), strict=True):
        assert cause in record["error"]


def test_a_time_limit_records_the_partial_result(tmp_path):
    write_input(tmp_path, [elementary(1)])
    assert batch(tmp_path, "--time-limit", "0").returncode == 1
    [record] = records(tmp_path)
    assert (record["status"], record["smallest"], record["rank"]) == ("time_limit", False, None)
    assert record["generators"] == ["(1,2)", "(3,4)", "(1,2)(3,4)"]
    assert record["lower_bound"] <= 2


def test_a_dead_worker_spoils_only_the_record_that_always_kills_it(tmp_path):
    faults = [cyclic(faulty.KILLS_TWICE), cyclic(faulty.ALWAYS_KILLS), cyclic(faulty.RAISES)]
    write_input(tmp_path, [*elementary_groups(40), *faults, *elementary_groups(40)])
    assert batch(tmp_path, "--backend", "faulty", "--jobs", "2").returncode == 1
    found = records(tmp_path)
    assert [record["line"] for record in found] == list(range(1, 84))
    killer, raiser = (record for record in found if record["status"] != "solved")
    assert (killer["name"], killer["status"]) == (f"C{faulty.ALWAYS_KILLS}", "failed")
    assert "signal 9" in killer["error"]
    assert (raiser["line"], raiser["error"]) == (43, "ZeroDivisionError('planted')")


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_batch_resumes_to_the_same_records(tmp_path, stop):
    write_input(tmp_path, [*elementary_groups(60), cyclic(faulty.WAITS), *elementary_groups(60)])
    with started_batch(tmp_path, "--jobs", "2") as run:
        eventually(lambda: faulty.visitors(tmp_path, faulty.WAITS) and output(tmp_path))
        rival = batch(tmp_path, "--backend", "faulty")
        assert (rival.returncode, "another batch" in rival.stderr) == (2, True)
        run.send_signal(stop)
        assert run.wait(PATIENCE) == (130 if stop == signal.SIGINT else -stop)
        eventually(lambda: all(has_ended(worker) for worker, _ in faulty.visitors(tmp_path)))
        assert "Traceback" not in run.stderr.read()
    kept = output(tmp_path).count(b"\n")
    assert 0 < kept <= 60

    (tmp_path / "go").touch()
    (tmp_path / "visits").unlink()
    assert f"121 solved ({kept} from" in batch(tmp_path, "--backend", "faulty").stderr
    assert len(faulty.visitors(tmp_path)) == 121 - kept
    resumed = output(tmp_path)
    (tmp_path / "out.jsonl").unlink()
    assert batch(tmp_path, "--backend", "faulty").returncode == 0
    assert output(tmp_path) == resumed


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux signals a parent's death")
def test_a_worker_stuck_in_compiled_code_dies_with_its_parent(tmp_path):
    write_input(tmp_path, [cyclic(faulty.HOLDS_THE_INTERPRETER)])
    with started_batch(tmp_path):
        [(worker, _)] = eventually(lambda: faulty.visitors(tmp_path))
    assert eventually(lambda: has_ended(worker))


@pytest.mark.parametrize(
    ("stored", "options"),
    [("version1_output.jsonl", []), ("version1_stopped.jsonl", ["--time-limit", "0"])],
)
def test_a_version_1_file_resumes(tmp_path, stored, options):
    """These files stand for what users have stored. Never make them anew."""
    old = (DATA / stored).read_bytes()
    (tmp_path / "out.jsonl").write_bytes(old + b'{"version":1,"line":7,"inp')
    lines = (DATA / "version1_input.jsonl").read_bytes() + cyclic(5).encode()
    (tmp_path / "in.jsonl").write_bytes(lines)
    assert "(5 from an earlier run)" in batch(tmp_path, *options).stderr
    assert output(tmp_path).startswith(old)
    assert [record["name"] for record in records(tmp_path)[5:]] == ["C5"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--backend", "magma"], "unknown backend 'magma'"),
        (["--strategy", "luck"], "unknown strategy 'luck'"),
        (["-o", "in.jsonl"], "is the input"),
        (["-o", "-"], "must be a file"),
        (["-o", "missing/out.jsonl"], "cannot write missing/out.jsonl"),
        (["--jobs", "2", "--dask", ""], "exclude each other"),
    ],
)
def test_a_refused_run_writes_nothing(tmp_path, options, cause):
    write_input(tmp_path, [cyclic(3)])
    run = batch(tmp_path, *options)
    assert run.returncode == 2
    assert cause in run.stderr
    assert os.listdir(tmp_path) == ["in.jsonl"]
    assert (tmp_path / "in.jsonl").read_text() == cyclic(3) + "\n"


def test_compressed_input_is_refused_and_standard_input_is_read(tmp_path):
    (tmp_path / "in.jsonl").write_bytes(gzip.compress(cyclic(3).encode()))
    assert "zcat" in batch(tmp_path).stderr
    piped = ["-" if word == "in.jsonl" else word for word in COMMAND]
    subprocess.run(piped, cwd=tmp_path, input=cyclic(3), text=True, check=True)
    assert [record["order"] for record in records(tmp_path)] == ["3"]


def test_a_terminal_shows_a_progress_bar(tmp_path):
    write_input(tmp_path, elementary_groups(7))
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    shown = b""
    with subprocess.Popen(COMMAND, cwd=tmp_path, stderr=terminal), suppress(OSError):
        os.close(terminal)
        while piece := os.read(screen, 4096):
            shown += piece
    os.close(screen)
    assert b"0/7" in shown
    assert len(records(tmp_path)) == 7
