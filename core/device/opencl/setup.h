/* Finds the device that a workload asks for, builds its kernel and tests it. That takes
 * seconds, and a driver cannot be interrupted. So it has a thread of its own, which can be left
 * behind. */
#pragma once

#include "device/device.h"
#include "device/opencl/program.h"

typedef struct BbClSetup BbClSetup;

/* It copies what it needs of the workload. */
BbClSetup *bb_cl_setup_start(const BbWorkload *workload);

/* It does not wait. */
void bb_cl_setup_free(BbClSetup *setup);

/* Whether it has ended, waiting up to `seconds` for that. */
gboolean bb_cl_setup_wait(BbClSetup *setup, double seconds);

/* Once it has ended: the program, which the caller frees. If there is none, `device` and `error`
 * say which device is of no use, and why; or are NULL, if `auto` found none that suits. */
BbClProgram *bb_cl_setup_finish(BbClSetup *setup, const BbClDevice **device, GError **error);

/* Whether no setup's thread is left, waiting up to `seconds` for that. exit() pulls a driver from
 * under such a thread, so a program should first wait, or else use bb_exit_at_once(). */
gboolean bb_cl_setups_ended(double seconds);
