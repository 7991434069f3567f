/* Keys and their curves, the time of a film, and the samples that its frames share. */
#include "helpers.h"

#include "explore/fit.h"
#include "explore/framing.h"
#include "film/budget.h"
#include "film/frame-renderer.h"
#include "film/references.h"
#include "settings/film.h"
#include "settings/keys.h"

#include <string.h>

static BbValues at_time(const BbSettings *film, double time) {
  BbSettings frame;
  bb_film_at(film, time, &frame);
  return frame.values;
}

static void assert_frames(const char *words, const char *key, const char *expected) {
  const BbSettings film = settings_of(words);
  g_autoptr(GString) all = g_string_new(NULL);
  BbSettings frame;
  for (int number = 0; number < film.values.frames; number++) {
    bb_film_frame(&film, number, &frame);
    g_autofree char *value = bb_settings_get(&frame, bb_setting_find(key, NULL));
    g_string_append_printf(all, number ? " %s" : "%s", value);
  }
  g_assert_cmpstr(all->str, ==, expected);
}

static void test_time(void) {
  assert_frames("frames=3 rotation=0..90..30", "rotation", "0 90 30");
  assert_frames("frames=5 rotation=0..10..20", "rotation", "0 5 10 15 20");
  assert_frames("frames=4 rotation=0..360 loop=yes", "rotation", "0 90 180 270");
  assert_frames("frames=4 rotation=0..80 loop=ping-pong", "rotation", "0 40 80 40");
  assert_frames("frames=5 rotation=0..64 ease=smooth", "rotation", "0 10 32 54 64");
  assert_frames("frames=3 zoom=1..10..2", "span", "2.9 0.29 1.45");
  assert_frames("frames=3 center=0..1+2i..3", "center-y", "0 2 0");
}

static void test_colors(void) {
  assert_frames("frames=3 colors=red/white/#000..blue/white/#fff", "colors",
                "#ff0000/#ffffff/#000000 #bc00bc/#ffffff/#bcbcbc #0000ff/#ffffff/#ffffff");
  assert_frames("frames=3 background=black..#404040..black", "background", "black #404040 black");
  const BbSettings film = settings_of("frames=3 gradient=#000:red..#000:blue");
  g_assert_cmphex(bb_rgba_to_rgb(bb_gradient_at(at_time(&film, 0.5).gradients[2], 1)), ==,
                  0xbc00bc);
  assert_frames("frames=2 colors=red..blue scheme=silver colors=gold", "colors", "#ffd700 #ffd700");
}

static void test_text(void) {
  const BbSettings film = settings_of("frames=9 exposure=1/2/3..2/2/2..3/2/1 a=1..2i..3..4 "
                                      "gradient-2=#000:red..#000:blue..#111:#222:#fff "
                                      "background=navy..black..teal colors=red..blue..red");
  g_autofree char *text = bb_settings_to_file(&film, 0);
  assert_contains(text, "\nexposure=1/2/3..2/2/2..3/2/1\n");
  g_auto(GStrv) words = bb_settings_to_words(&film);
  g_autofree char *line = g_strjoinv(" ", words);
  const BbSettings again = settings_of(line);
  g_assert_null(bb_recipe_difference(&film, &again));

  g_autoptr(GString) many = g_string_new("frames=2 rotation=0");
  for (int i = 0; i < BB_MAX_KEYS; i++)
    g_string_append(many, "..1");
  const char *const refused[] = {many->str,
                                 "frames=2 exposure=1..2/3..4",
                                 "frames=2 span=1...2",
                                 "frames=2 smooth=1..auto",
                                 "frames=2 colors=auto..red",
                                 "frames=2 background=red..transparent",
                                 "frames=2 gradient=none..#000:red"};
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_autofree char *message = refusal_of(refused[i]);
    assert_contains(message, "Give 2 to 64 keys");
  }
}

