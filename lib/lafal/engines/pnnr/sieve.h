/* Rules out 64 patterns at a time. */

#pragma once

#include "lafal/engines/common/processor.h"

#define LANES 64 /* patterns in a block */
#define BINS 32  /* as many table entries as two byte shuffles reach */

#if defined(__GNUC__)
#define leading_zeros __builtin_clzll
#define trailing_zeros __builtin_ctzll
#else
#include <intrin.h>
INLINED int leading_zeros(uint64_t bits) { unsigned long at; _BitScanReverse64(&at, bits); return 63 - at; }
INLINED int trailing_zeros(uint64_t bits) { unsigned long at; _BitScanForward64(&at, bits); return at; }
#endif

#ifdef WITH_AVX2
#include <immintrin.h>

/* A shuffle reads 16 entries, and gives 0 for an index above 127. */
WITH_AVX2 __m256i looked_up(const uint8_t *table, const uint8_t *bins) {
    __m256i own = _mm256_loadu_si256((const __m256i *)bins);
    __m256i low = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table));
    __m256i high = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(table + 16)));
    return _mm256_or_si256(_mm256_shuffle_epi8(low, _mm256_add_epi8(own, _mm256_set1_epi8(112))),
                           _mm256_shuffle_epi8(high, _mm256_add_epi8(own, _mm256_set1_epi8(-16))));
}

WITH_AVX2 uint64_t within(__m256i totals, int limit) {
    __m256i capped = _mm256_min_epu8(totals, _mm256_set1_epi8((char)limit));
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(capped, totals));
}

WITH_AVX2 uint64_t sieve_avx2(
    const uint8_t *tables, const int32_t *picks, int places, const uint8_t *block, int limit) {
    __m256i first = _mm256_setzero_si256(), second = first;
    for (int place = 0; place < places; place++, block += LANES) {
        first = _mm256_adds_epu8(first, looked_up(tables + picks[place], block));
        second = _mm256_adds_epu8(second, looked_up(tables + picks[place], block + LANES / 2));
        if (place == 7 && !within(_mm256_min_epu8(first, second), limit)) return 0;
    }
    return within(first, limit) | within(second, limit) << LANES / 2;
}
#endif

/* A bit for each lane of a block whose costs add up to no more than `limit`, which is below 255.
   A block is [place, lane], and the costs of a place's bins begin at `tables + picks[place]`. */
static inline uint64_t sieve(
    const uint8_t *tables, const int32_t *picks, int places, const uint8_t *block, int limit) {
#ifdef WITH_AVX2
    if (use_avx2) return sieve_avx2(tables, picks, places, block, limit);
#endif
    uint64_t passed = 0;
    for (int first = 0; first < LANES; first += 8) {
        int totals[8] = {0}, is_open = 1;
        for (int place = 0; place < places && is_open; place++) {
            is_open = 0;
            for (int lane = 0; lane < 8; lane++) {
                totals[lane] += tables[picks[place] + block[place * LANES + first + lane] % BINS];
                is_open |= totals[lane] <= limit;
            }
        }
        for (int lane = 0; lane < 8; lane++)
            passed |= (uint64_t)(totals[lane] <= limit) << (first + lane);
    }
    return passed;
}
