/* Zooms as they are seen: the figure is found, heavy hits do not show, and haze is called haze. */
#include "helpers.h"

#include "explore/place.h"
#include "image/smoother.h"
#include "image/structure.h"
#include "render/picture-noise.h"
#include "render/report.h"
#include "store/checkpoint.h"
#include "store/merge.h"

enum { SIDE = 48, PIXELS = SIDE * SIDE };

#define BASE "size=48x48 max-iterations=600 smooth=1 samples=600k "
#define COPY BASE "center=-1.627851+0.022146i span=0.00062 "
#define HAZE BASE "center=-0.469636313955-0.459470407455i span=1.6e-5 "

/* The first channel, smoothed. */
static float *seen_in(const BbField *field, const BbValues *values) {
  g_autoptr(BbPool) pool = bb_pool_new();
  g_autoptr(BbSmoother) smoother = bb_smoother_new(field, values, FALSE, pool);
  float *pixels = g_new0(float, (gsize)3 * PIXELS);
  bb_smoother_read(smoother, 0, SIDE,
                   (float *[]){pixels, pixels + PIXELS, pixels + (gsize)2 * PIXELS});
  return pixels;
}

static float *seen(const BbRecord *record) {
  g_autoptr(BbField) field = bb_record_field(record);
  return seen_in(field, &record->settings.values);
}

static double mean_of(const float *pixels) {
  double sum = 0;
  for (int i = 0; i < PIXELS; i++)
    sum += pixels[i];
  return sum / PIXELS;
}

static double covariance(const float *a, const float *b) {
  const double product = mean_of(a) * mean_of(b);
  double sum = 0;
  for (int i = 0; i < PIXELS; i++)
    sum += (double)a[i] * b[i] - product;
  return sum / PIXELS;
}

static double likeness(const float *a, const float *b) {
  return covariance(a, b) / sqrt(covariance(a, a) * covariance(b, b));
}

static void test_the_figure_is_found(void) {
  static const char *const SCENES[] = {
      COPY,
      BASE "center=-1.7648 span=0.08",
      BASE "center=-1.86095681+0.000866906i span=2.1e-7 max-iterations=2000",
      BASE "center=-1.9999964703365234 span=1.2e-11",
      BASE "center=-1.99977405490315 span=5e-8 plane=cr/ci",
      BASE "center=-0.321963+1.275432i span=0.00037 coefficients=0/0/1",
      BASE "center=-1.7619-0.0004i span=0.02 orbits=trapped"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) a = render(SCENES[i], "seed=1");
    g_autoptr(BbRecord) b = render(SCENES[i], "seed=2");
    g_autofree float *first = seen(a);
    g_autofree float *second = seen(b);
    g_test_message("%s: %g", SCENES[i], likeness(first, second));
    g_assert_cmpfloat(likeness(first, second), >, 0.97);
    g_assert_cmpfloat_with_epsilon(mean_of(first) / mean_of(second), 1, 0.25);
  }
}

static void test_the_classes_add_up_to_the_counts(void) {
  g_autoptr(BbRecord) record = render(COPY, "span=0.01 max-iterations=300/40 orbits=all threads=3");
  const BbHistogram *all = record->current.histogram;
  for (gsize i = 0; i < all->size; i++) {
    guint64 sum = 0;
    for (int part = 0; part < 2 * BB_CLASSES; part++)
      sum += all->cascade->halves[part / 2][part % 2]->low[i];
    g_assert_cmpuint(sum, ==, all->low[i]);
  }
  g_assert_false(bb_histogram_is_empty(all->cascade->halves[1][1]));
}

/* Folded or not, with sides of any length, and coarser in the heavier classes. */
static void test_the_classes_hold_the_light(void) {
  static const char *const SIZES[] = {"size=601x533", "size=533x602 rotation=0", "size=1x5",
                                      "size=600x530 rotation=10"};
  for (gsize i = 0; i < G_N_ELEMENTS(SIZES); i++) {
    g_autoptr(BbRecord) record =
        render(BASE "center=-1.7648 span=0.08 max-iterations=50", SIZES[i]);
    record->current.histogram->cascade->plan.veil_variance[0] =
        0; /* so the last class is trusted */
    g_autoptr(BbField) field = bb_record_field(record);
    double light = 0;
    for (int c = 0; c < BB_CLASSES; c++) {
      g_autofree float *mean = bb_field_means(field->cascade->classes[c].sum, 1, 1, 1);
      light += *mean;
    }
    g_assert_cmpfloat_with_epsilon(light / channel_mean(record, 0), 1, 0.005);
  }
}

