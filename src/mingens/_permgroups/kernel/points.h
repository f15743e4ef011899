/* Arrays of points, 16 bits each where the degree allows it ("wide" is 0) and 32 otherwise. */

#include <stdint.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>
#define MINGENS_AVX2 1
#endif

/* A vector load of a 16-bit point reads 32 bits, so every array ends with this many spare bytes. */
#define POINT_PADDING 4

#define NARROW(points) ((uint16_t *)(points))
#define WIDE(points) ((uint32_t *)(points))

static inline int point_at(const void *points, int wide, int i) {
    return wide ? (int)WIDE(points)[i] : NARROW(points)[i];
}

static inline void set_point(void *points, int wide, int i, int value) {
    if (wide) WIDE(points)[i] = (uint32_t)value;
    else NARROW(points)[i] = (uint16_t)value;
}

static inline char *points_from(const void *points, int wide, int i) {
    return (char *)points + ((size_t)i << (1 + wide));
}

#ifdef MINGENS_AVX2
/* Does a multiple of 16 points, and returns how many. */
__attribute__((target("avx2"))) static int
gather_avx2(uint16_t *out, const uint16_t *index, const uint16_t *table, int count) {
    const __m256i low = _mm256_set1_epi32(0xffff);
    int i = 0;
    for (; i + 16 <= count; i += 16) {
        __m256i both = _mm256_loadu_si256((const __m256i *)(index + i));
        __m256i even = _mm256_i32gather_epi32((const int *)table, _mm256_and_si256(both, low), 2);
        __m256i odd = _mm256_i32gather_epi32((const int *)table, _mm256_srli_epi32(both, 16), 2);
        __m256i merged = _mm256_blend_epi16(even, _mm256_slli_epi32(odd, 16), 0xaa);
        _mm256_storeu_si256((__m256i *)(out + i), merged);
    }
    return i;
}
#endif

/* out[i] = table[index[i]] for i < count: the product of two permutations. */
static inline void gather(void *out, const void *index, const void *table, int wide, int count) {
    int i = 0;
    if (wide) {
        for (; i < count; i++) WIDE(out)[i] = WIDE(table)[WIDE(index)[i]];
        return;
    }
#ifdef MINGENS_AVX2
    if (count >= 32 && __builtin_cpu_supports("avx2")) i = gather_avx2(out, index, table, count);
#endif
    for (; i < count; i++) NARROW(out)[i] = NARROW(table)[NARROW(index)[i]];
}

static inline void invert_points(void *out, const void *points, int wide, int count) {
    if (wide) for (int i = 0; i < count; i++) WIDE(out)[WIDE(points)[i]] = (uint32_t)i;
    else for (int i = 0; i < count; i++) NARROW(out)[NARROW(points)[i]] = (uint16_t)i;
}

static inline void set_identity(void *out, int wide, int start, int stop) {
    if (wide) for (int i = start; i < stop; i++) WIDE(out)[i] = (uint32_t)i;
    else for (int i = start; i < stop; i++) NARROW(out)[i] = (uint16_t)i;
}

/* The first point that moves, or the count if none does. */
static inline int first_moved(const void *points, int wide, int count) {
    int i = 0;
    if (!wide) {
        for (; i + 32 <= count; i += 32) { /* No early exit inside, so that it is vectorised. */
            uint16_t differs = 0;
            for (int j = 0; j < 32; j++) differs |= NARROW(points)[i + j] ^ (uint16_t)(i + j);
            if (differs) break;
        }
    }
    while (i < count && point_at(points, wide, i) == i) i++;
    return i;
}

/* SplitMix64 (Steele, Lea and Flood), scaled to a number below the bound. */
static inline int random_below(uint64_t *state, int bound) {
    uint64_t z = (*state += 0x9e3779b97f4a7c15ULL);
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ULL;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebULL;
    return (int)((((z ^ (z >> 31)) >> 32) * (uint64_t)bound) >> 32);
}
