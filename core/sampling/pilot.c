/* The pilot works in stages of growing size. Each one samples the tree's leaves by their present
 * shares, after halving those that would get many samples. */
#include "sampling/pilot.h"

#include "base/memory.h"
#include "kernel/random.h"
#include "orbit/survey.h"
#include "sampling/painted-tree.h"
#include "sampling/preimages.h"
#include "sampling/probe.h"
#include "sampling/tree.h"
#include "sampling/veil.h"

#include <math.h>

enum {
  FIRST_STAGE = 1024,
  MIXING_STEPS = 10,
  STAGE_TASKS = 64,
  MOST_TASK_SAMPLES = 8000,
  NEWTON_STARTS = 2048,
  PREIMAGE_SAMPLES = 16
};

/* Until a zoom's pilot has had this many samples it is still finding the figure, and may take this
 * larger part of the render. */
static const double FINDING_SAMPLES = 6e4;
static const double FINDING_PART = 0.3;
static const double FAINTEST_PREIMAGE =
    1e-3; /* of the brightest, for the tree to be refined for it */

static const double GROWTH = 1.5; /* from stage to stage */
/* A leaf that would get more samples is halved. A wide view gains from finer leaves, as long as its
 * stages are small enough for the tree to have room. */
static const double LEAF_SAMPLES = 32;
static const double FINE_LEAF_SAMPLES = 12;
static const double MOST_FINE_LEAVES = 4e4;
static const double SAMPLES_PART =
    1.0 / 96;                            /* of the render's samples, each up to 8 times as dear */
static const double SECONDS_PART = 0.09; /* of its time, at most */
/* The render's samples, if this stage is the last. A zoom's pilot takes a larger part. */
static const double RENDER_PER_STAGE = 200;
static const double FADE = 0.7;         /* per stage, of what a box saw before it was halved */
static const double MOST_SAMPLES = 4e7; /* beyond this the tree is full */
static const double MOST_CYCLES = 6e10; /* by the probes' model */
static const double MOST_BLIND = 2e6;   /* samples without a sign of light */

/* For each sample of all stages, with room for arrays that grow by doubling. */
static const double BYTES_PER_SAMPLE = 32;

typedef struct {
  const BbValues *values;
  BbProbe **probes;         /* one for each thread */
  BbBrightness *brightness; /* NULL in a deep zoom */
  BbCoarseCounts *counts;   /* one for each thread */
  /* In a zoom: */
  GArray *preimages; /* BbPreimage */
  guint preimages_tried;
  double brightest_preimage;
} View;

struct BbPilot {
  const BbValues *values;
  const BbHalt *halt;
  BbTree *tree;
  int threads;
  BbPool *pool;
  int stages;
  double samples, cycles;
  double light[BB_MAX_CHANNELS]; /* each channel's hits per uniform sample */
  double brightest;
  /* The present stage: */
  GArray *visits; /* BbVisit */
  GArray *leaves; /* guint, one for each visit */
  GArray *tasks;  /* guint: where each task's visits end */
  int next_task;
  gint64 size;                           /* of the next stage */
  double seconds, last_stage;            /* spent on all stages, and on the last */
  View views[BB_MAX_PILOT_VIEWS], *view; /* each has its part of every stage */
  int count;
};

/* The box of about a preimage's size that holds its middle. */
static BbBox box_around(const BbDomain *domain, const BbPreimage *preimage) {
  BbBox box = {0};
  for (int axis = domain->first_axis; axis < domain->first_axis + 2; axis++)
    while (bb_box_side(domain, &box, axis) > 2 * preimage->radius &&
           box.depth[axis] < BB_MAX_BOX_DEPTH / 2) {
      box.depth[axis]++;
      box.index[axis] = 2 * box.index[axis] + 1;
      box.index[axis] -= preimage->c[axis - domain->first_axis] < bb_box_corner(domain, &box, axis);
    }
  return box;
}

static BbProbe *probe_of(const BbPilot *pilot, int worker) {
  BbProbe **probe = &pilot->view->probes[worker];
  if (*probe)
    return *probe;
  *probe = bb_probe_new(pilot->view->values, 0, pilot->halt);
  if (pilot->view->brightness)
    bb_probe_use_brightness(*probe, pilot->view->brightness, &pilot->view->counts[worker]);
  return *probe;
}

/* Refines the tree around the next largest preimages that have light, with new leaves for up to
 * half of `size` samples. */
