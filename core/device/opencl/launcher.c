#include "device/opencl/launcher.h"

#include "base/error.h"
#include "base/memory.h"
#include "device/opencl/api.h"
#include "device/opencl/queue.h"
#include "device/opencl/readback.h"
#include "device/opencl/source.h"
#include "device/plane.h"

/* Windows resets a GPU that is busy for two seconds, and a screen wants it far more often. */
static const double DISPATCH_SECONDS = 0.02;

enum {
  FIRST_TURNS = 1,
  MOST_TURNS = 1 << 16,
  MOST_OFFERED = 1 << 30,
  MOST_KEPT_SPILLS = 1 << 23,
};

struct BbClLauncher {
  BbWorkload work;
  BbScene scene;
  BbStream stream;
  const BbClProgram *program;
  BbClQueue *queue;
  BbClReadback readback;
  guint32 most_spills;
  double turns;                /* that take DISPATCH_SECONDS, with all lanes at work */
  double samples_per_dispatch; /* the samples that such a dispatch takes */
  gint64 last_taken;
  double overhead;
  gboolean notes_carries; /* since a counter has overflowed */
};

/* One part of a round, as far as it has come. */
typedef struct {
  BbClOrder order;
  double turns;
  guint64 begun, total;
  guint32 busy, checksum;
  gboolean runs_out; /* the share had too few samples for a whole dispatch */
} Part;

static gboolean add_bytes(BbClQueue *queue, BbClParameter buffer, GBytes *taken, GError **error) {
  g_autoptr(GBytes) bytes = taken;
  return bb_cl_queue_add(queue, buffer, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                         error);
}

/* A kernel without a source needs buffers for it all the same. */
static gboolean add_source(BbClQueue *queue, const BbWeights *weights, GError **error) {
  const BbPixels *pixels =
      weights ? weights->pixels : &(BbPixels){.columns = 1, .rows = 1, .tiles = 1};
  return bb_cl_queue_add(queue, BB_CL_PLACES_BUFFER, pixels->places,
                         sizeof *pixels->places * pixels->columns * pixels->rows, error) &&
         bb_cl_queue_add(queue, BB_CL_WEIGHTS_BUFFER, weights ? weights->data : NULL,
                         sizeof(BbPixel) * BB_TILE_PIXELS * pixels->tiles, error);
}

/* All that changes when the launcher is aimed anew. */
static gboolean give_scene(BbClLauncher *launcher, GError **error) {
  BbClQueue *queue = launcher->queue;
  const BbScene *scene = &launcher->scene;
  const BbClPrecision precision = launcher->program->precision;
  const BbClPlan plan = bb_cl_plan(scene, &launcher->stream, launcher->readback.histogram);
  BbClTables tables;
  bb_cl_tables_init(&tables, &launcher->readback.planes, scene);
  g_autoptr(GBytes) numbers = bb_cl_numbers(scene, precision);
  const gsize size = bb_cl_uses_floats(scene, precision) ? sizeof(float) : sizeof(double);
  const char *passed = (const char *)g_bytes_get_data(numbers, NULL) + BB_CL_X * size;
  return bb_cl_queue_pass(queue, BB_CL_PLAN_VALUE, &plan, sizeof plan, error) &&
         bb_cl_queue_pass(queue, BB_CL_PASSED_VALUE, passed, BB_CL_PASSED * size, error) &&
         bb_cl_queue_add(queue, BB_CL_TABLES_BUFFER, &tables, sizeof tables, error) &&
         add_bytes(queue, BB_CL_NUMBERS_BUFFER, g_steal_pointer(&numbers), error);
}

