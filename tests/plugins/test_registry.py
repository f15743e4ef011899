import sys
from types import SimpleNamespace

import pytest
from planted_faults import NotGenerating, Relay, RelayBackend

import mingens
from mingens import backends, strategies
from mingens._plugins.registry import Registry, registry
from mingens.interfaces import Lift, Strategy
from mingens.strategies import OrbitsStrategy

S4 = "(1,2,3,4), (1,2)"


class Offer:
    def __init__(self, backends=(), strategies=()):
        self.backends, self.strategies = backends, strategies

    @mingens.hookimpl
    def mingens_backends(self):
        return self.backends

    @mingens.hookimpl
    def mingens_strategies(self):
        return self.strategies


class Renamed(OrbitsStrategy):
    name = "renamed"


@pytest.fixture
def register():
    names = []
    yield lambda plugin: names.append(mingens.register(plugin))
    for name in names:
        mingens.unregister(name)


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A new registry that has loaded packages with these sources through their entry points."""

    def load(**sources):
        for name, source in sources.items():
            (tmp_path / f"{name}.py").write_text(source)
            metadata = tmp_path / f"{name}-1.dist-info"
            metadata.mkdir()
            (metadata / "METADATA").write_text(f"Name: {name}\nVersion: 1\n")
            (metadata / "entry_points.txt").write_text(f"[mingens]\n{name} = {name}\n")
        monkeypatch.syspath_prepend(tmp_path)
        plugins = Registry()
        plugins.register(backends)
        plugins.register(strategies)
        plugins.load_installed()
        for name in sources:
            sys.modules.pop(name, None)
        return plugins

    return load


def offering(name):
    return (
        "import mingens, mingens.strategies\n"
        f"class Mine(mingens.strategies.OrbitsStrategy): name = {name!r}\n"
        "@mingens.hookimpl\n"
        "def mingens_strategies(): return [Mine()]\n"
    )


@pytest.mark.parametrize(
    ("option", "known"),
    [("backend", "native, python, sympy, gap, pc"), ("strategy", "deterministic, orbits, crowns")],
)
def test_an_unknown_name_lists_the_known_ones(option, known):
    with pytest.raises(mingens.InputError, match=f"unknown {option} 'nope'.*{known}"):
        mingens.rank(S4, **{option: "nope"})


def test_a_backend_that_cannot_take_the_kind_says_so():
    with pytest.raises(mingens.InputError, match="'sympy' cannot take pc groups; use gap, pc"):
        mingens.rank(mingens.PcGroup([2], [], []), backend="sympy")


def test_registration_at_run_time_and_its_undoing():
    name = mingens.register(Offer([RelayBackend(Relay, "relay")], [Renamed()]), "mine")
    result = mingens.smallest_generating_set(S4, backend="relay", strategy="renamed")
    mingens.unregister(name)
    assert (result.backend, result.strategy, result.rank) == ("relay", "renamed", 2)
    with pytest.raises(mingens.InputError, match="unknown backend 'relay'"):
        mingens.rank(S4, backend="relay")
    with pytest.raises(mingens.PluginError, match="no plugin is registered as 'mine'"):
        mingens.unregister(name)


@pytest.mark.parametrize(
    ("offered", "message"),
    [
        (OrbitsStrategy(), "name 'orbits' is taken"),
        (Renamed(), "name 'renamed' is taken"),
        (Renamed, "is no Strategy"),
        (type("Auto", (OrbitsStrategy,), {"name": "auto"})(), "name 'auto' is taken"),
    ],
)
def test_a_plugin_with_one_bad_offer_adds_nothing(offered, message):
    before = dict(registry().backends), dict(registry().strategies)
    with pytest.raises(mingens.PluginError, match=f"'mine' was left out.*{message}"):
        mingens.register(Offer([RelayBackend(Relay)], [Renamed(), offered]), "mine")
    assert (registry().backends, registry().strategies) == before


def test_a_plugin_cannot_be_registered_twice(register):
    register(plugin := Offer())
    with pytest.raises(mingens.PluginError, match="registered already"):
        mingens.register(plugin)


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("import no_such_module", "ModuleNotFoundError"),
        ("def broken(:", "SyntaxError"),
        ("raise SystemExit(3)", "SystemExit"),
        (offering("orbits"), "name 'orbits' is taken"),
    ],
)
def test_an_installed_plugin_that_fails_is_named_and_breaks_nothing_else(installed, source, reason):
    plugins = installed(bad_plugin=source, good_plugin=offering("good"))
    assert "'bad_plugin'" in plugins.failures["bad_plugin"]
    assert reason in plugins.failures["bad_plugin"]
    assert plugins.strategy("good").name == "good"
    assert type(plugins.strategy("orbits")) is OrbitsStrategy
    with pytest.raises(mingens.InputError, match="bad_plugin"):
        plugins.strategy("its own")


def test_the_step_hook_sees_every_step(register):
    seen = []

    class Observer:
        @mingens.hookimpl
        def mingens_step(self, step):
            seen.append(step)

    register(Observer())
    assert list(mingens.smallest_generating_set(S4, shortcuts=False).steps) == seen
    assert [step.order for step in seen] == [2, 3, 4]


@pytest.mark.parametrize("backend", ["auto", "python", "sympy"])
def test_the_driver_refuses_a_set_that_does_not_generate(backend):
    with pytest.raises(mingens.PluginError, match="'short' returned a set that does not generate"):
        mingens.rank(S4, backend=backend, strategy=NotGenerating(), shortcuts=False)


@pytest.mark.parametrize("backend", ["auto", "python", "sympy"])
@pytest.mark.parametrize("group", ["(1,2), (3,4), (5,6)", "(1,2,3), (1,2,4), (5,6,7), (5,6,8)"])
def test_the_driver_refuses_a_set_that_is_no_lift(backend, group):
    class Forgetful(Strategy):
        """Returns what is right for this factor alone, and drops the tuple."""

        name = "forgetful"

        def lift(self, problem):
            return Lift([*problem.factor.generators] * (len(problem.generators) + 1))

    with pytest.raises(mingens.PluginError, match=r"no lift|does not generate"):
        mingens.rank(group, backend=backend, strategy=Forgetful(), shortcuts=False)


def test_the_driver_refuses_what_is_no_lift_object():
    class Bare(Strategy):
        name = "bare"

        def lift(self, problem):
            return SimpleNamespace(generators=problem.group.generators)

    with pytest.raises(mingens.PluginError, match="in place of a Lift"):
        mingens.rank(S4, strategy=Bare(), shortcuts=False)
