#include "helpers.h"

#include "base/pool.h"
#include "device/cpu/accumulator.h"
#include "render/report.h"

/* Every orbit of this region settles near 0, so each sample gives all its points to one pixel. */
#define ONE_PIXEL                                                                                  \
  "size=1x1 center-x=0 span=4 skip=0 orbits=trapped region=-0.1/0.1/0/0.1 sampler=uniform "

static void test_counts_pass_32_bits(void) {
  g_autoptr(BbRecord) record = render(ONE_PIXEL, "max-iterations=100000000/1000003 samples=5000");
  g_assert_cmpuint(record->current.histogram->low[0], ==, 5000 * 100000000ULL);
  g_assert_cmpuint(record->current.histogram->low[1], ==, 5000 * 1000003ULL);
}

/* Also the way of a poster, whose threads have no planes of their own. */
static void test_counts_pass_64_bits(void) {
  BbSettings settings = settings_of(ONE_PIXEL "sampler=auto max-iterations=1000000");
  static const int WEIGHTS[] = {0, 20, 50, 70};
  for (gsize i = 0; i < G_N_ELEMENTS(WEIGHTS); i++) {
    g_autoptr(BbMap) map = bb_map_new_even();
    g_autoptr(BbHistogram) histogram =
        bb_histogram_new(bb_view_of(&settings.values), bb_channels(&settings.values), NULL);
    BbScene scene;
    BbStream stream;
    BbHalt never = {0};
    map->cells[0].weight = WEIGHTS[i];
    bb_scene_init(&scene, &settings.values);
    bb_stream_init(&stream, &settings.values, scene.view.mirror, map);
    BbAccumulator *accumulator = bb_accumulator_new(&scene, histogram, 0, NULL, &never);
    bb_accumulator_draw(accumulator, &stream, (BbRound){0, 10}, 0, 1024);
    bb_accumulator_drain(accumulator);
    bb_accumulator_free(accumulator);
    g_assert_cmpfloat(bb_histogram_get(histogram, 0), ==, ldexp(1024e6, WEIGHTS[i]));
  }
}

static void test_samples_numbered_past_32_bits(void) {
  g_autoptr(BbRecord) early = render("size=30x30 sampler=uniform", "samples=131072");
  g_autoptr(BbRecord) late =
      render("size=30x30 sampler=uniform", "samples=8589934592 shard=32769/65536");
  g_assert_cmpuint(g_array_index(late->done, BbRange, 0).first, ==, 1ULL << 32);
  g_assert_false(same_counts(early, late));
  g_assert_cmpfloat_with_epsilon(channel_mean(late, 2) / channel_mean(early, 2), 1, 0.03);
}

/* Each of these would take days, so that it ends at all shows that the halt is seen. */
static void test_cancel(void) {
  static const char *const ENDLESS[] = {
      "samples=1e15", "samples=1e15 sampler=uniform",
      "samples=1e15 max-iterations=1e8 orbits=trapped region=-2/-1.6/0/0",
      "samples=1e15 max-iterations=1e8 orbits=trapped region=-2/-1.6/0/0 sampler=uniform"};
  for (gsize i = 0; i < G_N_ELEMENTS(ENDLESS); i++) {
    BbSettings settings = settings_of(ENDLESS[i]);
    BbJob *job = bb_job_start(&settings, NULL, NULL);
    g_assert_false(bb_job_wait(job, 0.1));
    bb_job_cancel(job);
    g_autoptr(GError) error = NULL;
    g_assert_null(bb_job_finish(job, &error));
    g_assert_error(error, BB_ERROR, BB_ERROR_CANCELLED);
  }
}

static void test_snapshot_and_stop(void) {
  BbSettings settings = settings_of("size=60x40 samples=1e15 sampler=uniform max-iterations=50");
  BbJob *job = bb_job_start(&settings, NULL, NULL);
  g_autoptr(BbField) snapshot = NULL;
  bb_job_request_snapshot(job, 30);
  while (!(snapshot = bb_job_take_snapshot(job)))
    g_assert_false(bb_job_wait(job, 0.01));
  g_assert_cmpint(snapshot->width, ==, 30);
  BbProgress progress = bb_job_progress(job);
  g_assert_true(progress.samples > 0 && progress.seconds_left > 1000);
  bb_job_stop(job);
  g_autoptr(BbRecord) stopped = bb_job_finish(job, NULL);
  g_autofree char *samples =
      g_strdup_printf("samples=%" G_GUINT64_FORMAT, bb_record_samples(stopped));
  g_autoptr(BbRecord) direct = render("size=60x40 sampler=uniform max-iterations=50", samples);
  g_assert_true(same_counts(stopped, direct));
}

static void test_continue(void) {
  BbSettings more = settings_of("size=30x30 sampler=uniform samples=77777");
  BbRecord *first = render("size=30x30 sampler=uniform", "samples=12345");
  g_autoptr(BbRecord) continued = bb_job_finish(bb_job_start(&more, first, NULL), NULL);
  g_autoptr(BbRecord) direct = bb_render(&more, NULL);
  g_assert_true(same_counts(continued, direct));
}

