/* What a device has counted, on its way into the histogram. Nothing goes in before all of
 * it is here and has been checked. */
#pragma once

#include "base/pool.h"
#include "device/opencl/plan.h"

typedef struct {
  BbHistogram *histogram;
  BbClPlanes planes;
  guint32 *counts; /* a copy of the device's planes */
  gsize bytes;
  GArray *spills; /* of BbClSpill */
} BbClHarvest;

/* Whether the counts have the kernel's checksum, and the spills lie in the picture. */
gboolean bb_cl_harvest_is_sound(const BbClHarvest *harvest, guint32 checksum);

/* No other thread may touch the histogram meanwhile. */
void bb_cl_harvest_deposit(const BbClHarvest *harvest, BbPool *pool, int threads);
