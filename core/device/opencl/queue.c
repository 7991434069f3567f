#include "device/opencl/queue.h"

#include "base/drivers.h"
#include "base/error.h"
#include "device/opencl/api.h"

#include <string.h>

enum { GROUP = 64, LANES_PER_GPU_UNIT = 1024, LANES_PER_OTHER_UNIT = 256, CHUNK_BYTES = 4 << 20 };

/* Some drivers only finish building in the first dispatch. */
static const double FIRST_PATIENCE_SECONDS = 120;
static const double PATIENCE_SECONDS = 10;
static const double PATIENCE_AFTER_HALT = 0.08;

struct BbClQueue {
  BbClProgram *program;
  const BbHalt *halt;
  gpointer queue, kernel, buffers[BB_CL_PARAMETERS];
  gsize bytes[BB_CL_PARAMETERS];
  gsize lanes, group;
  gboolean answered;
  gboolean pending; /* the driver may yet use what follows, so the queue can never be freed */
  /* Two chunks of memory that the driver has pinned. A read into any other would block and spin on
   * NVIDIA's driver. One is read into while the other is copied from. */
  gpointer pinned;
  guint8 *chunks;
};

BbClQueue *bb_cl_queue_new(BbClProgram *program, const BbHalt *halt, GError **error) {
  const BbCl *cl = bb_cl();
  const BbClDevice *device = program->device;
  BbClQueue *queue = g_new0(BbClQueue, 1);
  queue->program = bb_cl_program_ref(program);
  queue->halt = halt;
  int status = 0;
  queue->queue = cl->CreateCommandQueue(program->context, device->id, 0, &status);
  if (status == 0)
    queue->kernel = cl->CreateKernel(program->program, "draw", &status);
  if (status == 0)
    status = cl->GetKernelWorkGroupInfo(queue->kernel, device->id, CL_KERNEL_WORK_GROUP_SIZE,
                                        sizeof queue->group, &queue->group, NULL);
  if (status == 0)
    queue->pinned = cl->CreateBuffer(program->context, CL_MEM_READ_WRITE | CL_MEM_ALLOC_HOST_PTR,
                                     (gsize)2 * CHUNK_BYTES, NULL, &status);
  if (status == 0)
    queue->chunks = cl->EnqueueMapBuffer(queue->queue, queue->pinned, TRUE, CL_MAP_READ_WRITE, 0,
                                         (gsize)2 * CHUNK_BYTES, 0, NULL, NULL, &status);
  queue->group = (gsize)1 << (g_bit_storage(CLAMP(queue->group, 1, GROUP)) - 1);
  queue->lanes = (gsize)CLAMP(device->units, 1, 512) *
                 (device->gpu ? LANES_PER_GPU_UNIT : LANES_PER_OTHER_UNIT);
  if (!bb_cl_succeeded(status, error))
    g_clear_pointer(&queue, bb_cl_queue_free);
  return queue;
}

void bb_cl_queue_free(BbClQueue *queue) {
  if (!queue || queue->pending)
    return;
  for (int i = 0; i < BB_CL_PARAMETERS; i++)
    if (queue->buffers[i])
      bb_cl()->ReleaseMemObject(queue->buffers[i]);
  if (queue->chunks)
    bb_cl()->EnqueueUnmapMemObject(queue->queue, queue->pinned, queue->chunks, 0, NULL, NULL);
  if (queue->pinned)
    bb_cl()->ReleaseMemObject(queue->pinned);
  if (queue->kernel)
    bb_cl()->ReleaseKernel(queue->kernel);
  if (queue->queue)
    bb_cl()->ReleaseCommandQueue(queue->queue);
  bb_cl_program_unref(queue->program);
  g_free(queue);
}

guint32 bb_cl_queue_lanes(const BbClQueue *queue) {
  return (guint32)queue->lanes;
}

gboolean bb_cl_queue_clear(BbClQueue *queue, BbClParameter buffer, GError **error) {
  static const guint32 ZERO = 0;
  return bb_cl_succeeded(bb_cl()->EnqueueFillBuffer(queue->queue, queue->buffers[buffer], &ZERO,
                                                    sizeof ZERO, 0, queue->bytes[buffer], 0, NULL,
                                                    NULL),
                         error);
}

gboolean bb_cl_queue_pass(BbClQueue *queue, BbClParameter parameter, gconstpointer value,
                          gsize bytes, GError **error) {
  return bb_cl_succeeded(bb_cl()->SetKernelArg(queue->kernel, parameter, bytes, value), error);
}

