/* Around a find x lie ever smaller boxes. Random probes pick the largest of them in which touching
 * the picture is not rare. That choice would be the same for any other x in the box, so x is just
 * one random point among those of the box that touch the picture, and fresh ones may stand in for
 * it. This is a Gibbs step, a Metropolis-Hastings step that needs no rejection: it has no bias. */
#include "sampling/splitter.h"

#include "base/random.h"
#include "orbit/sieve.h"
#include "sampling/spreader.h"

#include <math.h>
#include <string.h>

enum {
  HALVINGS = 2, /* from one level of boxes to the next */
  LEVELS_AT_ONCE = 4,
  PROBES = 32,  /* on each level */
  DEEPEST = 44, /* halvings of an axis, which leave a box some hundred doubles wide */
};
static const double ENOUGH_PROBES = 6; /* that touch the picture */
/* Noise × time is least when trials go as 1/√cost. A find of this length gets its cell's number. */
static const double USUAL_STEPS = 100;
static const double MOST_STEPS = 3e7; /* for the stand-ins of one find */

struct BbSplitter {
  const BbDomain *domain;
  const BbMap *map;
  const BbHalt *halt;
  BbTracer *tracer;
  BbSieve *search, *trial;
  BbSpreader *spreader; /* may be NULL */
  BbSeeds seeds;
  guint64 key, drawn; /* the present find's random numbers */
};

BbSplitter *bb_splitter_new(const BbScene *scene, const BbDomain *domain, const BbMap *map,
                            BbTracer *tracer, BbHistogram *histogram, const BbHalt *halt) {
  BbSplitter *splitter = g_new(BbSplitter, 1);
  *splitter =
      (BbSplitter){domain, map, halt, tracer, bb_sieve_new(scene, halt), bb_sieve_new(scene, halt)};
  /* On a line, orbits stay on a line, and cover no surroundings. */
  if (domain->size[BB_AXIS_CI] > 0)
    splitter->spreader = bb_spreader_new(scene, histogram, halt);
  return splitter;
}

void bb_splitter_free(BbSplitter *splitter) {
  if (!splitter)
    return;
  bb_sieve_free(splitter->search);
  bb_sieve_free(splitter->trial);
  bb_spreader_free(splitter->spreader);
  g_free(splitter);
}

/* Independent points: with evenly spread ones, how many touch would say something about which. */
static void try_points(BbSplitter *splitter, const BbBox *box, int first_probe, int count) {
  const BbDomain *domain = splitter->domain;
  BbSeeds *seeds = &splitter->seeds;
  for (int done = 0; done < count && !bb_halted(splitter->halt); done += BB_BATCH) {
    seeds->count = MIN(count - done, BB_BATCH);
    bb_box_scatter(domain, box, splitter->key, splitter->drawn, seeds);
    splitter->drawn += seeds->count;
    for (int i = 0; i < seeds->count; i++)
      seeds->label[i] = first_probe + done + i;
    bb_tracer_feed(splitter->trial->tracer, seeds);
  }
}

/* FALSE if the box is as small as it may be. */
static gboolean close_in(const BbDomain *domain, BbBox *box, const BbOrbit *orbit) {
  for (int i = 0; i < HALVINGS; i++) {
    int axis = bb_box_longest_axis(domain, box);
    if (box->depth[axis] >= DEEPEST)
      return FALSE;
    box->depth[axis]++;
    box->index[axis] = 2 * box->index[axis] + 1;
    box->index[axis] -= orbit->at[axis] < bb_box_corner(domain, box, axis);
  }
  return TRUE;
}

/* Narrows `box` down around the find. Gives the mean escape time of the probes that touched the
 * picture there, or 0 if there is no box with enough of them. */
