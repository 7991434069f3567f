#include "device/cpu/cascade-counter.h"

#include "base/memory.h"
#include "device/plane.h"

#include <string.h>

enum { CHANNEL_SETS = 1 << BB_MAX_CHANNELS, AT_ONCE = 256, LOOK_AHEAD = 16 };

struct BbCascadeCounter {
  BbHits hits; /* first, so that the flush function can find the rest */
  const BbScene *scene;
  const BbHalt *halt;
  BbHistogram *histogram;
  gsize memory_left;
  guint32 *planes[CHANNEL_SETS]; /* by cell, then by half; NULL without memory for it */
  guint32 tags[AT_ONCE];         /* a hit's tag is its orbit's place among `orbits` */
  BbSlice orbits;
};

static gsize plane_bytes(const BbCascadeCounter *counter) {
  return 2 * bb_view_cells(&counter->scene->view) * sizeof(guint32);
}

static void count_hits(BbHits *hits) {
  const BbCascadeCounter *counter = (BbCascadeCounter *)hits;
  const BbCascadePlan *plan = &counter->histogram->cascade->plan;
  const BbOrbitList list = *counter->orbits.list;
  const guint32 picked = counter->scene->bands.picked;
  for (int i = 0; i < hits->count; i++) {
    const guint32 cell = picked ? hits->cell[i] / picked : hits->cell[i];
    const unsigned channels = picked ? 1U << hits->cell[i] % picked : hits->channels;
    guint32 *plane = counter->planes[channels];
    const int orbit = counter->orbits.first + (int)hits->tag[i];
    const double label = bb_list_get(&list, BB_FIELD_LABEL, orbit);
    const guint64 repeats = (gint64)bb_list_get(&list, BB_FIELD_REPEATS, orbit);
    guint64 bits = 0;
    memcpy(&bits, &label, sizeof bits);
    const int half = (int)(bits >> 63);
    const int exponent = (int)(bits >> 52 & 0x7ff) - 1023;
    if (!plane || exponent > MIN(plan->base, 31) || repeats << exponent >> 32) {
      bb_plane_bypass(counter->histogram, channels, cell, half, (guint32)repeats, exponent);
      continue;
    }
    if (!picked)
      __builtin_prefetch(plane + 2 * (gsize)hits->cell[i + LOOK_AHEAD], 1);
    guint32 *sum = plane + 2 * (gsize)cell + half;
    if (G_UNLIKELY(__builtin_add_overflow(*sum, (guint32)(repeats << exponent), sum)))
      bb_plane_carry(counter->histogram, channels, cell, half, 1, 32);
  }
  hits->count = 0;
}

BbCascadeCounter *bb_cascade_counter_new(const BbScene *scene, BbHistogram *histogram, gsize memory,
                                         const BbHalt *halt) {
  BbCascadeCounter *counter = g_new(BbCascadeCounter, 1);
  *counter = (BbCascadeCounter){{.flush = count_hits}, scene, halt, histogram, memory};
  for (int i = 0; i < AT_ONCE; i++)
    counter->tags[i] = i;
  return counter;
}

void bb_cascade_counter_free(BbCascadeCounter *counter) {
  for (int set = 0; counter && set < CHANNEL_SETS; set++)
    bb_block_free(counter->planes[set], plane_bytes(counter));
  g_free(counter);
}

static void make_plane(BbCascadeCounter *counter, unsigned channels) {
  if (channels && !counter->planes[channels] &&
      bb_block_bytes(plane_bytes(counter)) <= counter->memory_left) {
    counter->planes[channels] = bb_block_new(plane_bytes(counter));
    counter->memory_left -= bb_block_bytes(plane_bytes(counter));
  }
}

void bb_cascade_counter_draw(BbCascadeCounter *counter, BbSlice orbits, unsigned channels) {
  const BbScene *scene = counter->scene;
  if (bb_view_picks_channels(&scene->view))
    for (int k = 0; k < scene->view.style.channels; k++)
      make_plane(counter, channels & 1U << k);
  else
    make_plane(counter, channels);
  counter->hits.channels = channels;
  for (int done = 0; done < orbits.count; done += AT_ONCE) {
    counter->orbits =
        (BbSlice){orbits.list, orbits.first + done, MIN(orbits.count - done, AT_ONCE)};
    scene->kernel->replay(&scene->formula, &scene->view, counter->orbits, counter->tags,
                          &counter->hits, counter->halt);
    count_hits(&counter->hits);
  }
}

void bb_cascade_counter_peek(const BbCascadeCounter *counter, const guint32 *cells, int count,
                             double *counts) {
  const gsize channels = counter->histogram->channels;
  for (unsigned set = 0; set < CHANNEL_SETS; set++) {
    const guint32 *plane = counter->planes[set];
    for (unsigned left = plane ? set : 0; left; left &= left - 1)
      for (int i = 0; i < count; i++)
        counts[i * channels + __builtin_ctz(left)] +=
            (double)plane[2 * (gsize)cells[i]] + plane[2 * (gsize)cells[i] + 1];
  }
}

void bb_cascade_counter_deposit(BbCascadeCounter *counter, gsize first, gsize end) {
  for (unsigned set = 0; set < CHANNEL_SETS; set++) {
    guint32 *plane = counter->planes[set];
    if (!plane)
      continue;
    bb_plane_add(counter->histogram, set, plane, first, end);
    memset(plane + 2 * first, 0, 2 * (end - first) * sizeof *plane);
  }
}
