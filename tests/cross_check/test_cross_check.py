import shlex

import pytest
from click.testing import CliRunner
from planted_faults import (
    DoubledOrders,
    DoubledWholeOrder,
    NeedlessGenerator,
    NotGenerating,
    Relay,
    RelayBackend,
)

import mingens
from mingens._cli import main
from mingens.interfaces import Lift, Strategy
from mingens.strategies import RandomisedStrategy

S4 = "(1,2,3,4), (1,2)"
S5_X_KLEIN = "(1,2,3,4,5), (1,2), (6,7), (8,9)"
SL_2_3 = mingens.MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], field=3)
S3 = mingens.PcGroup([2, 3], [], [[2, 1, [0, 2]]])


class Faults:
    @mingens.hookimpl
    def mingens_backends(self):
        return [RelayBackend(DoubledOrders, "doubled")]

    @mingens.hookimpl
    def mingens_strategies(self):
        return [NeedlessGenerator(), NotGenerating()]


@pytest.fixture
def faults():
    name = mingens.register(Faults())
    yield
    mingens.unregister(name)


@pytest.fixture
def without_gap(monkeypatch, tmp_path):
    monkeypatch.setenv("MINGENS_GAP", str(tmp_path / "missing"))


def statuses(report):
    return {trial.pair: trial.status for trial in report.trials}


def run(*arguments, **options):
    return CliRunner().invoke(main, ["cross-check", *arguments], **options)


@pytest.mark.parametrize("group", [S5_X_KLEIN, "()", SL_2_3])
@pytest.mark.parametrize("shortcuts", [False, True])
def test_every_available_pair_agrees_and_is_verified_elsewhere(group, shortcuts, without_gap):
    report = mingens.cross_check(group, shortcuts=shortcuts)
    assert report.agree
    finished = [trial for trial in report.trials if trial.result]
    assert {"python/orbits", "sympy/crowns"} <= {trial.pair for trial in finished}
    assert all(trial.verified_on not in (None, trial.backend) for trial in finished)
    assert statuses(report)["gap/orbits"] == "unavailable"
    assert f"All {len(finished)} pairs that ran agree" in str(report)
    assert "gap was left out" in str(report)


def test_short_cuts_are_off_by_default():
    report = mingens.cross_check(S4, "python")
    assert [len(trial.result.steps) for trial in report.trials] == [3] * 4


@pytest.mark.parametrize(("backend", "reason"), [("gap", "MINGENS_GAP"), ("pc", "cannot take")])
def test_a_named_backend_must_be_available(backend, reason, without_gap):
    report = mingens.cross_check(S4, ["python", "sympy", backend], ["orbits"])
    assert not report.agree
    assert statuses(report)[f"{backend}/orbits"] == "unavailable"
    assert reason in str(report)


def test_a_set_that_no_other_backend_can_verify_does_not_count(without_gap):
    report = mingens.cross_check(S3)
    assert not report.agree
    assert statuses(report)["pc/orbits"] == "unverified"


def test_one_pair_agrees_with_nothing():
    report = mingens.cross_check(S4, ["python", "python"], ["orbits"])
    assert statuses(report) == {"python/orbits": "ok"}
    assert report.problems == ("fewer than two pairs gave an answer, so nothing was compared",)


def test_catches_a_needless_generator():
    report = mingens.cross_check(S4, ["python"], ["orbits", NeedlessGenerator()])
    assert not report.agree
    assert "the ranks differ: 2 from python/orbits; 3 from python/needless" in report.problems
    assert "the lifting cases at step 3 differ" in str(report)


def test_catches_a_generator_added_too_early_though_the_rank_is_right():
    class Hasty(Strategy):
        name = "hasty"

        def lift(self, problem):
            generators = RandomisedStrategy().lift(problem).generators
            return Lift([*generators, problem.group.identity][:2])

    report = mingens.cross_check(S4, ["python"], ["orbits", Hasty()])
    assert [trial.result.rank for trial in report.trials] == [2, 2]
    assert [problem[:27] for problem in report.problems] == ["the lifting cases at step 1"]


def test_catches_a_set_that_does_not_generate():
    report = mingens.cross_check(S4, ["python"], ["orbits", "crowns", NotGenerating()])
    assert not report.agree
    assert statuses(report)["python/short"] == "failed"
    assert "does not generate" in str(report)


def test_catches_a_set_that_its_own_backend_took_for_generating():
    class Boastful(Relay):
        def subgroup(self, generators):
            return self

    report = mingens.cross_check(S4, [RelayBackend(Boastful)], ["orbits", "crowns"])
    assert set(statuses(report).values()) == {"wrong"}
    assert "generates a proper subgroup" in str(report)