static gboolean add_buffers(BbClLauncher *launcher, GError **error) {
  BbClQueue *queue = launcher->queue;
  BbClReadback *readback = &launcher->readback;
  const guint64 lanes = bb_cl_queue_lanes(queue);
  const guint64 bytes = MAX(readback->planes.count, 1) *
                        (guint64)bb_plane_size(readback->histogram) * sizeof(guint32);
  /* Twice that, as a device may have no memory but the host's. The kernel's indices have 32 bits.
   */
  if (2 * bytes <= bb_memory_limit() / 4 && bytes / sizeof(guint32) <= G_MAXUINT32)
    readback->counts = bb_block_new(readback->bytes = bytes);
  /* A lane stops after the step in which it finds the list full. */
  launcher->most_spills =
      (guint32)(BB_CL_SOFT_SPILLS + lanes * 2 * MAX(launcher->scene.bands.apart, 1));
  return bb_cl_succeeded(readback->counts ? 0 : CL_OUT_OF_HOST_MEMORY, error) &&
         add_bytes(queue, BB_CL_BOXES_BUFFER, bb_cl_boxes(&launcher->stream), error) &&
         add_bytes(queue, BB_CL_GUIDE_BUFFER, bb_cl_guide(launcher->stream.map), error) &&
         add_source(queue, launcher->scene.paint.weights, error) &&
         bb_cl_queue_add(queue, BB_CL_REPORT_BUFFER, NULL, sizeof(BbClReport), error) &&
         bb_cl_queue_add(queue, BB_CL_LANES_BUFFER, NULL, lanes * BB_CL_LANE_BYTES, error) &&
         bb_cl_queue_add(queue, BB_CL_PLANES_BUFFER, NULL, bytes, error) &&
         bb_cl_queue_add(queue, BB_CL_SPILLS_BUFFER, NULL,
                         launcher->most_spills * sizeof(BbClSpill), error);
}

BbClLauncher *bb_cl_launcher_new(BbClProgram *program, const BbWorkload *workload, GError **error) {
  g_autoptr(BbClLauncher) launcher = g_new(BbClLauncher, 1);
  *launcher = (BbClLauncher){*workload, .program = program, .readback = {workload->histogram},
                             .turns = FIRST_TURNS};
  launcher->readback.spills = g_array_new(FALSE, FALSE, sizeof(BbClSpill));
  bb_workload_unfold(workload, &launcher->scene, &launcher->stream);
  launcher->queue = bb_cl_queue_new(program, workload->halt, error);
  if (!launcher->queue || !give_scene(launcher, error) || !add_buffers(launcher, error))
    return NULL;
  launcher->samples_per_dispatch = bb_cl_queue_lanes(launcher->queue);
  return g_steal_pointer(&launcher);
}

gboolean bb_cl_launcher_aim(BbClLauncher *launcher, const BbValues *values, GError **error) {
  BbScene scene;
  bb_scene_init(&scene, values);
  bb_scene_follow_method(&scene, values, &launcher->work.method);
  const BbClPrecision precision = launcher->program->precision;
  g_autofree char *source = bb_cl_source(&scene, &launcher->stream, precision);
  if (!g_str_equal(source, launcher->program->source) ||
      (precision != BB_CL_EXACT && precision != bb_cl_stand_in(&scene, values)))
    return FALSE;
  launcher->scene = scene;
  return give_scene(launcher, error);
}

void bb_cl_launcher_free(BbClLauncher *launcher) {
  if (!launcher)
    return;
  bb_cl_queue_free(launcher->queue);
  bb_block_free(launcher->readback.counts, launcher->readback.bytes);
  g_array_unref(launcher->readback.spills);
  g_free(launcher);
}

static gboolean miscounted(GError **error) {
  return bb_fail(error, BB_ERROR_FAILED, _("it gave wrong counts"));
}

/* Keeps a little more on offer than a dispatch will take. */
static void offer(BbClLauncher *launcher, BbShare *share, Part *part) {
  BbClOrder *order = &part->order;
  const guint32 lanes = bb_cl_queue_lanes(launcher->queue);
  const guint32 wanted = (guint32)CLAMP(1.5 * launcher->samples_per_dispatch, lanes, MOST_OFFERED);
  if (launcher->readback.spills->len > MOST_KEPT_SPILLS)
    bb_share_close(share);
  const guint64 more =
      wanted > order->count ? bb_share_take_front(share, wanted - order->count) : 0;
  if (more)
    launcher->last_taken = g_get_monotonic_time();
  order->count += (guint32)more;
  part->runs_out = order->count < wanted;
}

static gboolean keep_spills(BbClLauncher *launcher, guint32 count, GError **error) {
  GArray *spills = launcher->readback.spills;
  if (count > launcher->most_spills)
    return miscounted(error);
  g_array_set_size(spills, spills->len + count);
  return !count || bb_cl_queue_read(launcher->queue, BB_CL_SPILLS_BUFFER,
                                    &g_array_index(spills, BbClSpill, spills->len - count),
                                    count * sizeof(BbClSpill), error);
}

