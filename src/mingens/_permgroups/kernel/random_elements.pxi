# Product replacement. See chain.py.

cdef int POOL_SIZE = 16


@cython.final
cdef class RandomElements:
    cdef list generators, pool
    cdef Perm current, spare
    cdef uint64_t state

    def __init__(self, generators, uint64_t seed):
        cdef Perm generator
        cdef int i, count = len(generators), degree = (<Perm?>generators[0]).degree
        self.generators = list(generators)
        for generator in self.generators:
            generator.require_degree(degree)
        self.state = seed
        self.current, self.spare = new_identity(degree), new_perm(degree)
        if count > POOL_SIZE:
            self.pool = [self.times_subproduct(self.current) for i in range(POOL_SIZE)]
        else:
            self.pool = [self.generators[i % count] for i in range(count + 3)]
        for i in range(len(self.pool) * (1 + 2 * (<object>degree).bit_length()) // 2):
            self.replace()

    cpdef Perm next(self):
        if len(self.generators) > POOL_SIZE:
            self.current = self.times_subproduct(self.current)
        return self.replace()

    cdef Perm pick(self):
        return self.pool[random_below(&self.state, len(self.pool))]

    cdef Perm replace(self):
        cdef int size = len(self.pool), target = random_below(&self.state, size)
        cdef int other = (target + 1 + random_below(&self.state, size - 1)) % size
        poll(2 * self.current.degree)
        self.pool[target] = product(self.pool[target], self.pool[other])
        self.current = product(self.current, self.pool[target])
        return self.current

    cdef Perm times_subproduct(self, Perm perm):
        cdef Perm generator, result = copy_of(perm)
        for generator in self.generators:
            if random_below(&self.state, 2):
                generator.find_range()
                poll(generator.high - generator.low)
                multiply_on_left(
                    result.points, points_from(generator.points, perm.wide, generator.low),
                    generator.low, generator.high, perm.wide, self.spare.points,
                )
        return result
