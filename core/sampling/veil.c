#include "sampling/veil.h"

#include "base/threads.h"
#include "kernel/random.h"
#include "sampling/probe.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TASKS = 64, LEAST_SAMPLES = 1024 };

/* The veil is the mean over a square around the picture that about this many points land in. Fewer
 * would leave it noisy, and a wider one would take in light that is not the picture's. */
static const double NEAR_MISSES = 400;

/* The limits of a refinement. Its error comes from a few long orbits, and so falls slowly. */
enum { MOST_ROUNDS = 64 };
static const double MOST_SAMPLES = 8e6;
static const double SECONDS_PART = 0.3;

/* One orbit that lingers by the picture can make a round a hundred times too bright, so none counts
 * for more than this many times the median. */
static const double MOST_ABOVE_MEDIAN = 4;

/* What one round finds in each channel. */
typedef struct {
  double level[BB_MAX_CHANNELS], variance[BB_MAX_CHANNELS];
} Round;

typedef struct {
  const BbValues *values;
  const BbHalt *halt;
  double distance;
  GArray *visits; /* BbVisit */
  int next_task;
} Survey;

static void visit_boxes(G_GNUC_UNUSED int worker, gpointer data) {
  Survey *survey = data;
  BbProbe *probe = NULL;
  for (guint task; (task = g_atomic_int_add(&survey->next_task, 1)) < TASKS;) {
    probe = probe ? probe : bb_probe_new(survey->values, survey->distance, survey->halt);
    const guint first = task * survey->visits->len / TASKS;
    bb_probe_visit(probe, (BbVisit *)survey->visits->data + first,
                   (int)((task + 1) * survey->visits->len / TASKS - first));
  }
  bb_probe_free(probe);
}

static gboolean is_veil(const BbMap *map, const BbMapCell *cell) {
  return bb_class_of(&map->cascade, cell->weight) == BB_CLASSES - 1;
}

static Round survey_round(const BbMap *map, const BbValues *values, double samples, int round,
                          BbPool *pool, const BbHalt *halt) {
  double share = 0;
  for (int i = 0; i < map->count; i++)
    share += is_veil(map, &map->cells[i]) ? bb_half_to_the(map->cells[i].share_exponent) : 0;
  Round found = {0};
  if (share == 0)
    return found;
  samples = MAX(samples, LEAST_SAMPLES);
  const guint64 key = bb_random(3 + round, (guint64)values->seed);
  g_autoptr(GArray) visits = g_array_new(FALSE, FALSE, sizeof(BbVisit));
  double owed = bb_fraction(key);
  for (int i = 0; i < map->count; i++) {
    const BbMapCell *cell = &map->cells[i];
    owed += is_veil(map, cell) ? bb_half_to_the(cell->share_exponent) / share * samples : 0;
    const BbVisit visit = {&cell->box, bb_random(key, i), (int)owed, (int)owed};
    if (visit.samples > 0)
      g_array_append_val(visits, visit);
    owed -= visit.samples;
  }
  /* A sample puts a few points on each unit of area where the figure is. */
  Survey survey = {values, halt, MIN(sqrt(NEAR_MISSES / 8 / samples), 0.2), visits};
  bb_pool_run(pool, MIN(bb_threads(values), TASKS), visit_boxes, &survey);
  for (int k = 0; k < bb_channels(values) && !bb_halted(halt); k++)
    for (guint i = 0; i < visits->len; i++) {
      const BbVisit *visit = &g_array_index(visits, BbVisit, i);
      const double weight = ldexp(1, ((const BbMapCell *)visit->box)->weight);
      found.level[k] += share / samples * weight * visit->near[k];
      found.variance[k] += share / samples * weight * weight * visit->near[k];
    }
  return found;
}

static int compare_levels(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Where most rounds find no light, the median says nothing. */
static void join_rounds(BbCascadePlan *plan, const Round *rounds, int count) {
  for (int k = 0; k < BB_MAX_CHANNELS; k++) {
    double levels[MOST_ROUNDS];
    for (int i = 0; i < count; i++)
      levels[i] = rounds[i].level[k];
    qsort(levels, count, sizeof *levels, compare_levels);
    const double most = MOST_ABOVE_MEDIAN * levels[count / 2];
    plan->veil[k] = plan->veil_variance[k] = 0;
    for (int i = 0; i < count; i++) {
      const double kept = most > 0 && rounds[i].level[k] > most ? most / rounds[i].level[k] : 1;
      plan->veil[k] += kept * rounds[i].level[k] / count;
      plan->veil_variance[k] += kept * rounds[i].variance[k] / count;
    }
  }
}

void bb_measure_veil(BbMap *map, const BbValues *values, double samples, BbPool *pool,
                     const BbHalt *halt) {
  const Round first = survey_round(map, values, samples, 0, pool, halt);
  join_rounds(&map->cascade, &first, 1);
}

void bb_refine_veil(BbMap *map, const BbValues *values, double samples, const double *light,
                    BbPool *pool, const BbHalt *halt) {
  const gint64 start = g_get_monotonic_time();
  double part = 0;
  for (int k = 0; k < bb_channels(values); k++)
    if (map->cascade.veil[k] > 0)
      part = MAX(part, map->cascade.veil[k] / (map->cascade.veil[k] + ldexp(light[k], map->unit)));
  /* Down to half of that span, the few real hits still help. */
  const double need = MIN(2 * part, 1) * CLAMP(log10(BB_UNSEEN_VEIL / values->span) - 0.3, 0, 1);
  const double wanted = MIN(need * need * MOST_ROUNDS, MOST_SAMPLES / MAX(samples, 1));
  Round rounds[MOST_ROUNDS];
  memcpy(rounds[0].level, map->cascade.veil, sizeof rounds[0].level);
  memcpy(rounds[0].variance, map->cascade.veil_variance, sizeof rounds[0].variance);
  int count = 1;
  for (; count < wanted; count++) {
    if (values->seconds > 0 && bb_seconds_since(start) > SECONDS_PART * values->seconds)
      break;
    rounds[count] = survey_round(map, values, samples, count, pool, halt);
    if (bb_halted(halt))
      break;
  }
  join_rounds(&map->cascade, rounds, count);
}
