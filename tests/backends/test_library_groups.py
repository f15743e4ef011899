"""Groups from GAP's libraries. Debian's gap-core lacks those, so these are not `test_gap_*`."""

import shlex
from pathlib import Path

import pytest

import mingens
from mingens import BackendError, InputError
from mingens._formats.group_input import GroupInput
from mingens.backends._gap import LIBRARY_FUNCTIONS, gap_command, library_group
from mingens.backends._gap._functions import SHORT_NAMES
from mingens.backends._gap._session import session

ORDERS = {
    ("SmallGroup", 1, 1): 1,
    ("SmallGroup", 54, 14): 54,
    ("SmallGroup", 120, 34): 120,
    ("TransitiveGroup", 8, 48): 1344,
    ("PrimitiveGroup", 11, 6): 7920,
    ("PerfectGroup", 120): 120,
    ("PerfectGroup", 960, 2): 960,
    ("MathieuGroup", 24): 244823040,
    ("Sp", 4, 3): 51840,
    ("PSp", 4, 3): 25920,
    ("GU", 2, 3): 96,
    ("SU", 3, 2): 216,
    ("PGU", 3, 2): 216,
    ("PSU", 3, 2): 72,
    ("GO", -1, 4, 3): 1440,
    ("SO", 3, 5): 120,
    ("Omega", 1, 4, 3): 288,
    ("PGO", -1, 4, 3): 720,
    ("PSO", 0, 3, 5): 120,
    ("POmega", 1, 4, 3): 144,
    ("GammaL", 2, 4): 360,
    ("SigmaL", 2, 4): 120,
    ("PGammaL", 2, 9): 1440,
    ("PSigmaL", 2, 9): 720,
    ("Sz", 8): 29120,
}


@pytest.mark.gap
@pytest.mark.parametrize(("call", "order"), ORDERS.items(), ids=str)
def test_orders(call, order):
    definition = library_group(call[0], call[1:])
    source = GroupInput(definition, tuple(range(1, getattr(definition, "degree", 0) + 1)))
    assert mingens.smallest_generating_set(source).order == order


@pytest.mark.gap
def test_each_spelling_is_the_same_function_in_gap():
    assert library_group("ReeGroup", [27]).dimension == 7
    calls = {call[0]: call[1:] for call in ORDERS}
    for name in LIBRARY_FUNCTIONS - {"Ree", "ReeGroup", "PerfectGroup"}:
        arguments = calls[SHORT_NAMES[name]]
        asked = [
            session.ask("LibraryGroup", list(spelling.encode()), arguments, 0)
            for spelling in (name, SHORT_NAMES[name])
        ]
        assert asked[0] == asked[1]


@pytest.mark.gap
@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("SmallGroup", 54, 16), "of order 54 is 15"),
        (("SmallGroup", 1024, 1), "does not cover the order 1024"),
        (("TransitiveGroup", 8, 51), "of degree 8 is 50"),
        (("PrimitiveGroup", 10**9, 1), "does not cover"),
        (("PerfectGroup", 7), "is 0"),
    ],
)
def test_a_number_out_of_range_is_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        library_group(call[0], call[1:])


@pytest.fixture
def setting(monkeypatch):
    session.stop()
    yield lambda command: monkeypatch.setenv("MINGENS_GAP", command)
    session.stop()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("Print", 1), "not among the functions"),
        (("SmallGroup", "8", 1), "must be integers"),
        (("SmallGroup", 10**5000, 1), "18 digits"),
        (("SmallGroup", 8), "two positive integers"),
        (("TransitiveGroup", 8, 0), "two positive integers"),
        (("MathieuGroup", 13), "one of 9, 10"),
        (("Sp", 3, 3), "must be even"),
        (("Sp", 4, 6), "prime power"),
        (("Sp", 10**6, 2), "limit"),
        (("PSp", 40, 3), "limit"),
        (("GU", 2, 1009), "limit"),
        (("GO", 4, 3), "the sign"),
        (("Sz", 4), "odd power of 2"),
    ],
)
def test_arguments_are_checked_before_gap_is_needed(call, message, monkeypatch):
    monkeypatch.setattr(session, "ask", None)
    with pytest.raises(InputError, match=message):
        library_group(call[0], call[1:])


@pytest.mark.gap
def test_what_is_missing_is_named(setting, tmp_path):
    executable = Path(gap_command()[0]).resolve()
    setting(str(tmp_path / "nothing"))
    with pytest.raises(BackendError, match="pip install passagemath-gap"):
        library_group("SmallGroup", [8, 3])

    # The same GAP, with the code of the package TransGrp and without its data.
    left_out, home = executable.parent / "pkg" / "transgrp" / "data", tmp_path / "root"
    for folder in left_out.parents[2], left_out.parents[1], left_out.parent:
        copy = home / folder.relative_to(executable.parent)
        copy.mkdir()
        for entry in set(folder.iterdir()) - {left_out, *left_out.parents}:
            (copy / entry.name).symlink_to(entry)
    (script := tmp_path / "gap").write_text(
        f'#!/bin/sh\nexec {shlex.join([str(executable), "-l", str(home)])} "$@"\n'
    )
    script.chmod(0o755)
    setting(str(script))
    with pytest.raises(BackendError, match="passagemath-gap-pkg-transgrp-data"):
        library_group("TransitiveGroup", [8, 1])
