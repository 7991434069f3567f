/* How fast a card's doubles are. No driver tells that, so they are timed against its floats. */
#pragma once

#include "device/opencl/inventory.h"

/* For a device that has doubles. The first call builds a small kernel and runs it. */
gboolean bb_cl_has_slow_doubles(const BbClDevice *device);
