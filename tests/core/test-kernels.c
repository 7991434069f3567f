/* Every kernel that this machine can run, against the oracle, on the very same samples. */
#include "helpers.h"
#include "oracle.h"

#include "orbit/scene.h"

#define BASE "size=41x34 sampler=uniform samples=3000 threads=2 escape-radius=2 skip=0 span=3 "

/* So few samples have no pilot. The orbits are short, as a quarter turn changes their rounding. */
#define CENTERED "sampler=auto center=0 max-iterations=9/4 "

/* The mirror is stated here, since a wrong one would fool the oracle along with the kernel. */
typedef struct {
  BbMirror mirror;
  const char *words;
} Case;

static const Case SCENES[] = {
    {BB_MIRROR_FOLD_X, "max-iterations=700/60/9"},
    {BB_MIRROR_FOLD_Y, "max-iterations=300 rotation=0 size=40x35"},
    {BB_MIRROR_NONE, "max-iterations=300 mirror=no region=-1.5/0.5/-0.3/1"},
    {BB_MIRROR_FOLD_X, "min-iterations=50/12/3 max-iterations=400/49/11 skip=2"},
    {BB_MIRROR_FOLD_X, "max-iterations=1/2/3/5/8/13/21/34 escape-radius=1.1"},
    {BB_MIRROR_TWICE, "max-iterations=300/30 center-x=-0.2 center-y=0.4 span=1.5 rotation=30"},
    {BB_MIRROR_NEARER, "max-iterations=200 center-y=0.7 span=0.6 rotation=10"},
    {BB_MIRROR_NEARER, "max-iterations=200 center-y=-0.7 span=0.6"},
    {BB_MIRROR_NEARER, "max-iterations=200 center=-0.2-0.7i span=0.2 rotation=20 samples=5e4"},
    {BB_MIRROR_TWICE, "max-iterations=200 center=0.3+0.03i span=0.2 rotation=20 samples=2e4"},
    {BB_MIRROR_NONE,
     "max-iterations=99 center=-0.5-0.5i span=0.2 mirror=no samples=5e4 plane=zi/zr"},
    {BB_MIRROR_FOLD_X, "orbits=trapped max-iterations=900/45 skip=3"},
    {BB_MIRROR_FOLD_X, "orbits=all max-iterations=20/200/77 min-iterations=4 skip=30"},
    {BB_MIRROR_FOLD_X,
     "coefficients=0.3/-0.6/0.5 conjugate=yes max-iterations=100 escape-radius=3 span=5"},
    {BB_MIRROR_FOLD_X, "coefficients=0.1/0/0.3/0/-0.2/0.1/0/0.4 orbits=all max-iterations=60"},
    {BB_MIRROR_FOLD_X, "coefficients=0.9 max-iterations=50"},
    {BB_MIRROR_FOLD_X, "max-iterations=100 start=random escape-radius=30 span=8"},
    {BB_MIRROR_TWICE,
     "turn-cr-ci=5 turn-cr-zr=40 turn-cr-zi=-70 turn-ci-zr=15 turn-ci-zi=25 turn-zr-zi=200"},
    {BB_MIRROR_TWICE, "max-iterations=100 plane=ci/cr"},
    {BB_MIRROR_FOLD_Y, "max-iterations=100 plane=ci/cr center=0"},
    {BB_MIRROR_NONE,
     "orbits=trapped max-iterations=300 skip=100 start=random-real region=-2/0.25/0/0 plane=cr/zr "
     "span=4.2 rotation=0"},
    {BB_MIRROR_NONE, "max-iterations=100 plane=cr/zr"},
    {BB_MIRROR_NONE, "max-iterations=100 region=-2/1/-1/1.5"},
    {BB_MIRROR_NONE, "max-iterations=400/30 formula=" ORACLE_SHIP},
    {BB_MIRROR_NONE, "orbits=trapped max-iterations=200/45 turn-cr-zr=30 formula=" ORACLE_SHIP},
    {BB_MIRROR_FOLD_X, "max-iterations=700/60/9 formula=" ORACLE_PHOENIX},
    {BB_MIRROR_TWICE,
     "orbits=all max-iterations=90 start=random rotation=20 formula=" ORACLE_PHOENIX},
    {BB_MIRROR_NONE, "max-iterations=400/30 formula=" ORACLE_PERPENDICULAR},
    {BB_MIRROR_NONE, "max-iterations=400/30 start=random formula=" ORACLE_SHIP},
    {BB_MIRROR_NONE, "max-iterations=900/30 start=random formula=" ORACLE_JULIA},
    {BB_MIRROR_NONE, "max-iterations=90 start=random escape-radius=1.2 formula=" ORACLE_JULIA},
    {BB_MIRROR_FOLD_BOTH, CENTERED "coefficients=0/0/1"},
    {BB_MIRROR_FOLD_BOTH, CENTERED "coefficients=0.2/0/1 size=41x35 rotation=0 start=random"},
    {BB_MIRROR_FOLD_HALF_TURN, CENTERED "coefficients=0/0/1 size=40x40 rotation=30"},
    {BB_MIRROR_FOLD_HALF_TURN, CENTERED "coefficients=0/0/1 size=41x35 turn-cr-zi=30"},
    {BB_MIRROR_FOLD_HALF_TURN, CENTERED "coefficients=0/0/1 conjugate=yes size=40x34 rotation=30"},
    {BB_MIRROR_FOLD_QUARTER_TURN,
     CENTERED "coefficients=0/0/1 conjugate=yes size=40x40 rotation=30"},
    {BB_MIRROR_FOLD_QUARTER_TURN, CENTERED "coefficients=0.3/0/0/0/1 size=41x41 rotation=20"},
    {BB_MIRROR_FOLD_X, CENTERED "coefficients=0/0.1/1"},
    {BB_MIRROR_FOLD_X, CENTERED "coefficients=0/0/1 start=0.3"},
    {BB_MIRROR_FOLD_X, CENTERED "coefficients=0/0/1 region=-2/1/-2/2"},
    {BB_MIRROR_FOLD_X, CENTERED "coefficients=0/0/1 center=0.1"},
};

