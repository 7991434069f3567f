#include "device/opencl/self-test.h"

#include "base/error.h"
#include "device/cpu/cpu.h"
#include "device/opencl/launcher.h"

#include <math.h>

/* Long enough for every kind of stage. */
static const double LONGEST_ORBIT = 1500;
static const BbRound ROUND = {3 << 10, 10};

/* Where the bits may differ. Floats get short orbits, which chaos has no time to part. */
static const BbRound INEXACT_ROUND = {3 << 14, 14};
static const double LONGEST_ORBIT_IN_FLOATS = 30;
static const double MOST_DIFFERENCE = 0.03;

/* The whole figure, so that there are hits whatever the view was. But whether less precision will
 * do depends on the view. */
static BbValues small_picture(const BbValues *given, BbClPrecision precision) {
  const double longest = precision == BB_CL_FLOATS ? LONGEST_ORBIT_IN_FLOATS : LONGEST_ORBIT;
  BbValues values = *given;
  values.size[0] = 47;
  values.size[1] = given->size[0] == given->size[1] ? 47 : 40;
  if (precision == BB_CL_EXACT) {
    values.center_x = values.center_y = 0;
    values.span = 4;
  }
  values.skip = MIN(values.skip, 3);
  values.threads = 1;
  values.min_iterations = (BbList){1, {MIN(values.min_iterations.v[0], 5)}};
  for (int k = 0; k < bb_channels(&values); k++)
    values.max_iterations.v[k] = MIN(values.max_iterations.v[k], longest - longest / 15 * k);
  return values;
}

static BbHistogram *histogram_for(const BbWorkload *work, gboolean in_halves, GError **error) {
  BbScene scene;
  bb_scene_init(&scene, work->values);
  bb_scene_follow_method(&scene, work->values, &work->method);
  g_autoptr(BbHistogram) histogram = bb_histogram_new(scene.view, bb_channels(work->values), error);
  if (!histogram || (in_halves && !bb_cascade_attach(histogram, &work->map->cascade, error)))
    return NULL;
  return g_steal_pointer(&histogram);
}

static gboolean same_counts(const BbHistogram *a, const BbHistogram *b) {
  for (gsize i = 0; i < a->size; i++)
    if (a->low[i] != b->low[i] || bb_histogram_high(a, i) != bb_histogram_high(b, i))
      return FALSE;
  return TRUE;
}

static gboolean same_cascades(const BbCascade *a, const BbCascade *b) {
  for (int i = 0; a && i < 2 * BB_CLASSES; i++)
    if (!same_counts(a->halves[i / 2][i % 2], b->halves[i / 2][i % 2]))
      return FALSE;
  return TRUE;
}

/* By the mean, over the cells with light, of their difference as a part of their sum. */
static gboolean like_counts(const BbHistogram *a, const BbHistogram *b) {
  double difference = 0;
  int lit = 0;
  for (gsize i = 0; i < a->size; i++) {
    const double sum = (double)a->low[i] + (double)b->low[i];
    lit += sum > 0;
    difference += fabs((double)a->low[i] - (double)b->low[i]) / MAX(sum, 1);
  }
  return difference < MOST_DIFFERENCE * lit;
}

gboolean bb_cl_self_test(BbClProgram *program, const BbWorkload *workload, gboolean in_halves,
                         GError **error) {
  const gboolean exact = program->precision == BB_CL_EXACT;
  const BbRound round = exact ? ROUND : INEXACT_ROUND;
  const BbValues values = small_picture(workload->values, program->precision);
  g_autoptr(BbPool) pool = bb_pool_new();
  BbWorkload work = {&values, workload->method, workload->map, NULL, pool, workload->halt};
  work.method.hit_bits = MIN(work.method.hit_bits, 1);
  g_autoptr(BbHistogram) truth = histogram_for(&work, in_halves, error);
  g_autoptr(BbHistogram) theirs = truth ? histogram_for(&work, in_halves, error) : NULL;
  if (!theirs)
    return FALSE;
  work.histogram = theirs;
  g_autoptr(BbClLauncher) launcher = bb_cl_launcher_new(program, &work, error);
  BbShare share = bb_share_of(0, 1ULL << round.bits);
  if (!launcher || !bb_cl_launcher_draw(launcher, round, &share, error))
    return FALSE;
  bb_cl_launcher_deposit(launcher);
  work.histogram = truth;
  g_autoptr(BbDevice) cpu = bb_cpu_device_new(&work);
  share = bb_share_of(0, share.front);
  bb_cpu_device_draw_share(cpu, round, &share);
  cpu->deposit(cpu);
  return (exact ? same_counts(truth, theirs) && same_cascades(truth->cascade, theirs->cascade)
                : like_counts(truth, theirs)) ||
         bb_fail(error, BB_ERROR_FAILED, _("its counts in a test were not the processor’s"));
}
