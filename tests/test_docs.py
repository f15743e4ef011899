"""The examples in the README, the manual and the docstrings run as shown."""

import doctest
import os
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import mingens

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    def marks(page):
        uses_gap = re.search(r"backend.{1,3}gap|cross.check", "".join(blocks(page, language)))
        return [pytest.mark.gap] if uses_gap else []

    pages = [page for page in PAGES if blocks(page, language)]
    return [pytest.param(page, id=page.name, marks=marks(page)) for page in pages]


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize("page", pages_with("console"))
def test_shell_examples(page, tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, expected = re.match(r"((?:.*\\\n)*.*)\n((?s:.*))", example).groups()
        outcome = subprocess.run(
            ["bash", "-c", command],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        )
        is_as_shown = doctest.OutputChecker().check_output(expected, outcome.stdout, FLAGS)
        assert is_as_shown, f"$ {command}\n{outcome.stdout}{outcome.stderr}"


def test_docstring_examples():
    names = [module.name for module in pkgutil.walk_packages(mingens.__path__, "mingens.")]
    modules = [import_module(name) for name in names if not name.endswith(("__main__", "native"))]
    for name in mingens.__all__:  # The examples of public classes are found under `mingens`.
        getattr(mingens, name)
    modules.append(mingens)
    outcomes = [doctest.testmod(module, optionflags=FLAGS) for module in modules]
    assert sum(outcome.failed for outcome in outcomes) == 0
    assert sum(outcome.attempted for outcome in outcomes) > 5


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