static void test_heavy_hits_become_a_wash(void) {
  g_autoptr(BbRecord) record = render(COPY, "");
  g_autofree float *clean = seen(record);
  const BbCascade *cascade = record->current.histogram->cascade;
  for (int c = 1; c < BB_CLASSES; c++) /* a dot, and a trail */
    for (int i = 0; i < 20; i++)
      bb_histogram_add_scaled(cascade->halves[c][c % 2], i ? (SIDE + 1) * i + c : 5 * SIDE + 40, 1,
                              i ? 1 : 20, cascade->plan.base + c * BB_CLASS_BITS);
  g_autofree float *stained = seen(record);
  const double rise = mean_of(stained) - mean_of(clean);
  for (int i = 0; i < PIXELS; i++)
    g_assert_cmpfloat_with_epsilon(stained[i] - rise, clean[i], 0.03 * mean_of(clean));
}

static void test_hits_that_meet_are_no_dot(void) {
  g_autoptr(BbRecord) record = render(HAZE, "samples=3000");
  g_autofree float *clean = seen(record);
  const BbCascade *cascade = record->current.histogram->cascade;
  for (int half = 0; half < 2; half++)
    bb_histogram_add_scaled(cascade->halves[0][half], 9 * SIDE + 9, 1, 1, cascade->plan.base);
  g_autofree float *stained = seen(record);
  for (int i = 0; i < PIXELS; i++)
    g_assert_cmpfloat_with_epsilon(stained[i], clean[i], 0.03 * mean_of(clean));
}

/* The first channel is given an even noise that the two within it lack. */
static void test_long_orbits_do_not_blur_short_ones(void) {
  g_autoptr(BbRecord) record = render(COPY, "max-iterations=601/60/600");
  g_autofree float *clean = seen(record);
  BbHistogram *half = record->current.histogram->cascade->halves[0][0];
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  double mean = 0;
  for (gsize i = 0; i < PIXELS; i++)
    mean += bb_histogram_get(half, 3 * i) / PIXELS;
  for (guint32 i = 0; i < PIXELS; i++)
    bb_histogram_add_scaled(half, i, 1, g_rand_int_range(random, 0, 8), ilogb(mean));
  g_autoptr(BbField) field = bb_record_field(record);
  BbValues values = record->settings.values;
  g_autofree float *nested = seen_in(field, &values);
  values.min_iterations = (BbList){3, {0, 1, 2}};
  g_autofree float *apart = seen_in(field, &values);
  g_test_message("%g against %g", 1 - likeness(nested, clean), 1 - likeness(apart, clean));
  g_assert_cmpfloat(1 - likeness(nested, clean), <, (1 - likeness(apart, clean)) / 2);
}

/* So shallow that real hits tell the veil's level too. */
static void test_near_misses_tell_the_veil(void) {
  g_autoptr(BbRecord) record =
      render(BASE, "center=-0.47-0.46i span=0.002 max-iterations=200 samples=16M");
  const BbCascade *cascade = record->current.histogram->cascade;
  double hits = 0;
  for (gsize i = 0; i < record->current.histogram->size; i++)
    for (int half = 0; half < 2; half++)
      hits += bb_histogram_get(cascade->halves[BB_CLASSES - 1][half], i);
  g_assert_cmpfloat_with_epsilon(cascade->plan.veil[0] * 16e6 / hits, 1, 0.25);
}

static void test_shards_and_copies_are_smoothed_alike(void) {
  g_autoptr(BbRecord) whole = render(COPY, "threads=3");
  char *paths[] = {scratch_path("1"), scratch_path("2"), NULL};
  for (int i = 0; i < 2; i++) {
    g_autofree char *words = g_strdup_printf("shard=%d/2 checkpoint=%s", i + 1, paths[i]);
    bb_record_free(render(COPY, words));
  }
  g_autoptr(BbRecord) merged = bb_merge_checkpoints((const char *const *)paths, &(BbHalt){0}, NULL);
  g_autoptr(BbField) field = bb_record_field(merged);
  g_autoptr(BbField) copy = bb_field_copy(field, SIDE);
  g_autofree float *expected = seen(whole);
  g_autofree float *found = seen_in(copy, &whole->settings.values);
  g_assert_cmpmem(found, PIXELS * sizeof *found, expected, PIXELS * sizeof *expected);
  g_free(paths[0]);
  g_free(paths[1]);
}

