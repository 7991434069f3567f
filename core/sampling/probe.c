#include "sampling/probe.h"

#include "histogram/cascade.h"
#include "kernel/numbering.h"
#include "kernel/random.h"
#include "orbit/method.h"
#include "orbit/tracer.h"

#include <math.h>

enum { SLOT_BITS = 15, MOST_AT_ONCE = 8192, ZOOM_BLOCKS = 32 };

/* Cycles for a sample, a step of its escape test, a step of its replay, and a hit. They are
 * constants, since measured times would make the map differ from run to run. */
static const double SAMPLE_COST = 25;
static const double TEST_COST = 1.1;
static const double REPLAY_COST = 2;
static const double HIT_COST = 4;
/* Where the render proves the interior, a trapped orbit costs it this many steps, and this part of
 * the further ones that it takes to settle. */
static const double UNPROVED_STEPS = 256;
static const double PROVED_PART = 0.12;
/* What a styled view adds for each hit that it works out, in or outside the picture. */
static const double STYLE_COST = 3;

/* A sample speaks for its neighbours up to this part of its box's side away. */
static const double REACH = 0.3;
/* Less where the light itself is measured, or a large box would claim that of a preimage beside it.
 */
static const double NARROW_REACH = 0.1;
/* Neighbours further apart than this have nothing in common any more. */
static const double WIDEST_SPREAD = 0.2;
/* A zoom is probed with this part of its side added all round. Boxes then have the figure's weight
 * right up to the picture's edge, and no border between classes shows there as a polygon. */
static const double MARGIN = 0.2;
/* A wide view has this margin, or boxes that barely reach it would speckle its edge. */
static const double LEAST_MARGIN = 0.04;
/* An orbit with fewer hits than this only passes through the picture. */
static const double PASSING_HITS = 1.5;

/* The longest escaping orbits start in slivers along the edge of the set, which a box's few samples
 * easily miss. One that is then found in the render stains the picture with its trail. Orbits just
 * inside the edge are far more common, and are known by how slowly they settle. So each of those
 * counts as this part of an escaping orbit of the same length. */
static const double EDGE_PART = 0.01;
/* Their first steps tell how much they dwell in the picture. */
enum { GLANCE = 128 };
/* Such an orbit keeps to a curve of about this many pixels. */
static const double TRAIL_PIXELS = 500;

/* How often one lane of one bundle has hit one cell. */
typedef struct {
  guint64 key;
  guint64 hits;
} Slot;

struct BbProbe {
  BbHits hits; /* first, so that the flush function can find the rest */
  BbValues values;
  BbScene scene;
  BbDomain domain;
  const BbHalt *halt;
  BbTracer *tracer;
  double step_cost, style_cost, hits_per_step, widest_spread, trail_cells;
  gboolean render_proves_interior;
  BbSeeds seeds;
  int orbits; /* in the tracer; their labels count from 0 */
  BbFate fates[MOST_AT_ONCE];
  BbVisit *visit_of[MOST_AT_ONCE];
  guint8 lit_of[MOST_AT_ONCE];     /* the channels that the source lets it light */
  double spacing_of[MOST_AT_ONCE]; /* between the render's samples, as a part of the box's side */
  guint32 bundles;
  guint64 lane_hits[BB_BUNDLE], lane_squares[BB_BUNDLE];
  const BbBrightness *brightness; /* may be NULL */
  BbCoarseCounts *counts;
  guint64 lane_amounts[BB_BUNDLE][BB_MAX_CHANNELS];
  float lane_importance[BB_BUNDLE][BB_MAX_CHANNELS]; /* the sum over its hits */
  Slot slots[1 << SLOT_BITS];
};

static void note_brightness(BbProbe *probe, guint32 cell, guint32 lane) {
  const guint32 picked = probe->scene.bands.picked;
  const int block = bb_brightness_block(&probe->scene.view, picked ? cell / picked : cell);
  for (unsigned left = picked ? 1U << cell % picked : probe->hits.channels; left;
       left &= left - 1) {
    const int k = __builtin_ctz(left);
    probe->counts->sums[block][k] += probe->lane_amounts[lane][k];
    probe->lane_importance[lane][k] += probe->brightness->importance[block][k];
  }
}

/* An orbit that hits one pixel n times adds n² to its variance. A small table of recent hits finds
 * nearly all such repeats. */
