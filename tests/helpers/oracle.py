"""Brute force on small permutation groups. It shares no code with mingens."""


def multiply(first, second):
    return tuple(second[image] for image in first)


def invert(perm):
    return tuple(sorted(range(len(perm)), key=perm.__getitem__))


def closure(generators, degree):
    elements = [tuple(range(degree))]
    seen = set(elements)
    for element in elements:
        for generator in generators:
            if (product := multiply(element, generator)) not in seen:
                seen.add(product)
                elements.append(product)
    return frozenset(seen)


def rank(generators, degree):
    """The least k such that the whole group is among the k-generated subgroups."""
    whole = closure(generators, degree)
    subgroups, count = {closure([], degree): ()}, 0
    while whole not in subgroups:
        larger = {}
        for subgroup, few in subgroups.items():
            left = set(whole - subgroup)
            while left and whole not in larger:
                element = left.pop()
                left -= {multiply(member, element) for member in subgroup}
                larger[closure([*few, element], degree)] = (*few, element)
        subgroups, count = larger, count + 1
    return count


def chief_factor_orders(generators, degree):
    """Sorted. Each term of the series is a smallest normal subgroup above the last."""
    whole = closure(generators, degree)
    left, classes = set(whole), []
    while left:
        element = left.pop()
        classes.append({multiply(multiply(invert(g), element), g) for g in whole})
        left -= classes[-1]
    orders, kept, term = [], [], closure([], degree)
    while term != whole:
        options = [[*kept, *members] for members in classes if not members <= term]
        kept = min(options, key=lambda option: len(closure(option, degree)))
        orders.append(len(closure(kept, degree)) // len(term))
        term = closure(kept, degree)
    return sorted(orders)