static double find_speck(BbSplitter *splitter, const BbOrbit *orbit, BbBox *box) {
  GArray *finds = splitter->trial->finds;
  for (gboolean more = TRUE; more && !bb_halted(splitter->halt);) {
    BbBox boxes[LEVELS_AT_ONCE];
    int levels = 0;
    for (; more && levels < LEVELS_AT_ONCE;
         levels++, more = close_in(splitter->domain, box, orbit)) {
      boxes[levels] = *box;
      try_points(splitter, box, levels * PROBES, PROBES);
    }
    bb_tracer_drain(splitter->trial->tracer);
    int touching[LEVELS_AT_ONCE] = {0};
    double steps[LEVELS_AT_ONCE] = {0};
    for (guint i = 0; i < finds->len; i++) {
      const BbFind *find = &g_array_index(finds, BbFind, i);
      touching[(int)find->orbit.label / PROBES]++;
      steps[(int)find->orbit.label / PROBES] += find->escape;
    }
    g_array_set_size(finds, 0);
    for (int level = 0; level < levels; level++)
      if (touching[level] >= ENOUGH_PROBES) {
        *box = boxes[level];
        return steps[level] / touching[level];
      }
  }
  return 0;
}

static int by_label(gconstpointer a, gconstpointer b) {
  return (int)(((const BbFind *)a)->orbit.label - ((const BbFind *)b)->orbit.label);
}

/* Shares 2^exponent out in two neighbouring powers of two, by the order of drawing. */
static void draw_stand_ins(BbSplitter *splitter, GArray *finds, int exponent) {
  g_array_sort(finds, by_label);
  const guint count = exponent < 31 ? MIN(finds->len, 1U << exponent) : finds->len;
  const int bits = (int)g_bit_storage(count) - 1;
  const guint halved = 2 * (count - (1U << bits));
  splitter->seeds.count = 0;
  for (guint i = 0; i < count; i++) {
    BbOrbit *orbit = &g_array_index(finds, BbFind, i).orbit;
    orbit->label = ldexp(1, exponent - bits - (i < halved));
    bb_tracer_feed_one(splitter->tracer, &splitter->seeds, orbit);
  }
  bb_tracer_feed(splitter->tracer, &splitter->seeds);
  g_array_set_size(finds, 0);
}

static void split(BbSplitter *splitter, const BbFind *find) {
  const BbMapCell *cell = &splitter->map->cells[(int)find->orbit.label];
  guint64 bits[BB_AXES];
  memcpy(bits, find->orbit.at, sizeof bits);
  splitter->key = bb_random(bb_random(bb_random(bb_random(0, bits[0]), bits[1]), bits[2]), bits[3]);
  splitter->drawn = 0;
  BbBox box = cell->box;
  const double steps = find_speck(splitter, &find->orbit, &box);
  if (steps == 0 && splitter->spreader) {
    bb_spreader_draw(splitter->spreader, &find->orbit, cell->weight, splitter->key);
    return;
  }
  if (steps > 0) {
    const double trials = (1 << cell->split) * sqrt(USUAL_STEPS / (steps + USUAL_STEPS / 4));
    try_points(splitter, &box, 0, (int)MIN(trials, MOST_STEPS / steps));
    bb_tracer_drain(splitter->trial->tracer);
  }
  if (splitter->trial->finds->len == 0)
    g_array_append_vals(splitter->trial->finds, find, 1);
  draw_stand_ins(splitter, splitter->trial->finds, cell->weight);
}

static void split_finds(BbSplitter *splitter) {
  GArray *finds = splitter->search->finds;
  for (guint i = 0; i < finds->len && !bb_halted(splitter->halt); i++)
    split(splitter, &g_array_index(finds, BbFind, i));
  g_array_set_size(finds, 0);
}

void bb_splitter_feed(BbSplitter *splitter, BbSeeds *seeds) {
  bb_tracer_feed(splitter->search->tracer, seeds);
  split_finds(splitter);
}

void bb_splitter_drain(BbSplitter *splitter) {
  bb_tracer_drain(splitter->search->tracer);
  split_finds(splitter);
}
