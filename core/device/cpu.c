#include "device/cpu.h"

#include "base/memory.h"
#include "device/accumulator.h"

enum {
  DEPOSIT_CELLS = 1 << 13,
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
  gsize plane_bytes; /* for each thread */
  BbAccumulator **accumulators;
  gboolean undeposited;
  BbRound round;
  guint64 task_size;
  guint64 next; /* the first sample, or cell, that no thread has taken */
} Cpu;

static guint64 all_plane_bytes(const BbValues *values) {
  guint64 counts = bb_histogram_bytes(values) + bb_cascade_bytes(values);
  guint64 limit = bb_memory_limit();
  return MIN(MOST_PLANE_BYTES, limit > counts ? (limit - counts) / 4 : 0);
}

guint64 bb_cpu_device_bytes(const BbValues *values) {
  guint64 threads = bb_threads(values);
  guint64 allowed = all_plane_bytes(values) / threads;
  guint64 plane = bb_block_bytes(bb_histogram_bytes(values) / bb_channels(values) /
                                 (bb_is_zoom(values) ? 1 : 2));
  guint64 channel_sets = 2 * bb_channels(values) - 1;
  return threads * (bb_thread_bytes() + plane * MIN(allowed / plane, channel_sets));
}

/* Takes the next `amount` of the work that ends at `end`. FALSE if there is none left. */
static gboolean claim(Cpu *cpu, guint64 amount, guint64 end, guint64 *first) {
  *first = __atomic_fetch_add(&cpu->next, amount, __ATOMIC_RELAXED);
  return *first < end && !bb_halted(cpu->work.halt);
}

static void draw_tasks(int worker, gpointer data) {
  Cpu *cpu = data;
  const guint64 size = 1ULL << cpu->round.bits;
  BbAccumulator **own = &cpu->accumulators[worker];
  for (guint64 first; claim(cpu, cpu->task_size, size, &first);) {
    if (!*own)
      *own = bb_accumulator_new(&cpu->scene, cpu->work.histogram, cpu->plane_bytes, cpu->work.halt);
    bb_accumulator_draw(*own, &cpu->stream, cpu->round, first,
                        (int)MIN(cpu->task_size, size - first));
  }
  if (*own)
    bb_accumulator_drain(*own);
}

static void draw(BbDevice *device, BbRound round) {
  Cpu *cpu = (Cpu *)device;
  const guint64 size = 1ULL << round.bits;
  cpu->round = round;
  cpu->next = 0;
  cpu->task_size = CLAMP(size / cpu->threads / TASKS_PER_THREAD, LEAST_TASK, MOST_TASK);
  cpu->undeposited = TRUE;
  bb_pool_run(cpu->work.pool, (int)CLAMP(size / cpu->task_size, 1, (guint64)cpu->threads),
              draw_tasks, cpu);
}

static void deposit_cells(G_GNUC_UNUSED int worker, gpointer data) {
  Cpu *cpu = data;
  const guint64 cells = bb_view_cells(&cpu->scene.view);
  for (guint64 first; claim(cpu, DEPOSIT_CELLS, cells, &first);)
    for (int i = 0; i < cpu->threads; i++)
      if (cpu->accumulators[i])
        bb_accumulator_deposit(cpu->accumulators[i], first, MIN(first + DEPOSIT_CELLS, cells));
}

static void deposit(BbDevice *device) {
  Cpu *cpu = (Cpu *)device;
  cpu->next = 0;
  if (cpu->undeposited)
    bb_pool_run(cpu->work.pool, cpu->threads, deposit_cells, cpu);
  cpu->undeposited = FALSE;
}

static void peek(const BbDevice *device, const guint32 *cells, int count, double *counts) {
  const Cpu *cpu = (const Cpu *)device;
  const gsize channels = cpu->work.histogram->channels;
  for (int i = 0; i < count; i++)
    for (gsize k = 0; k < channels; k++)
      counts[i * channels + k] = bb_histogram_get(cpu->work.histogram, cells[i] * channels + k);
  for (int i = 0; i < cpu->threads; i++)
    if (cpu->accumulators[i])
      bb_accumulator_peek(cpu->accumulators[i], cells, count, counts);
}

static void cpu_free(BbDevice *device) {
  Cpu *cpu = (Cpu *)device;
  for (int i = 0; i < cpu->threads; i++)
    bb_accumulator_free(cpu->accumulators[i]);
  g_free(cpu->accumulators);
  g_free(cpu);
}

BbDevice *bb_cpu_device_new(const BbWorkload *workload) {
  const BbValues *values = workload->values;
  Cpu *cpu = g_new(Cpu, 1);
  *cpu = (Cpu){{draw, deposit, peek, cpu_free}, *workload, .threads = bb_threads(values)};
  bb_scene_init_by(&cpu->scene, values, &workload->method);
  bb_stream_init(&cpu->stream, values, cpu->scene.view.mirror, workload->map);
  cpu->stream.in_halves = workload->histogram->cascade != NULL;
  cpu->plane_bytes = all_plane_bytes(values) / cpu->threads;
  cpu->accumulators = g_new0(BbAccumulator *, cpu->threads);
  return &cpu->device;
}
