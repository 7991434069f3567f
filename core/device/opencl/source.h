/* The kernel's source for a scene. It holds the scene's shape and none of its numbers, so
 * that one program serves all frames of a film. No text of the user's gets into it. */
#pragma once

#include "device/opencl/precision.h"
#include "sampling/stream.h"

/* The caller frees it. */
char *bb_cl_source(const BbScene *scene, const BbStream *stream, BbClPrecision precision);

/* The same, of a kernel that is only there to be timed. */
char *bb_cl_timing_source(void);
