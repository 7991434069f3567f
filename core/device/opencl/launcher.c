#include "device/opencl/launcher.h"

#include "base/error.h"
#include "base/memory.h"
#include "device/opencl/api.h"
#include "device/opencl/harvest.h"
#include "device/opencl/queue.h"
#include "device/opencl/source.h"

/* Windows resets a GPU that is busy for two seconds, and a screen wants it far more often. */
static const double DISPATCH_SECONDS = 0.02;

enum {
  FIRST_TURNS = 16,
  MOST_TURNS = 1 << 16,
  LONGEST_RUN = 16,
  MOST_OFFERED = 1 << 30,
  MOST_KEPT_SPILLS = 1 << 23,
};

struct BbClLauncher {
  BbWorkload work;
  BbScene scene;
  BbStream stream;
  const BbClProgram *program;
  BbClQueue *queue;
  BbClHarvest harvest;
  guint32 most_spills;
  double turns;    /* that take DISPATCH_SECONDS, with all lanes at work */
  double appetite; /* the samples that such a dispatch takes */
  gint64 last_taken;
  double overhead;
};

/* One part of a round, as far as it has come. */
typedef struct {
  BbClOrder order;
  double turns;
  guint64 begun;
  guint32 busy, checksum;
} Part;

static gboolean add_bytes(BbClQueue *queue, BbClBuffer buffer, GBytes *taken, GError **error) {
  g_autoptr(GBytes) bytes = taken;
  return bb_cl_queue_add(queue, buffer, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                         error);
}

static gboolean add_buffers(BbClLauncher *launcher, GError **error) {
  BbClQueue *queue = launcher->queue;
  BbClHarvest *harvest = &launcher->harvest;
  BbClPlan plan;
  bb_cl_plan_init(&plan, &harvest->planes, &launcher->scene, &launcher->stream, harvest->histogram);
  const guint64 lanes = bb_cl_queue_lanes(queue);
  const guint64 bytes = MAX(harvest->planes.count, 1) * plan.plane_size * sizeof(guint32);
  /* Twice that, as a device may have no memory but the host's. */
  if (2 * bytes <= bb_memory_limit() / 4)
    harvest->counts = bb_block_new(harvest->bytes = bytes);
  launcher->most_spills = (guint32)(BB_CL_SOFT_SPILLS + lanes * 2 * BB_CL_TURN);
  return bb_cl_succeeded(harvest->counts ? 0 : CL_OUT_OF_HOST_MEMORY, error) &&
         bb_cl_queue_add(queue, BB_CL_PLAN_BUFFER, &plan, sizeof plan, error) &&
         add_bytes(queue, BB_CL_NUMBERS_BUFFER, bb_cl_numbers(&launcher->scene), error) &&
         add_bytes(queue, BB_CL_BOXES_BUFFER, bb_cl_boxes(&launcher->stream), error) &&
         bb_cl_queue_add(queue, BB_CL_ORDER_BUFFER, NULL, sizeof(BbClOrder), error) &&
         bb_cl_queue_add(queue, BB_CL_TALLY_BUFFER, NULL, sizeof(BbClTally), error) &&
         bb_cl_queue_add(queue, BB_CL_LANES_BUFFER, NULL, lanes * BB_CL_LANE_BYTES, error) &&
         bb_cl_queue_add(queue, BB_CL_PLANES_BUFFER, NULL, bytes, error) &&
         bb_cl_queue_add(queue, BB_CL_SPILLS_BUFFER, NULL,
                         launcher->most_spills * sizeof(BbClSpill), error);
}

BbClLauncher *bb_cl_launcher_new(BbClProgram *program, const BbWorkload *workload, GError **error) {
  g_autoptr(BbClLauncher) launcher = g_new(BbClLauncher, 1);
  *launcher = (BbClLauncher){*workload, .program = program, .harvest = {workload->histogram},
                             .turns = FIRST_TURNS};
  launcher->harvest.spills = g_array_new(FALSE, FALSE, sizeof(BbClSpill));
  bb_workload_unfold(workload, &launcher->scene, &launcher->stream);
  launcher->queue = bb_cl_queue_new(program, workload->halt, error);
  if (!launcher->queue || !add_buffers(launcher, error))
    return NULL;
  launcher->appetite = bb_cl_queue_lanes(launcher->queue);
  return g_steal_pointer(&launcher);
}

gboolean bb_cl_launcher_aim(BbClLauncher *launcher, const BbValues *values, GError **error) {
  BbScene scene;
  bb_scene_init(&scene, values);
  bb_scene_follow_method(&scene, values, &launcher->work.method);
  g_autofree char *source = bb_cl_source(&scene, &launcher->stream);
  if (!g_str_equal(source, launcher->program->source))
    return FALSE;
  launcher->scene = scene;
  BbClHarvest *harvest = &launcher->harvest;
  BbClPlan plan;
  bb_cl_plan_init(&plan, &harvest->planes, &scene, &launcher->stream, harvest->histogram);
  return bb_cl_queue_add(launcher->queue, BB_CL_PLAN_BUFFER, &plan, sizeof plan, error) &&
         add_bytes(launcher->queue, BB_CL_NUMBERS_BUFFER, bb_cl_numbers(&scene), error);
}