/* The images of a sample that are counted with it: c and z₀ are conjugated or not, and then turned
 * by so many quarters. */
static gboolean has_image(BbMirror mirror, gboolean conjugated, int quarters) {
  if (mirror == BB_MIRROR_FOLD_QUARTER_TURN)
    return !conjugated;
  if (mirror == BB_MIRROR_FOLD_BOTH || mirror == BB_MIRROR_FOLD_HALF_TURN)
    return quarters % 2 == 0 && (!conjugated || mirror == BB_MIRROR_FOLD_BOTH);
  return quarters == 0 && (!conjugated || mirror != BB_MIRROR_NONE);
}

static void draw_images(const BbValues *values, Arithmetic arithmetic, BbMirror mirror,
                        const BbSeeds *seeds, double *hits) {
  for (int image = 0; image < 8; image++) {
    double at[BB_AXES];
    for (int axis = 0; axis < BB_AXES; axis += 2) {
      const double re = seeds->at[axis][0];
      const double im = image & 4 ? -seeds->at[axis + 1][0] : seeds->at[axis + 1][0];
      at[axis] = (image & 2 ? -1 : 1) * (image & 1 ? -im : re);
      at[axis + 1] = (image & 2 ? -1 : 1) * (image & 1 ? re : im);
    }
    if (has_image(mirror, image / 4, image % 4))
      oracle_draw(values, arithmetic, at, hits);
  }
}

static double *oracle_hits(const BbRecord *record, const BbScene *scene) {
  const BbValues *values = &record->settings.values;
  const Arithmetic arithmetic = {scene->formula.single, scene->kernel->fused};
  double *hits = g_new0(double, density_size(record));
  g_autofree BbSeeds *seeds = g_new0(BbSeeds, 1);
  BbStream stream;
  bb_stream_init(&stream, values, scene->view.mirror, record->current.map);
  for (guint64 n = 0; n < bb_record_samples(record); n++) {
    bb_stream_fill(&stream, (BbRound){n, 0}, 0, 1, seeds);
    draw_images(values, arithmetic, scene->view.mirror, seeds, hits);
  }
  return hits;
}

