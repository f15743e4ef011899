# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""Orbits of lines, compiled. lines.py documents the interface."""

cimport cython
from cpython cimport array
from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memset

import array

from mingens._support.deadline import check_deadline

cdef enum:
    MOST_WORDS = 16
    LINES_BETWEEN_POLLS = 4096
    BATCH = 32  # So many look-ups wait for memory together.

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address) ((void)(address))
    #endif
    """
    void prefetch(const void *address)

cdef array.array INTEGERS = array.array("i")


cdef inline void *checked(void *memory) except NULL:
    if memory == NULL:
        raise MemoryError
    return memory


include "native_field.pxi"
include "native_vectors.pxi"


cdef struct Step:  # The image of v_source under a map is a scalar times a key.
    uint64_t key[MOST_WORDS]
    uint32_t scalar
    int source, letter


@cython.final
cdef class Orbit:
    cdef Lines lines
    cdef list maps
    cdef int size, room
    cdef uint64_t *keys  # The vector on each line whose last entry is 1.
    cdef uint32_t *scalars  # v_i is this multiple of its key.
    cdef int *parents
    cdef int *letters
    cdef int *slots  # A hash table of 2 * room places, each 0 or one more than a line's number.

    def __cinit__(self, Lines lines not None):
        self.lines = lines
        self.maps = []
        self.enlarge(16)

    def __dealloc__(self):
        PyMem_Free(self.keys)
        PyMem_Free(self.scalars)
        PyMem_Free(self.parents)
        PyMem_Free(self.letters)
        PyMem_Free(self.slots)

    cdef int enlarge(self, int room) except -1:
        cdef size_t places = room
        cdef int number
        cdef uint32_t place
        self.keys = <uint64_t *>checked(PyMem_Realloc(self.keys, places * self.lines.words * 8))
        self.scalars = <uint32_t *>checked(PyMem_Realloc(self.scalars, places * 4))
        self.parents = <int *>checked(PyMem_Realloc(self.parents, places * sizeof(int)))
        self.letters = <int *>checked(PyMem_Realloc(self.letters, places * sizeof(int)))
        cdef int *slots = <int *>checked(PyMem_Calloc(2 * places, sizeof(int)))
        PyMem_Free(self.slots)
        self.slots, self.room = slots, room
        for number in range(self.size):
            if number + BATCH < self.size:
                prefetch(slots + self.home(self.key(number + BATCH)))
            place = self.home(self.key(number))
            while slots[place]:
                place = place + 1 & 2 * room - 1
            slots[place] = number + 1
        return 0

    cdef inline uint64_t *key(self, int number) noexcept:
        return self.keys + <size_t>number * self.lines.words

    cdef inline uint32_t home(self, const uint64_t *key) noexcept:
        """Where in the hash table the search for a key starts."""
        cdef int word
        cdef uint64_t mixed = 0
        for word in range(self.lines.words):
            mixed = (mixed ^ key[word] ^ key[word] >> 29) * 0x9E3779B97F4A7C15ULL
        return mixed >> 32 & 2 * self.room - 1

    cdef inline int *slot(self, const uint64_t *key) noexcept:
        """The place in the hash table that holds this key, or else would."""
        cdef int word, words = self.lines.words
        cdef uint32_t place = self.home(key)
        cdef uint64_t difference
        cdef uint64_t *other
        while True:
            place &= 2 * self.room - 1
            if not self.slots[place]:
                return self.slots + place
            other, difference = self.key(self.slots[place] - 1), 0
            for word in range(words):
                difference |= other[word] ^ key[word]
            if not difference:
                return self.slots + place
            place += 1

    cdef int add(self, const uint64_t *key, uint32_t scalar, int parent, int letter) except -1:
        cdef int word
        if self.size == self.room:
            self.enlarge(2 * self.room)
        cdef int *slot = self.slot(key)
        if slot[0]:
            return 0
        for word in range(self.lines.words):
            self.key(self.size)[word] = key[word]
        self.scalars[self.size] = scalar
        self.parents[self.size], self.letters[self.size] = parent, letter
        self.size += 1
        slot[0] = self.size
        return 0

    cdef inline void take(self, Step *step, int source, Map by) noexcept:
        by.apply(self.key(source), step.key)
        step.scalar = self.lines.field.times(self.scalars[source], self.lines.normalise(step.key))
        step.source = source
        prefetch(self.slots + self.home(step.key))

    cdef inline void prefetch_keys(self, const Step *batch, int count) noexcept:
        cdef int at, found
        for at in range(count):
            found = self.slots[self.home(batch[at].key)]
            if found:
                prefetch(self.key(found - 1))

    cdef int require_line(self, int number) except -1:
        if not 0 <= number < self.size:
            raise IndexError("no such line")
        return number

    def __len__(self):
        return self.size

    def __getitem__(self, int number):
        cdef uint64_t vector[MOST_WORDS]
        self.lines.scale(self.key(self.require_line(number)), self.scalars[number], vector)
        return self.lines.outward(vector)

    def grow(self, maps, int limit):
        cdef int old_lines = self.size, old_maps = len(self.maps)
        cdef int number = 0, letter = old_maps, count, at
        cdef Step batch[BATCH]
        self.maps += [self.lines.own(by) for by in maps]
        while number < self.size <= limit:
            count = 0
            while count < BATCH and number < self.size:
                if letter < len(self.maps):
                    self.take(batch + count, number, <Map>self.maps[letter])
                    batch[count].letter = letter
                    count += 1
                    letter += 1
                else:
                    number += 1
                    letter = old_maps if number < old_lines else 0
                    if number % LINES_BETWEEN_POLLS == 0:
                        check_deadline()
            self.prefetch_keys(batch, count)
            for at in range(count):
                self.add(batch[at].key, batch[at].scalar, batch[at].source, batch[at].letter)
        return self.size <= limit

    def number_of(self, vector):
        cdef uint64_t key[MOST_WORDS]
        self.lines.inward(vector, key)
        self.lines.normalise(key)
        cdef int found = self.slot(key)[0]
        return found - 1 if found else None

    def path(self, int number):
        cdef list letters = []
        while self.require_line(number):
            letters.append(self.letters[number])
            number = self.parents[number]
        return letters

    def monomial(self, linear_map):
        cdef Map by = self.lines.own(linear_map)
        cdef Field field = self.lines.field
        cdef array.array targets = array.clone(INTEGERS, self.size, False)
        cdef array.array multipliers = array.clone(INTEGERS, self.size, False)
        cdef Step batch[BATCH]
        cdef int first = 0, count, at, target
        while first < self.size:
            if first % LINES_BETWEEN_POLLS == 0:
                check_deadline()
            count = min(BATCH, self.size - first)
            for at in range(count):
                self.take(batch + at, first + at, by)
            self.prefetch_keys(batch, count)
            for at in range(count):
                target = self.slot(batch[at].key)[0] - 1
                if target < 0:
                    return None
                targets.data.as_ints[first + at] = target
                multipliers.data.as_ints[first + at] = field.times(
                    batch[at].scalar, field.inverse(self.scalars[target])
                )
            first += count
        return targets, multipliers


cdef Orbit new_orbit(Lines lines, start):
    cdef Orbit orbit = Orbit(lines)
    cdef uint64_t key[MOST_WORDS]
    lines.inward(start, key)
    orbit.add(key, lines.normalise(key), 0, 0)
    return orbit


cdef int walk(Lines lines, list maps, start, bytes turns, int repeats) except -1:
    cdef Orbit seen = Orbit(lines)
    cdef uint64_t vector[MOST_WORDS]
    cdef uint64_t image[MOST_WORDS]
    cdef int step, word, choice = 0
    cdef unsigned char turn
    check_deadline()
    lines.inward(start, vector)
    for step in range(len(turns)):
        turn = turns[step]
        choice = (choice + 1 + turn % 2) % len(maps)
        (<Map>maps[choice]).apply(vector, image)
        lines.normalise(image)
        seen.add(image, 1, 0, 0)
        if step + 1 - seen.size == repeats:
            return step + 1
        for word in range(lines.words):
            vector[word] = image[word]
    return 0


def on_sheets(const int[::1] targets, const int[::1] shifts, int count):
    if len(targets) != len(shifts):
        raise ValueError("each line needs a shift")
    cdef array.array images = array.clone(INTEGERS, len(targets) * count, False)
    cdef int line, sheet
    for line in range(len(targets)):
        for sheet in range(count):
            images.data.as_ints[line * count + sheet] = (
                targets[line] * count + (sheet + shifts[line]) % count
            )
    return images
