#include "device/cpu/accumulator.h"

#include "device/cpu/cascade-counter.h"
#include "device/cpu/counter.h"
#include "kernel/numbering.h"
#include "orbit/tracer.h"

#include <math.h>

enum { CHANNEL_SETS = 1 << BB_MAX_CHANNELS };

/* Takes the samples that light one set of a source's colours. Without a source, all light all. */
typedef struct {
  BbAccumulator *accumulator;
  unsigned channels;
  BbTracer *tracer;
  BbSeeds seeds;
} Inlet;

struct BbAccumulator {
  BbHits heavy; /* first, so that the flush function can find the rest */
  BbSlice heavy_bundle;
  unsigned heavy_channels;
  const BbScene *scene;
  const BbHalt *halt;
  BbHistogram *histogram;
  BbStripes *stripes;
  Inlet *inlets[BB_COLOR_SETS]; /* each made when first needed */
  gsize memory_left;
  BbCounter *counter[CHANNEL_SETS];
  BbSeeds seeds;
  BbCascadeCounter *cascade; /* if there is one, it does all the counting */
};

/* For a bundle with an amount that fits no tag. Its tags are its lanes. */
static void count_heavy(BbHits *hits) {
  const BbAccumulator *accumulator = (BbAccumulator *)hits;
  const BbSlice bundle = accumulator->heavy_bundle;
  for (int i = 0; i < hits->count; i++) {
    const int orbit = bundle.first + (int)hits->tag[i];
    bb_stripes_add(accumulator->stripes, accumulator->histogram, hits->cell[i],
                   accumulator->heavy_channels,
                   (guint32)bb_list_get(bundle.list, BB_FIELD_REPEATS, orbit),
                   ilogb(bb_list_get(bundle.list, BB_FIELD_LABEL, orbit)));
  }
  hits->count = 0;
}

static void draw_heavy(BbAccumulator *accumulator, BbSlice bundle, unsigned channels) {
  const BbScene *scene = accumulator->scene;
  accumulator->heavy_bundle = bundle;
  accumulator->heavy_channels = channels;
  scene->kernel->replay(&scene->formula, &scene->view, bundle, bb_lane_tags, &accumulator->heavy,
                        accumulator->halt);
  count_heavy(&accumulator->heavy);
}

static void draw(BbSlice orbits, unsigned channels, gpointer data) {
  const Inlet *inlet = data;
  BbAccumulator *accumulator = inlet->accumulator;
  const BbScene *scene = accumulator->scene;
  channels &= inlet->channels;
  if (!channels)
    return;
  if (accumulator->cascade) {
    bb_cascade_counter_draw(accumulator->cascade, orbits, channels);
    return;
  }
  const unsigned allowed = channels;
  channels = bb_view_picks_channels(&scene->view) ? BB_OWN_CHANNEL : channels;
  if (!accumulator->counter[channels])
    accumulator->counter[channels] = bb_counter_new(
        accumulator->histogram, channels, &accumulator->memory_left, accumulator->stripes);
  BbHits *hits = bb_counter_hits(accumulator->counter[channels]);
  hits->channels = accumulator->heavy.channels = allowed;
  while (orbits.count) {
    int done =
        scene->kernel->replay(&scene->formula, &scene->view, orbits, NULL, hits, accumulator->halt);
    int heavy = MIN(orbits.count - done, BB_BUNDLE);
    if (heavy)
      draw_heavy(accumulator, (BbSlice){orbits.list, orbits.first + done, heavy}, channels);
    orbits.first += done + heavy;
    orbits.count -= done + heavy;
  }
}

BbAccumulator *bb_accumulator_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                  BbStripes *stripes, const BbHalt *halt) {
  BbAccumulator *accumulator = g_new0(BbAccumulator, 1);
  accumulator->heavy.flush = count_heavy;
  accumulator->scene = scene;
  accumulator->halt = halt;
  accumulator->histogram = histogram;
  accumulator->stripes = stripes;
  accumulator->memory_left = memory;
  if (histogram->cascade)
    accumulator->cascade = bb_cascade_counter_new(scene, histogram, memory, halt);
  return accumulator;
}

void bb_accumulator_free(BbAccumulator *accumulator) {
  if (!accumulator)
    return;
  for (int set = 0; set < CHANNEL_SETS; set++)
    bb_counter_free(accumulator->counter[set]);
  bb_cascade_counter_free(accumulator->cascade);
  for (int colors = 0; colors < BB_COLOR_SETS; colors++) {
    if (accumulator->inlets[colors])
      bb_tracer_free(accumulator->inlets[colors]->tracer);
    g_free(accumulator->inlets[colors]);
  }
  g_free(accumulator);
}

static Inlet *inlet_for(BbAccumulator *accumulator, int colors) {
  Inlet *inlet = accumulator->inlets[colors];
  if (inlet)
    return inlet;
  inlet = accumulator->inlets[colors] = g_new0(Inlet, 1);
  inlet->accumulator = accumulator;
  inlet->channels = bb_channels_of_colors(colors);
  inlet->tracer = bb_tracer_new(accumulator->scene, accumulator->halt, NULL, draw, inlet);
  return inlet;
}

static void feed_by_colors(BbAccumulator *accumulator, const BbSeeds *seeds) {
  const BbScene *scene = accumulator->scene;
  guint8 colors[BB_BATCH];
  scene->kernel->light(&scene->paint, seeds, 0, colors);
  for (int i = 0; i < seeds->count; i++) {
    if (!colors[i])
      continue;
    Inlet *inlet = inlet_for(accumulator, colors[i]);
    bb_seeds_append(&inlet->seeds, seeds, i);
    if (inlet->seeds.count == BB_BATCH)
      bb_tracer_feed(inlet->tracer, &inlet->seeds);
  }
}

void bb_accumulator_draw(BbAccumulator *accumulator, const BbStream *stream, BbRound round,
                         guint64 position, int count) {
  for (int done = 0; done < count; done += BB_BATCH) {
    bb_stream_fill(stream, round, position + done, MIN(count - done, BB_BATCH),
                   &accumulator->seeds);
    if (accumulator->scene->paint.used)
      feed_by_colors(accumulator, &accumulator->seeds);
    else
      bb_tracer_feed(inlet_for(accumulator, BB_COLOR_SETS - 1)->tracer, &accumulator->seeds);
  }
}

void bb_accumulator_drain(BbAccumulator *accumulator) {
  for (int colors = 0; colors < BB_COLOR_SETS; colors++) {
    Inlet *inlet = accumulator->inlets[colors];
    if (!inlet)
      continue;
    bb_tracer_feed(inlet->tracer, &inlet->seeds);
    bb_tracer_drain(inlet->tracer);
  }
  for (int set = 0; set < CHANNEL_SETS; set++)
    if (accumulator->counter[set])
      bb_counter_drain(accumulator->counter[set]);
}

void bb_accumulator_peek(const BbAccumulator *accumulator, const guint32 *cells, int count,
                         double *counts) {
  if (accumulator->cascade)
    bb_cascade_counter_peek(accumulator->cascade, cells, count, counts);
  for (unsigned set = 0; set < CHANNEL_SETS; set++)
    if (accumulator->counter[set])
      bb_counter_peek(accumulator->counter[set], cells, count, counts);
}

void bb_accumulator_deposit(BbAccumulator *accumulator, gsize first, gsize end) {
  if (accumulator->cascade)
    bb_cascade_counter_deposit(accumulator->cascade, first, end);
  for (unsigned set = 0; set < CHANNEL_SETS; set++)
    if (accumulator->counter[set])
      bb_counter_deposit(accumulator->counter[set], first, end);
}