/* The measure of docs/method.md, from two seeds. */
static double spread_between(const BbRecord *a, const BbRecord *b) {
  g_autofree float *first = density_of(a);
  g_autofree float *second = density_of(b);
  const double mean = channel_mean(a, 0);
  double sum = 0;
  for (gsize i = 0; i < density_size(a); i++)
    sum += pow(first[i] - second[i], 2) / 2 / ((first[i] + second[i]) / 2 + 0.05 * mean) / mean;
  return sqrt(sum / (double)density_size(a));
}

static void test_noise_is_the_spread_between_seeds(void) {
  static const char *const SCENES[] = {"size=120x120 max-iterations=100 noise=0.02",
                                       "size=120x120 max-iterations=100 noise=0.05 sampler=uniform",
                                       "size=100x100 max-iterations=12 noise=0.01 rotation=20"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) a = render(SCENES[i], "seed=1 smooth=0");
    g_autoptr(BbRecord) b = render(SCENES[i], "seed=2 smooth=0");
    const double wanted = a->settings.values.noise;
    g_test_message("%s: says %g, spread %g", SCENES[i], a->noise, spread_between(a, b));
    g_assert_cmpfloat(a->noise, <=, wanted);
    g_assert_cmpfloat_with_epsilon(spread_between(a, b) / wanted, 0.95, 0.3);
  }
}

static void test_empty_view(void) {
  g_autoptr(BbRecord) record = render("size=30x30 center-x=100", "noise=0.01");
  g_autofree char *text = bb_darkness_text(record);
  assert_contains(text, "No orbit");
}

/* Light in one pixel of many, which the first cells to be watched miss, and with no noise at all.
 */
static void test_noise_is_met_wherever_the_light_is(void) {
  g_autoptr(BbRecord) record = render(ONE_PIXEL, "size=1001x1001 span=9000 noise=0.01");
  g_assert_cmpfloat(record->noise, >, 0);
  g_assert_cmpfloat(record->noise, <=, 0.01);
}

/* The second channel's orbits are so rare that the first is clean before there is one. */
static void test_noise_waits_for_every_channel(void) {
  g_autoptr(BbRecord) record =
      render("size=4x4 sampler=uniform noise=0.5", "max-iterations=9/400 min-iterations=0/398");
  g_assert_cmpfloat(channel_mean(record, 1), >, 0);
}

static void test_a_long_pilot_shows_a_draft(void) {
  BbSettings settings = settings_of("size=60x40 samples=1e15 threads=1");
  BbJob *job = bb_job_start(&settings, NULL, NULL);
  g_autoptr(BbField) draft = NULL;
  bb_job_request_snapshot(job, 30);
  while (!(draft = bb_job_take_snapshot(job)))
    g_assert_false(bb_job_wait(job, 0.01));
  g_assert_cmpfloat(bb_job_progress(job).samples, ==, 0);
  g_autofree float *means = bb_field_means(draft, 1, 1, 1);
  g_assert_cmpfloat(means[2], >, 0);
  bb_job_cancel(job);
  g_assert_null(bb_job_finish(job, NULL));
}

static void count_visit(int worker, gpointer data) {
  static _Thread_local int visits;
  ((int *)data)[worker] = ++visits;
}

static void test_workers_persist(void) {
  g_autoptr(BbPool) pool = bb_pool_new();
  int visits[4] = {0};
  for (int workers = 2; workers <= 4; workers++)
    bb_pool_run(pool, workers, count_visit, visits);
  bb_pool_run(pool, 1, count_visit, visits);
  g_assert_cmpmem(visits, sizeof visits, ((int[]){4, 3, 2, 1}), sizeof visits);
}

static void test_too_large(void) {
  BbSettings settings = settings_of("size=900000x900000 threads=1");
  g_autoptr(GError) error = NULL;
  g_assert_null(bb_job_start(&settings, NULL, &error));
  assert_contains(error->message, "size: 900000x900000 needs 10.9");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/job/counts-pass-32-bits", test_counts_pass_32_bits);
  g_test_add_func("/job/counts-pass-64-bits", test_counts_pass_64_bits);
  g_test_add_func("/job/samples-numbered-past-32-bits", test_samples_numbered_past_32_bits);
  g_test_add_func("/job/cancel", test_cancel);
  g_test_add_func("/job/snapshot-and-stop", test_snapshot_and_stop);
  g_test_add_func("/job/continue", test_continue);
  g_test_add_func("/job/noise-is-the-spread-between-seeds", test_noise_is_the_spread_between_seeds);
  g_test_add_func("/job/empty-view", test_empty_view);
  g_test_add_func("/job/noise-is-met-wherever-the-light-is",
                  test_noise_is_met_wherever_the_light_is);
  g_test_add_func("/job/noise-waits-for-every-channel", test_noise_waits_for_every_channel);
  g_test_add_func("/job/a-long-pilot-shows-a-draft", test_a_long_pilot_shows_a_draft);
  g_test_add_func("/job/too-large", test_too_large);
  g_test_add_func("/job/workers-persist", test_workers_persist);
  return g_test_run();
}