static void count_repeats(BbHits *hits) {
  BbProbe *probe = (BbProbe *)hits;
  for (int i = 0; i < hits->count; i++) {
    guint32 lane = hits->tag[i];
    guint64 place = (guint64)hits->cell[i] * BB_BUNDLE + lane;
    guint64 key = (guint64)probe->bundles << 35 | place;
    Slot *slot = &probe->slots[place * 0x9e3779b97f4a7c15U >> (64 - SLOT_BITS)];
    guint64 before = slot->key == key ? slot->hits : 0;
    *slot = (Slot){key, before + 1};
    probe->lane_hits[lane]++;
    probe->lane_squares[lane] += 2 * before + 1;
    if (probe->brightness)
      note_brightness(probe, hits->cell[i], lane);
  }
  hits->count = 0;
}

/* An orbit that escapes too soon for a channel is still a sign that longer ones are near. */
static double evidence_for(const BbProbe *probe, int channel, int escape, int end) {
  double least = bb_at(&probe->values.min_iterations, channel);
  if (escape != end || escape >= least || probe->values.orbits == BB_ORBITS_TRAPPED)
    return 1;
  return escape / least * sqrt(escape / least);
}

static int orbit_at(BbSlice bundle, int lane) {
  return (int)bb_list_get(bundle.list, BB_FIELD_LABEL, bundle.first + lane);
}

/* The mean over a lane's hits, of which the channel has this part. */
static double importance_of(const BbProbe *probe, int lane, int channel, double part) {
  return probe->brightness && probe->lane_hits[lane]
             ? probe->lane_importance[lane][channel] / (double)probe->lane_hits[lane]
             : part;
}

static void record_edge(const BbProbe *probe, BbVisit *visit, int steps, double glanced_hits) {
  for (int k = 0; steps >= GLANCE && k < bb_channels(&probe->values); k++) {
    const double light = glanced_hits / GLANCE * MIN(steps, probe->values.max_iterations.v[k]);
    const double part = EDGE_PART * evidence_for(probe, k, steps, steps);
    visit->variance[0][k] += (float)(part * light * (1 + light / probe->trail_cells));
  }
}

static void record_lane(BbProbe *probe, BbSlice bundle, int lane, unsigned channels,
                        const BbDifferentials *differentials) {
  BbVisit *visit = probe->visit_of[orbit_at(bundle, lane)];
  const int escape = probe->fates[orbit_at(bundle, lane)].escape;
  const int end = (int)bb_list_get(bundle.list, BB_FIELD_END, bundle.first + lane);
  const double repeats = bb_list_get(bundle.list, BB_FIELD_REPEATS, bundle.first + lane);
  const double hits = (double)probe->lane_hits[lane];
  const double near = differentials->hits[lane];
  const double crowding = hits > 0 ? (double)probe->lane_squares[lane] / hits : 1;
  /* Evenly spread samples leave little noise where neighbours keep to one pixel and one fate. */
  const double parted = near > 0 ? differentials->parted[lane] / near : 1;
  const double roughness = MIN(1, parted + differentials->distance[lane] / 4);
  const double light = repeats * (hits + near) / 2;
  if (!escape && probe->values.orbits == BB_ORBITS_ESCAPING) {
    record_edge(probe, visit, probe->fates[orbit_at(bundle, lane)].steps, light);
    return;
  }
  visit->drawn++;
  visit->touching += (float)MIN(light, 1);
  double most = 0;
  for (unsigned left = channels & probe->lit_of[orbit_at(bundle, lane)]; left; left &= left - 1) {
    int k = __builtin_ctz(left);
    double evidence = evidence_for(probe, k, escape, end);
    /* A channel that is picked has its own part of the near hits, and is taken to have as much of
     * the rest. */
    const double part = bb_view_picks_channels(&probe->scene.view) && near > 0
                            ? differentials->channel_hits[k][lane] / near
                            : 1;
    visit->near[k] += evidence == 1 ? (float)(part * repeats * near) : 0;
    visit->light[k] += evidence == 1 ? (float)(part * light) : 0;
    visit->variance[light < PASSING_HITS][k] +=
        (float)(importance_of(probe, lane, k, part) * evidence * light * repeats * crowding *
                roughness);
    most = MAX(most, evidence);
  }
  if (most == 1)
    visit->cost += (REPLAY_COST * probe->step_cost + probe->style_cost) * end +
                   HIT_COST * probe->hits_per_step * hits;
}

