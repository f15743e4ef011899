"""The quick look for entry points never hides one that `importlib.metadata` would find."""

import sys
import zipfile
from importlib.metadata import Distribution, entry_points

import pytest

from mingens._plugins import installed as finding

GROUP = "mingens_sample"
FILES = {"METADATA": "Name: sample\n", "entry_points.txt": f" [{GROUP}]\none = json\n"}


def names():
    return [entry_point.name for entry_point in finding.installed(GROUP)]


@pytest.mark.parametrize("folder", ["sample-1.dist-info", "Sample.egg-info", "s.egg/EGG-INFO"])
def test_a_package_in_a_folder(folder, tmp_path, monkeypatch):
    (tmp_path / folder).mkdir(parents=True)
    for name, text in FILES.items():
        (tmp_path / folder / name).write_text(text)
    assert names() == []
    monkeypatch.syspath_prepend((tmp_path / folder).parent)
    assert names() == list(entry_points(group=GROUP).names) == ["one"]


def test_a_package_in_a_zip_file(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "packages.zip", "w") as archive:
        for name, text in FILES.items():
            archive.writestr(f"sample-1.dist-info/{name}", text)
    monkeypatch.syspath_prepend(tmp_path / "packages.zip")
    assert names() == ["one"]


def test_a_package_of_another_finder(monkeypatch):
    class Sample(Distribution):
        read_text, locate_file = staticmethod(FILES.get), None

    class Finder:
        def find_spec(self, *_):
            return None

        def find_distributions(self, _context):
            return [Sample()]

    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, Finder()])
    assert names() == ["one"]
