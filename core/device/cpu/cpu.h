/* The processor as a device: an accumulator for each thread of the pool. */
#pragma once

#include "device/device.h"
#include "device/share.h"

BbDevice *bb_cpu_device_new(const BbWorkload *workload);

/* As its `draw`, for what it gets from the back of the share. */
void bb_cpu_device_draw_share(BbDevice *device, BbRound round, BbShare *share);

/* The most that it takes, beside the histogram. */
guint64 bb_cpu_device_bytes(const BbValues *values);
