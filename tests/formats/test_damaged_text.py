"""However a text is damaged, the reader gives a group or raises its own error."""

from random import Random

import pytest
from code_samples import CODE, LMFDB_GAP, LMFDB_MAGMA, NAMES, SESSIONS
from hypothesis import given, settings
from hypothesis import strategies as st
from spellings import ALL_SPELLINGS

from mingens import InputError
from mingens._formats.built_in import built_in_readers
from mingens._formats.reading import read_text
from mingens._syntax.decoding import decode
from mingens.backends import _gap

PIECES = [
    *"()[]{}<>,;:=|!^*+-/~@.#%$&\\'\" \t\n0179ZGx\u00b2\u0663\x00\ud800\ue000",
    *("/*", "gap> ", "> ", "(1,2)", "[]", "()", "G.1", " wr ", "^-1", "[1..3]", "Size(G)", "GF(4)"),
]
SAMPLES = [
    *(text for text, _ in ALL_SPELLINGS.values()),
    *(text for text in [*NAMES, *CODE, *SESSIONS] if "PcGroupCode(0" not in text),
    LMFDB_GAP,
    LMFDB_MAGMA,
    "Group([[Z(3^2)^3+1, 0*Z(3)], [ZmodpZObj(1,3), -Z(3,2)]] * One(GF(9)));",
    "F<w> := GF(4); S := GL(2,F); sub<S | S![w,0,1,F.1^2], Matrix(F,2,2,[1,1,0,1])>;",
    '{"field": 4, "matrices": [[[2, 0], [1, 1]]]}',
    '{"relative_orders": [2, 3], "powers": [], "conjugates": [[2, 1, [0, 2]]]}',
    "(123)(45), (12)",
]


@pytest.fixture(autouse=True)
def _without_gap(monkeypatch):
    def refuse(function, arguments):
        raise InputError("GAP is not asked here")

    monkeypatch.setattr(_gap, "library_group", refuse)


def damaged(rng):
    text = rng.choice(SAMPLES)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        other = rng.choice(SAMPLES)
        offset = rng.randrange(len(other))
        patch = rng.choice(["", rng.choice(PIECES), other[offset : offset + rng.randrange(30)]])
        text = text[:start] + patch + text[start + rng.choice([0, 0, 1, 1, 5, 1000]) :]
    return text


def assert_group_or_our_error(read):
    try:
        source = read()
    except InputError:
        return
    if source.definition.kind == "permutation":
        for images in source.definition.generators[:3]:
            assert sorted(images) == list(range(len(source.labels)))


def test_damaged_text_gives_a_group_or_our_error():
    rng = Random(0)
    formats = ["auto"] * 40 + [reader.name for reader in built_in_readers()]
    for _ in range(5000):
        given = damaged(rng), rng.choice(formats), rng.choice([None] * 9 + ["G"])
        assert_group_or_our_error(lambda given=given: read_text(*given))


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.binary(max_size=40) | st.text(max_size=40).map(str.encode))
def test_any_bytes_give_a_group_or_our_error(data):
    assert_group_or_our_error(lambda: read_text(decode(data)))
