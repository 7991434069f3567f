/* This build's table of kernels. */
#include "orbit/vector/step.h"

const BbKernel VARIANT(bb_kernel) = {
    .fused = FUSED,
    .admit = VARIANT(bb_admit),
    .light = VARIANT(bb_light),
    .advance = VARIANT(bb_advance),
    .replay = VARIANT(bb_replay),
#if !BB_SINGLE
    .drop_interior = VARIANT(bb_drop_interior),
    .differentials = VARIANT(bb_differentials),
    .trace = VARIANT(bb_trace),
#endif
};
