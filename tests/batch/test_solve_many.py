import multiprocessing
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice

import pytest

import mingens

GROUPS = [
    ["(1,2,3,4,5)", "(1,2)", "(6,7)", "(8,9)"],
    "(10,20,30)",
    [[1, 0, 2, 3], [0, 1, 3, 2]],
    mingens.MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], field=3),
    mingens.PcGroup([2, 2], [[1, [0, 1]]], []),
]
WITH_A_BAD_ONE = ["(1,2)", "(1,2", "(1,2), (3,4)"]


@pytest.fixture(scope="module", params=["none", "threads", "processes"])
def executor(request):
    if request.param == "none":
        yield None
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as threads:
            yield threads
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as processes:
            yield processes


@pytest.mark.parametrize("chunksize", [1, 2, 100])
def test_results_are_those_of_single_calls_in_order(executor, chunksize):
    expected = [mingens.smallest_generating_set(group, seed=5) for group in GROUPS]
    assert [result.rank for result in expected] == [3, 1, 2, 2, 1]
    assert list(mingens.solve_many(GROUPS, executor, chunksize=chunksize, seed=5)) == expected


def test_no_groups_give_no_results(executor):
    assert list(mingens.solve_many([], executor)) == []


def test_an_endless_stream_is_read_only_a_little_ahead(executor):
    numbers = count(2)
    groups = (f"(1,{number})" for number in numbers)
    results = mingens.solve_many(groups, executor, chunksize=3, buffersize=4)
    assert next(numbers) == 2
    moved = [str(result.generators[0]) for result in islice(results, 50)]
    results.close()
    assert moved == [f"(1,{number})" for number in range(3, 53)]
    assert next(numbers) <= 53 + 3 * 4


def test_a_bad_group_raises_in_its_turn(executor):
    results = mingens.solve_many(WITH_A_BAD_ONE, executor, chunksize=3)
    assert next(results).rank == 1
    with pytest.raises(mingens.InputError, match="index 1"):
        next(results)


def test_errors_can_be_returned_in_place(executor):
    first, bad, last = mingens.solve_many(WITH_A_BAD_ONE, executor, return_errors=True)
    assert (first.rank, last.rank) == (1, 2)
    assert isinstance(bad, mingens.InputError)


def test_a_time_limit_keeps_its_partial_result(executor):
    [stop] = mingens.solve_many(GROUPS[:1], executor, return_errors=True, time_limit=0)
    assert isinstance(stop, mingens.TimeLimitExceeded)
    assert list(map(str, stop.partial.generators)) == GROUPS[0]


def test_results_come_before_the_failure_of_their_source(executor):
    def groups():
        yield from ["(1,2)"] * 3
        raise OSError("the disk is gone")

    results = mingens.solve_many(groups(), executor, chunksize=2)
    assert [result.order for result in islice(results, 3)] == [2, 2, 2]
    with pytest.raises(OSError, match="disk"):
        next(results)


class StalledExecutor(Executor):
    """Runs the first task and no other."""

    def __init__(self):
        self.futures = []

    def submit(self, function, *arguments):
        self.futures.append(Future())
        if len(self.futures) == 1:
            self.futures[0].set_result(function(*arguments))
        return self.futures[-1]


def test_closing_cancels_what_is_pending():
    stalled = StalledExecutor()
    results = mingens.solve_many(["(1,2)"] * 100, stalled, buffersize=5)
    next(results)
    results.close()
    assert [future.cancelled() for future in stalled.futures] == [False] + [True] * 4


def test_an_error_cancels_what_is_pending():
    stalled = StalledExecutor()
    with pytest.raises(mingens.InputError):
        next(mingens.solve_many(["(1,2"] * 3, stalled))
    assert [future.cancelled() for future in stalled.futures] == [False, True, True]


@pytest.mark.parametrize(
    ("groups", "options"),
    [("(1,2)", {}), (5, {}), ([], {"chunksize": 0}), ([], {"buffersize": 1.5})],
)
def test_bad_arguments_are_refused_at_the_call(groups, options):
    with pytest.raises(mingens.InputError):
        mingens.solve_many(groups, **options)


def test_a_misspelt_option_is_refused_at_the_call():
    with pytest.raises(TypeError, match="sede"):
        mingens.solve_many([], sede=1)
