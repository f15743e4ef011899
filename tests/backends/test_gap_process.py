"""Finding GAP, and what happens when it or Python comes to a sudden end."""

import gc
import os
import shlex
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest

import mingens
from mingens._support.integers import to_digits
from mingens.backends import GapBackend
from mingens.backends._gap import _locating
from mingens.backends._gap._session import Handle, session
from mingens.interfaces import ImageLists

pytestmark = pytest.mark.gap

S4 = "(1,2,3,4), (1,2)"
S5_X_KLEIN = "(1,2,3,4,5), (1,2), (6,7), (8,9)"
# GAP needs far longer for the order of S1000 wr 2 than any test waits.
HOPELESS = [
    str(tuple(range(1, 1001))),
    "(1,2)",
    "".join(f"({point},{point + 1000})" for point in range(1, 1001)),
]


def solve(group, **options):
    return mingens.smallest_generating_set(group, backend="gap", shortcuts=False, **options)


def running_pid():
    assert solve(S4).rank == 2
    return session.process.pid


def members_of(process_group):
    """The states of the live processes in a group."""
    states = []
    for pid in psutil.pids():
        with suppress(OSError, psutil.Error):
            if os.getpgid(pid) == process_group:
                states.append(psutil.Process(pid).status())
    return [state for state in states if state != psutil.STATUS_ZOMBIE]


def wait_for(condition):
    limit = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < limit
        time.sleep(0.02)


def wait_until_busy(pid):
    wait_for(lambda: psutil.STATUS_RUNNING in members_of(pid))


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


@pytest.fixture
def use_gap(monkeypatch):
    def use(setting):
        session.stop()
        monkeypatch.setenv("MINGENS_GAP", setting)

    yield use
    session.stop()


def test_gap_is_sought_in_the_variable_then_the_extra_then_the_path(monkeypatch, tmp_path):
    named, on_path = script(tmp_path / "my gap", ""), script(tmp_path / "gap", "")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(_locating, "_packaged_executable", lambda: "/extra/gap")
    monkeypatch.setenv("MINGENS_GAP", named)
    assert _locating.gap_command() == [named]
    monkeypatch.setenv("MINGENS_GAP", "gap -o 8g")
    assert _locating.gap_command() == [on_path, "-o", "8g"]
    monkeypatch.delenv("MINGENS_GAP")
    assert _locating.gap_command() == ["/extra/gap"]
    monkeypatch.setattr(_locating, "_packaged_executable", lambda: None)
    assert _locating.gap_command() == [on_path]
    os.remove(on_path)
    with pytest.raises(mingens.BackendError, match=r"not found.*passagemath-gap.*gap-core"):
        solve(S4)


def test_a_wrong_setting_is_an_error_and_not_passed_over(monkeypatch):
    monkeypatch.setenv("MINGENS_GAP", "/no/such/gap")
    with pytest.raises(mingens.BackendError, match="MINGENS_GAP names '/no/such/gap'"):
        solve(S4)


def test_a_program_that_is_not_gap(use_gap, tmp_path):
    use_gap(script(tmp_path / "gap", "echo no library; exit 1"))
    with pytest.raises(mingens.BackendError, match="GAP failed to start: no library"):
        solve(S4)


def test_a_program_that_never_answers(use_gap, tmp_path, monkeypatch):
    use_gap(script(tmp_path / "gap", "sleep 600"))
    monkeypatch.setattr("mingens.backends._gap._process._START_SECONDS", 0.1)
    with pytest.raises(mingens.BackendError, match="did not start GAP"):
        solve(S4)


def test_running_out_of_memory(use_gap):
    use_gap(shlex.join([*_locating.gap_command(), "-o", "200m"]))
    with pytest.raises(mingens.BackendError, match=r"GAP ran out of memory.*-o"):
        session.ask("Power", Handle("Permutations", 3 * 10**7), (0,), 1)


