/* The processor and an OpenCL device, joined as one device. If the OpenCL device fails, the
 * processor draws its part again, so no samples are lost. */
#pragma once

#include "device/device.h"

BbDevice *bb_hybrid_device_new(const BbWorkload *workload);

/* If a device was asked for by name, waits until that is ready or of no use, or until `halt`. */
void bb_hybrid_device_wait(BbDevice *device, const BbHalt *halt);

typedef struct {
  const char *name; /* of the OpenCL device, for as long as the program runs; NULL if none drew */
  double samples;   /* that it drew */
  double overhead;  /* the seconds that it adds to a round of any size */
  gboolean inexact; /* its bits may differ from the processor's */
} BbHybridState;

BbHybridState bb_hybrid_device_state(const BbDevice *device);

/* What the user should hear of, once; or NULL. The caller frees it. */
char *bb_hybrid_device_take_notice(BbDevice *device);