/* With few lanes at work, a dispatch can have more turns. That says nothing of the next full one.
 */
static void pace(BbClLauncher *launcher, Part *part, const BbClReport *report, double seconds) {
  const double change = CLAMP(DISPATCH_SECONDS / seconds, 0.125, 2);
  const gboolean full = report->busy > bb_cl_queue_lanes(launcher->queue) / 2;
  if (report->spills < BB_CL_SOFT_SPILLS || change < 1)
    part->turns = CLAMP(part->turns * change, 1, MOST_TURNS);
  if (full || part->turns < launcher->turns)
    launcher->turns = part->turns;
  if (report->samples && !part->runs_out)
    launcher->samples_per_dispatch = change * report->samples;
}

static gboolean dispatch(BbClLauncher *launcher, Part *part, GError **error) {
  BbClOrder *order = &part->order;
  BbClReport report;
  if (order->count)
    part->turns = launcher->turns;
  order->turns = (gint32)part->turns;
  const gint64 start = g_get_monotonic_time();
  if (!bb_cl_queue_dispatch(launcher->queue, order, &report, error))
    return FALSE;
  const double seconds = MAX(bb_seconds_since(start), 1e-6);
  const guint32 taken = MIN(report.tickets, order->count);
  if (order->count && !taken && !part->busy) /* so it would never end */
    return miscounted(error);
  order->first += taken;
  order->count -= taken;
  part->begun += report.samples;
  part->checksum += report.checksum;
  part->total += (guint64)report.total_high << 32 | report.total_low;
  part->busy = report.busy;
  pace(launcher, part, &report, seconds);
  return keep_spills(launcher, report.spills, error);
}

/* `total` becomes the sum of all that went into the planes. */
static gboolean draw_share(BbClLauncher *launcher, BbRound round, BbShare *share, guint64 *total,
                           GError **error) {
  BbClReadback *readback = &launcher->readback;
  const guint64 first = share->front;
  Part part = {{round.first, bb_stream_offset(&launcher->stream, round), first,
                .round_bits = round.bits, .notes_carries = launcher->notes_carries}};
  g_array_set_size(readback->spills, 0);
  launcher->last_taken = g_get_monotonic_time();
  for (offer(launcher, share, &part); part.order.count || part.busy; offer(launcher, share, &part))
    if (!dispatch(launcher, &part, error))
      return FALSE;
  if (!bb_cl_queue_read(launcher->queue, BB_CL_PLANES_BUFFER, readback->counts, readback->bytes,
                        error) ||
      !bb_cl_queue_clear(launcher->queue, BB_CL_PLANES_BUFFER, error))
    return FALSE;
  *total = part.total;
  return (part.begun == share->front - first && bb_cl_readback_is_sound(readback, part.checksum)) ||
         miscounted(error);
}

/* A counter hardly ever overflows, so the kernel does not look for that until one has. Those
 * samples are then drawn again. */
gboolean bb_cl_launcher_draw(BbClLauncher *launcher, BbRound round, BbShare *share,
                             GError **error) {
  const BbClReadback *readback = &launcher->readback;
  const guint64 first = share->front;
  guint64 total = 0;
  if (!draw_share(launcher, round, share, &total, error))
    return FALSE;
  for (gsize i = 0; i < readback->bytes / sizeof *readback->counts; i++)
    total -= readback->counts[i];
  if (total == 0 || launcher->notes_carries)
    return TRUE;
  launcher->notes_carries = TRUE;
  BbShare again = bb_share_of(first, share->front);
  return draw_share(launcher, round, &again, &total, error) &&
         (again.front == share->front || miscounted(error));
}

void bb_cl_launcher_deposit(BbClLauncher *launcher) {
  bb_cl_readback_deposit(&launcher->readback, launcher->work.pool,
                         bb_threads(launcher->work.values));
  launcher->overhead = bb_seconds_since(launcher->last_taken);
}

double bb_cl_launcher_overhead(const BbClLauncher *launcher) {
  return launcher->overhead;
}
