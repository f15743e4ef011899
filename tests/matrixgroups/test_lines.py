"""The compiled orbits of lines against the pure ones."""

from random import Random

import pytest
from matrix_groups import general_linear, in_random_basis, random_invertible, symmetric

from mingens import MatrixGroup
from mingens._algebra.finite_fields import field_of_order
from mingens._matrixgroups import faithful_action, lines
from mingens._matrixgroups.matrices import from_codes
from mingens._matrixgroups.space import Space

pytest.importorskip("mingens._matrixgroups.native_lines")

# One word and many, for primes and fields from the smallest to the largest that are compiled.
SHAPES = [(1, 7), (5, 2), (64, 2), (70, 2), (22, 3), (50, 3), (3, 4), (9, 256), (6, 81), (2, 25)]
SHAPES += [(4, 127), (4, 131), (7, 65537), (5, 2**31 - 1), (3, 251**2)]


def record(engine, matrices, start, outsider):
    orbit, maps = engine.orbit(start), list(map(engine.map, matrices))
    assert orbit.grow(maps[:1], 1000)
    assert orbit.grow(maps[1:], 1000)
    monomials = map(orbit.monomial, [*maps, engine.map(outsider)])
    return (
        [(orbit[at], orbit.path(at), orbit.number_of(orbit[at])) for at in range(len(orbit))],
        [monomial and list(map(list, monomial)) for monomial in monomials],
        orbit.number_of(1),
        engine.walk(maps, start, Random(0).randbytes(99), 10),
        engine.orbit(start).grow(maps, len(orbit) - 1),
    )


@pytest.mark.parametrize(("size", "order"), SHAPES)
def test_orbits_agree(size, order):
    field, rng = field_of_order(order), Random(0)
    space, change = Space(field, size), from_codes(field, random_invertible(size, order, rng))
    permutations = symmetric(size) if size > 1 else [[[1]], [[1]]]
    matrices = [
        change.inv() * from_codes(field, matrix) * change * space.scalar(rng.randrange(1, order))
        for matrix in permutations
    ]
    arguments = matrices, space.vectors(change)[0], change
    compiled = lines.lines_of(space)
    assert compiled.is_compiled
    assert record(compiled, *arguments) == record(lines.Lines(space), *arguments)


@pytest.mark.parametrize(("size", "order"), [(2, 17), (3, 4), (4, 5), (2, 27), (9, 2)])
def test_actions_agree(size, order, monkeypatch):
    group = MatrixGroup(in_random_basis(general_linear(size, order), order), order)
    compiled = faithful_action(group).image_lists
    monkeypatch.setattr(lines, "_native", lambda: None)
    assert faithful_action(group).image_lists == compiled


@pytest.mark.parametrize(("size", "order"), [(2, 2**61 - 1), (2, 2**23), (400, 3)])
def test_large_fields_and_long_vectors_are_left_to_python(size, order):
    assert not lines.lines_of(Space(field_of_order(order), size)).is_compiled