gboolean bb_cl_queue_add(BbClQueue *queue, BbClParameter buffer, gconstpointer data, guint64 bytes,
                         GError **error) {
  const BbCl *cl = bb_cl();
  int status = CL_INVALID_BUFFER_SIZE;
  if (queue->buffers[buffer])
    cl->ReleaseMemObject(g_steal_pointer(&queue->buffers[buffer]));
  queue->bytes[buffer] = bytes;
  if (bytes <= MIN(queue->program->device->largest_buffer, G_MAXSIZE))
    queue->buffers[buffer] = cl->CreateBuffer(queue->program->context,
                                              CL_MEM_READ_WRITE | (data ? CL_MEM_COPY_HOST_PTR : 0),
                                              bytes, data, &status);
  return bb_cl_succeeded(status, error) &&
         bb_cl_queue_pass(queue, buffer, &queue->buffers[buffer], sizeof(gpointer), error) &&
         (data || bb_cl_queue_clear(queue, buffer, error));
}

/* Takes over the event. Polling also spares the core that some drivers spin on while they wait. */
static gboolean wait_for(BbClQueue *queue, gpointer event, GError **error) {
  const gint64 start = g_get_monotonic_time();
  double patience = queue->answered ? PATIENCE_SECONDS : FIRST_PATIENCE_SECONDS;
  int state = CL_COMPLETE + 1;
  int status = bb_cl()->Flush(queue->queue);
  /* Naps are added up, as the clock may jump when the machine sleeps. */
  for (double waited = 0; status == 0 && waited < patience;) {
    status =
        bb_cl()->GetEventInfo(event, CL_EVENT_COMMAND_EXECUTION_STATUS, sizeof state, &state, NULL);
    if (state <= CL_COMPLETE)
      break;
    if (bb_halted(queue->halt))
      patience = MIN(patience, waited + PATIENCE_AFTER_HALT);
    const double nap = CLAMP(bb_seconds_since(start) / 32, 20e-6, 0.005);
    bb_nap(nap);
    waited += nap;
  }
  queue->pending = state > CL_COMPLETE;
  queue->answered = TRUE;
  bb_cl()->ReleaseEvent(event);
  if (bb_halted(queue->halt))
    return bb_fail(error, BB_ERROR_CANCELLED, _("Cancelled"));
  return bb_cl_succeeded(status ? status : MIN(state, 0), error) &&
         (!queue->pending || bb_fail(error, BB_ERROR_FAILED, _("its driver no longer answers")));
}

static guint8 *chunk_for(const BbClQueue *queue, gsize offset) {
  return queue->chunks + offset % ((gsize)2 * CHUNK_BYTES);
}

gboolean bb_cl_queue_read(BbClQueue *queue, BbClParameter buffer, gpointer to, gsize bytes,
                          GError **error) {
  for (gsize offset = 0; offset < bytes + CHUNK_BYTES; offset += CHUNK_BYTES) {
    gpointer event = NULL;
    if (offset < bytes &&
        !bb_cl_succeeded(bb_cl()->EnqueueReadBuffer(queue->queue, queue->buffers[buffer], FALSE,
                                                    offset, MIN(bytes - offset, CHUNK_BYTES),
                                                    chunk_for(queue, offset), 0, NULL, &event),
                         error))
      return FALSE;
    if (event && offset)
      bb_cl()->Flush(queue->queue);
    const gsize before = offset - CHUNK_BYTES;
    if (offset)
      memcpy((char *)to + before, chunk_for(queue, before), MIN(bytes - before, CHUNK_BYTES));
    if (event && !wait_for(queue, event, error))
      return FALSE;
  }
  return TRUE;
}

gboolean bb_cl_queue_dispatch(BbClQueue *queue, const BbClOrder *order, BbClReport *report,
                              GError **error) {
  const BbCl *cl = bb_cl();
  queue->pending = TRUE;
  return bb_cl_queue_pass(queue, BB_CL_ORDER_VALUE, order, sizeof *order, error) &&
         bb_cl_queue_clear(queue, BB_CL_REPORT_BUFFER, error) &&
         bb_cl_succeeded(cl->EnqueueNDRangeKernel(queue->queue, queue->kernel, 1, NULL,
                                                  &queue->lanes, &queue->group, 0, NULL, NULL),
                         error) &&
         bb_cl_queue_read(queue, BB_CL_REPORT_BUFFER, report, sizeof *report, error);
}