/* For any keys: through each, within its neighbours, and with no kink; nor at a loop's seam. */
static void test_curves(void) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(17);
  const double tiny = 1e-7;
  for (int round = 0; round < 40; round++) {
    const int steps = g_rand_int_range(rand, 2, 9);
    int keys[9] = {0};
    g_autoptr(GString) words = g_string_new("frames=50 loop=yes rotation=0");
    for (int i = 1; i <= steps; i++)
      g_string_append_printf(words, "..%d",
                             keys[i] = i < steps ? g_rand_int_range(rand, -9, 9) : 0);
    const BbSettings film = settings_of(words->str);
    for (int i = 0; i < steps; i++) {
      const double time = (double)i / steps;
      g_assert_cmpfloat(at_time(&film, time).rotation, ==, keys[i]);
      g_assert_cmpfloat_with_epsilon(at_time(&film, time + tiny).rotation - keys[i],
                                     keys[i] - at_time(&film, (i ? time : 1) - tiny).rotation,
                                     1e-3 * tiny);
      const double between = at_time(&film, time + g_rand_double(rand) / steps).rotation;
      g_assert_cmpfloat((between - keys[i]) * (between - keys[i + 1]), <=, 0);
    }
  }
}

static void test_a_dive_keeps_its_goal_in_view(void) {
  static const char *const DIVES[] = {
      "span=3..1e-9 center-x=-0.5..-1.2", "span=3..0.1..1e-9 center-x=-0.5..-1.2",
      "span=3..1e-4..1e-9 center-x=-0.5..-1.2..-1.2", "span=3..1e-9 center-x=-0.5..-1.19999..-1.2"};
  for (gsize i = 0; i < G_N_ELEMENTS(DIVES); i++) {
    g_autofree char *words = g_strconcat("frames=9 size=99x99 ", DIVES[i], NULL);
    const BbSettings film = settings_of(words);
    double before = 0.7 / 3;
    for (int step = 1; step <= 1000; step++) {
      const BbValues now = at_time(&film, step / 1000.0);
      const double on_screen = (now.center_x + 1.2) / now.span;
      g_assert_cmpfloat(fabs(on_screen), <, 0.5);
      g_assert_cmpfloat_with_epsilon(on_screen, before, 0.015);
      before = on_screen;
    }
  }
}

static void test_a_seam_is_warned_of(void) {
  BbSettings film = settings_of("frames=9 loop=yes rotation=10..370 span=3..2..3");
  g_assert_null(bb_film_warning(&film));
  film = settings_of("frames=9 loop=yes rotation=10..370 span=3..2");
  g_autofree char *warning = bb_film_warning(&film);
  assert_contains(warning, "span");
}

static double part_of(BbBlending blending, int reference) {
  double part = 0;
  for (int i = 0; i < blending.count; i++)
    part += blending.references[i] == reference ? blending.parts[i] : 0;
  return part;
}

static void test_samples_come_and_go_slowly(void) {
  const BbSettings film = settings_of("frames=120 loop=yes span=0.2..0.01..0.2");
  g_autoptr(BbReferences) references = bb_references_new(&film);
  for (int frame = 0; frame < 120; frame++) {
    const BbBlending now = bb_references_blending(references, frame);
    const BbBlending next = bb_references_blending(references, (frame + 1) % 120);
    double kept = 0;
    for (int i = 0; i < now.count; i++)
      kept += MIN(now.parts[i], part_of(next, now.references[i]));
    g_assert_cmpfloat(kept, >, 0.85);
  }
  g_assert_cmpint(bb_references_blending(references, 60).references[0], >, 2);
  const BbSettings turn = settings_of("frames=120 turn-cr-zr=0..360 turn-ci-zi=0..360");
  g_autoptr(BbReferences) lone = bb_references_new(&turn);
  g_assert_cmpfloat(part_of(bb_references_blending(lone, 77), 0), ==, 1);
}

static BbRecord *frame_of(BbFrameRenderer *renderer, int number) {
  g_autoptr(GError) error = NULL;
  BbRecord *record = bb_job_finish(bb_frame_renderer_start(renderer, number, &error), &error);
  g_assert_no_error(error);
  return record;
}

