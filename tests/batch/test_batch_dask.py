"""Batches on a real Dask scheduler and workers, all on the loopback interface."""

import json
import os
import signal
import socket
import sys
from contextlib import ExitStack, contextmanager
from itertools import islice, repeat

import pytest
from batch_runs import (
    ENVIRONMENT,
    PATIENCE,
    batch,
    cyclic,
    elementary_groups,
    eventually,
    has_ended,
    output,
    records,
    started,
    started_batch,
    write_input,
)
from data.batch import faulty_plugin as faulty
from distributed import Client

import mingens

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


@contextmanager
def cluster(folder, workers, *worker_options):
    """The scheduler's address and process. No nanny restarts a worker that is killed."""
    dask = [sys.executable, "-m", "dask"]
    contact = folder / "scheduler.json"
    with ExitStack() as stack:
        scheduler = stack.enter_context(
            started(
                folder, [*dask, "scheduler", *LOOPBACK, "--port=0", f"--scheduler-file={contact}"]
            )
        )
        eventually(lambda: contact.exists() and contact.read_text().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        worker = [*dask, "worker", address, *LOOPBACK, "--no-nanny", "--nthreads=1"]
        for _ in range(workers):
            command = [*worker, f"--local-directory={folder}", *worker_options]
            stack.enter_context(started(folder, command))
        yield address, scheduler


def test_a_batch_loses_a_dask_worker_and_no_record(tmp_path):
    faults = [cyclic(faulty.WAITS), cyclic(faulty.ALWAYS_KILLS)]
    write_input(tmp_path, [*elementary_groups(50), *faults, *elementary_groups(50)])
    with cluster(tmp_path, 2) as (address, _), started_batch(tmp_path, "--dask", address) as run:
        [(_, dask_worker), *_] = eventually(lambda: faulty.visitors(tmp_path, faulty.WAITS))
        os.kill(dask_worker, signal.SIGKILL)
        eventually(lambda: len(faulty.visitors(tmp_path, faulty.WAITS)) > 1)
        (tmp_path / "go").touch()
        assert run.wait(PATIENCE) == 1
        assert run.stderr.read().endswith("101 solved, 1 failed\n")
        eventually(lambda: all(has_ended(worker) for worker, _ in faulty.visitors(tmp_path)))
    assert records(tmp_path)[51]["status"] == "failed"
    from_dask = output(tmp_path)
    (tmp_path / "out.jsonl").unlink()
    batch(tmp_path, "--backend", "faulty")
    assert output(tmp_path) == from_dask


def test_solve_many_runs_on_dask_and_a_lost_scheduler_is_reported(tmp_path):
    write_input(tmp_path, [cyclic(faulty.WAITS)])
    with cluster(tmp_path, 1) as (address, scheduler):
        with Client(address, set_as_default=False) as client:
            groups = repeat(["(1,2)", "(3,4)"])
            results = mingens.solve_many(groups, client.get_executor(), buffersize=4)
            assert [result.rank for result in islice(results, 10)] == [2] * 10
            results.close()
            groups = ["(1,2)", "(1,2", "(1,2,3)"]
            outcomes = mingens.solve_many(groups, client.get_executor(), return_errors=True)
            assert list(map(type, outcomes)) == [mingens.Result, mingens.InputError, mingens.Result]
        with started_batch(tmp_path, "--dask", address) as run:
            eventually(lambda: faulty.visitors(tmp_path))
            scheduler.kill()
            assert run.wait(PATIENCE) == 1
            assert run.stderr.read().endswith(f"error: lost the Dask scheduler at {address}\n")
    assert records(tmp_path) == []


def test_a_worker_without_mingens_is_reported(tmp_path):
    write_input(tmp_path, [cyclic(3)])
    hide = "import sys; sys.modules['mingens'] = None"
    with cluster(tmp_path, 1, "--preload", hide) as (address, _):
        run = batch(tmp_path, "--dask", address)
    assert run.returncode == 1
    assert "is mingens installed on its workers?" in run.stderr.splitlines()[-1]
    assert "Traceback" not in run.stderr


def test_an_unreachable_scheduler_is_reported(tmp_path):
    write_input(tmp_path, [cyclic(3)])
    impatient = ENVIRONMENT | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "200ms"}
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        run = batch(tmp_path, "--dask", address, environment=impatient)
    assert run.returncode == 2
    assert run.stderr.startswith(f"mingens: error: cannot reach a Dask scheduler at {address}")


def test_a_missing_extra_is_reported(monkeypatch):
    from mingens._batch.cluster import DaskPool

    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(mingens.InputError, match=r"\[dask\]"):
        DaskPool("")
