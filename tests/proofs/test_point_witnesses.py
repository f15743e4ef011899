"""The witnesses of version 2: true ones are accepted, and none proves a rank that is too large."""

import copy
import json
import pickle
import re
from functools import cache
from pathlib import Path
from random import Random
from unittest.mock import patch

import attrs
import pytest
from permutation_groups import A5, S5, SL23, SL25, inverted, on_subsets
from product_groups import look_alike, random_product, shuffled, tree_automorphisms, twisted

import mingens
from mingens._proofs import abelian, proof
from mingens._proofs.checker import elimination
from mingens.families import (
    affine_crown,
    alternating,
    crown_based_power,
    cyclic,
    direct_power,
    direct_product,
    projective,
    wreath_product,
)

STORED = sorted((Path(__file__).parents[1] / "data/certificates/version2").glob("*.json"))
GAP = pytest.param("gap", marks=pytest.mark.gap)

EXAMPLES = {
    "signs": ("homomorphisms", direct_product(wreath_product(S5, cyclic(2)), cyclic(4), S5)),
    "fibres": ("homomorphisms", direct_product(wreath_product(alternating(4), cyclic(3)), SL23)),
    "cocycles": ("cocycles", affine_crown(2, [[[0, 1], [1, 1]], [[0, 1], [1, 0]]], 4)),
    "crown": ("crown", crown_based_power(S5, A5, 20)),
    "simple power": (
        "crown",
        direct_product(direct_power(A5, 17), projective(5), on_subsets(A5, 2), SL25),
    ),
    "restriction": ("restriction", direct_product(A5, inverted(3, 3), cyclic(2))),
}


def certificate_of(group):
    """The certificate that the group would get if it were large, with no help from its run."""
    result = pickle.loads(pickle.dumps(mingens.smallest_generating_set(group)))
    with patch.object(proof, "_LARGEST_PLAIN", 0):
        return result.certificate


@cache
def _example(name):
    return certificate_of(EXAMPLES[name][1])


def example(name):
    return copy.deepcopy(_example(name))


def padded(true):
    """A certificate for one generator too many, whose lists all have the lengths that they need."""
    false = attrs.evolve(copy.deepcopy(true), generators=[*true.generators, "()"])
    witness = false.witness.get("witness", false.witness)
    if witness["kind"] == "cocycles":
        size = range(len(witness["matrices"][0]))
        witness["matrices"].append([[int(i == j) for j in size] for i in size])
    if witness["kind"] == "crown":
        identity = sorted(witness["socle"][0])
        for entries in [witness["tuple"], *(m["images"] for m in witness["maps"] if "images" in m)]:
            entries.append(identity)
    return false


def assert_rejected(damaged, claim):
    with pytest.raises(mingens.InvalidCertificate, match=claim):
        mingens.verify(damaged)


@pytest.mark.parametrize("backend", ["auto", "python", GAP])
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_kind_is_built_and_checked(name, backend):
    kind, group = EXAMPLES[name]
    text = example(name).to_json()
    assert (json.loads(text)["version"], json.loads(text)["witness"]["kind"]) == (2, kind)
    assert mingens.Certificate.from_json(text) == example(name)
    assert mingens.verify(example(name), backend=backend).rank == mingens.rank(group)


@pytest.mark.parametrize("backend", ["auto", "sympy"])
@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_version_2_files_always_verify(path, backend):
    assert json.loads(path.read_text())["version"] == 2
    assert mingens.verify(path, backend=backend).rank == int(path.stem.rsplit("-", 1)[1])


def test_each_kind_is_stored():
    stored = {mingens.Certificate.load(path).witness["kind"] for path in STORED}
    assert stored >= {kind for kind, _ in EXAMPLES.values()}


def test_version_1_is_written_where_it_suffices():
    def version(group):
        return json.loads(mingens.smallest_generating_set(group).certificate.to_json())["version"]

    matrices = [[[0, 1], [1, 0]], [[1, 1], [0, 1]]]
    assert [version(group) for _, group in EXAMPLES.values()] == [1] * len(EXAMPLES)
    assert version(mingens.MatrixGroup(matrices, field=3)) == 1
    assert version(mingens.MatrixGroup(matrices, modulus=4)) == 2


