/* Draws parts of rounds on an OpenCL device, in dispatches short enough to leave the
 * desktop its GPU. */
#pragma once

#include "device/device.h"
#include "device/opencl/program.h"
#include "device/share.h"

typedef struct BbClLauncher BbClLauncher;

/* The program must be the one for this workload. */
BbClLauncher *bb_cl_launcher_new(BbClProgram *program, const BbWorkload *workload, GError **error);
void bb_cl_launcher_free(BbClLauncher *launcher);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbClLauncher, bb_cl_launcher_free)

/* As a device's aim(). FALSE with no error if these values need another program, and nothing has
 * changed. */
gboolean bb_cl_launcher_aim(BbClLauncher *launcher, const BbValues *values, GError **error);

/* Takes from the front of the share until that is empty, or closes it if the counts so far need a
 * deposit. It does not touch the histogram. After a failure, nothing that it took is counted, and
 * the launcher is of no more use. */
gboolean bb_cl_launcher_draw(BbClLauncher *launcher, BbRound round, BbShare *share, GError **error);

/* Adds what the last call drew to the histogram, on the workload's pool. */
void bb_cl_launcher_deposit(BbClLauncher *launcher);

/* The seconds from taking its last sample to the end of that deposit. */
double bb_cl_launcher_overhead(const BbClLauncher *launcher);
