/* The automatic sampler gives the uniform one's density, with less noise, on any thread count. */
#include "helpers.h"

#include "sampling/probe.h"

#define ZOOM "size=24x24 max-iterations=400/40 center-x=-0.1592 center-y=-1.0317 span=0.03 "

static void test_any_thread_count(void) {
  static const char *const SCENES[] = {
      "size=50x40 samples=300001", "size=50x40 samples=100k sampler=uniform",
      "size=50x40 samples=100k orbits=all start=random max-iterations=200/20",
      ZOOM "samples=300k span=0.003"};
  static const char *const THREADS[] = {"threads=2", "threads=17", "threads=64"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) one = render(SCENES[i], "threads=1");
    g_autoptr(BbRecord) reseeded = render(SCENES[i], "seed=1");
    g_assert_false(bb_histogram_is_empty(one->current.histogram));
    g_assert_false(same_counts(one, reseeded));
    for (gsize t = 0; t < G_N_ELEMENTS(THREADS); t++) {
      g_autoptr(BbRecord) many = render(SCENES[i], THREADS[t]);
      g_assert_true(same_counts(one, many));
    }
  }
}

/* Each quarter of each channel, so that light in the wrong place shows too. */
static void assert_same_density(const BbRecord *a, const BbRecord *b, double tolerance) {
  g_autoptr(BbField) first = bb_record_field(a);
  g_autoptr(BbField) second = bb_record_field(b);
  g_autofree float *got = bb_field_means(first, 2, 2, 1);
  g_autofree float *expected = bb_field_means(second, 2, 2, 1);
  for (int i = 0; i < 4 * first->channels; i++)
    g_assert_cmpfloat_with_epsilon(got[i], expected[i],
                                   tolerance * channel_mean(b, i % first->channels));
}

static void test_unbiased(void) {
  static const char *const SCENES[] = {
      "max-iterations=100/10", "max-iterations=60 min-iterations=10 rotation=30 center-y=0.3",
      "orbits=trapped max-iterations=100/20",
      "orbits=all start=random max-iterations=30 turn-cr-zr=40",
      "coefficients=0/0/1 conjugate=yes max-iterations=50 precision=double"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) learnt = render(SCENES[i], "size=20x20 samples=500k");
    g_autoptr(BbRecord) uniform = render(SCENES[i], "size=20x20 samples=3M sampler=uniform");
    g_assert_cmpint(learnt->current.map->count, >, 50);
    assert_same_density(learnt, uniform, 0.02);
  }
}

static void test_zooms_are_unbiased(void) {
  static const char *const SCENES[] = {
      "center=-0.1592-1.0317i span=0.1 max-iterations=100/20",
      "center=-1.25+0.1i span=0.05 max-iterations=60 rotation=20",
      "center=0.2+0.5i span=0.1 max-iterations=40 turn-cr-zr=30 coefficients=0/0/1"};
  for (gsize i = 0; i < G_N_ELEMENTS(SCENES); i++) {
    g_autoptr(BbRecord) learnt = render(SCENES[i], "size=16x16 samples=3M");
    g_autoptr(BbRecord) uniform = render(SCENES[i], "size=16x16 samples=40M sampler=uniform");
    assert_same_density(learnt, uniform, 0.06);
  }
}

static void test_zoom_is_far_cleaner(void) {
  g_autoptr(BbRecord) learnt = render(ZOOM, "samples=2M");
  g_autoptr(BbRecord) uniform = render(ZOOM, "samples=2M sampler=uniform");
  /* The raw density, whose noise is nearly all the veil's. test-zooms.c judges the picture. */
  g_assert_cmpfloat(learnt->noise, >, 0);
  g_assert_cmpfloat(learnt->noise, <, uniform->noise / 3.4);
}

/* Both boxes lie in the period-3 bulb, so no orbit escapes: only slow settling shows its edge. */
static void test_the_edge_is_felt_from_inside(void) {
  BbSettings settings = settings_of("size=50x50 max-iterations=5000 region=-0.2/0/0.6/0.8");
  BbHalt never = {0};
  const BbBox near_edge = {{96, 66}, {8, 8}};
  const BbBox centre = {{99, 185}, {8, 8}};
  BbVisit visits[] = {{&near_edge, 1, 64, 1000}, {&centre, 2, 64, 1000}};
  BbProbe *probe = bb_probe_new(&settings.values, 0, &never);
  bb_probe_visit(probe, visits, 2);
  bb_probe_free(probe);
  g_assert_cmpfloat(visits[0].drawn + visits[1].drawn, ==, 0);
  g_assert_cmpfloat(visits[0].variance[0][0], >, 0);
  g_assert_cmpfloat(visits[1].variance[0][0], ==, 0);
}

static void test_maps_are_complete(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(2);
  for (int round = 0; round < 200; round++) {
    enum { MOST = 64 };
    const int depth = g_rand_int_range(rand, 0, 7);
    BbMapCell cells[MOST] = {0};
    double shares[MOST];
    double sum = 0;
    for (int i = 0; i < 1 << depth; i++) {
      cells[i].box = (BbBox){{i}, {depth}};
      sum += shares[i] = pow(10, g_rand_double_range(rand, -20, 0));
    }
    for (int i = 0; i < 1 << depth; i++)
      shares[i] /= sum;
    g_autoptr(BbMap) map = bb_map_new(cells, shares, 1 << depth);
    g_assert_nonnull(map);
    for (int i = 0; i < map->count; i++)
      g_assert_cmpfloat(ldexp(1, -map->cells[i].share_exponent), >,
                        0.49 * shares[map->cells[i].box.index[0]]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sampler/any-thread-count", test_any_thread_count);
  g_test_add_func("/sampler/unbiased", test_unbiased);
  g_test_add_func("/sampler/zooms-are-unbiased", test_zooms_are_unbiased);
  g_test_add_func("/sampler/zoom-is-far-cleaner", test_zoom_is_far_cleaner);
  g_test_add_func("/sampler/the-edge-is-felt-from-inside", test_the_edge_is_felt_from_inside);
  g_test_add_func("/sampler/maps-are-complete", test_maps_are_complete);
  return g_test_run();
}
