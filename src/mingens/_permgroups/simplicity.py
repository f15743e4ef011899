"""Finds a subnormal subgroup of a primitive group that is abelian or simple, and proves it so."""

import math
from random import Random

from mingens._algebra.simple_groups import simple_groups_of_order
from mingens._permgroups.blocks import Action, action_on, find_blocks, moving, restriction_to
from mingens._permgroups.kernel import Perm
from mingens._permgroups.subgroups import Subgroup
from mingens._support.errors import BackendError
from mingens._support.integers import factorise, prime_power

_ATTEMPTS_PER_POINT = 100


def bottom_subnormal(group: Subgroup, rng: Random) -> Subgroup:
    """A subnormal subgroup that is abelian, or non-abelian and simple.

    The descent is random, but where it stops rests on a proof.
    """
    for _ in range(_ATTEMPTS_PER_POINT * group.degree):
        if not (commutators := group.commutators()):
            return group
        derived = group.closure(commutators)
        if not derived.surely_contains(group):
            group = derived
        elif (element := _element_of_smaller_closure(group, rng)) is None:
            return group
        else:
            group = group.closure([element])
    raise BackendError(f"found no minimal normal subgroup in an action on {group.degree} points")


def _element_of_smaller_closure(group: Subgroup, rng: Random) -> Perm | None:
    """None if the perfect group is simple; else an element that may generate less, normally."""
    actions = _primitive_action(group)
    image = group
    if actions:
        images = group.generators
        for action in actions:
            images = list(map(action, images))
        if (element := _kernel_element(group, images, rng)) is not None:
            return element
        image = Subgroup(group.kernel, images[0].degree, images, rng, group_of=group.group_of)
    if _is_surely_simple(image) and image.order() == group.order():
        return None
    return _prime_order_element(group, rng)


def _primitive_action(group: Subgroup) -> list[Action]:
    """Actions, to be applied in turn, that take the group to a non-trivial primitive one."""
    kernel = group.kernel
    orbits = kernel.orbits(group.degree, group.generators)
    actions = [restriction_to(max(orbits, key=len))] if len(orbits) > 1 else []
    generators = moving(list(map(actions[0], group.generators))) if actions else group.generators
    while blocks := find_blocks(kernel, generators):
        actions.append(action_on(blocks))
        generators = moving(list(map(actions[-1], generators)))
    return actions


def _kernel_element(group: Subgroup, images: list[Perm], rng: Random) -> Perm | None:
    """A non-trivial element in the kernel of an action, if a random search finds one."""
    size, kernel = images[0].degree, group.kernel
    graph = map(kernel.perm.direct_sum, zip(images, group.generators, strict=True))
    both = Subgroup(kernel, size + group.degree, graph, rng, base=range(size))
    level, element = both.chain.generators()[-1]
    return restriction_to(range(size, both.degree))(element) if level >= size else None


def _prime_order_element(group: Subgroup, rng: Random) -> Perm:
    while (element := group.random_element()).is_identity():
        pass
    order = element.order()
    prime, _ = rng.choice(factorise(order))
    return element ** (order // prime)


def _is_surely_simple(group: Subgroup) -> bool:
    """For a perfect primitive group: True proves that it is simple.

    By the O'Nan-Scott theorem and Schreier's conjecture it is simple, affine, T x T, or has a socle
    T^k with k >= 5. T x T never has the order of a simple group.
    """
    if not simple_groups_of_order(group.chain.order()) or not simple_groups_of_order(group.order()):
        return False
    order, degree = group.order(), group.degree
    if order.bit_length() >= degree and 2 * order == math.factorial(degree):
        return True
    return _is_surely_not_affine(group) and _has_few_simple_factors(order, degree)


def _is_surely_not_affine(group: Subgroup) -> bool:
    if (prime_and_dimension := prime_power(group.degree)) is None:
        return True
    prime = prime_and_dimension[0]
    if group.order() // group.degree % prime == 0:
        # Guralnick: other than A_n, only U4(2) is simple with such a point stabiliser.
        return group.degree == 27 and group.order() % 5 == 0  # And 5 does not divide |AGL(3,3)|.
    # Were the group affine, its p-elements would all be translations, and so commute.
    coprime_part = group.order() // group.degree
    elements = (group.random_element() ** coprime_part for _ in range(20))
    return any(not e.commutes_with(e.conjugate(g)) for e in elements for g in group.generators)


def _has_few_simple_factors(order: int, degree: int) -> bool:
    """True proves that the socle is no T^k with k >= 5."""
    if degree < 5**5 or math.gcd(*(exponent for _, exponent in factorise(degree))) < 4:
        return True  # The degree would be m^r, with m, r >= 5 or with m >= 60 and r = 4.
    # A prime above log2(degree) divides neither k! nor |Out(T)|, unless it divides |T|.
    return any(p > degree.bit_length() and exponent < 5 for p, exponent in factorise(order))
