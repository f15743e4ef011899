"""Runs `mingens batch` as a user does, with the faulty backend installed."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

DATA = Path(__file__).parents[1] / "data" / "batch"
ENVIRONMENT = os.environ | {
    "PYTHONPATH": os.pathsep.join(filter(None, [str(DATA), os.environ.get("PYTHONPATH")]))
}
COMMAND = [sys.executable, "-m", "mingens", "batch", "in.jsonl", "-o", "out.jsonl"]
PATIENCE = 60


def cyclic(degree):
    cycle = ",".join(map(str, range(1, degree + 1)))
    return json.dumps({"name": f"C{degree}", "generators": [f"({cycle})"]})


def elementary(index):
    """A group of rank 1 + index % 4, with a redundant generator."""
    swaps = [f"({2 * i + 1},{2 * i + 2})" for i in range(1 + index % 4)]
    return json.dumps({"name": f"E{index}", "generators": [*swaps, "".join(swaps)]})


def elementary_groups(count):
    return [elementary(index) for index in range(count)]


def write_input(folder, lines):
    (folder / "in.jsonl").write_text("".join(f"{line}\n" for line in lines))


def output(folder):
    return (folder / "out.jsonl").read_bytes()


def records(folder):
    return [json.loads(line) for line in output(folder).splitlines()]


def batch(folder, *options, environment=ENVIRONMENT):
    return subprocess.run(
        [*COMMAND, *options],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


@contextmanager
def started(folder, command, stderr=subprocess.DEVNULL):
    """A process in the background, which is killed at the end of the block."""
    with subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, stderr=stderr, text=True) as run:
        try:
            yield run
        finally:
            run.kill()


def started_batch(folder, *options):
    return started(folder, [*COMMAND, "--backend", "faulty", *options], subprocess.PIPE)


def eventually(condition):
    """The first true value of a condition."""
    give_up = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < give_up, "the condition never held"
        time.sleep(0.01)
    return value


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
