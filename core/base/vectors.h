/* Internal. Wider vectors for plain loops. */
#pragma once

#include <glib.h>

/* A function with this mark is built once more for AVX2, and the loader picks the one that the
 * processor can run. Both give the same bits, since nothing is fused or reordered. Only glibc's
 * loader can do that, and it does so before ThreadSanitizer is ready. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define BB_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define BB_VECTORISED
#endif
