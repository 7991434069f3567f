/* The pilot works in stages of growing size. Each one samples the tree's leaves by their present
 * shares, after halving those that would get many samples. */
#include "density/pilot.h"

#include "base/random.h"
#include "density/scout.h"
#include "density/tree.h"

#include <math.h>

enum { FIRST_STAGE = 1024, MOST_TASK_SAMPLES = 8000 };

static const double GROWTH = 1.5;      /* from stage to stage */
static const double LEAF_SAMPLES = 32; /* a leaf that would get more is halved */
static const double SAMPLES_PART =
    1.0 / 96;                            /* of the render's samples, each up to 8 times as dear */
static const double SECONDS_PART = 0.09; /* of its time, at most */
static const double RENDER_PER_STAGE = 100; /* the render's samples, if this stage is the last */
static const double FADE = 0.7;             /* per stage, of what a box saw before it was halved */
static const double MOST_SAMPLES = 4e7;     /* beyond this the tree is full */
static const double MOST_CYCLES = 6e10;     /* by the scouts' model */
static const double MOST_BLIND = 2e6;       /* samples without a sign of light */

typedef struct {
  const BbValues *values;
  const BbHalt *halt;
  BbTree *tree;
  int threads;
  BbScout **scouts;
  int stages;
  double samples, cycles;
  double light[BB_MAX_CHANNELS]; /* each channel's hits per uniform sample */
  double brightest;
  /* The present stage: */
  GArray *visits; /* BbVisit */
  GArray *leaves; /* guint, one for each visit */
  GArray *tasks;  /* guint: where each task's visits end */
  int next_task;
} Pilot;