static void begin_lane(BbProbe *probe, BbSlice bundle, int lane) {
  const int escape = probe->fates[orbit_at(bundle, lane)].escape;
  const int end = (int)bb_list_get(bundle.list, BB_FIELD_END, bundle.first + lane);
  const double amount = 0x1p34 * probe->visit_of[orbit_at(bundle, lane)]->weight *
                        bb_list_get(bundle.list, BB_FIELD_REPEATS, bundle.first + lane);
  const gboolean real = escape || probe->values.orbits != BB_ORBITS_ESCAPING;
  probe->lane_hits[lane] = probe->lane_squares[lane] = 0;
  for (int k = 0; probe->brightness && k < bb_channels(&probe->values); k++) {
    probe->lane_importance[lane][k] = 0;
    probe->lane_amounts[lane][k] = real && probe->lit_of[orbit_at(bundle, lane)] >> k & 1 &&
                                           evidence_for(probe, k, escape, end) == 1
                                       ? (guint64)MIN(amount, 0x1p50)
                                       : 0;
  }
}

static void measure_bundle(BbProbe *probe, BbSlice bundle, unsigned channels) {
  const BbScene *scene = &probe->scene;
  BbDifferentials differentials = {.widest_spread = probe->widest_spread > 0 ? probe->widest_spread
                                                                             : WIDEST_SPREAD};
  for (int lane = 0; lane < bundle.count; lane++) {
    const BbBox *box = probe->visit_of[orbit_at(bundle, lane)]->box;
    double spacing = probe->spacing_of[orbit_at(bundle, lane)];
    differentials.c_offset[lane] = spacing * bb_box_side(&probe->domain, box, BB_AXIS_CR);
    differentials.z_offset[lane] =
        spacing *
        bb_box_side(&probe->domain, box, probe->domain.starts_at_c ? BB_AXIS_CR : BB_AXIS_ZR);
    differentials.reach[lane] = (probe->widest_spread > 0 ? NARROW_REACH : REACH) / spacing;
    begin_lane(probe, bundle, lane);
  }
  probe->bundles++;
  probe->hits.channels = channels;
  scene->kernel->replay(&scene->formula, &scene->view, bundle, bb_lane_tags, &probe->hits,
                        probe->halt);
  count_repeats(&probe->hits);
  scene->kernel->differentials(&scene->formula, &scene->view, bundle, &differentials, probe->halt);
  for (int lane = 0; lane < bundle.count; lane++)
    record_lane(probe, bundle, lane, channels, &differentials);
}

static void measure(BbSlice orbits, unsigned channels, gpointer data) {
  for (int done = 0; done < orbits.count; done += BB_BUNDLE)
    measure_bundle(data, bb_bundle_at(orbits, done), channels);
}

BbProbe *bb_probe_new(const BbValues *values, double reach, const BbHalt *halt) {
  BbProbe *probe = g_new0(BbProbe, 1);
  probe->hits.flush = count_repeats;
  probe->values = *values;
  probe->halt = halt;
  probe->widest_spread = reach;
  BbValues probed = *values;
  probed.min_iterations = (BbList){1, {0}};
  probed.precision = BB_PRECISION_DOUBLE;
  /* A zoom is seen smoothed, so what counts is the variance of blocks of pixels. There the trail of
   * one long orbit weighs far more than as many scattered hits. */
  const int shorter = MIN(values->size[0], values->size[1]);
  const double zoom = bb_zoom_degree(values);
  const int block = MAX((int)(zoom * shorter / ZOOM_BLOCKS), 1);
  probe->trail_cells = 1 / (zoom / ZOOM_BLOCKS + (1 - zoom) / TRAIL_PIXELS);
  for (int i = 0; i < 2; i++)
    probed.size[i] = (values->size[i] + block / 2) / block;
  if (reach == 0) {
    const double pixel = bb_pixel_side(&probed);
    for (int i = 0; i < 2; i++)
      probed.size[i] += 2 * (int)(MAX(zoom * MARGIN, LEAST_MARGIN) * probed.size[i] + 0.5);
    probed.span = pixel * MIN(probed.size[0], probed.size[1]);
  }
  bb_scene_init(&probe->scene, &probed);
  const BbMirror mirror = bb_view_of(values).mirror;
  if (bb_folds_turns(mirror) || bb_folds_turns(probe->scene.view.mirror))
    bb_view_set_mirror(&probe->scene.view, mirror);
  if (values->orbits == BB_ORBITS_ESCAPING && probe->scene.formula.limit >= 2 * GLANCE) {
    BbBand *trapped = &probe->scene.bands.band[probe->scene.bands.count - 1];
    trapped->stretch[trapped->stretches++] = (BbStretch){0, GLANCE, 1};
  }
  bb_domain_init(&probe->domain, values, probe->scene.view.mirror);
  probe->tracer = bb_tracer_new(&probe->scene, halt, probe->fates, measure, probe);
  probe->step_cost = bb_formula_traits(values).cost;
  probe->render_proves_interior =
      probe->scene.formula.skip_interior && !bb_choose_method(values).single;
  /* The probe itself makes do with one hit for each step. */
  const BbView *view = &probe->scene.view;
  probe->hits_per_step = 1 << bb_hit_bits(values);
  probe->style_cost = view->styled ? STYLE_COST * probe->hits_per_step * bb_copies(view->style) : 0;
  return probe;
}