static void test_a_frame_has_the_stills_light(void) {
  const char *base = "size=20x16 max-iterations=60/20 samples=300001 threads=3 center=-0.4";
  g_autofree char *words = g_strconcat(base, " frames=21 span=4..0.5 motion-blur=0.5", NULL);
  const BbSettings film = settings_of(words);
  g_autoptr(BbFrameRenderer) renderer = bb_frame_renderer_new(&film, NULL);
  g_autoptr(BbRecord) frame = frame_of(renderer, 10);
  g_autoptr(BbRecord) still = render(base, "span=1.41421");
  g_assert_cmpint(bb_record_estimates(frame), ==, 2);
  g_assert_cmpuint(bb_record_samples(frame), ==, 300001);
  g_assert_cmpfloat_with_epsilon(channel_mean(frame, 0) / channel_mean(still, 0), 1, 0.01);
}

static void test_a_look_needs_no_new_samples(void) {
  const BbSettings film = settings_of("size=20x16 seconds=0.05 frames=3 exposure=1..4");
  g_autoptr(BbFrameRenderer) renderer = bb_frame_renderer_new(&film, NULL);
  BbRecord *first = frame_of(renderer, 0);
  bb_frame_renderer_give_back(renderer, first);
  g_autoptr(BbRecord) second = frame_of(renderer, 1);
  g_assert_true(second == first);
  g_assert_cmpfloat(second->settings.values.exposure.v[0], ==, 2);
}

static void test_budgets(void) {
  BbSettings film = settings_of("frames=9 rotation=0..5 seconds=3");
  const char *sample = g_test_get_filename(G_TEST_DIST, "samples", "film-v1.budgets", NULL);
  BbBudget budget = {0};
  g_assert_true(bb_budget_read(sample, &film, 0, &budget));
  g_assert_true(budget.stages == 12 && budget.samples == 5e7);
  g_autofree char *path = scratch_path("a.budgets");
  g_assert_cmpint(bb_budget_agree(path, &film, 4, (BbBudget){7, 99}).stages, ==, 7);
  g_assert_cmpint(bb_budget_agree(path, &film, 4, (BbBudget){8, 100}).stages, ==, 7);
  g_assert_false(bb_budget_read(path, &film, 3, &budget));
  film.values.seconds = 4;
  g_assert_false(bb_budget_read(path, &film, 4, &budget));
}

static void test_one_view_holds_the_film(void) {
  BbSettings film = settings_of("size=300x200 frames=30 span=1..2 coefficients=0/1..0/0.5");
  g_assert_true(bb_fit_film(&film));
  g_assert_false(bb_settings_moves(&film, "span"));
  for (int i = 0; i <= 2; i++) {
    const BbValues frame = at_time(&film, i / 2.0);
    BbPlace own;
    g_assert_true(bb_fit_view(&frame, &own));
    const double needed = own.span + 2 * fabs(own.center[0] - frame.center_x);
    g_assert_cmpfloat(frame.span, >, 0.9 * needed);
    g_assert_true(i < 2 || frame.span < 1.3 * own.span);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/film/time", test_time);
  g_test_add_func("/film/colors", test_colors);
  g_test_add_func("/film/text", test_text);
  g_test_add_func("/film/curves", test_curves);
  g_test_add_func("/film/a-dive-keeps-its-goal-in-view", test_a_dive_keeps_its_goal_in_view);
  g_test_add_func("/film/a-seam-is-warned-of", test_a_seam_is_warned_of);
  g_test_add_func("/film/samples-come-and-go-slowly", test_samples_come_and_go_slowly);
  g_test_add_func("/film/a-frame-has-the-stills-light", test_a_frame_has_the_stills_light);
  g_test_add_func("/film/a-look-needs-no-new-samples", test_a_look_needs_no_new_samples);
  g_test_add_func("/film/budgets", test_budgets);
  g_test_add_func("/film/one-view-holds-the-film", test_one_view_holds_the_film);
  return g_test_run();
}