void bb_cl_launcher_free(BbClLauncher *launcher) {
  if (!launcher)
    return;
  bb_cl_queue_free(launcher->queue);
  bb_block_free(launcher->harvest.counts, launcher->harvest.bytes);
  g_array_unref(launcher->harvest.spills);
  g_free(launcher);
}

static gboolean miscounted(GError **error) {
  return bb_fail(error, BB_ERROR_FAILED, _("it gave wrong counts"));
}

/* Keeps a little more on offer than a dispatch will take. */
static void offer(BbClLauncher *launcher, BbShare *share, BbClOrder *order) {
  const guint32 lanes = bb_cl_queue_lanes(launcher->queue);
  const guint32 wanted = (guint32)CLAMP(1.5 * launcher->appetite, lanes, MOST_OFFERED);
  if (launcher->harvest.spills->len > MOST_KEPT_SPILLS)
    bb_share_close(share);
  const guint64 more =
      wanted > order->count ? bb_share_take_front(share, wanted - order->count) : 0;
  if (more)
    launcher->last_taken = g_get_monotonic_time();
  order->count += (guint32)more;
  order->run = CLAMP(order->count / lanes / 8, 1, LONGEST_RUN);
}

static gboolean keep_spills(BbClLauncher *launcher, guint32 count, GError **error) {
  GArray *spills = launcher->harvest.spills;
  if (count > launcher->most_spills)
    return miscounted(error);
  g_array_set_size(spills, spills->len + count);
  return !count || bb_cl_queue_read(launcher->queue, BB_CL_SPILLS_BUFFER,
                                    &g_array_index(spills, BbClSpill, spills->len - count),
                                    count * sizeof(BbClSpill), error);
}

/* With few lanes at work, a dispatch can have more turns. That says nothing of the next full one.
 */
static void pace(BbClLauncher *launcher, Part *part, const BbClTally *tally, double seconds) {
  const double change = CLAMP(DISPATCH_SECONDS / seconds, 0.125, 2);
  const gboolean full = tally->busy > bb_cl_queue_lanes(launcher->queue) / 2;
  if (tally->spills < BB_CL_SOFT_SPILLS || change < 1)
    part->turns = CLAMP(part->turns * change, 1, MOST_TURNS);
  if (full || part->turns < launcher->turns)
    launcher->turns = part->turns;
  if (tally->samples)
    launcher->appetite = change * tally->samples;
}

static gboolean dispatch(BbClLauncher *launcher, Part *part, GError **error) {
  BbClOrder *order = &part->order;
  BbClTally tally;
  if (order->count)
    part->turns = launcher->turns;
  order->turns = (gint32)part->turns;
  const gint64 start = g_get_monotonic_time();
  if (!bb_cl_queue_dispatch(launcher->queue, order, &tally, error))
    return FALSE;
  const double seconds = MAX(bb_seconds_since(start), 1e-6);
  const guint32 taken = (guint32)MIN((guint64)tally.runs * order->run, order->count);
  if (order->count && !taken && !part->busy) /* so it would never end */
    return miscounted(error);
  order->first += taken;
  order->count -= taken;
  part->begun += tally.samples;
  part->checksum += tally.checksum;
  part->busy = tally.busy;
  pace(launcher, part, &tally, seconds);
  return keep_spills(launcher, tally.spills, error);
}

gboolean bb_cl_launcher_draw(BbClLauncher *launcher, BbRound round, BbShare *share,
                             GError **error) {
  BbClHarvest *harvest = &launcher->harvest;
  const guint64 first = share->front;
  Part part = {
      {round.first, bb_stream_offset(&launcher->stream, round), first, .round_bits = round.bits}};
  g_array_set_size(harvest->spills, 0);
  launcher->last_taken = g_get_monotonic_time();
  for (offer(launcher, share, &part.order); part.order.count || part.busy;
       offer(launcher, share, &part.order))
    if (!dispatch(launcher, &part, error))
      return FALSE;
  if (!bb_cl_queue_read(launcher->queue, BB_CL_PLANES_BUFFER, harvest->counts, harvest->bytes,
                        error) ||
      !bb_cl_queue_clear(launcher->queue, BB_CL_PLANES_BUFFER, error))
    return FALSE;
  return (part.begun == share->front - first && bb_cl_harvest_is_sound(harvest, part.checksum)) ||
         miscounted(error);
}

void bb_cl_launcher_deposit(BbClLauncher *launcher) {
  bb_cl_harvest_deposit(&launcher->harvest, launcher->work.pool, bb_threads(launcher->work.values));
  launcher->overhead = bb_seconds_since(launcher->last_taken);
}

double bb_cl_launcher_overhead(const BbClLauncher *launcher) {
  return launcher->overhead;
}