static void refine_at_preimages(BbPilot *pilot, double size) {
  View *view = pilot->view;
  const guint nodes = pilot->tree->nodes->len;
  for (int tried = 0; view->preimages_tried < view->preimages->len && tried < size / 4 &&
                      pilot->tree->nodes->len - nodes < size / 2;
       tried += PREIMAGE_SAMPLES) {
    const BbPreimage *preimage =
        &g_array_index(view->preimages, BbPreimage, view->preimages_tried++);
    const BbBox box = box_around(&pilot->tree->domain, preimage);
    BbVisit visit = {&box, bb_random(2, view->preimages_tried), PREIMAGE_SAMPLES, PREIMAGE_SAMPLES};
    bb_probe_visit(probe_of(pilot, 0), &visit, 1);
    double light = 0;
    for (int k = 0; k < bb_channels(pilot->values); k++)
      light =
          MAX(light, sqrt((double)visit.variance[0][k] + visit.variance[1][k]) * preimage->area);
    view->brightest_preimage = MAX(view->brightest_preimage, light);
    if (light > FAINTEST_PREIMAGE * view->brightest_preimage)
      bb_tree_refine_around(pilot->tree, preimage->c, preimage->radius, 2 / size / pilot->count);
  }
}

static void refine(BbPilot *pilot, double size) {
  for (int i = 0; i < pilot->count && pilot->views[i].preimages; i++) {
    pilot->view = &pilot->views[i];
    refine_at_preimages(pilot, size / pilot->count);
  }
  const double fine = CLAMP(size / MOST_FINE_LEAVES, FINE_LEAF_SAMPLES, LEAF_SAMPLES);
  bb_tree_refine(pilot->tree, (fine + pilot->tree->zoom * (LEAF_SAMPLES - fine)) / size);
  for (guint i = 0; i < pilot->tree->nodes->len; i++) {
    BbNode *node = bb_tree_node(pilot->tree, i);
    if (!node->children)
      continue;
    node->samples *= FADE;
    for (int m = 0; m < BB_MEASURES; m++)
      node->sum[m] *= FADE;
  }
}

static void plan_visits(BbPilot *pilot, const GArray *leaves, double size) {
  g_array_set_size(pilot->visits, 0);
  g_array_set_size(pilot->leaves, 0);
  g_array_set_size(pilot->tasks, 0);
  guint64 key = bb_random(bb_random(1, (guint64)pilot->values->seed), pilot->stages++);
  double render = RENDER_PER_STAGE * size / (1 + pilot->tree->zoom);
  double task_size = CLAMP(size / STAGE_TASKS, 128, MOST_TASK_SAMPLES - LEAF_SAMPLES);
  double owed = bb_fraction(key);
  int in_task = 0;
  for (guint i = 0; i < leaves->len; i++) {
    guint index = g_array_index(leaves, guint, i);
    const BbNode *leaf = bb_tree_node(pilot->tree, index);
    owed += leaf->pilot_share * size;
    if (owed < 1)
      continue;
    BbVisit visit = {&leaf->box, bb_random(key, index), (int)owed, leaf->share * render,
                     bb_half_to_the(bb_box_depth(&leaf->box)) / (leaf->pilot_share * size)};
    owed -= visit.samples;
    g_array_append_val(pilot->visits, visit);
    g_array_append_val(pilot->leaves, index);
    in_task += visit.samples;
    if (in_task >= task_size) {
      g_array_append_val(pilot->tasks, pilot->visits->len);
      in_task = 0;
    }
  }
  g_array_append_val(pilot->tasks, pilot->visits->len);
  pilot->next_task = 0;
}

static void run_tasks(int worker, gpointer data) {
  BbPilot *pilot = data;
  for (guint task; (task = g_atomic_int_add(&pilot->next_task, 1)) < pilot->tasks->len;) {
    if (bb_halted(pilot->halt))
      return;
    guint first = task ? g_array_index(pilot->tasks, guint, task - 1) : 0;
    guint end = g_array_index(pilot->tasks, guint, task);
    bb_probe_visit(probe_of(pilot, worker), (BbVisit *)pilot->visits->data + first,
                   (int)(end - first));
  }
}

static BbNode *leaf_of(const BbPilot *pilot, guint visit) {
  return bb_tree_node(pilot->tree, g_array_index(pilot->leaves, guint, visit));
}

/* Noise is judged against each channel's own brightness. This gives the factor for each channel's
 * variance. The brightest has 1, so that stages stay comparable while a deep view's light is still
 * being found. */
