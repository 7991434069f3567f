#include "device/cpu/cpu.h"

#include "base/memory.h"
#include "device/cpu/accumulator.h"
#include "device/cpu/counter.h"

enum {
  DEPOSIT_CELLS = 1 << 13,
  PEEK_CELLS = 256,
  LEAST_TASK = BB_BUNDLE,
  MOST_TASK = 4096,
  TASKS_PER_THREAD = 32,
};

/* All threads' own planes together, however many threads there are. */
static const guint64 MOST_PLANE_BYTES = 3ULL << 29;

typedef struct {
  BbDevice device;
  BbWorkload work;
  BbScene scene;
  BbStream stream;
  int threads;
  gsize plane_bytes;  /* for each thread */
  BbStripes *stripes; /* NULL while each thread can have all its planes */
  BbAccumulator **accumulators;
  gboolean undeposited;
  BbRound round;
  guint64 task_size;
  BbShare *share; /* of samples, or of cells */
} Cpu;

static guint64 all_plane_bytes(const BbValues *values) {
  guint64 counts = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  guint64 limit = bb_memory_limit();
  return MIN(MOST_PLANE_BYTES, limit > counts ? (limit - counts) / 4 : 0);
}

guint64 bb_cpu_device_bytes(const BbValues *values) {
  guint64 threads = bb_threads(values);
  guint64 allowed = all_plane_bytes(values) / threads;
  guint64 channel_sets = 2 * bb_channels(values) - 1;
  guint64 cells = bb_histogram_bytes(values) / bb_channels(values) / sizeof(guint64);
  guint64 plane =
      bb_is_zoom(values) ? bb_block_bytes(cells * sizeof(guint64)) : bb_counter_most_bytes(cells);
  return threads * (bb_thread_bytes() + MIN(allowed, channel_sets * plane) +
                    channel_sets * bb_write_buffer_bytes(allowed < channel_sets * plane));
}

/* Gives how many it took. */
static guint64 claim(Cpu *cpu, guint64 most, guint64 *first) {
  return bb_halted(cpu->work.halt) ? 0 : bb_share_take_back(cpu->share, most, first);
}

static void draw_tasks(int worker, gpointer data) {
  Cpu *cpu = data;
  BbAccumulator **own = &cpu->accumulators[worker];
  for (guint64 first, count; (count = claim(cpu, cpu->task_size, &first));) {
    if (!*own)
      *own = bb_accumulator_new(&cpu->scene, cpu->work.histogram, cpu->plane_bytes, cpu->stripes,
                                cpu->work.halt);
    bb_accumulator_draw(*own, &cpu->stream, cpu->round, first, (int)count);
  }
  if (*own)
    bb_accumulator_drain(*own);
}

void bb_cpu_device_draw_share(BbDevice *device, BbRound round, BbShare *share) {
  Cpu *cpu = (Cpu *)device;
  const guint64 size = 1ULL << round.bits;
  cpu->round = round;
  cpu->share = share;
  cpu->task_size = CLAMP(size / cpu->threads / TASKS_PER_THREAD, LEAST_TASK, MOST_TASK);
  cpu->undeposited = TRUE;
  bb_pool_run(cpu->work.pool, (int)CLAMP(size / cpu->task_size, 1, (guint64)cpu->threads),
              draw_tasks, cpu);
  cpu->share = NULL;
}

static void draw(BbDevice *device, BbRound round) {
  BbShare share = bb_share_of(0, 1ULL << round.bits);
  bb_cpu_device_draw_share(device, round, &share);
}

static void deposit_cells(G_GNUC_UNUSED int worker, gpointer data) {
  Cpu *cpu = data;
  for (guint64 first, count; (count = claim(cpu, DEPOSIT_CELLS, &first));)
    for (int i = 0; i < cpu->threads; i++)
      if (cpu->accumulators[i])
        bb_accumulator_deposit(cpu->accumulators[i], first, first + count);
}

static void deposit(BbDevice *device) {
  Cpu *cpu = (Cpu *)device;
  BbShare cells = bb_share_of(0, bb_view_cells(&cpu->scene.view));
  cpu->share = &cells;
  if (cpu->undeposited)
    bb_pool_run(cpu->work.pool, cpu->threads, deposit_cells, cpu);
  cpu->undeposited = FALSE;
  cpu->share = NULL;
}

typedef struct {
  const Cpu *cpu;
  const guint32 *cells;
  double *counts;
  BbShare share;
} Peek;

static void peek_cells(G_GNUC_UNUSED int worker, gpointer data) {
  Peek *self = data;
  const Cpu *cpu = self->cpu;
  const gsize channels = cpu->work.histogram->channels;
  for (guint64 first, count; (count = bb_share_take_back(&self->share, PEEK_CELLS, &first));) {
    for (gsize i = first; i < first + count; i++)
      for (gsize k = 0; k < channels; k++)
        self->counts[i * channels + k] =
            bb_histogram_get(cpu->work.histogram, self->cells[i] * channels + k);
    for (int i = 0; i < cpu->threads; i++)
      if (cpu->accumulators[i])
        bb_accumulator_peek(cpu->accumulators[i], self->cells + first, (int)count,
                            self->counts + first * channels);
  }
}

static void peek(const BbDevice *device, const guint32 *cells, int count, double *counts) {
  const Cpu *cpu = (const Cpu *)device;
  bb_pool_run(cpu->work.pool, MIN(cpu->threads, count / PEEK_CELLS + 1), peek_cells,
              &(Peek){cpu, cells, counts, bb_share_of(0, count)});
}

/* A tracer's stages depend on whether the formula lets it skip the set's interior. */
static void aim(BbDevice *device, const BbValues *values) {
  Cpu *cpu = (Cpu *)device;
  const gboolean skipped = cpu->scene.formula.skip_interior;
  bb_scene_init(&cpu->scene, values);
  bb_scene_follow_method(&cpu->scene, values, &cpu->work.method);
  if (cpu->scene.formula.skip_interior == skipped)
    return;
  deposit(device);
  for (int i = 0; i < cpu->threads; i++)
    g_clear_pointer(&cpu->accumulators[i], bb_accumulator_free);
}

static void cpu_free(BbDevice *device) {
  Cpu *cpu = (Cpu *)device;
  for (int i = 0; i < cpu->threads; i++)
    bb_accumulator_free(cpu->accumulators[i]);
  g_free(cpu->accumulators);
  bb_stripes_free(cpu->stripes);
  g_free(cpu);
}

/* A zoom's hits are too rare for atomic additions to matter. */
static gboolean wants_stripes(const Cpu *cpu) {
  const gsize narrowest = bb_block_bytes(bb_counter_least_bytes(bb_view_cells(&cpu->scene.view)));
  guint8 sets[BB_MAX_SETS];
  return bb_bands_channel_sets(&cpu->scene.bands, sets) * narrowest > cpu->plane_bytes &&
         !cpu->work.histogram->cascade;
}

BbDevice *bb_cpu_device_new(const BbWorkload *workload) {
  const BbValues *values = workload->values;
  Cpu *cpu = g_new(Cpu, 1);
  *cpu = (Cpu){{draw, deposit, peek, cpu_free, aim}, *workload, .threads = bb_threads(values)};
  bb_workload_unfold(workload, &cpu->scene, &cpu->stream);
  cpu->plane_bytes = all_plane_bytes(values) / cpu->threads;
  cpu->stripes = wants_stripes(cpu) ? bb_stripes_new() : NULL;
  cpu->accumulators = g_new0(BbAccumulator *, cpu->threads);
  return &cpu->device;
}
