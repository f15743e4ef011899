"""Matrix groups over Z/n and in characteristic 0, and real GAP to check them."""

import subprocess
from fractions import Fraction
from random import Random

import flint

from mingens import MatrixGroup
from mingens._matrixgroups import root_of_unity, square_root
from mingens.backends._gap import gap_command

OMEGA, GOLDEN = root_of_unity(3), (1 + square_root(5)) / 2


def gap_lines(code):
    """What GAP prints, line by line."""
    code = f'SetPrintFormattingStatus("*stdout*", false);\n{code}'
    command = [*gap_command(), "-q", "-b", "-A", "--quitonbreak"]
    run = subprocess.run(command, input=code, capture_output=True, text=True, timeout=300)
    assert not run.stderr, run.stderr
    return run.stdout.splitlines()


def reflections(size, edges):
    """The simple reflections of a Coxeter group. An edge (i, j, c) has c = 2 cos(pi / m)."""
    cartan = [[2 * (i == j) for j in range(size)] for i in range(size)]
    for i, j, weight in edges:
        cartan[i][j] = cartan[j][i] = -weight
    places = range(size)
    return [[[(a == b) - (b == i) * cartan[a][i] for b in places] for a in places] for i in places]


def weyl_e(size):
    """E6, E7 and E8. E9 is the affine group."""
    return reflections(size, [(2, size - 1, 1), *((i, i + 1, 1) for i in range(size - 2))])


def transposed(matrices):
    return [list(zip(*matrix, strict=True)) for matrix in matrices]


def in_random_basis(matrices, seed=0):
    """A conjugate over Q, with fractions and with no short orbit among its basis vectors."""
    rng, size = Random(seed), len(matrices[0])
    change = flint.fmpq_mat(size, size) ** 0
    for _ in range(4 * size):
        step, (i, j) = change**0, rng.sample(range(size), 2)
        step[i, i], step[i, j] = rng.choice([1, 1, 1, 2, 3]), rng.choice([1, -1])
        change *= step
    conjugates = (change * flint.fmpq_mat(matrix) * change.inv() for matrix in matrices)
    return [[[Fraction(str(c)) for c in row] for row in one.tolist()] for one in conjugates]


def product(first, second):
    return [
        [sum(a * b for a, b in zip(row, column, strict=True)) for column in transposed([second])[0]]
        for row in first
    ]


def closure(group):
    """All the elements, by brute force."""

    def reduced(rows):
        if group.modulo_translations:
            return (*((*row[:-1], row[-1] % 1) for row in rows[:-1]), tuple(rows[-1]))
        return tuple(tuple(c % group.modulus if group.modulus else c for c in row) for row in rows)

    elements = list(dict.fromkeys(group.generators))
    seen = set(elements)
    for element in elements:
        for generator in group.generators:
            if (new := reduced(product(element, generator))) not in seen:
                seen.add(new)
                elements.append(new)
    return seen


SAMPLES = {
    "Z/12": (MatrixGroup([[[1, 1], [0, 1]], [[5, 0], [0, 7]], [[7, 0], [0, 1]]], modulus=12), 48),
    "Z": (MatrixGroup(reflections(3, [(0, 1, 1)])), 12),
    "Q": (MatrixGroup([[[0, "1/2"], [2, 0]], [[-1, 0], [0, 1]]]), 8),
    "Q(E(3))": (MatrixGroup([[[OMEGA, 0], [-1, 1]], [[1, OMEGA], [0, OMEGA]]]), 24),
    "Q(E(5))": (MatrixGroup(reflections(2, [(0, 1, GOLDEN)])), 10),
    "Q(E(8))": (MatrixGroup([[["E(8)", 0], [0, "-E(8)^3"]], [[0, "1/3"], [-3, 0]]]), 16),
}
"""By the name of its ring, a group and its order."""
