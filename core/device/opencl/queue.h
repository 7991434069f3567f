/* The kernel with its buffers on a device, and the commands for them. No call blocks in
 * the driver: a halt ends the wait, and so does a driver that no longer answers. */
#pragma once

#include "base/threads.h"
#include "device/opencl/layout.h"
#include "device/opencl/program.h"

/* The kernel's parameters, in their order. */
typedef enum {
  BB_CL_ORDER_VALUE,
  BB_CL_REPORT_BUFFER,
  BB_CL_PLAN_VALUE,
  BB_CL_PASSED_VALUE,
  BB_CL_TABLES_BUFFER,
  BB_CL_NUMBERS_BUFFER,
  BB_CL_BOXES_BUFFER,
  BB_CL_GUIDE_BUFFER,
  BB_CL_PLACES_BUFFER,
  BB_CL_WEIGHTS_BUFFER,
  BB_CL_LANES_BUFFER,
  BB_CL_PLANES_BUFFER,
  BB_CL_SPILLS_BUFFER,
  BB_CL_PARAMETERS
} BbClParameter;

typedef struct BbClQueue BbClQueue;

BbClQueue *bb_cl_queue_new(BbClProgram *program, const BbHalt *halt, GError **error);
void bb_cl_queue_free(BbClQueue *queue);

/* How many work-items a dispatch has. */
guint32 bb_cl_queue_lanes(const BbClQueue *queue);

gboolean bb_cl_queue_pass(BbClQueue *queue, BbClParameter parameter, gconstpointer value,
                          gsize bytes, GError **error);

/* Makes a buffer with a copy of `data`, or with zeros if that is NULL, in place of any before. */
gboolean bb_cl_queue_add(BbClQueue *queue, BbClParameter buffer, gconstpointer data, guint64 bytes,
                         GError **error);

gboolean bb_cl_queue_clear(BbClQueue *queue, BbClParameter buffer, GError **error);
gboolean bb_cl_queue_read(BbClQueue *queue, BbClParameter buffer, gpointer to, gsize bytes,
                          GError **error);
gboolean bb_cl_queue_dispatch(BbClQueue *queue, const BbClOrder *order, BbClReport *report,
                              GError **error);
