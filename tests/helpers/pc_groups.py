"""Pc presentations for the tests."""

from itertools import product

from mingens import PcGroup


def vector(length, **exponents):
    """vector(3, g2=1) is [0, 1, 0]."""
    return [exponents.get(f"g{number}", 0) for number in range(1, length + 1)]


def word(length, *syllables):
    return vector(length, **{f"g{number}": exponent for number, exponent in syllables})


def inverted(prime, dimension):
    """prime^dimension : 2, where the involution inverts."""
    length = dimension + 1
    conjugates = [[j, 1, word(length, (j, prime - 1))] for j in range(2, length + 1)]
    return PcGroup([2] + [prime] * dimension, [], conjugates)


def extraspecial(prime, pairs):
    length = 2 * pairs + 1
    conjugates = [[j, j - 1, word(length, (j, 1), (length, 1))] for j in range(2, length, 2)]
    return PcGroup([prime] * length, [], conjugates)


def compose(first, second):
    return tuple(second[image] for image in first)


def closure(generators, identity):
    found = {identity: None}
    frontier = [identity]
    for element in frontier:
        for generator in generators:
            if (new := compose(element, generator)) not in found:
                found[new] = None
                frontier.append(new)
    return found


def random_presentation(permutations, rng):
    """A small soluble group along a random subnormal series with cyclic factors of any order.

    Returns the presentation and the permutation of each exponent vector.
    """
    identity = tuple(range(len(permutations[0])))
    elements = list(closure(permutations, identity))
    sequence, orders, values = [], [], {(): identity}
    while len(values) < len(elements):
        members = set(values.values())
        normalising = [
            element
            for element in elements
            if element not in members
            and all(compose(compose(_inverse(element), g), element) in members for g in sequence)
        ]
        if not normalising:  # A dead end: this subgroup is not subnormal.
            sequence, orders, values = [], [], {(): identity}
            continue
        powers = [identity, rng.choice(normalising)]
        while powers[-1] not in members:
            powers.append(compose(powers[-1], powers[1]))
        sequence.insert(0, powers[1])
        orders.insert(0, len(powers) - 1)
        values = {
            (exponent, *rest): compose(powers[exponent], value)
            for exponent, (rest, value) in product(range(orders[0]), values.items())
        }
    return _presentation(sequence, orders, values), values


def _presentation(sequence, orders, values):
    vectors = {value: exponents for exponents, value in values.items()}
    powers, conjugates = [], []
    for i, (generator, order) in enumerate(zip(sequence, orders, strict=True), 1):
        last = values[tuple(word(len(orders), (i, order - 1)))]
        powers.append([i, vectors[compose(last, generator)]])
        for j, later in enumerate(sequence[i:], i + 1):
            conjugate = compose(compose(_inverse(generator), later), generator)
            conjugates.append([j, i, vectors[conjugate]])
    return PcGroup(orders, powers, conjugates)


def _inverse(permutation):
    return tuple(sorted(permutation, key=permutation.__getitem__))
