#include "sampling/veil.h"

#include "base/threads.h"
#include "kernel/random.h"
#include "sampling/probe.h"

#include <math.h>

enum { TASKS = 64, LEAST_SAMPLES = 1024 };

/* The veil is the mean over a square around the picture that about this many points land in. Fewer
 * would leave it noisy, and a wider one would take in light that is not the picture's. */
static const double NEAR_MISSES = 400;

/* The limits of a refinement. Its error comes from a few long orbits, and so falls slowly. */
static const double MOST_ROUNDS = 64;
static const double MOST_SAMPLES = 8e6;
static const double SECONDS_PART = 0.3;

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

/* Round 0 measures the veil, and each later one joins the mean of those before. */
static void survey_round(BbMap *map, const BbValues *values, double samples, int round,
                         BbPool *pool, const BbHalt *halt) {
  double share = 0;
  for (int i = 0; i < map->count; i++)
    share += is_veil(map, &map->cells[i]) ? bb_half_to_the(map->cells[i].share_exponent) : 0;
  if (share == 0)
    return;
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
  for (int k = 0; k < bb_channels(values) && !bb_halted(halt); k++) {
    double level = 0;
    double variance = 0;
    for (guint i = 0; i < visits->len; i++) {
      const BbVisit *visit = &g_array_index(visits, BbVisit, i);
      const double weight = ldexp(1, ((const BbMapCell *)visit->box)->weight);
      level += share / samples * weight * visit->near[k];
      variance += share / samples * weight * weight * visit->near[k];
    }
    map->cascade.veil[k] += (level - map->cascade.veil[k]) / (round + 1);
    map->cascade.veil_variance[k] += (variance - map->cascade.veil_variance[k]) / (round + 1);
  }
}

void bb_measure_veil(BbMap *map, const BbValues *values, double samples, BbPool *pool,
                     const BbHalt *halt) {
  survey_round(map, values, samples, 0, pool, halt);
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
  const double rounds = MIN(need * need * MOST_ROUNDS, MOST_SAMPLES / MAX(samples, 1));
  for (int round = 1; round < rounds && !bb_halted(halt); round++) {
    if (values->seconds > 0 && bb_seconds_since(start) > SECONDS_PART * values->seconds)
      return;
    survey_round(map, values, samples, round, pool, halt);
  }
}