def test_killed_in_the_middle_of_a_computation():
    pid = running_pid()
    with ThreadPoolExecutor(1) as pool:
        run = pool.submit(solve, HOPELESS)
        wait_until_busy(pid)
        time.sleep(0.3)
        os.kill(pid, signal.SIGKILL)
        with pytest.raises(mingens.BackendError, match="GAP died of signal 9"):
            run.result()
    assert members_of(pid) == []
    assert solve(S5_X_KLEIN).rank == 3


def test_killed_between_two_steps_and_then_while_idle():
    with pytest.raises(mingens.BackendError, match="GAP died"):
        solve(S4, progress=lambda step: os.kill(session.process.pid, signal.SIGKILL))
    pid = running_pid()
    os.kill(pid, signal.SIGKILL)
    wait_for(session.process.has_ended)
    assert running_pid() != pid


def test_an_error_in_gap():
    pid = running_pid()
    with pytest.raises(mingens.BackendError, match=r"GAP stopped: Error, .*must be a prime"):
        session.ask("Matrices", 6)
    assert running_pid() != pid


def test_only_integers_go_into_commands():
    with pytest.raises(TypeError, match="only integers"):
        session.ask("Order", ["1);QUIT;"])


def test_a_time_limit_in_one_thread_spoils_nothing_in_another():
    expected, pid = solve(S5_X_KLEIN), running_pid()

    def lose_the_process(step):
        if step.position == 2:
            with ThreadPoolExecutor(1) as pool, pytest.raises(mingens.TimeLimitExceeded):
                pool.submit(solve, HOPELESS, time_limit=0.5).result()

    assert solve(S5_X_KLEIN, progress=lose_the_process) == expected
    assert members_of(pid) == []


def test_threads_share_one_process_and_get_their_own_answers():
    pid = running_pid()
    jobs = [(group, seed) for group in (S4, S5_X_KLEIN) for seed in range(6)]
    expected = [solve(group, seed=seed) for group, seed in jobs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: solve(job[0], seed=job[1]), jobs)) == expected
    assert session.process.pid == pid


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_a_fork_gets_its_own_gap_even_while_a_thread_holds_the_parents():
    group = GapBackend().group(ImageLists(3, ((1, 2, 0),)))
    pid, holding, forked = running_pid(), threading.Event(), threading.Event()
    assert group.order() == 3

    def hold():
        with session._turn():
            holding.set()
            forked.wait()

    threading.Thread(target=hold).start()
    holding.wait()
    if (child := os.fork()) == 0:
        try:
            os._exit(0 if not group.contains((1, 0, 2)) and running_pid() != pid else 1)
        finally:
            os._exit(2)
    forked.set()
    assert os.waitpid(child, 0)[1] == 0
    assert running_pid() == pid


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGKILL])
def test_a_busy_gap_does_not_outlive_python(signal_number):
    program = (
        "import mingens, signal\n"
        "from mingens.backends._gap._session import session\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "mingens.rank('(1,2)', backend='gap')\n"
        "print(session.process.pid, flush=True)\n"
        f"mingens.rank({HOPELESS}, backend='gap', shortcuts=False)\n"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as python:
        pid = int(python.stdout.readline())
        wait_until_busy(pid)
        python.send_signal(signal_number)
    wait_for(lambda: not members_of(pid))


def test_handles_are_freed():
    def held():
        gc.collect()
        session.ask("IsAbelian", Handle("Group", Handle("Permutations", 0), ()))
        return int(session.process.run("Print(Number(Mingens.held));"))

    before = held()
    group = GapBackend().group(ImageLists(3, ((1, 2, 0),)))
    assert group.order() == 3
    assert held() > before
    del group
    solve(S5_X_KLEIN)
    assert held() == before


def test_integers_of_any_length_pass_both_ways():
    order = 7**6000
    claimed = Handle("GroupOfOrder", Handle("Permutations", 3), [(1, 2, 0), (1, 0, 2)], order)
    answer = session.ask("Order", claimed)
    assert to_digits(answer) == to_digits(order)
