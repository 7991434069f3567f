#include "render/crew.h"

#include "base/memory.h"
#include "density/tally.h"

enum {
  DEPOSIT_CELLS = 1 << 13,
  LEAST_TASK = BB_BUNDLE,
  MOST_TASK = 4096,
  TASKS_PER_THREAD = 32,
};

/* All threads' own planes together, however many threads there are. */
static const guint64 MOST_PLANE_BYTES = 3ULL << 29;

struct BbCrew {
  BbScene scene;
  BbStream stream;
  BbHistogram *histogram;
  const BbHalt *halt;
  int threads;
  gsize plane_bytes; /* for each thread */
  BbTally **tallies;
  gboolean undeposited;
  BbRound round;
  guint64 task_size;
  guint64 next; /* the first sample, or cell, that no thread has taken */
};

static guint64 all_plane_bytes(const BbValues *values) {
  guint64 counts = bb_histogram_bytes(values);
  guint64 limit = bb_memory_limit();
  return MIN(MOST_PLANE_BYTES, limit > counts ? (limit - counts) / 4 : 0);
}

guint64 bb_crew_bytes(const BbValues *values) {
  guint64 threads = bb_threads(values);
  guint64 allowed = all_plane_bytes(values) / threads;
  guint64 plane = bb_block_bytes(bb_histogram_bytes(values) / bb_channels(values) / 2);
  guint64 channel_sets = 2 * bb_channels(values) - 1;
  return threads * (bb_thread_bytes() + plane * MIN(allowed / plane, channel_sets));
}

BbCrew *bb_crew_new(const BbValues *values, const BbMap *map, BbHistogram *histogram,
                    const BbHalt *halt) {
  BbCrew *crew = g_new0(BbCrew, 1);
  bb_scene_init(&crew->scene, values);
  bb_stream_init(&crew->stream, values, crew->scene.view.mirror, map);
  crew->histogram = histogram;
  crew->halt = halt;
  crew->threads = bb_threads(values);
  crew->plane_bytes = all_plane_bytes(values) / crew->threads;
  crew->tallies = g_new0(BbTally *, crew->threads);
  return crew;
}

void bb_crew_free(BbCrew *crew) {
  if (!crew)
    return;
  for (int i = 0; i < crew->threads; i++)
    bb_tally_free(crew->tallies[i]);
  g_free(crew->tallies);
  g_free(crew);
}

static guint64 claim(BbCrew *crew, guint64 amount) {
  return __atomic_fetch_add(&crew->next, amount, __ATOMIC_RELAXED);
}

static void draw(int worker, gpointer data) {
  BbCrew *crew = data;
  const guint64 size = 1ULL << crew->round.bits;
  BbTally **tally = &crew->tallies[worker];
  for (guint64 first; !bb_halted(crew->halt) && (first = claim(crew, crew->task_size)) < size;) {
    if (!*tally)
      *tally = bb_tally_new(&crew->scene, crew->histogram, crew->plane_bytes, crew->halt);
    bb_tally_draw(*tally, &crew->stream, crew->round, first,
                  (int)MIN(crew->task_size, size - first));
  }
  if (*tally)
    bb_tally_drain(*tally);
}

void bb_crew_draw(BbCrew *crew, BbRound round) {
  const guint64 size = 1ULL << round.bits;
  crew->round = round;
  crew->next = 0;
  crew->task_size = CLAMP(size / crew->threads / TASKS_PER_THREAD, LEAST_TASK, MOST_TASK);
  crew->undeposited = TRUE;
  bb_parallel((int)CLAMP(size / crew->task_size, 1, (guint64)crew->threads), draw, crew);
}

static void deposit(G_GNUC_UNUSED int worker, gpointer data) {
  BbCrew *crew = data;
  const guint64 cells = bb_view_cells(&crew->scene.view);
  for (guint64 first; !bb_halted(crew->halt) && (first = claim(crew, DEPOSIT_CELLS)) < cells;)
    for (int i = 0; i < crew->threads; i++)
      if (crew->tallies[i])
        bb_tally_deposit(crew->tallies[i], first, MIN(first + DEPOSIT_CELLS, cells));
}

void bb_crew_deposit(BbCrew *crew) {
  crew->next = 0;
  if (crew->undeposited)
    bb_parallel(crew->threads, deposit, crew);
  crew->undeposited = FALSE;
}

void bb_crew_peek(const BbCrew *crew, const guint32 *cells, int count, double *counts) {
  const gsize channels = crew->histogram->channels;
  for (int i = 0; i < count; i++)
    for (gsize k = 0; k < channels; k++)
      counts[i * channels + k] = bb_histogram_get(crew->histogram, cells[i] * channels + k);
  for (int i = 0; i < crew->threads; i++)
    if (crew->tallies[i])
      bb_tally_peek(crew->tallies[i], cells, count, counts);
}
