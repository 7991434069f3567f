/* a·b + c, rounded once. */
#pragma once

#include <math.h>

#if defined(__MINGW32__) && defined(__x86_64__)
/* MinGW's own functions round more than once. Where the processor lacks the instruction, the
 * kernels do not fuse either. */
__attribute__((target("fma"))) static inline double bb_fma_instruction(double a, double b,
                                                                       double c) {
  return __builtin_fma(a, b, c);
}

__attribute__((target("fma"))) static inline float bb_fmaf_instruction(float a, float b, float c) {
  return __builtin_fmaf(a, b, c);
}

#define bb_fma(a, b, c) (__builtin_cpu_supports("fma") ? bb_fma_instruction(a, b, c) : fma(a, b, c))
#define bb_fmaf(a, b, c)                                                                           \
  (__builtin_cpu_supports("fma") ? bb_fmaf_instruction(a, b, c) : fmaf(a, b, c))
#else
#define bb_fma fma
#define bb_fmaf fmaf
#endif
