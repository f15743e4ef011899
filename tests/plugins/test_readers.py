"""Readers that plugins offer, and hooks that are misspelt."""

import subprocess
import sys

import pytest
from click.testing import CliRunner

import mingens
from mingens._cli import main
from mingens._plugins.registry import Registry, readers
from mingens.interfaces import Reader
from mingens.strategies import OrbitsStrategy


class Offered(Reader):
    """Recognises the texts that start with "!", and is its own plugin."""

    def __init__(self, read, name="Mine"):
        self.name, self._read = name, read

    def recognises(self, text):
        return text[0] == "!"

    def read(self, text):
        return self._read(text)

    @mingens.hookimpl
    def mingens_readers(self):
        return [self]


class Misspelt:
    @mingens.hookimpl
    def mingens_backend(self):
        return []

    @mingens.hookimpl(optionalhook=True)
    def mingens_of_a_later_release(self):
        return []

    @mingens.hookimpl
    def mingens_strategies(self):
        return [type("Kept", (OrbitsStrategy,), {"name": "kept"})()]


@pytest.fixture
def register():
    yield lambda plugin: mingens.register(plugin, "mine")
    mingens.unregister("mine")
    assert "Mine" not in readers()


def run(*arguments):
    return CliRunner().invoke(main, arguments, catch_exceptions=False).output


@pytest.mark.parametrize("answer", [["(1,2)"], "(1,2)", {"group": "(1,2)"}, [{1: 2, 2: 1}]])
def test_a_reader_may_answer_in_any_form(register, answer):
    register(Offered(lambda text: answer))
    assert mingens.smallest_generating_set("!").generators == [mingens.Permutation("(1,2)")]
    assert run("solve", "(1,2,3)", "--from", "mine") == "rank 1, order 2\n(1,2)\n"
    assert ["Mine", "mine"] in map(str.split, run("plugins").splitlines())


def test_a_reader_gets_a_plain_text_before_ours_do(register):
    seen = []
    register(Offered(lambda text: seen.append(text) or ["()"]))
    assert mingens.rank("\ufeff!\u00a0\r\nGenerator: (1,2)\r\nGenerators: 1") == 0
    assert seen == ["! \nGenerator: (1,2)\nGenerators: 1"]


def test_a_reader_that_fails_is_named(register):
    register(Offered(lambda text: 1 / 0))
    with pytest.raises(mingens.PluginError, match="'Mine' failed with ZeroDivisionError"):
        mingens.rank("!")


def test_a_reader_that_cannot_tell_spoils_no_other(register):
    register(reader := Offered(None))
    reader.recognises = lambda text: 1 / 0
    with pytest.warns(UserWarning, match="'Mine' failed .* passed over"):
        assert mingens.rank("a = (1,2)") == 1


def test_a_reader_that_hands_back_its_text_is_stopped(register):
    register(Offered(lambda text: text))
    with pytest.raises(mingens.InputError, match="text within a text"):
        mingens.rank("!")


def test_the_name_of_a_reader_must_be_free():
    with pytest.raises(mingens.PluginError, match="reader name 'gap' is taken"):
        mingens.register(Offered(None, "gap"))
    plugins = Registry()
    for name in ("first", "second"):
        plugins.register(Offered(None), name, defer_readers=True)
    assert list(plugins.readers()) == ["Mine"]
    assert "'second', its readers were left out" in plugins.complaints()[0]


def test_the_first_answer_loads_no_reader():
    code = (
        "import sys, mingens; mingens.rank(['(1,2,3)', '(1,2)']);"
        "print([m for m in sys.modules if "
        "m.startswith(('mingens._formats.t', 'mingens._formats.b'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_a_misspelt_hook_is_reported_and_the_rest_is_kept(register):
    with pytest.warns(UserWarning, match="did you mean mingens_backends") as warned:
        register(Misspelt())
    assert len(warned) == 1
    assert mingens.rank("(1,2)", strategy="kept") == 1
    assert "mingens_backend is no hook" in run("plugins")
    with pytest.raises(mingens.InputError, match="mingens_backend is no hook"):
        mingens.rank("(1,2)", backend="its own")
