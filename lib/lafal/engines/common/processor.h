/* Chooses vector code as the program runs, so that one build serves every processor. */

#pragma once

#include <stdint.h>
#include <stdlib.h>

#if defined(__GNUC__)
#define INLINED static inline __attribute__((always_inline))
#define prefetch __builtin_prefetch
#else
#define INLINED static __forceinline
#define prefetch(address) ((void)(address))
#endif

#if defined(__GNUC__) && defined(__x86_64__)

#include <cpuid.h>
#define WITH_AVX2 static inline __attribute__((target("avx2")))

static int use_avx2;

/* Asked as the module loads. LAFAL_PORTABLE lets the tests run what other processors do. */
__attribute__((constructor)) static void detect_avx2(void) {
    unsigned a, b, c, d;
    const char *portable = getenv("LAFAL_PORTABLE");
    if ((portable && *portable) || !__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE)) return;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    int system_saves_vectors = (a & 6) == 6;
    use_avx2 = system_saves_vectors && __get_cpuid_count(7, 0, &a, &b, &c, &d) && b & bit_AVX2;
}

/* Begins a function that is compiled twice from one body. Both forms round alike. */
#define VECTORIZED(name, parameters, arguments)                 \
    INLINED void name##_body parameters;                        \
    WITH_AVX2 void name##_avx2 parameters { name##_body arguments; } \
    static inline void name parameters {                        \
        if (use_avx2) name##_avx2 arguments;                    \
        else name##_body arguments;                             \
    }                                                           \
    INLINED void name##_body parameters

#else

static const int use_avx2 = 0;
#define VECTORIZED(name, parameters, arguments) static inline void name parameters

#endif