@pytest.mark.parametrize("backend", ["auto", "sympy", GAP])
def test_a_network(backend, monkeypatch):
    monkeypatch.setattr(proof, "_LARGEST_PLAIN", 0)
    rng = Random(1)
    swaps = tree_automorphisms([0, *(rng.randrange(1 + node // 3) for node in range(1, 100))])
    result = mingens.smallest_generating_set(swaps)
    assert result.certificate.witness["kind"] == "homomorphisms"
    verified = mingens.verify(result.certificate, backend=backend)
    assert (verified.rank, verified.order) == (result.rank, result.order)

    first, *others = result.certificate.generators
    points = [min(map(int, re.findall(r"\d+", swap))) for swap in (swaps[0], swaps[-1])]
    for generators, claim in [
        (others, "generate G"),
        ([first, *others, "({},{})".format(*points)], "lies in G"),
        ([first, first, *others], "are independent"),
    ]:
        with pytest.raises(mingens.InvalidCertificate, match=claim):
            mingens.verify(attrs.evolve(result.certificate, generators=generators), backend=backend)


@pytest.mark.parametrize("seed", range(40))
def test_products_and_their_look_alikes(seed):
    rng = Random(seed)
    group = direct_product(random_product(rng, 30), random_product(rng, 30))
    group = shuffled(rng, rng.choice([twisted, look_alike])(rng, group))
    true = certificate_of(group)
    assert mingens.verify(true).rank == mingens.rank(group, shortcuts=False)
    assert_rejected(padded(true), "it is false that")


def test_cocycles_that_show_on_no_single_orbit(monkeypatch):
    monkeypatch.setattr(abelian, "_ORBITS_TRIED", 0)
    whole = certificate_of(inverted(3, 3))
    assert [len(quotient["points"]) for quotient in whole.witness["quotients"]] == [9]
    assert mingens.verify(whole).rank == 4


def test_false_homomorphisms():
    false = padded(example("signs"))
    false.witness["maps"] *= 2
    assert_rejected(false, "5 of the homomorphisms are independent")
    for record, claim in [
        ({"points": [0, 1]}, "preserves"),
        ({"blocks": [[0, 1, 2, 3, 4, 5], [6, 7, 8, 9]]}, "permutes their blocks"),
        ({"points": [10, 11, 12, 13, 13]}, "all distinct"),
        ({"points": [99]}, "G moves"),
        ({"points": [10, 11, 12, 13], "fibre": 3, "values": []}, "fill fibres"),
        ({"points": [10, 11, 12, 13], "fibre": 4, "values": []}, "has a value"),
        ({"points": [10, 11, 12, 13], "fibre": 4, "values": [[[0, 1, 2, 3], [1]]]}, "homomorphism"),
    ]:
        assert_rejected(attrs.evolve(false, witness=false.witness | {"maps": [record]}), claim)
    for prime, claim in [(3, "has order 3"), (4, "is a prime"), (10**90 + 289, "is a prime")]:
        assert_rejected(attrs.evolve(false, witness=false.witness | {"prime": prime}), claim)


def test_false_cocycles():
    false = padded(example("cocycles"))
    assert_rejected(false, "of the cocycles are independent")
    last, quotient = len(false.generators) - 1, false.witness["quotients"][0]
    quotient["cocycles"] += [[[last, [1, 0]]], [[last, [0, 1]]]]
    assert_rejected(false, "the values of quotient 1 are cocycles")
    false.witness["matrices"][last] = [[1, 1], [1, 1]]
    assert_rejected(false, "no matrix is singular")


def test_a_crown_claimed_at_19_copies():
    true = example("simple power")
    witness, (first, *others) = true.witness, true.witness["maps"]
    assert any("images" in record for record in others)

    def claim(**changes):
        return attrs.evolve(true, witness=witness | changes)

    assert_rejected(claim(maps=others), "the 19 maps outnumber the 19 classes")
    a, b, *rest = first["points"]
    for twin in (first, {"points": [b, a, *rest]}):
        assert_rejected(claim(maps=[first, twin, *others[1:]]), "distinct kernels")
    trivial = {"points": first["points"], "images": [[0, 1, 2, 3, 4]] * 3}
    assert_rejected(claim(maps=[*others, trivial]), "map 20 is onto L")
    images = [[1, 2, 0, 3, 4]] * 3
    assert_rejected(claim(maps=[*others, trivial | {"images": images}]), "is a homomorphism")
    assert_rejected(claim(socle=[[1, 2, 0, 3, 4]]), "A is normal")
    assert_rejected(claim(socle=[[0, 1, 2, 3, 4]]), "agrees with the first")
    assert_rejected(claim(socle=[[1, 0, 2, 3, 4]]), "lie in L")
    assert_rejected(padded(true), "outnumber")


def test_a_crown_counted_in_cosets_that_do_not_generate():
    true = example("crown")
    witness = true.witness | {"tuple": [[0, 1, 2, 3, 4]] * 2}
    assert_rejected(attrs.evolve(true, witness=witness), "a lift of the tuple generates L")


def test_maps_onto_one_group_over_different_quotients():
    """S5 x (the crown of 19 copies) has 20 maps onto S5, and only two generators."""
    group = direct_product(crown_based_power(S5, A5, 19), S5)
    pair = mingens.smallest_generating_set(group).certificate
    maps = [{"points": list(range(start, start + 5))} for start in range(0, 100, 5)]
    witness = {"kind": "crown", "socle": A5, "tuple": S5, "maps": maps}
    false = mingens.Certificate(pair.group, [*pair.generators, "()"], witness)
    assert_rejected(false, "map 20 agrees with the first modulo A")


def test_false_restrictions():
    true = example("restriction")
    for changes, claim in [
        ({"points": true.witness["points"][1:]}, "preserves"),
        ({"witness": true.witness}, "of another kind"),
    ]:
        assert_rejected(attrs.evolve(true, witness=true.witness | changes), claim)
    matrices = mingens.smallest_generating_set(mingens.MatrixGroup([[[2]]], field=3)).certificate
    assert_rejected(attrs.evolve(matrices, witness=true.witness), "G is a permutation group")


def places(value):
    """Every (container, key) inside a JSON value."""
    keys = value if isinstance(value, dict) else range(len(value)) if type(value) is list else ()
    for key in keys:
        yield value, key
        yield from places(value[key])


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_damage_gets_a_false_claim_accepted(name):
    rng, false = Random(0), padded(example(name))
    for _ in range(25 if EXAMPLES[name][0] == "crown" else 80):
        witness = copy.deepcopy(false.witness)
        for _ in range(rng.randint(1, 3)):
            inside = list(places(witness))
            lists = [(holder, key) for holder, key in inside if type(holder[key]) is list]
            holder, key = rng.choice(rng.choice([inside, lists or inside]))
            old, (other, place) = holder[key], rng.choice(inside)
            changes = [copy.deepcopy(other[place]), rng.randrange(-1, 6), None, [], {}]
            if type(old) is list and rng.random() < 0.8:
                changes = [old[1:], old[::-1], old + copy.deepcopy(old), rng.sample(old, len(old))]
            holder[key] = rng.choice(changes)
        with pytest.raises(mingens.InvalidCertificate):
            mingens.verify(attrs.evolve(false, witness=witness))


@pytest.mark.parametrize("prime", [2, 3, 7])
def test_sparse_and_dense_ranks_agree(prime, monkeypatch):
    rng, ranks = Random(prime), []
    matrices = [
        [{rng.randrange(size): rng.randrange(-9, 9) for _ in range(3)} for _ in range(size)]
        for size in range(1, 30)
    ]
    for few_entries in (0, 10**6):
        monkeypatch.setattr(elimination, "_FEW_ENTRIES", few_entries)
        ranks.append([elimination.matrix_rank(rows, prime) for rows in matrices])
    assert ranks[0] == ranks[1]
    assert any(1 < rank < len(rows) for rank, rows in zip(ranks[0], matrices, strict=True))


def test_a_crown_with_a_trivial_socle_and_a_long_tuple():
    witness = {"kind": "crown", "maps": [{"points": [1, 2]}], "socle": [[0, 1]]}
    generators = ["(1,2)"] * 1500
    false = mingens.Certificate(
        {"generators": ["(1,2)"]}, generators, witness | {"tuple": [[1, 0]] * 1499}
    )
    assert_rejected(false, "A is not trivial")