void bb_probe_use_brightness(BbProbe *probe, const BbBrightness *brightness,
                             BbCoarseCounts *counts) {
  probe->brightness = brightness;
  probe->counts = counts;
}

void bb_probe_free(BbProbe *probe) {
  if (probe)
    bb_tracer_free(probe->tracer);
  g_free(probe);
}

static double tested_steps(const BbProbe *probe, BbFate fate) {
  return probe->render_proves_interior && !fate.escape && fate.steps > UNPROVED_STEPS
             ? UNPROVED_STEPS + PROVED_PART * (fate.steps - UNPROVED_STEPS)
             : fate.steps;
}

static void finish_orbits(BbProbe *probe) {
  bb_tracer_drain(probe->tracer);
  for (int i = 0; i < probe->orbits; i++)
    probe->visit_of[i]->cost +=
        SAMPLE_COST + TEST_COST * probe->step_cost * tested_steps(probe, probe->fates[i]);
  probe->orbits = 0;
}

static double spacing_in(const BbDomain *domain, double samples) {
  int axes = 0;
  for (int axis = domain->first_axis; axis < BB_AXES; axis++)
    axes += domain->size[axis] > 0;
  /* Square roots only: they are exact in every C library. Three axes count as four. */
  double spacing = 1 / MAX(samples, 1);
  return axes == 1 ? spacing : axes == 2 ? sqrt(spacing) : sqrt(sqrt(spacing));
}

/* Of the seeds from number `first` on, keeps those that the source lights, and numbers them. */
static void admit(BbProbe *probe, BbVisit *visit, int first) {
  const BbScene *scene = &probe->scene;
  BbSeeds *seeds = &probe->seeds;
  const double spacing = spacing_in(&probe->domain, visit->planned);
  const int end = seeds->count;
  guint8 colors[BB_BATCH];
  if (scene->paint.used)
    scene->kernel->light(&scene->paint, seeds, first, colors);
  seeds->count = first;
  for (int i = first; i < end; i++) {
    if (scene->paint.used && !colors[i])
      continue;
    seeds->label[i] = probe->orbits;
    bb_seeds_append(seeds, seeds, i);
    probe->lit_of[probe->orbits] = scene->paint.used ? bb_channels_of_colors(colors[i]) : 0xff;
    probe->visit_of[probe->orbits] = visit;
    probe->spacing_of[probe->orbits++] = spacing;
  }
}

void bb_probe_visit(BbProbe *probe, BbVisit *visits, int count) {
  BbSeeds *seeds = &probe->seeds;
  for (BbVisit *visit = visits; visit < visits + count; visit++) {
    guint64 shift[BB_AXES];
    for (int axis = 0; axis < BB_AXES; axis++)
      shift[axis] = bb_random(visit->key, axis);
    for (int done = 0; done < visit->samples;) {
      const int first = seeds->count;
      const int run = MIN(visit->samples - done, BB_BATCH - first);
      bb_seeds_set_thresholds(seeds, bb_threshold_start(visit->key, 0), done, run);
      bb_box_fill(&probe->domain, visit->box, shift, done, run, seeds);
      admit(probe, visit, first);
      done += run;
      if (seeds->count == BB_BATCH)
        bb_tracer_feed(probe->tracer, seeds);
      if (probe->orbits == MOST_AT_ONCE)
        finish_orbits(probe);
    }
  }
  bb_tracer_feed(probe->tracer, seeds);
  finish_orbits(probe);
}