static void plan_stage(Pilot *pilot, double size) {
  bb_tree_refine(pilot->tree, LEAF_SAMPLES / size);
  g_autoptr(GArray) leaves = bb_tree_leaves(pilot->tree);
  g_array_set_size(pilot->visits, 0);
  g_array_set_size(pilot->leaves, 0);
  g_array_set_size(pilot->tasks, 0);
  guint64 key = bb_random(bb_random(1, (guint64)pilot->values->seed), pilot->stages++);
  double render = RENDER_PER_STAGE * size;
  double task_size = CLAMP(size / 16, 128, MOST_TASK_SAMPLES - LEAF_SAMPLES);
  double owed = bb_fraction(key);
  int in_task = 0;
  for (guint i = 0; i < leaves->len; i++) {
    guint index = g_array_index(leaves, guint, i);
    const BbNode *leaf = bb_tree_node(pilot->tree, index);
    owed += leaf->scouting * size;
    if (owed < 1)
      continue;
    BbVisit visit = {&leaf->box, bb_random(key, index), (int)owed, leaf->share * render};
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
}

static void run_tasks(int worker, gpointer data) {
  Pilot *pilot = data;
  for (guint task; (task = g_atomic_int_add(&pilot->next_task, 1)) < pilot->tasks->len;) {
    if (bb_halted(pilot->halt))
      return;
    if (!pilot->scouts[worker])
      pilot->scouts[worker] = bb_scout_new(pilot->values, pilot->halt);
    guint first = task ? g_array_index(pilot->tasks, guint, task - 1) : 0;
    guint end = g_array_index(pilot->tasks, guint, task);
    bb_scout_visit(pilot->scouts[worker], (BbVisit *)pilot->visits->data + first,
                   (int)(end - first));
  }
}

static BbNode *leaf_of(const Pilot *pilot, guint visit) {
  return bb_tree_node(pilot->tree, g_array_index(pilot->leaves, guint, visit));
}

/* Noise is judged against each channel's own brightness. This gives the factor for each channel's
 * variance. The brightest has 1, so that stages stay comparable while a deep view's light is still
 * being found. */
static void weigh_channels(Pilot *pilot, double size, double *factors) {
  const int channels = bb_channels(pilot->values);
  double light[BB_MAX_CHANNELS] = {0};
  for (guint i = 0; i < pilot->visits->len; i++) {
    const BbVisit *visit = &g_array_index(pilot->visits, BbVisit, i);
    double weight = bb_half_to_the(bb_box_depth(visit->box)) / (leaf_of(pilot, i)->scouting * size);
    for (int k = 0; k < channels; k++)
      light[k] += weight * visit->light[k];
  }
  pilot->brightest = 0;
  for (int k = 0; k < channels; k++) {
    pilot->light[k] = pilot->light[k] > 0 ? (pilot->light[k] + light[k]) / 2 : light[k];
    pilot->brightest = MAX(pilot->brightest, pilot->light[k]);
  }
  for (int k = 0; k < channels; k++) {
    double ratio = pilot->light[k] > 0 ? MIN(pilot->brightest / pilot->light[k], 1e6) : 1;
    factors[k] = ratio * ratio;
  }
}

static void learn(Pilot *pilot, double size) {
  double factors[BB_MAX_CHANNELS] = {0};
  weigh_channels(pilot, size, factors);
  for (guint i = 0; i < pilot->tree->nodes->len; i++) {
    BbNode *node = bb_tree_node(pilot->tree, i);
    double fade = node->children ? FADE : 1;
    node->samples *= fade;
    for (int m = 0; m < BB_MEASURES; m++)
      node->sum[m] *= fade;
  }
  for (guint i = 0; i < pilot->visits->len; i++) {
    const BbVisit *visit = &g_array_index(pilot->visits, BbVisit, i);
    BbNode *leaf = leaf_of(pilot, i);
    leaf->samples += visit->samples;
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
  bb_tree_estimate(pilot->tree);
}

/* Whether the render will be long enough to repay a stage of this size. */
static gboolean worth_it(const Pilot *pilot, double size) {
  const BbValues *values = pilot->values;
  double render = values->samples > 0 ? values->samples : INFINITY;
  if (values->noise > 0 && pilot->brightest > 0) {
    double pixels = (double)values->size[0] * values->size[1];
    double allowed = values->noise * pilot->brightest;
    double needed = pixels * pilot->tree->variance / bb_channels(values) / (allowed * allowed);
    render = MIN(render, needed);
  }
  return pilot->samples + size <= MIN(render * SAMPLES_PART, MOST_SAMPLES) &&
         pilot->cycles < MOST_CYCLES && (pilot->brightest > 0 || pilot->samples < MOST_BLIND);
}

BbMap *bb_pilot_run(const BbValues *values, const BbHalt *halt) {
  const gint64 start = g_get_monotonic_time();
  BbScene scene;
  BbDomain domain;
  bb_scene_init(&scene, values);
  bb_domain_init(&domain, values, scene.view.mirror);
  g_autoptr(BbTree) tree =
      bb_tree_new(&domain, values->orbits == BB_ORBITS_ESCAPING && !scene.formula.single);
  g_autoptr(GArray) visits = g_array_new(FALSE, FALSE, sizeof(BbVisit));
  g_autoptr(GArray) leaves = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GArray) tasks = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree BbScout **scouts = g_new0(BbScout *, bb_threads(values));
  Pilot pilot = {
      values,           halt,          tree, bb_threads(values), scouts, .visits = visits,
      .leaves = leaves, .tasks = tasks};
  double last_stage = 0;
  for (gint64 size = FIRST_STAGE; worth_it(&pilot, (double)size);
       size = (gint64)(GROWTH * (double)size)) {
    double before = bb_seconds_since(start);
    if (values->seconds > 0 && before + GROWTH * last_stage > SECONDS_PART * values->seconds)
      break;
    plan_stage(&pilot, (double)size);
    pilot.next_task = 0;
    bb_parallel(MIN(pilot.threads, (int)tasks->len), run_tasks, &pilot);
    if (bb_halted(halt))
      break;
    learn(&pilot, (double)size);
    last_stage = bb_seconds_since(start) - before;
  }
  for (int i = 0; i < pilot.threads; i++)
    bb_scout_free(scouts[i]);
  return bb_tree_to_map(tree);
}
