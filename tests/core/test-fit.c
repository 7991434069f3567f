#include "helpers.h"

#include "explore/fit.h"
#include "explore/pivot.h"
#include "explore/place.h"
#include "explore/trial.h"
#include "image/structure.h"
#include "orbit/view.h"
#include "preset/presets.h"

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

static void test_no_preset_is_cut_off(void) {
  for (const char *const *name = bb_preset_names(); *name; name++) {
    g_autofree char *word = g_strconcat("preset=", *name, NULL);
    const BbExtent extent = extent_of(word);
    g_test_message("%s", *name);
    g_assert_false(extent.region_cuts || extent.radius_cuts);
  }
}

static double detail_of(const BbValues *values) {
  g_autoptr(BbRecord) record = bb_render_trial(values, 600);
  g_autoptr(BbField) field = bb_record_field(record);
  return bb_measure_structure(field, &record->settings.values).detail;
}

static void test_a_turn_keeps_a_zoomed_subject(void) {
  const BbSettings settings = settings_of("max-iterations=300 center=-0.1592-1.0317i span=0.02");
  double pivot[BB_AXES];
  g_assert_true(bb_find_pivot(&settings.values, pivot));
  g_assert_cmpfloat(hypot(pivot[BB_AXIS_CR] + 0.1592, pivot[BB_AXIS_CI] + 1.0317), <, 0.01);
  BbValues turned = settings.values;
  turned.turn[1] = 30;
  turned.turn[3] = -20;
  const double lost = detail_of(&turned);
  bb_keep_pivot(pivot, &settings.values, &turned);
  g_assert_cmpfloat(detail_of(&turned), >, 3 * lost);
}

static void test_a_place_is_found_in_a_julia_set(void) {
  BbSettings settings = settings_of("preset=dragon center=1.2+1.2i span=0.01");
  BbPlace place;
  g_assert_true(bb_find_place(&settings.values, &place));
  bb_go_to(&settings.values, place);
  g_assert_cmpfloat(place.span, <, 1.5);
  g_assert_cmpfloat(detail_of(&settings.values), >, 0.05);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fit/what-is-cut-off", test_what_is_cut_off);
  g_test_add_func("/fit/the-view-follows-the-figure", test_the_view_follows_the_figure);
  g_test_add_func("/fit/no-preset-is-cut-off", test_no_preset_is_cut_off);
  g_test_add_func("/fit/a-turn-keeps-a-zoomed-subject", test_a_turn_keeps_a_zoomed_subject);
  g_test_add_func("/fit/a-place-is-found-in-a-julia-set", test_a_place_is_found_in_a_julia_set);
  return g_test_run();
}
