#include "helpers.h"

#include "render/fit.h"

static BbExtent extent_of(const char *words) {
  const BbSettings settings = settings_of(words);
  return bb_find_extent(&settings.values);
}

static BbPlace view_of(const char *words) {
  BbSettings settings = settings_of(words);
  BbPlace place;
  bb_fit_extent(&settings.values);
  g_assert_true(bb_fit_view(&settings.values, &place));
  return place;
}

static void test_what_is_cut_off(void) {
  const BbExtent usual = extent_of("escape-radius=2");
  g_assert_false(usual.region_cuts || usual.radius_cuts);
  g_assert_true(extent_of("region=-1/1/-1/1").region_cuts);
  g_assert_true(extent_of("escape-radius=1").radius_cuts);
  /* At c = −5, the first step comes back to c. */
  BbSettings cubic = settings_of("coefficients=0/1/0.2");
  const BbExtent before = bb_find_extent(&cubic.values);
  g_assert_true(before.region_cuts && before.radius_cuts);
  bb_fit_extent(&cubic.values);
  const BbExtent after = bb_find_extent(&cubic.values);
  g_assert_false(after.region_cuts || after.radius_cuts);
  g_assert_cmpfloat(cubic.values.region.v[0], <, -5);
}

/* z → a·z² + c is the usual figure, 1/a times as large. */
static void test_the_view_follows_the_figure(void) {
  const BbPlace usual = view_of("center=3+3i span=0.01");
  g_assert_cmpfloat_with_epsilon(usual.center[0], -0.45, 0.2);
  g_assert_cmpfloat(usual.center[1], ==, 0);
  g_assert_cmpfloat_with_epsilon(usual.span, 2.8, 0.6);
  g_assert_cmpfloat_with_epsilon(view_of("coefficients=0/0.1").span / usual.span, 10, 2);
  g_assert_cmpfloat_with_epsilon(view_of("coefficients=0/10").span / usual.span, 0.1, 0.02);
  const BbSettings dark = settings_of("region=5/6/5/6");
  g_assert_false(bb_fit_view(&dark.values, &(BbPlace){0}));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fit/what-is-cut-off", test_what_is_cut_off);
  g_test_add_func("/fit/the-view-follows-the-figure", test_the_view_follows_the_figure);
  return g_test_run();
}
