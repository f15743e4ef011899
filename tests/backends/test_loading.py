"""What a plugin's backend is handed."""

import pytest

import mingens
from mingens.backends import PythonBackend
from mingens.interfaces import ImageLists

GROUPS = {
    "sparse": ([f"({i},{i + 1})" for i in range(1, 300, 2)], 150),
    "classical": (mingens.MatrixGroup([[[1, 1], [0, 1]], [[0, 1], [-1, 0]]], field=67), 2),
    "residues": (mingens.MatrixGroup([[[1, 1], [0, 1]]], modulus=12), 1),
}


@pytest.mark.parametrize(("group", "rank"), GROUPS.values(), ids=GROUPS)
def test_a_plugin_gets_plain_tuples(group, rank):
    seen = set()

    class Watching(PythonBackend):
        def group(self, definition):
            seen.update([type(definition), *map(type, definition.generators)])
            return super().group(definition)

    assert mingens.rank(group, backend=Watching(), shortcuts=False) == rank
    assert seen == {ImageLists, tuple}
