/* A kernel that a driver has built. The last one is kept, for the next frame or render.
 */
#pragma once

#include "device/opencl/inventory.h"
#include "device/opencl/precision.h"

typedef struct {
  const BbClDevice *device;
  char *source;
  BbClPrecision precision; /* that the source was made for */
  gpointer context, program;
  int tested; /* atomic: it has passed the self-test */
  int spoilt; /* atomic: the driver has failed, so the next user is to start afresh */
} BbClProgram;

/* It takes seconds, and nothing can interrupt it. */
BbClProgram *bb_cl_program_get(const BbClDevice *device, const char *source,
                               BbClPrecision precision, GError **error);
BbClProgram *bb_cl_program_ref(BbClProgram *program);
void bb_cl_program_unref(BbClProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbClProgram, bb_cl_program_unref)