static void test_noise_is_that_of_the_picture(void) {
  g_autoptr(BbRecord) a = render(COPY, "samples=none noise=0.03 seed=1");
  g_autoptr(BbRecord) truth = render(COPY, "samples=6M seed=2");
  g_autofree float *found = seen(a);
  g_autofree float *expected = seen(truth);
  const double offset = mean_of(found) - mean_of(expected);
  double squares = 0;
  for (int i = 0; i < PIXELS; i++)
    squares += pow(found[i] - expected[i] - offset, 2) / expected[i] / mean_of(expected) / PIXELS;
  g_assert_cmpfloat(a->smoothed_noise, <=, 0.03);
  g_assert_cmpfloat(a->noise, >, a->smoothed_noise);
  g_assert_cmpfloat(sqrt(squares), <, 0.06);
}

static void test_more_smoothing_is_no_less_noise(void) {
  g_autoptr(BbRecord) record = render(COPY, "");
  g_autoptr(BbPool) pool = bb_pool_new();
  const double usual = bb_picture_noise_measure(record, pool);
  record->settings.values.smooth = 10;
  g_assert_cmpfloat(bb_picture_noise_measure(record, pool), ==, usual);
  record->settings.values.smooth = -1;
  record->settings.values.tone = BB_TONE_LINEAR;
  g_assert_true(bb_judges_smoothed(record));
  g_assert_cmpfloat(bb_picture_noise_measure(record, pool), ==, usual);
}

static void test_haze_is_named_and_left(void) {
  g_autoptr(BbRecord) haze = render(HAZE, "");
  g_autofree char *warning = bb_darkness_text(haze);
  assert_contains(warning, "only an even haze");
  g_autoptr(BbRecord) hasty = render(COPY, "samples=20");
  g_autofree char *advice = bb_darkness_text(hasty);
  assert_contains(advice, "more time or samples");
  static const char *const STARTS[] = {HAZE, BASE "coefficients=0.3/-0.6/0.5 conjugate=yes"};
  for (gsize i = 0; i < G_N_ELEMENTS(STARTS); i++) {
    BbSettings settings = settings_of(STARTS[i]);
    BbPlace place;
    g_assert_true(bb_find_place(&settings.values, &place));
    g_assert_cmpfloat(place.span, <, 2);
    settings.values.center_x = place.center[0];
    settings.values.center_y = place.center[1];
    settings.values.span = place.span;
    g_autoptr(BbRecord) there = bb_render(&settings, NULL);
    g_autoptr(BbField) field = bb_record_field(there);
    g_assert_cmpfloat(bb_measure_structure(field, &settings.values).range, >, 0.5);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/zooms/the-figure-is-found", test_the_figure_is_found);
  g_test_add_func("/zooms/the-classes-add-up", test_the_classes_add_up_to_the_counts);
  g_test_add_func("/zooms/the-classes-hold-the-light", test_the_classes_hold_the_light);
  g_test_add_func("/zooms/heavy-hits-become-a-wash", test_heavy_hits_become_a_wash);
  g_test_add_func("/zooms/near-misses-tell-the-veil", test_near_misses_tell_the_veil);
  g_test_add_func("/zooms/shards-and-copies", test_shards_and_copies_are_smoothed_alike);
  g_test_add_func("/zooms/noise-is-that-of-the-picture", test_noise_is_that_of_the_picture);
  g_test_add_func("/zooms/haze-is-named-and-left", test_haze_is_named_and_left);
  g_test_add_func("/zooms/more-smoothing-is-no-less-noise", test_more_smoothing_is_no_less_noise);
  g_test_add_func("/zooms/long-orbits-do-not-blur-short-ones",
                  test_long_orbits_do_not_blur_short_ones);
  g_test_add_func("/zooms/hits-that-meet-are-no-dot", test_hits_that_meet_are_no_dot);
  return g_test_run();
}