static void weigh_channels(BbPilot *pilot, double *factors) {
  const int channels = bb_channels(pilot->values);
  double light[BB_MAX_CHANNELS] = {0};
  for (guint i = 0; i < pilot->visits->len; i++) {
    const BbVisit *visit = &g_array_index(pilot->visits, BbVisit, i);
    for (int k = 0; k < channels; k++)
      light[k] += visit->weight * visit->light[k];
  }
  /* Under `color-by` the channels are toned as one, and a faint one stays faint. */
  const double most = pilot->values->color_by != BB_COLOR_BY_LENGTH ? 8 : 1e6;
  pilot->brightest = 0;
  for (int k = 0; k < channels; k++) {
    pilot->light[k] = pilot->light[k] > 0 ? (pilot->light[k] + light[k]) / 2 : light[k];
    pilot->brightest = MAX(pilot->brightest, pilot->light[k]);
  }
  for (int k = 0; k < channels; k++) {
    double ratio = pilot->light[k] > 0 ? MIN(pilot->brightest / pilot->light[k], most) : 1;
    factors[k] = ratio * ratio;
  }
}

static void learn(BbPilot *pilot, double size) {
  double factors[BB_MAX_CHANNELS] = {0};
  weigh_channels(pilot, factors);
  for (guint i = 0; i < pilot->visits->len; i++) {
    const BbVisit *visit = &g_array_index(pilot->visits, BbVisit, i);
    BbNode *leaf = leaf_of(pilot, i);
    leaf->samples += visit->samples * leaf->paint;
    leaf->sum[BB_COST] += visit->cost;
    leaf->sum[BB_DRAWN] += visit->drawn;
    leaf->sum[BB_TOUCHING] += visit->touching;
    pilot->cycles += visit->cost;
    for (int k = 0; k < bb_channels(pilot->values); k++) {
      leaf->sum[BB_VARIANCE] += factors[k] * visit->variance[0][k];
      leaf->sum[BB_PASSING_VARIANCE] += factors[k] * visit->variance[1][k];
    }
  }
  pilot->samples += size;
  const View *view = pilot->view;
  if (!view->brightness)
    return;
  for (int i = 1; i < pilot->threads; i++)
    bb_coarse_counts_move(view->counts, &view->counts[i]);
  bb_brightness_learn(view->brightness, view->counts, size, 1 - pilot->tree->zoom);
  *view->counts = (BbCoarseCounts){0};
}

/* With `samples` alone the map must not depend on the machine. Any other pilot makes do with a part
 * of the memory. */
static double most_samples(const BbValues *values) {
  const double most =
      MIN(values->samples > 0 ? values->samples * SAMPLES_PART : INFINITY, MOST_SAMPLES);
  return values->seconds == 0 && values->noise == 0
             ? most
             : MIN(most, (double)bb_memory_limit() / 8 / BYTES_PER_SAMPLE);
}

guint64 bb_pilot_bytes(const BbValues *values) {
  const double full_tree = 900.0 * BB_MAX_BOXES;
  const double fastest = 2e6 * bb_threads(values); /* samples a second */
  const double in_time = values->seconds > 0 ? SECONDS_PART * values->seconds * fastest : INFINITY;
  return values->sampler == BB_SAMPLER_UNIFORM
             ? 0
             : (guint64)MIN(BYTES_PER_SAMPLE * MIN(most_samples(values), in_time), full_tree);
}

/* A guess, made before there is a picture. Smoothing lets a render end with more raw noise, the
 * more so the higher the limit; and it leaves a zoom some hundred cells across that vary on their
 * own. */
static double samples_for_noise(const BbPilot *pilot) {
  const BbValues *values = pilot->values;
  const gboolean smoothed =
      values->smooth > 0 ||
      (values->smooth < 0 && (values->tone == BB_TONE_AUTO || bb_is_zoom(values)));
  const double all = (double)values->size[0] * values->size[1];
  const double pixels =
      smoothed ? 1 / (pilot->tree->zoom / MIN(all, 1e4) + (1 - pilot->tree->zoom) / all) : all;
  const double leeway = smoothed ? CLAMP(sqrt(values->noise / 0.01), 1, 4) : 1;
  const double allowed = leeway * values->noise * pilot->brightest;
  return pixels * pilot->tree->variance / bb_channels(values) / (allowed * allowed);
}

/* Whether the render will be long enough to repay a stage of this size. */
static gboolean pays_off(const BbPilot *pilot, double size) {
  const BbValues *values = pilot->values;
  double render = INFINITY;
  const gboolean finding =
      !pilot->tree->mixes && pilot->samples < pilot->tree->zoom * FINDING_SAMPLES;
  if (values->seconds > 0 && pilot->seconds + GROWTH * pilot->last_stage >
                                 (finding ? FINDING_PART : SECONDS_PART) * values->seconds)
    return FALSE;
  if (finding)
    return pilot->samples + size <= (values->samples > 0
                                         ? MAX(values->samples * FINDING_PART / 4, 5 * FIRST_STAGE)
                                         : INFINITY) &&
           pilot->cycles < MOST_CYCLES;
  if (values->noise > 0 && pilot->brightest > 0) {
    render = samples_for_noise(pilot);
  }
  return pilot->samples + size <= MIN(render * SAMPLES_PART, most_samples(values)) &&
         pilot->cycles < MOST_CYCLES && (pilot->brightest > 0 || pilot->samples < MOST_BLIND);
}