static void check_scene(const Case *given, const char *kernel) {
  const char *words = given->words;
  g_autofree char *base = g_strconcat(BASE, words, NULL);
  g_autoptr(BbRecord) record = render(base, kernel);
  BbScene scene;
  bb_scene_init(&scene, &record->settings.values);
  g_assert_cmpint(scene.view.mirror, ==, given->mirror);
  g_autofree double *expected = oracle_hits(record, &scene);
  g_autofree float *density = density_of(record);
  double drawn = 0;
  for (int image = 0; image < 8; image++)
    drawn += record->settings.values.samples * has_image(given->mirror, image / 4, image % 4);
  const double hits_per_density = bb_hits_per_density(&record->settings.values, drawn);
  double total = 0;
  double wrong = 0;
  for (gsize i = 0; i < density_size(record); i++) {
    total += expected[i];
    wrong += fabs(round(density[i] * hits_per_density) - expected[i]);
  }
  g_test_message("%s %s: %.0f of %.0f hits differ", words, kernel, wrong, total);
  g_assert_cmpfloat(total, >, 300);
  /* Single precision may put a point at a pixel's very edge on its other side. */
  g_assert_cmpfloat(wrong, <=, scene.formula.single ? 2e-4 * total + 8 : 0);
}

static gboolean is_dropped(const BbKernel *kernel, double re, double im) {
  BbOrbitList lists[3];
  for (int i = 0; i < 3; i++)
    bb_list_init(&lists[i], 8, FALSE);
  bb_list_set(lists, BB_FIELD_CR, 0, re);
  bb_list_set(lists, BB_FIELD_CI, 0, im);
  int searches = 0;
  for (int period = 4; period <= 64; period *= 2, searches++)
    kernel->drop_interior((BbSlice){lists, 0, 1}, period, &lists[1], &lists[2]);
  const gboolean dropped = lists[2].count < searches;
  for (int i = 0; i < 3; i++)
    g_free(lists[i].data);
  return dropped;
}

static gboolean escapes(double re, double im) {
  double x = 0;
  double y = 0;
  for (int n = 0; n < 5000 && x * x + y * y <= 4; n++) {
    const double next = x * x - y * y + re;
    y = 2 * x * y + im;
    x = next;
  }
  return x * x + y * y > 4;
}

static void check_interior(const BbKernel *kernel) {
  /* From these, Newton's method wanders to where the multiplier happens to be small. */
  g_assert_false(is_dropped(kernel, -0.57179142053598764, 0.45376117467235499));
  g_assert_false(is_dropped(kernel, 0.30921629680839913, 0.56872367911828858));
  g_assert_false(is_dropped(kernel, 0.35575182212531253, 0.096054788861791821));
  g_autoptr(GRand) rand = g_rand_new_with_seed(1);
  int inside = 0;
  int dropped = 0;
  for (int i = 0; i < 3000; i++) { /* around the bulb of period 3, clear of the cardioid */
    const double re = g_rand_double_range(rand, -0.25, 0);
    const double im = g_rand_double_range(rand, 0.66, 0.9);
    const gboolean outside = escapes(re, im);
    const gboolean gone = is_dropped(kernel, re, im);
    g_assert_false(gone && outside);
    inside += !outside;
    dropped += gone;
  }
  g_assert_cmpint(inside, >, 1000);
  g_assert_cmpfloat(dropped, >, 0.9 * inside);
}

static void test_kernel(gconstpointer name) {
  g_autofree char *single = g_strdup_printf("kernel=%s", (const char *)name);
  g_autofree char *twice = g_strconcat(single, " precision=double", NULL);
  if (!bb_kernel_get(settings_of(single).values.kernel, FALSE)) {
    g_test_skip("this processor lacks these instructions");
    return;
  }
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    check_scene(&SCENES[i], single);
    check_scene(&SCENES[i], twice);
  }
  check_interior(bb_kernel_get(settings_of(single).values.kernel, FALSE));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_data_func("/kernels/baseline", "baseline", test_kernel);
  g_test_add_data_func("/kernels/avx2", "avx2", test_kernel);
  g_test_add_data_func("/kernels/avx512", "avx512", test_kernel);
  return g_test_run();
}
