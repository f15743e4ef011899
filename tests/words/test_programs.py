"""What a user does with a program: evaluate it, print it, store it, and hand it to GAP."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from permutation_groups import A5
from sympy.combinatorics import Permutation as SympyPermutation

import mingens
from mingens import InputError, MatrixGroup, PcGroup, Permutation, StraightLineProgram
from mingens._cli import main
from mingens._formats.group_input import GroupInput, from_cycle_strings
from mingens._support.deadline import check_deadline
from mingens.backends._gap._locating import gap_command
from mingens.families import direct_power

COXETER = ["(1,2)", "(2,3)", "(3,4)", "(4,5)"]
STORED = Path(__file__).parent.parent / "data" / "words" / "version1.json"


def solve(*arguments):
    return CliRunner().invoke(main, ["solve", *arguments], catch_exceptions=False)


def test_the_length_is_the_number_of_products():
    group = direct_power(A5, 8)
    result, products = mingens.smallest_generating_set(group), []
    result.input_words.evaluate(
        [0] * result.rank, multiply=lambda a, b: products.append(1), inverse=lambda a: a
    )
    assert len(products) == len(result.input_words) > 100


def test_a_representation_is_carried_over():
    result = mingens.smallest_generating_set(COXETER)

    def matrix(perm):
        return np.array([[int(perm(i) == j) for j in range(1, 6)] for i in range(1, 6)])

    matrices = [matrix(Permutation(text)) for text in COXETER]
    images = result.words.evaluate(matrices, multiply=np.matmul, inverse=np.transpose)
    assert np.array_equal(images, list(map(matrix, result.generators)))
    assert result.input_words.evaluate(result.words.evaluate([-1] * 4)) == [-1] * 4
    for unknown in matrices, [matrix.tolist() for matrix in matrices]:
        with pytest.raises(InputError, match="pass multiply= and inverse="):
            result.words.evaluate(unknown)


@pytest.mark.parametrize(
    "form",
    [
        lambda perm: perm,
        lambda perm: list(map(perm, range(6))),
        lambda perm: list(map(perm, range(1, 6))),
        lambda perm: {chr(96 + point): chr(96 + perm(point)) for point in range(1, 6)},
        lambda perm: SympyPermutation(list(map(perm, range(6)))),
    ],
)
def test_the_default_arithmetic(form):
    result = mingens.smallest_generating_set([*COXETER, "()"])
    given = [form(Permutation(text)) for text in [*COXETER, "()"]]
    assert result.words.evaluate([*COXETER, "()"]) == result.generators
    assert result.words.evaluate(given) == list(map(form, result.generators))
    assert result.input_words.evaluate(map(form, result.generators)) == given


def test_lists_are_never_multiplied_by_a_guess():
    linear = mingens.smallest_generating_set(MatrixGroup([[[-1, 0], [0, 1]], [[1, 0], [0, 2]]], 7))
    assert linear.words.evaluate([[[-1, 0], [0, 1]], [[1, 0], [0, 2]]]) == linear.generators
    cyclic = mingens.smallest_generating_set(PcGroup([2, 3]))
    for result, elements in [
        (linear, [[[0, 1], [1, 0]]] * 2),
        (linear, [[[1]]] * 2),
        (linear, [[1, 1]] * 2),
        (cyclic, [[1, 3]] * 2),
        (cyclic, [[0, 1, 2]] * 2),
        (cyclic, [{1: 2}] * 2),
    ]:
        with pytest.raises(InputError, match="pass multiply= and inverse="):
            result.words.evaluate(elements)
    with pytest.raises(InputError, match="takes 2 elements, and not 1"):
        cyclic.words.evaluate([1])


@pytest.mark.parametrize("names", [("a", "b", "c", "d"), ("h1", "t1", "hh2", "x")])
@pytest.mark.parametrize("copies", [1, 2])
def test_the_text_is_a_correct_program_in_the_users_names(names, copies):
    texts = COXETER if copies == 1 else ["(1,2)", f"({','.join(map(str, range(2, 30)))})"] * 2
    plain = from_cycle_strings(texts)
    source = GroupInput(plain.definition, plain.labels, names=names)
    result = mingens.smallest_generating_set(source, shortcuts=copies == 1)
    known = dict(zip(names, map(Permutation, texts), strict=True))
    for line in str(result.words).splitlines():
        name, word = line.split(" = ")
        assert name not in known
        value = Permutation()
        for base, _, exponent in (factor.partition("^") for factor in word.split("*")):
            value *= known[base] ** int(exponent or 1)
        known[name] = value
    assert list(known.values())[-2:] == result.generators
    assert (len(known) == 6) == (copies == 1)


def test_the_stored_form():
    for record in (
        json.loads(solve(*COXETER, "--words", "--json").stdout),
        json.loads(STORED.read_text()),
    ):
        words, back = (StraightLineProgram.from_dict(record[k]) for k in ("words", "input_words"))
        given = back.evaluate(record["generators"])
        assert list(map(str, words.evaluate(given))) == record["generators"]
        assert list(map(str, given[:4])) == COXETER
        assert back.to_dict() == record["input_words"]
        assert mingens.smallest_generating_set(record).order == int(record["order"])


@pytest.mark.parametrize(
    "change",
    [
        {"version": 2},
        {"lines": None},
        {"output_names": []},
        {"lines": [[[4, 1]]]},
        {"outputs": [[[0, 0]], []]},
        {"outputs": [[[0, 1.5]], []]},
    ],
)
def test_a_damaged_program_is_refused(change):
    record = mingens.smallest_generating_set(COXETER).words.to_dict()
    with pytest.raises(InputError, match="program"):
        StraightLineProgram.from_dict(record | change)


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_the_generators_are_printed_if_the_words_run_out_of_time(options, monkeypatch):
    def endless(*arguments):
        while True:
            check_deadline()

    expected = solve(*COXETER, *options).stdout
    monkeypatch.setattr(mingens._words, "words", endless)
    outcome = solve(*COXETER, *options, "--words", "--time-limit", "0.5")
    assert (outcome.exit_code, outcome.stdout) == (1, expected)
    assert "the time limit passed during --words" in outcome.stderr


def test_only_gap_takes_words():
    assert solve(*COXETER, "--words", "--to", "magma").exit_code == 2


@pytest.mark.gap
def test_gap_evaluates_both_programs():
    transpositions = ",".join(f"({point},{point + 1})" for point in range(1, 25))
    matrices = "[[[1,1],[0,1]], [[1,0],[1,1]], [[2,0],[0,1]]] * Z(5)^0"
    claims = {
        f"{transpositions}, (), (1,2)": f"given = [{transpositions}, (), (1,2)]",
        "()": "given = [()]",
        "[]": "given = []",
        matrices: f"given = {matrices}",
        '{"relative_orders": [2, 3, 5], "conjugates": [[2, 1, [0, 2, 0]]]}': (
            "given = AsList(FamilyPcgs(smallest))"
        ),
    }
    code = "".join(
        f"{solve(group, '--words', '--to', 'gap').stdout}"
        "again := ResultOfStraightLineProgram(words, given);;\n"
        f'Print("@", {claim} and again = Filtered(GeneratorsOfGroup(smallest), g -> g <> g^0));\n'
        for group, claim in claims.items()
    )
    command = [*gap_command(), "-q", "-b", "-A"]
    printed = subprocess.run(command, input=code, capture_output=True, text=True, timeout=120)
    assert (printed.stdout.count("@true"), printed.stderr) == (len(claims), "")
