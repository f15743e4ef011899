"""Matrices over each ring, as we write them: read back by us, by real GAP and by real Sage."""

import json

import pytest
from ring_groups import SAMPLES, gap_lines

from mingens import InputError, MatrixGroup
from mingens._api.reading import as_input
from mingens._formats.writers import as_text, write
from mingens.families._named import linear, linear_modulo

GROUPS = {
    **SAMPLES,
    "GF(5)": (linear(2, 5), 480),
    "GF(9)": (linear(2, 9, special=True), 720),
    "Z/7": (linear_modulo(1, 7), 6),
}


def written(group, target):
    source = as_input(group)
    return write(source, list(map(source.present, group.generators)), target)


@pytest.mark.parametrize("target", ["gap", "magma", "sage", "json"])
@pytest.mark.parametrize("ring", SAMPLES)
def test_we_read_back_what_we_write(ring, target):
    group, _ = SAMPLES[ring]
    assert as_input(written(group, target)).definition == group


@pytest.mark.gap
def test_gap_confirms_the_orders():
    code = "".join(
        f'G := {written(group, "gap")};\nPrint(Size(G), "\\n");' for group, _ in GROUPS.values()
    )
    assert gap_lines(code) == [str(order) for _, order in GROUPS.values()]


@pytest.mark.parametrize("ring", GROUPS)
def test_sage_confirms_the_orders(ring):
    names = {}
    for package in ("gap", "modules", "flint", "pari"):
        names |= vars(pytest.importorskip(f"passagemath_{package}"))
    preparse = pytest.importorskip("sage.repl.preparse").preparse
    group, order = GROUPS[ring]
    field, expression = written(group, "sage").split("\n", 1)
    exec(preparse(field), names)
    assert eval(preparse(expression), names).order() == order


def test_space_groups_are_written_only_where_they_keep_their_meaning():
    group = MatrixGroup([[[1, "1/2"], [0, 1]]], modulo_translations=True)
    assert as_input(json.loads(written(group, "json"))).definition == group
    with pytest.raises(InputError, match="another group"):
        written(group, "gap")


def test_entries_are_printed_as_gap_reads_them():
    group, _ = SAMPLES["Q(E(8))"]
    lines = [as_text(as_input(group).present(matrix)) for matrix in group.generators]
    assert lines == ["[[E(8), 0], [0, -E(8)^3]]", "[[0, 1/3], [-3, 0]]"]
