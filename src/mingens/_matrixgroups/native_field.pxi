# Finite fields in machine words.
#
# An element on its own is a code. In a vector it is an entry, whose digits have `width` bits each:
# one more than they need unless p = 2, so that whole words can be added modulo p.

LARGEST_PRIME = 2**31
LARGEST_TABLE = 2**22
cdef uint32_t SMALL_PRIME = 1 << 16


cdef int width_for(prime) except -1:
    return 1 if prime == 2 else prime.bit_length() + 1


@cython.final
cdef class Field:
    cdef uint32_t prime, units
    cdef int degree, width
    # Tables of logarithms to the base z, which is primitive. A prime field has none.
    cdef uint32_t *logarithms
    cdef uint32_t *codes
    cdef uint64_t *entries
    cdef uint32_t *inverses  # Only for a small prime field.

    def __cinit__(self, prime, z_to_the_degree):
        cdef uint32_t digits[64]
        cdef uint32_t reduction[64]
        cdef uint32_t exponent, top
        cdef uint64_t entry
        cdef int place
        self.prime, self.degree, self.width = prime, len(z_to_the_degree), width_for(prime)
        self.units = prime ** len(z_to_the_degree) - 1
        if self.degree == 1:
            if prime < SMALL_PRIME:
                self.tabulate_inverses()
            return
        self.logarithms = <uint32_t *>checked(PyMem_Calloc(self.units + 1, 4))
        self.codes = <uint32_t *>checked(PyMem_Calloc(self.units, 4))
        self.entries = <uint64_t *>checked(PyMem_Calloc(self.units, 8))
        for place in range(self.degree):
            digits[place], reduction[place] = place == 0, z_to_the_degree[place]
        for exponent in range(self.units):
            top, entry = digits[self.degree - 1], 0
            for place in reversed(range(self.degree)):
                entry = entry << self.width | digits[place]
                digits[place] = (digits[place - 1] if place else 0) + top * reduction[place]
                if digits[place] >= self.prime:
                    digits[place] %= self.prime
            self.entries[exponent], self.codes[exponent] = entry, self.code(entry)
            self.logarithms[self.codes[exponent]] = exponent

    def __dealloc__(self):
        PyMem_Free(self.logarithms)
        PyMem_Free(self.codes)
        PyMem_Free(self.entries)
        PyMem_Free(self.inverses)

    cdef int tabulate_inverses(self) except -1:
        cdef uint32_t unit, prime = self.prime
        self.inverses = <uint32_t *>checked(PyMem_Calloc(prime, 4))
        self.inverses[1] = 1
        for unit in range(2, prime):
            self.inverses[unit] = (prime - prime // unit) * self.inverses[prime % unit] % prime
        return 0

    cdef inline uint32_t residue(self, uint64_t product) noexcept:
        """Of a product of two digits. Dividing 32 bits is several times quicker."""
        return <uint32_t>product % self.prime if self.prime < SMALL_PRIME else product % self.prime

    cdef inline uint32_t code(self, uint64_t entry) noexcept:
        cdef uint32_t code = 0, weight = 1
        if self.degree == 1 or self.prime == 2:
            return <uint32_t>entry
        while entry:
            code += weight * (entry & ((1ULL << self.width) - 1))
            entry >>= self.width
            weight *= self.prime
        return code

    cdef inline uint32_t logarithm_of_product(self, uint32_t first, uint32_t second) noexcept:
        cdef uint32_t total = self.logarithms[first] + self.logarithms[second]
        return total if total < self.units else total - self.units

    cdef inline uint32_t times(self, uint32_t first, uint32_t second) noexcept:
        """The product of two units."""
        if first == 1 or second == 1:
            return first * second
        if self.degree == 1:
            return self.residue(<uint64_t>first * second)
        return self.codes[self.logarithm_of_product(first, second)]

    cdef inline uint64_t scaled(self, uint64_t entry, uint32_t unit) noexcept:
        if self.degree == 1:
            return self.residue(entry * unit)
        return self.entries[self.logarithm_of_product(self.code(entry), unit)] if entry else 0

    cdef inline uint32_t inverse(self, uint32_t unit) noexcept:
        cdef uint32_t other = self.prime, quotient
        cdef int64_t factor = 1, previous = 0
        if unit <= 1:
            return unit
        if self.degree > 1:
            return self.codes[self.units - self.logarithms[unit]]
        if self.inverses != NULL:
            return self.inverses[unit]
        while unit > 1:
            quotient = other // unit
            other, unit = unit, other - quotient * unit
            previous, factor = factor, previous - quotient * factor
        return factor + self.prime if factor < 0 else factor
