/* The counts that have been read back from an OpenCL device, on their way into the histogram.
 * Nothing goes in before all of them are here and have been checked, so a faulty driver cannot
 * spoil a render. */
#pragma once

#include "base/pool.h"
#include "device/opencl/plan.h"

typedef struct {
  BbHistogram *histogram;
  BbClPlanes planes;
  guint32 *counts; /* a copy of the device's planes */
  gsize bytes;
  GArray *spills; /* of BbClSpill */
} BbClReadback;

/* Whether the counts have the kernel's checksum, and the spills lie in the picture. */
gboolean bb_cl_readback_is_sound(const BbClReadback *readback, guint32 checksum);

/* No other thread may touch the histogram meanwhile. */
void bb_cl_readback_deposit(const BbClReadback *readback, BbPool *pool, int threads);
