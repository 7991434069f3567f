/* Holds a device against the processor, on a small picture with the workload's formula
 * and map. Every count must be the same, or nearly so where the program is not exact. */
#pragma once

#include "device/device.h"
#include "device/opencl/program.h"

/* Of the workload's histogram and pool it uses nothing. */
gboolean bb_cl_self_test(BbClProgram *program, const BbWorkload *workload, gboolean in_halves,
                         GError **error);
