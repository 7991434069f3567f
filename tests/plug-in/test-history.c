#include "helpers.h"

#include "model/model.h"

#define KEY(key) bb_setting_find(key, NULL)

static void step(Model *model, int direction) {
  model_go(model, history_position(model_history(model)) + direction);
}

static void edit_carelessly(Model *model, GRand *rand) {
  static const char *const EDITS[][2] = {
      {"scheme", "sumi"}, {"blend", "ink"},      {"rotation", "12"},        {"turn-cr-zr", "30"},
      {"frames", "5"},    {"background", "red"}, {"gradient", "#000:#0ff"}, {"span", "wide"}};
  const BbSettings preset = settings_of("preset=zoom-eye");
  const gsize choice = g_rand_int_range(rand, 0, G_N_ELEMENTS(EDITS) + 4);
  if (choice < G_N_ELEMENTS(EDITS))
    model_set(model, KEY(EDITS[choice][0]), NO_CHANNEL, EDITS[choice][1]);
  else if (choice == G_N_ELEMENTS(EDITS))
    model_load(model, &preset, TAKE_ALL);
  else if (choice == G_N_ELEMENTS(EDITS) + 1)
    model_add_channel(model);
  else if (choice == G_N_ELEMENTS(EDITS) + 2)
    model_remove_channel(model, 0);
  else
    model_set_brightness(model, g_rand_double_range(rand, 0.5, 2));
}

static void test_every_edit_is_undone_and_redone(void) {
  enum { EDITS = 60 };
  g_autoptr(GRand) rand = g_rand_new_with_seed(8);
  BbSettings first = settings_of("preset=golden");
  g_autoptr(Model) model = model_new(&first, FALSE);
  g_autofree BbSettings *states = g_new(BbSettings, EDITS + 1);
  states[0] = first;
  for (int n = 0; n < EDITS; n++) {
    history_break(model_history(model));
    edit_carelessly(model, rand);
    states[history_position(model_history(model))] = *model_settings(model);
  }
  const int last = history_position(model_history(model));
  g_assert_cmpint(last, >, EDITS / 2);
  for (int n = 1; n <= 2 * last; n++) {
    step(model, n <= last ? -1 : 1);
    g_assert_null(bb_recipe_difference(model_settings(model), &states[ABS(last - n)]));
  }
}

static void test_a_gesture_is_one_step(void) {
  BbSettings first = settings_of("span=3");
  g_autoptr(Model) model = model_new(&first, FALSE);
  History *history = model_history(model);
  history_begin_gesture(history);
  model_set_view(model, 0, 0, 2);
  model_set(model, KEY("glow"), NO_CHANNEL, "1");
  history_end_gesture(history);
  g_assert_cmpint(history_length(history), ==, 2);
  history_begin_gesture(history);
  model_set_view(model, 0, 0, 1);
  history_cancel_gesture(history);
  step(model, 0);
  g_assert_cmpfloat(model_shown(model)->span, ==, 2);
  step(model, -1);
  model_set(model, KEY("seed"), NO_CHANNEL, "4");
  step(model, 1);
  g_assert_cmpfloat(model_shown(model)->span, ==, 3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/history/every-edit", test_every_edit_is_undone_and_redone);
  g_test_add_func("/history/a-gesture-is-one-step", test_a_gesture_is_one_step);
  return g_test_run();
}