def test_catches_a_wrong_order():
    report = mingens.cross_check(S4, ["python", RelayBackend(DoubledOrders)], ["orbits"])
    assert "the orders differ: 24 from python/orbits; 48 from faulty/orbits" in report.problems
    assert statuses(report)["faulty/orbits"] == "wrong"


def test_catches_a_wrong_order_that_would_keep_a_random_search_going():
    backends = ["python", "sympy", RelayBackend(DoubledWholeOrder)]
    report = mingens.cross_check("(1,2,3,4,5), (1,2,3)", backends, ["randomised"], time_limit=60)
    assert statuses(report)["faulty/randomised"] == "failed"


def test_catches_a_series_that_misses_a_factor():
    class Truncated(Relay):
        def chief_factors(self):
            return super().chief_factors()[:-1]

    report = mingens.cross_check("(1,2,3,4)", ["python", RelayBackend(Truncated)], ["orbits"])
    expected = "the chief factors differ: [2 (2 times)] from python/orbits; [2] from faulty/orbits"
    assert expected in report.problems


def test_a_crash_spoils_only_its_own_pair():
    class Crashing(Strategy):
        name = "crashing"

        def lift(self, problem):
            raise KeyError("lost")

    report = mingens.cross_check(S4, ["python"], [Crashing(), "orbits", "crowns"])
    assert list(statuses(report).values()) == ["failed", "ok", "ok"]
    assert report.problems == ("python/crashing: KeyError: 'lost'",)


def test_the_time_limit_stops_a_plugin_that_never_checks_it():
    class Endless(Strategy):
        name = "endless"

        def lift(self, problem):
            while True:
                pass

    report = mingens.cross_check(S4, ["python"], [Endless()], time_limit=0.2)
    assert statuses(report) == {"python/endless": "time limit"}
    assert not report.agree


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"backends": ["magma"]}, "unknown backend 'magma'.*sympy"),
        ({"strategies": ["luck"]}, "unknown strategy 'luck'.*orbits"),
        ({"backends": []}, "at least one backend"),
        ({"time_limit": -1}, "time limit"),
        ({"seed": "x"}, "seed"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(mingens.InputError, match=message):
        mingens.cross_check(S4, **options)


def test_the_command_prints_a_table():
    result = run(S4, "--backend", "python,sympy", "--strategy", "orbits")
    assert result.exit_code == 0
    heading, first = (line.split() for line in result.stdout.splitlines()[:2])
    assert heading[:5] == ["backend", "strategy", "rank", "tests", "seconds"]
    assert first[:3] + first[5:] == ["python", "orbits", "2", "sympy", "ok"]


def test_the_command_refuses_bad_input():
    assert run("(1,2").exit_code == 2
    assert run(S4, "--backend", "magma").exit_code == 2


@pytest.mark.parametrize(
    "fault", ["--strategy=needless", "--strategy=short", "--backend=doubled", "--time-limit=0"]
)
def test_a_fault_exits_1_with_a_command_that_reproduces_it(fault, faults):
    pairs = ["--backend=python", "--backend=sympy", "--strategy=orbits"]
    first = run("-", *pairs, fault, "--seed=7", input=S4)
    command = first.stdout.splitlines()[-1]
    assert "--seed 7" in command
    again = run(*shlex.split(command)[2:])
    assert first.exit_code == again.exit_code == 1
    assert first.stdout.partition("\n\n")[2] == again.stdout.partition("\n\n")[2]


def test_the_command_to_reproduce_names_the_file(tmp_path):
    path = tmp_path / "my group.txt"
    path.write_text(S4)
    result = run(str(path), "--backend=python", "--strategy=orbits")
    assert shlex.split(result.stdout.splitlines()[-1])[-1] == str(path)


@pytest.mark.parametrize("group", [SL_2_3, S3, "()", [[1, 2, 0], [0, 1, 2]]])
def test_the_command_to_reproduce_holds_a_group_of_any_kind(group):
    report = mingens.cross_check(group, ["auto"], ["orbits"])
    again = run(*shlex.split(report.command)[2:])
    assert again.stdout.splitlines()[-1] == report.command


def test_a_group_too_long_for_an_argument_goes_to_standard_input():
    group = [f"({point},{point + 1})" for point in range(1, 3000, 2)]
    report = mingens.cross_check(group, ["python"], ["orbits"], time_limit=0)
    start, text, end = report.command.splitlines()
    assert (start[-9:], text, end) == ("- <<'END'", ", ".join(group), "END")
