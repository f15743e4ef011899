# Vectors and matrices in machine words. No entry straddles two words.


def can_hold(prime, degree, dimension):
    if prime >= LARGEST_PRIME or (degree > 1 and prime**degree > LARGEST_TABLE):
        return False
    return 0 < dimension <= MOST_WORDS * (64 // (degree * width_for(prime)))


@cython.final
cdef class Lines:
    cdef Field field
    cdef int dimension, words, entry_width, entries_per_word, digits_per_word
    cdef int outer_width  # That of the digits in the integers that Python packs vectors into.
    cdef uint64_t top_bits, gaps

    is_compiled = True

    def __cinit__(self, Field field not None, int dimension, int outer_width):
        cdef int place
        if not can_hold(field.prime, field.degree, dimension):
            raise ValueError("the vectors are too long")
        self.field, self.dimension, self.outer_width = field, dimension, outer_width
        self.entry_width = field.degree * field.width
        self.entries_per_word = min(dimension, 64 // self.entry_width)
        self.digits_per_word = self.entries_per_word * field.degree
        self.words = (dimension - 1) // self.entries_per_word + 1
        for place in range(self.digits_per_word):
            self.top_bits |= 1ULL << (place + 1) * field.width - 1
            self.gaps += ((1ULL << field.width - 1) - field.prime) << place * field.width

    def map(self, matrix):
        return Map(self, matrix.entries())

    def orbit(self, start):
        return new_orbit(self, start)

    def walk(self, maps, start, bytes turns not None, int repeats):
        if not maps:
            raise ValueError("a walk needs a map")
        return walk(self, [self.own(by) for by in maps], start, turns, repeats)

    cdef Map own(self, by):
        if by is None or (<Map?>by).lines is not self:
            raise ValueError("the map belongs to another space")
        return by

    cdef inline uint64_t plus(self, uint64_t first, uint64_t second) noexcept:
        if self.field.prime == 2:
            return first ^ second
        first += second
        # Adding the gap sets a digit's top bit exactly when the digit has reached p.
        cdef uint64_t reached = (first + self.gaps) & self.top_bits
        return first - (reached >> (self.field.width - 1)) * self.field.prime

    cdef inline int shift_of(self, int place) noexcept:
        return place % self.digits_per_word * self.field.width

    cdef inline int put(self, uint64_t *vector, int place, uint64_t digit) except -1:
        if digit >= self.field.prime:
            raise ValueError("not a digit")
        vector[place // self.digits_per_word] |= digit << self.shift_of(place)
        return 0

    cdef int inward(self, packed, uint64_t *vector) except -1:
        cdef int place
        cdef object one = 1
        mask = (one << self.outer_width) - 1
        memset(vector, 0, self.words * 8)
        for place in range(self.dimension * self.field.degree):
            self.put(vector, place, packed & mask)
            packed >>= self.outer_width
        return 0

    cdef object outward(self, const uint64_t *vector):
        cdef int place
        cdef uint64_t word
        cdef object packed = 0
        for place in reversed(range(self.dimension * self.field.degree)):
            word = vector[place // self.digits_per_word] >> self.shift_of(place)
            packed = packed << self.outer_width | word & ((1ULL << self.field.width) - 1)
        return packed

    cdef inline void scale(self, const uint64_t *vector, uint32_t unit, uint64_t *result) noexcept:
        cdef uint64_t rest, scaled, mask = (1ULL << self.entry_width) - 1
        cdef int word, shift
        for word in range(self.words):
            rest, scaled, shift = vector[word], 0, 0
            while rest:
                scaled |= self.field.scaled(rest & mask, unit) << shift
                rest >>= self.entry_width
                shift += self.entry_width
            result[word] = scaled

    cdef inline uint32_t normalise(self, uint64_t *vector) noexcept:
        """Divide a vector by its last entry that is not zero, and return that."""
        cdef int word = self.words - 1, shift = (self.entries_per_word - 1) * self.entry_width
        if self.field.units == 1:
            return 1
        while word and not vector[word]:
            word -= 1
        while shift and not vector[word] >> shift:
            shift -= self.entry_width
        cdef uint32_t last = self.field.code(vector[word] >> shift)
        if last > 1:
            self.scale(vector, self.field.inverse(last), vector)
        return last


@cython.final
cdef class Map:
    """A matrix is additive in the bits of a vector, so it looks up the image of each chunk."""

    cdef Lines lines
    cdef int chunk_width, chunks_per_word
    cdef uint64_t *table

    def __cinit__(self, Lines lines not None, list digits not None):
        cdef int width = lines.field.width, size = lines.dimension * lines.field.degree
        cdef int row, column, bit, word
        cdef uint64_t image[MOST_WORDS]
        if len(digits) != size * size:
            raise ValueError("the matrix has the wrong size")
        self.lines = lines
        self.chunk_width = 8 if lines.words <= 2 else 4
        self.chunks_per_word = (lines.digits_per_word * width - 1) // self.chunk_width + 1
        self.table = <uint64_t *>checked(
            PyMem_Calloc(lines.words * self.chunks_per_word << self.chunk_width, lines.words * 8)
        )
        for row in range(size):
            memset(image, 0, lines.words * 8)
            for column in range(size):
                lines.put(image, column, int(digits[row * size + column]))
            for bit in range(width):
                self.tabulate(row // lines.digits_per_word, lines.shift_of(row) + bit, image)
                for word in range(lines.words):
                    image[word] = lines.plus(image[word], image[word])

    def __dealloc__(self):
        PyMem_Free(self.table)

    cdef inline uint64_t *image_of(self, int word, int chunk, int value) noexcept:
        chunk += word * self.chunks_per_word
        return self.table + ((chunk << self.chunk_width) + value) * self.lines.words

    cdef void tabulate(self, int source, int bit, const uint64_t *image) noexcept:
        """Given the image of one bit, fill in those of the chunks whose highest bit it is."""
        cdef int chunk = bit // self.chunk_width, highest = 1 << bit % self.chunk_width, lower, word
        for lower in range(highest):
            for word in range(self.lines.words):
                self.image_of(source, chunk, highest + lower)[word] = self.lines.plus(
                    self.image_of(source, chunk, lower)[word], image[word]
                )

    cdef inline void apply(self, const uint64_t *vector, uint64_t *image) noexcept:
        cdef int source, chunk, word
        cdef uint64_t rest
        cdef uint64_t *term
        for word in range(self.lines.words):
            image[word] = 0
        for source in range(self.lines.words):
            rest, chunk = vector[source], 0
            while rest:
                term = self.image_of(source, chunk, rest & ((1 << self.chunk_width) - 1))
                for word in range(self.lines.words):
                    image[word] = self.lines.plus(image[word], term[word])
                rest >>= self.chunk_width
                chunk += 1
