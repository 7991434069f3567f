#include "device/accumulator.h"

#include "base/memory.h"
#include "device/cascade-counter.h"
#include "sampling/splitter.h"

#include <math.h>
#include <string.h>

/* A hit's tag is the amount it adds, if that is below HEAVY. Any other tag is HEAVY, the weight's
 * exponent in seven bits, and the repeats in the REPEAT_BITS below them. */
static const guint32 HEAVY = 1U << 31;
enum { REPEAT_BITS = 24, CHANNEL_SETS = 1 << BB_MAX_CHANNELS, LOOK_AHEAD = 24 };
G_STATIC_ASSERT(100000000 / BB_MIN_PERIOD < 1 << REPEAT_BITS);
G_STATIC_ASSERT(BB_MAX_EXPONENT < 128 && (int)LOOK_AHEAD < BB_PADDING / 2);

/* A plane larger than this is unlikely to stay in a core's own cache, and repays prefetching. */
static const gsize CACHE_BYTES = 3 << 19;

typedef struct {
  BbHits hits; /* first, so that the flush function can find the rest */
  BbHistogram *histogram;
  unsigned channels;
  guint32 *plane; /* NULL without memory for it */
} Counter;

struct BbAccumulator {
  const BbScene *scene;
  const BbHalt *halt;
  BbHistogram *histogram;
  BbTracer *tracer;
  gsize memory_left;
  Counter *counter[CHANNEL_SETS];
  BbSplitter *splitter; /* made when first needed */
  BbSeeds to_draw, to_split;
  Counter heavy;             /* for bundles with a HEAVY tag */
  BbCascadeCounter *cascade; /* if there is one, it does all the counting */
};

static gsize plane_bytes(const BbAccumulator *accumulator) {
  return bb_view_cells(&accumulator->scene->view) * sizeof(guint32);
}

static inline void add_tagged(const Counter *counter, guint32 cell, guint32 tag) {
  if (tag & HEAVY)
    bb_histogram_add_scaled(counter->histogram, cell, counter->channels,
                            tag & ((1U << REPEAT_BITS) - 1), (tag & ~HEAVY) >> REPEAT_BITS);
  else
    bb_histogram_add_scaled(counter->histogram, cell, counter->channels, tag, 0);
}

static void count_shared(BbHits *hits) {
  const Counter *counter = (Counter *)hits;
  const BbHistogram *histogram = counter->histogram;
  for (int i = 0; i < hits->count; i++) {
    if (i + LOOK_AHEAD < hits->count)
      __builtin_prefetch(histogram->low + (gsize)hits->cell[i + LOOK_AHEAD] * histogram->channels,
                         1);
    add_tagged(counter, hits->cell[i], hits->tag[i]);
  }
  hits->count = 0;
}

__attribute__((noinline, cold)) static void carry(const Counter *counter, int hit) {
  bb_histogram_add_scaled(counter->histogram, counter->hits.cell[hit], counter->channels, 1, 32);
}

static inline void count_private(BbHits *hits, gboolean prefetch) {
  const Counter *counter = (Counter *)hits;
  guint32 *plane = counter->plane;
  const gsize count = hits->count;
#pragma GCC unroll 8
  for (gsize i = 0; i < count; i++) {
    if (prefetch) /* Past the end lie cells of earlier hits. */
      __builtin_prefetch(plane + hits->cell[i + LOOK_AHEAD], 1);
    guint32 *sum = plane + hits->cell[i];
    if (G_UNLIKELY(__builtin_add_overflow(*sum, hits->tag[i], sum)))
      carry(counter, (int)i);
  }
  hits->count = 0;
}

static void count_cached(BbHits *hits) {
  count_private(hits, FALSE);
}

static void count_uncached(BbHits *hits) {
  count_private(hits, TRUE);
}

static Counter *counter_new(BbAccumulator *accumulator, unsigned channels) {
  Counter *counter = g_new0(Counter, 1);
  counter->histogram = accumulator->histogram;
  counter->channels = channels;
  if (bb_block_bytes(plane_bytes(accumulator)) <= accumulator->memory_left) {
    counter->plane = bb_block_new(plane_bytes(accumulator));
    accumulator->memory_left -= bb_block_bytes(plane_bytes(accumulator));
  }
  counter->hits.flush = !counter->plane                          ? count_shared
                        : plane_bytes(accumulator) > CACHE_BYTES ? count_uncached
                                                                 : count_cached;
  return counter;
}

static void draw_heavy(BbAccumulator *accumulator, BbSlice bundle, unsigned channels) {
  guint32 tags[BB_BUNDLE] = {0};
  for (int i = 0; i < bundle.count; i++) {
    double weight = bb_list_get(bundle.list, BB_FIELD_LABEL, bundle.first + i);
    double repeats = bb_list_get(bundle.list, BB_FIELD_REPEATS, bundle.first + i);
    tags[i] = HEAVY | (guint32)ilogb(weight) << REPEAT_BITS | (guint32)repeats;
  }
  const BbScene *scene = accumulator->scene;
  accumulator->heavy.channels = channels;
  scene->kernel->replay(&scene->formula, &scene->view, bundle, tags, &accumulator->heavy.hits,
                        accumulator->halt);
  count_shared(&accumulator->heavy.hits);
}