BbPilot *bb_pilot_new(const BbValues *views, int count, BbPool *pool, const BbHalt *halt) {
  BbScene scene;
  BbDomain domain;
  bb_scene_init(&scene, views);
  bb_domain_init(&domain, views, scene.view.mirror);
  BbPilot *pilot = g_new(BbPilot, 1);
  *pilot = (BbPilot){views,
                     halt,
                     bb_tree_new(&domain),
                     bb_threads(views),
                     pool,
                     .visits = g_array_new(FALSE, FALSE, sizeof(BbVisit)),
                     .leaves = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .tasks = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .size = FIRST_STAGE,
                     .count = count};
  pilot->tree->zoom = bb_zoom_degree(views);
  bb_tree_follow_paint(pilot->tree, &scene.paint);
  /* An attractor's orbits all wander over the same figure. */
  pilot->tree->has_no_veil = views->orbits == BB_ORBITS_TRAPPED && domain.first_axis == BB_AXIS_ZR;
  pilot->tree->mixes =
      pilot->tree->has_no_veil && views->skip >= MIXING_STEPS && bb_has_strange_attractor(views);
  const gboolean wide = pilot->tree->zoom < 1;
  for (int i = 0; i < count; i++)
    pilot->views[i] =
        (View){&views[i], g_new0(BbProbe *, pilot->threads), wide ? bb_brightness_new() : NULL,
               wide ? g_new0(BbCoarseCounts, pilot->threads) : NULL,
               bb_is_zoom(views) && !pilot->tree->mixes
                   ? bb_find_preimages(&views[i], &domain, NEWTON_STARTS)
                   : NULL};
  return pilot;
}

void bb_pilot_free(BbPilot *pilot) {
  if (!pilot)
    return;
  for (View *view = pilot->views; view < pilot->views + pilot->count; view++) {
    for (int i = 0; i < pilot->threads; i++)
      bb_probe_free(view->probes[i]);
    g_free(view->probes);
    g_free(view->brightness);
    g_free(view->counts);
    g_clear_pointer(&view->preimages, g_array_unref);
  }
  g_array_unref(pilot->visits);
  g_array_unref(pilot->leaves);
  g_array_unref(pilot->tasks);
  bb_tree_free(pilot->tree);
  g_free(pilot);
}

gboolean bb_pilot_step(BbPilot *pilot) {
  return pays_off(pilot, (double)pilot->size) && bb_pilot_run_stage(pilot);
}

gboolean bb_pilot_run_stage(BbPilot *pilot) {
  const gint64 start = g_get_monotonic_time();
  const double size = (double)pilot->size;
  refine(pilot, size);
  g_autoptr(GArray) leaves = bb_tree_leaves(pilot->tree);
  for (int i = 0; i < pilot->count; i++) {
    pilot->view = &pilot->views[i];
    plan_visits(pilot, leaves, size / pilot->count);
    bb_pool_run(pilot->pool, MIN(pilot->threads, (int)pilot->tasks->len), run_tasks, pilot);
    if (bb_halted(pilot->halt))
      return FALSE;
    learn(pilot, size / pilot->count);
  }
  bb_tree_estimate(pilot->tree);
  pilot->size = (gint64)(GROWTH * size);
  pilot->seconds += pilot->last_stage = bb_seconds_since(start);
  return TRUE;
}

BbMap *bb_pilot_bare_map(const BbPilot *pilot) {
  BbMap *map = bb_tree_to_map(pilot->tree);
  if (bb_is_zoom(pilot->values) && !pilot->tree->has_no_veil)
    map->cascade = (BbCascadePlan){
        TRUE, CLAMP(map->unit + bb_tree_figure_exponent(pilot->tree), 0, BB_MAX_EXPONENT)};
  return map;
}

double bb_pilot_veil_samples(const BbPilot *pilot) {
  return pilot->samples / 4;
}

BbMap *bb_pilot_map(const BbPilot *pilot) {
  BbMap *map = bb_pilot_bare_map(pilot);
  if (map->cascade.used) {
    const double samples = bb_pilot_veil_samples(pilot);
    bb_measure_veil(map, pilot->values, samples, pilot->pool, pilot->halt);
    bb_refine_veil(map, pilot->values, samples, pilot->light, pilot->pool, pilot->halt);
  }
  return map;
}
