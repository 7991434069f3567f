/* Wider vectors for plain loops. */
#pragma once

#include <glib.h>

/* A function with this mark is also built for AVX2 and AVX-512, and the loader picks the one that
 * the processor can run. All give the same bits, since nothing is fused or reordered. Only glibc's
 * loader can do that, and it does so before ThreadSanitizer is ready. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define BB_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define BB_VECTORISED
#endif

/* Before a loop in which no pass reads what another one writes, though its arrays may be the same.
 */
#ifdef __clang__
#define BB_INDEPENDENT
#else
#define BB_INDEPENDENT _Pragma("GCC ivdep")
#endif

/* For what such a function calls in its loops: only then is it built for the same vectors. */
#define BB_INLINE static inline __attribute__((always_inline))
