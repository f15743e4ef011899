"""Matrix groups for the tests, as lists of matrices of codes."""

from random import Random

from mingens._algebra.finite_fields import field_of_order
from mingens._matrixgroups.matrices import from_codes, to_codes


def identity(size):
    return [[int(row == column) for column in range(size)] for row in range(size)]


def with_entry(size, row, column, entry):
    matrix = identity(size)
    matrix[row][column] = entry
    return matrix


def permutation_matrix(images):
    return [identity(len(images))[image] for image in images]


def special_linear(size, order):
    scalars = field_of_order(order).weights
    steps = [pair for i in range(size - 1) for pair in [(i, i + 1), (i + 1, i)]]
    return [with_entry(size, *step, scalar) for step in steps for scalar in scalars]


def general_linear(size, order):
    root = field_of_order(order).primitive_root
    return [*special_linear(size, order), with_entry(size, 0, 0, root)]


def symmetric(size):
    """Permutation matrices of a transposition and a long cycle."""
    return [
        permutation_matrix([1, 0, *range(2, size)]),
        permutation_matrix([*range(1, size), 0]),
    ]


def direct_product(*groups):
    """Block diagonal generators, each of which acts in one block."""
    size, start, generators = sum(len(group[0]) for group in groups), 0, []
    for group in groups:
        for block in group:
            matrix = identity(size)
            for row, entries in enumerate(block, start):
                matrix[row][start : start + len(block)] = entries
            generators.append(matrix)
        start += len(group[0])
    return generators


def wreath_product(group, copies):
    size = len(group[0])
    tops = [[1, 0, *range(2, copies)], [*range(1, copies), 0]]
    shuffles = [[block * size + at for block in top for at in range(size)] for top in tops]
    base = direct_product(group, [identity(size * (copies - 1))])[:-1]
    return [*base, *map(permutation_matrix, shuffles)]


def product(order, *matrices):
    field = field_of_order(order)
    result = from_codes(field, matrices[0])
    for matrix in matrices[1:]:
        result = result * from_codes(field, matrix)
    return to_codes(field, result)


def random_invertible(size, order, rng):
    while True:
        matrix = [[rng.randrange(order) for _ in range(size)] for _ in range(size)]
        if from_codes(field_of_order(order), matrix).det() != 0:
            return matrix


def in_random_basis(group, order, seed=0):
    field = field_of_order(order)
    change = from_codes(field, random_invertible(len(group[0]), order, Random(seed)))
    inverse = change.inv()
    return [to_codes(field, inverse * from_codes(field, matrix) * change) for matrix in group]