static void draw(BbSlice orbits, unsigned channels, gpointer data) {
  BbAccumulator *accumulator = data;
  const BbScene *scene = accumulator->scene;
  if (accumulator->cascade) {
    bb_cascade_counter_draw(accumulator->cascade, orbits, channels);
    return;
  }
  if (!accumulator->counter[channels])
    accumulator->counter[channels] = counter_new(accumulator, channels);
  while (orbits.count) {
    int done = scene->kernel->replay(&scene->formula, &scene->view, orbits, NULL,
                                     &accumulator->counter[channels]->hits, accumulator->halt);
    int heavy = MIN(orbits.count - done, BB_BUNDLE);
    if (heavy)
      draw_heavy(accumulator, (BbSlice){orbits.list, orbits.first + done, heavy}, channels);
    orbits.first += done + heavy;
    orbits.count -= done + heavy;
  }
}

BbAccumulator *bb_accumulator_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                  const BbHalt *halt) {
  BbAccumulator *accumulator = g_new0(BbAccumulator, 1);
  accumulator->scene = scene;
  accumulator->halt = halt;
  accumulator->histogram = histogram;
  accumulator->memory_left = memory;
  accumulator->tracer = bb_tracer_new(scene, halt, NULL, draw, accumulator);
  accumulator->heavy.hits.flush = count_shared;
  accumulator->heavy.histogram = histogram;
  if (histogram->cascade)
    accumulator->cascade = bb_cascade_counter_new(scene, histogram, memory, halt);
  return accumulator;
}

void bb_accumulator_free(BbAccumulator *accumulator) {
  if (!accumulator)
    return;
  for (int set = 0; set < CHANNEL_SETS; set++) {
    if (accumulator->counter[set])
      bb_block_free(accumulator->counter[set]->plane, plane_bytes(accumulator));
    g_free(accumulator->counter[set]);
  }
  bb_cascade_counter_free(accumulator->cascade);
  bb_splitter_free(accumulator->splitter);
  bb_tracer_free(accumulator->tracer);
  g_free(accumulator);
}

void bb_accumulator_draw(BbAccumulator *accumulator, const BbStream *stream, BbRound round,
                         guint64 position, int count) {
  for (int done = 0; done < count; done += BB_BATCH) {
    bb_stream_fill(stream, round, position + done, MIN(count - done, BB_BATCH),
                   &accumulator->to_draw, &accumulator->to_split);
    bb_tracer_feed(accumulator->tracer, &accumulator->to_draw);
    if (accumulator->to_split.count && !accumulator->splitter)
      accumulator->splitter =
          bb_splitter_new(accumulator->scene, &stream->domain, stream->map, accumulator->tracer,
                          accumulator->histogram, accumulator->halt);
    if (accumulator->splitter)
      bb_splitter_feed(accumulator->splitter, &accumulator->to_split);
  }
}

void bb_accumulator_drain(BbAccumulator *accumulator) {
  if (accumulator->splitter)
    bb_splitter_drain(accumulator->splitter);
  bb_tracer_drain(accumulator->tracer);
  for (int set = 0; set < CHANNEL_SETS; set++)
    if (accumulator->counter[set])
      accumulator->counter[set]->hits.flush(&accumulator->counter[set]->hits);
}

void bb_accumulator_peek(const BbAccumulator *accumulator, const guint32 *cells, int count,
                         double *counts) {
  const gsize channels = accumulator->histogram->channels;
  if (accumulator->cascade)
    bb_cascade_counter_peek(accumulator->cascade, cells, count, counts);
  for (unsigned set = 0; set < CHANNEL_SETS; set++) {
    const guint32 *plane = accumulator->counter[set] ? accumulator->counter[set]->plane : NULL;
    for (unsigned left = plane ? set : 0; left; left &= left - 1)
      for (int i = 0; i < count; i++)
        counts[i * channels + __builtin_ctz(left)] += plane[cells[i]];
  }
}

void bb_accumulator_deposit(BbAccumulator *accumulator, gsize first, gsize end) {
  BbHistogram *histogram = accumulator->histogram;
  const gsize channels = histogram->channels;
  if (accumulator->cascade)
    bb_cascade_counter_deposit(accumulator->cascade, first, end);
  for (unsigned set = 0; set < CHANNEL_SETS; set++) {
    guint32 *plane = accumulator->counter[set] ? accumulator->counter[set]->plane : NULL;
    if (!plane)
      continue;
    for (unsigned left = set; left; left &= left - 1)
      for (gsize cell = first; cell < end; cell++)
        bb_histogram_add_alone(histogram, cell * channels + __builtin_ctz(left), plane[cell]);
    memset(plane + first, 0, (end - first) * sizeof *plane);
  }
}
