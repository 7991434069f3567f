#include "helpers.h"

#include "explore/place-finder.h"
#include "explore/surprise.h"
#include "model/model.h"
#include "preview/variation-renderer.h"
#include "settings/check.h"

static gboolean ignore(G_GNUC_UNUSED gpointer data) {
  return TRUE;
}

static gboolean is_of_kind(const BbSetting *setting, BbVaries varies) {
  if (varies == BB_VARY_COLOR)
    return !(setting->flags & BB_RESAMPLES);
  if (varies == BB_VARY_RANGES)
    return g_str_has_suffix(setting->key, "-iterations");
  return setting->group == BB_GROUP_VIEW ||
         (varies == BB_VARY_VIEW
              ? setting->group == BB_GROUP_TURNS
              : setting->group == BB_GROUP_FORMULA || setting->group == BB_GROUP_SAMPLING);
}

static void test_only_what_is_asked_varies(void) {
  static const char *const STARTS[] = {"preset=golden", "preset=buddhabrot", "preset=moth"};
  for (guint32 seed = 0; seed < 24; seed++) {
    const BbSettings start = settings_of(STARTS[seed % 3]);
    const BbVaries varies = 1 << seed % 4;
    const BbValues values =
        bb_variation_of(&start.values, (BbVariation){varies, 0.2 + seed / 30.0, seed});
    g_autoptr(Model) model = model_new(&start, FALSE);
    model_take(model, &values);
    g_assert_cmpstr(model_problem(model, NULL), ==, NULL);
    g_assert_null(bb_recipe_difference(model_settings(model), &(BbSettings){.values = values}));
    g_assert_nonnull(bb_recipe_difference(model_settings(model), &start));
    for (int i = 0; i < bb_table_size; i++) {
      g_autofree char *before = bb_settings_get(&start, &bb_table[i]);
      g_autofree char *after = bb_settings_get(model_settings(model), &bb_table[i]);
      if (!is_of_kind(&bb_table[i], varies) && !(bb_table[i].flags & BB_SHORTHAND))
        g_assert_cmpstr(before, ==, after);
    }
  }
}

static void test_all_are_rendered_and_differ(void) {
  const BbSettings start = settings_of("max-iterations=60/20 scheme=neon");
  g_autoptr(VariationRenderer) renderer = variation_renderer_new(ignore, NULL);
  variation_renderer_start(renderer, &start.values, (BbVariation){BB_VARY_FORMULA, 1, 1}, 30, 30);
  variation_renderer_start(renderer, &start.values, (BbVariation){BB_VARY_COLOR, 0.5, 1}, 24, 24);
  g_autoptr(GHashTable) seen = g_hash_table_new(g_int_hash, g_int_equal);
  guint32 middles[VARIATIONS];
  for (int i = 0; i < VARIATIONS; g_usleep(2000)) {
    g_autoptr(PreviewImage) image = variation_renderer_take(renderer, i);
    if (!image)
      continue;
    g_assert_cmpint(image->values.size[0], ==, 24);
    middles[i] = image->pixels[12 * 24 + 12];
    g_hash_table_add(seen, &middles[i++]);
  }
  g_assert_cmpint(g_hash_table_size(seen), ==, VARIATIONS);
}

static void test_places_are_closer_and_apart(void) {
  const BbSettings start = settings_of("max-iterations=300");
  g_autoptr(BbPlaceFinder) finder = bb_place_finder_new(&start.values, 1);
  BbPlace places[4];
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
    g_assert_true(bb_place_finder_next(finder, &places[i]));
    g_assert_cmpfloat(places[i].span, <, start.values.span / 2);
    for (gsize j = 0; j < i; j++)
      g_assert_true(places[i].span != places[j].span || places[i].center[0] != places[j].center[0]);
  }
}

static void test_a_surprise_is_a_still_of_its_own(void) {
  BbSettings surprise = bb_surprise(3, (int[]){64, 48});
  g_assert_true(bb_settings_finish(&surprise, NULL));
  g_assert_true(surprise.values.frames == 1 && surprise.values.size[0] == 64 && !surprise.title[0]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/variations/only-what-is-asked-varies", test_only_what_is_asked_varies);
  g_test_add_func("/variations/all-are-rendered-and-differ", test_all_are_rendered_and_differ);
  g_test_add_func("/variations/places", test_places_are_closer_and_apart);
  g_test_add_func("/variations/surprise", test_a_surprise_is_a_still_of_its_own);
  return g_test_run();
}
