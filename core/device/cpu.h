/* Internal. The processor as a device: an accumulator for each thread of the pool. */
#pragma once

#include "device/device.h"

BbDevice *bb_cpu_device_new(const BbWorkload *workload);

/* The most that it takes, beside the histogram. */
guint64 bb_cpu_device_bytes(const BbValues *values);
