#include "orbit/kernel.h"

extern const BbKernel bb_kernel_baseline_single, bb_kernel_baseline_double;
extern const BbKernel bb_kernel_avx2_single, bb_kernel_avx2_double;
extern const BbKernel bb_kernel_avx512_single, bb_kernel_avx512_double;

const guint32 bb_lane_tags[BB_BUNDLE] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

const BbKernel *bb_kernel_get(BbKernelKind kind, gboolean single) {
  gboolean any = kind == BB_KERNEL_AUTO;
#ifdef __x86_64__
  if ((any || kind == BB_KERNEL_AVX512) && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512dq"))
    return single ? &bb_kernel_avx512_single : &bb_kernel_avx512_double;
  if ((any || kind == BB_KERNEL_AVX2) && __builtin_cpu_supports("avx2") &&
      __builtin_cpu_supports("fma"))
    return single ? &bb_kernel_avx2_single : &bb_kernel_avx2_double;
#endif
  if (any || kind == BB_KERNEL_BASELINE)
    return single ? &bb_kernel_baseline_single : &bb_kernel_baseline_double;
  return NULL;
}
