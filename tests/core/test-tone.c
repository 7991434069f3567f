#include "helpers.h"

#include "image/grain.h"
#include "image/picture.h"
#include "image/smoother.h"
#include "image/transfer.h"

enum { SIDE = 144, PIXELS = SIDE * SIDE };

typedef struct {
  BbField field;
  float density[PIXELS];
} Scene;

static void read_scene(const BbField *field, int y, float *row) {
  memcpy(row, ((const Scene *)field)->density + (gsize)y * SIDE, SIDE * sizeof *row);
}

/* A ramp from 0 to 1000 with a bright line through it, and noise of this grain. */
static Scene *scene_new(double grain) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(3);
  Scene *scene = g_new(Scene, 1);
  scene->field = (BbField){SIDE, SIDE, 1, 0.25, read_scene};
  for (int i = 0; i < PIXELS; i++) {
    double level = i / SIDE == 70 ? 3000 : 1000.0 * (i % SIDE) / (SIDE - 1);
    double noise = sqrt(3 * grain * level) * g_rand_double_range(rand, -1, 1);
    scene->density[i] = (float)MAX(level + noise, 0);
  }
  return scene;
}

static gboolean keep_values(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  memcpy((float *)data + (gsize)strip->first * SIDE, strip->values[0],
         (gsize)strip->rows * SIDE * sizeof(float));
  return TRUE;
}

static float *toned(const Scene *scene, const char *words) {
  g_autofree char *all = g_strconcat("max-iterations=2000 ", words, NULL);
  BbSettings settings = settings_of(all);
  float *values = g_new0(float, PIXELS);
  bb_picture_develop(&scene->field, &settings.values, (BbDevelopment){.composite = FALSE},
                     keep_values, values, NULL);
  return values;
}

static void test_formulas(void) {
  g_autofree Scene *scene = scene_new(0);
  g_autofree float *linear = toned(scene, "tone=linear exposure=4");
  g_autofree float *gamma = toned(scene, "tone=gamma gamma=2.5");
  g_autofree float *logged = toned(scene, "tone=log exposure=2");
  g_autofree float *lifted = toned(scene, "tone=linear black-point=0.2");
  g_autofree float *ranked = toned(scene, "tone=equalize");
  for (int i = 0; i < PIXELS; i++) {
    const double part = scene->density[i] / 3000.0;
    g_assert_cmpfloat_with_epsilon(linear[i], MIN(4 * part, 1), 1e-6);
    g_assert_cmpfloat_with_epsilon(gamma[i], pow(part, 1 / 2.5), 1e-6);
    g_assert_cmpfloat_with_epsilon(
        logged[i], log1p(scene->density[i] * 0.25 * 2) / log1p(3000 * 0.25 * 2), 1e-6);
    g_assert_cmpfloat_with_epsilon(lifted[i], MAX(part - 0.2, 0) / 0.8, 1e-6);
    g_assert_cmpfloat_with_epsilon(ranked[i], MIN(3 * part, 1), 0.01);
  }
}

static void test_grain(void) {
  g_autofree Scene *scene = scene_new(5);
  double grain[BB_MAX_CHANNELS];
  bb_measure_grain(&scene->field, grain);
  g_assert_cmpfloat_with_epsilon(grain[0], 5, 0.6);
}

static void test_smoothing(void) {
  g_autofree Scene *truth = scene_new(0);
  g_autofree Scene *noisy = scene_new(5);
  const BbSettings settings = settings_of("tone=linear smooth=1 max-iterations=100");
  g_autoptr(BbPool) pool = bb_pool_new();
  g_autoptr(BbSmoother) smoother = bb_smoother_new(&noisy->field, &settings.values, FALSE, pool);
  g_autofree float *smoothed = g_new(float, PIXELS);
  bb_smoother_read(smoother, 0, SIDE, &smoothed);
  double light[2] = {0};
  double error[2] = {0};
  for (int i = 0; i < PIXELS; i++) {
    light[0] += noisy->density[i];
    light[1] += smoothed[i];
    error[0] += pow(noisy->density[i] - truth->density[i], 2);
    error[1] += pow(smoothed[i] - truth->density[i], 2);
    if (i / SIDE == 70)
      g_assert_cmpfloat(smoothed[i], >, 2750);
  }
  g_assert_cmpfloat_with_epsilon(light[1] / light[0], 1, 1e-3);
  g_assert_cmpfloat(error[1], <, error[0] / 4);
}

static void test_clean_counts_are_not_smoothed(void) {
  g_autofree Scene *scene = scene_new(1e-4);
  g_autofree float *plain = toned(scene, "tone=linear smooth=0");
  g_autofree float *smoothed = toned(scene, "tone=linear smooth=1");
  for (int i = 0; i < PIXELS; i++)
    if (scene->density[i] > 20)
      g_assert_cmpfloat(smoothed[i], ==, plain[i]);
}

static float *smoothed(const BbField *field, const BbValues *values, gboolean in_strips) {
  g_autoptr(BbPool) pool = bb_pool_new();
  g_autoptr(BbSmoother) smoother = bb_smoother_new(field, values, in_strips, pool);
  g_autoptr(BbField) result = bb_smoother_field(smoother);
  const gsize length = (gsize)field->width * field->channels;
  float *all = g_new0(float, length * field->height);
  for (int y = 0; y < field->height; y++)
    result->read_row(result, y, all + y * length);
  return all;
}

static void test_strips_have_no_seams(void) {
  static const char *const SCENES[] = {"size=37x301 rotation=0 span=0.6", "size=1x130", "size=50x3",
                                       "size=61x391 center=-1.7648 span=0.02",
                                       "size=901x333 center=-1.7648 span=0.05 rotation=0"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) record = render(SCENES[i], "samples=100k max-iterations=200/30 smooth=1.5");
    g_autoptr(BbField) field = bb_record_field(record);
    g_autofree float *whole = smoothed(field, &record->settings.values, FALSE);
    g_autofree float *in_strips = smoothed(field, &record->settings.values, TRUE);
    const gsize bytes = density_size(record) * sizeof *whole;
    g_assert_cmpmem(in_strips, bytes, whole, bytes);
  }
}

static void test_the_smoother_keeps_light_and_lines(void) {
  g_autofree Scene *truth = scene_new(0);
  g_autofree Scene *noisy = scene_new(5);
  const BbSettings settings = settings_of("max-iterations=2000 tone=linear smooth=1");
  g_autofree float *result = smoothed(&noisy->field, &settings.values, FALSE);
  double light[2] = {0};
  double error[2] = {0};
  for (int i = 0; i < PIXELS; i++) {
    light[0] += noisy->density[i];
    light[1] += result[i];
    error[0] += pow(noisy->density[i] - truth->density[i], 2);
    error[1] += pow(result[i] - truth->density[i], 2);
    if (i / SIDE == 70)
      g_assert_cmpfloat(result[i], >, 2750);
  }
  g_assert_cmpfloat_with_epsilon(light[1] / light[0], 1, 1e-3);
  g_assert_cmpfloat(error[1], <, error[0] / 8);
}

static void test_fireflies_change_nothing(void) {
  g_autofree Scene *scene = scene_new(1);
  g_autofree float *clean = toned(scene, "");
  scene->density[20 * SIDE + 30] = scene->density[100 * SIDE + 90] = 1e9F;
  scene->density[50] = scene->density[40 * SIDE - 1] = scene->density[PIXELS - 1] = 1e9F;
  g_autofree float *stained = toned(scene, "");
  for (int i = 0; i < PIXELS; i++)
    g_assert_cmpfloat_with_epsilon(stained[i], clean[i], 0.04);
}

static void test_vector_functions(void) {
  for (int i = -3000; i <= 3000; i++) {
    const float x = exp2f((float)i * 0.0137F);
    g_assert_cmpfloat_with_epsilon(bb_log2(x), log2((double)x), 3e-7 * MAX(1, abs(i) * 0.0137));
    g_assert_cmpfloat_with_epsilon(bb_exp2((float)i / 32) / exp2(i / 32.0), 1, 5e-7);
  }
  g_assert_cmpfloat(bb_power(0, 0.3F), ==, 0);
  g_assert_cmpfloat(bb_exp2(-1e30F), ==, 0);
  g_assert_true(isfinite(bb_exp2(INFINITY)));
  for (int i = 0; i <= 65535; i++) {
    const double v = (float)i / 65535;
    g_assert_cmpfloat_with_epsilon(bb_fast_linear((float)v),
                                   v <= 0.04045 ? v / 12.92 : pow((v + 0.055) / 1.055, 2.4),
                                   0.2 / 65535);
    g_assert_cmpfloat_with_epsilon(bb_fast_display((float)v),
                                   v <= 0.0031308 ? v * 12.92 : 1.055 * pow(v, 1 / 2.4) - 0.055,
                                   0.2 / 65535);
  }
  g_assert_cmpfloat(bb_fast_display(NAN), ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/tone/formulas", test_formulas);
  g_test_add_func("/tone/vector-functions", test_vector_functions);
  g_test_add_func("/tone/grain", test_grain);
  g_test_add_func("/tone/smoothing", test_smoothing);
  g_test_add_func("/tone/clean-counts-are-not-smoothed", test_clean_counts_are_not_smoothed);
  g_test_add_func("/tone/strips-have-no-seams", test_strips_have_no_seams);
  g_test_add_func("/tone/fireflies-change-nothing", test_fireflies_change_nothing);
  g_test_add_func("/tone/the-smoother-keeps-light-and-lines",
                  test_the_smoother_keeps_light_and_lines);
  return g_test_run();
}
