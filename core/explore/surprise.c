#include "explore/surprise.h"

#include "explore/complete.h"
#include "explore/fit.h"
#include "explore/trial.h"
#include "explore/variation.h"
#include "image/structure.h"
#include "preset/input.h"
#include "preset/presets.h"
#include "settings/check.h"
#include "settings/look.h"
#include "settings/schemes.h"

#include <math.h>

enum { MOST_TRIES = 5, LONGEST_ORBIT = 20000, GRID = 24 };

/* Less detail is a blur, and a figure that fills less of the picture is a speck or a thread. */
static const double AMPLE_DETAIL = 0.45;
static const double AMPLE_FILL = 0.22;
static const double MOST_FILL = 0.7;

static gboolean happens(GRand *rand, double chance) {
  return g_rand_double(rand) < chance;
}

static gboolean suits(const BbValues *values) {
  return values->frames == 1 && !values->source && !bb_is_zoom(values) &&
         values->tone == BB_TONE_AUTO && values->sampler == BB_SAMPLER_AUTO &&
         bb_longest_orbit(values) <= LONGEST_ORBIT && bb_channels(values) > 1 &&
         values->region.v[2] < values->region.v[3];
}

static BbSettings any_preset(GRand *rand) {
  const char *const *names = bb_preset_names();
  BbSettings settings;
  do {
    bb_settings_init(&settings);
    bb_settings_set(&settings, "preset",
                    names[g_rand_int_range(rand, 0, (int)g_strv_length((char **)names))], NULL);
  } while (!bb_settings_finish(&settings, NULL) || !suits(&settings.values));
  return settings;
}

static void restyle(BbSettings *settings, GRand *rand) {
  static const char *const COLORINGS[] = {"turn", "turn", "direction", "speed", "origin"};
  static const char *const SYMMETRIES[] = {"3", "5", "6", "7"};
  const BbValues *values = &settings->values;
  if (values->color_by == BB_COLOR_BY_LENGTH && happens(rand, 0.55))
    bb_settings_set(settings, "color-by",
                    COLORINGS[g_rand_int_range(rand, 0, G_N_ELEMENTS(COLORINGS))], NULL);
  if (!bb_moves_hits(values) && happens(rand, 0.25))
    bb_settings_set(settings, "symmetry",
                    SYMMETRIES[g_rand_int_range(rand, 0, G_N_ELEMENTS(SYMMETRIES))], NULL);
  bb_settings_finish(settings, NULL);
}

/* Hues that are picked take those of another preset, and ranges of length a scheme. */
static void recolor(BbValues *values, GRand *rand) {
  if (bb_picks_channels(values)) {
    BbSettings other;
    do
      other = any_preset(rand);
    while (!bb_picks_channels(&other.values));
    bb_take_look(values, &other.values);
    return;
  }
  const int scheme = g_rand_int_range(rand, 1, BB_SCHEMES);
  bb_scheme_set_ground(values, scheme);
  bb_scheme_color_channels(values, scheme);
  values->glow *= values->blend == BB_BLEND_LIGHT;
}

static BbSettings invent(GRand *rand, const int size[2]) {
  BbSettings settings = any_preset(rand);
  BbValues *values = &settings.values;
  bb_settings_fit(&settings);
  values->size[0] = size[0];
  values->size[1] = size[1];
  restyle(&settings, rand);
  const BbVaries varies =
      values->orbits == BB_ORBITS_ESCAPING && happens(rand, 0.75) ? BB_VARY_FORMULA : BB_VARY_VIEW;
  *values = bb_variation_of(
      values, (BbVariation){varies, g_rand_double_range(rand, 0.4, 0.9), g_rand_int(rand)});
  BbPlace whole;
  if (varies == BB_VARY_VIEW && bb_fit_view(values, &whole))
    bb_go_to(values, whole);
  recolor(values, rand);
  settings.title[0] = '\0';
  return settings;
}

/* The part of the picture that the figure fills, as the participation ratio of its light. */
static double filled_part(const BbField *field) {
  g_autofree float *means = bb_field_means(field, GRID, GRID, 1);
  double roots = 0;
  double sum = 0;
  for (int i = 0; i < GRID * GRID; i++) {
    double light = 0;
    for (int k = 0; k < field->channels; k++)
      light += means[i * field->channels + k];
    roots += sqrt(light);
    sum += light;
  }
  return sum > 0 ? roots * roots / sum / (GRID * GRID) : 0;
}

/* From 0 to 1. */
static double score_of(const BbValues *values) {
  g_autoptr(BbRecord) record = bb_render_trial(values, BB_HASTY_SECONDS);
  if (!record)
    return 0;
  g_autoptr(BbField) field = bb_record_field(record);
  const double detail = bb_measure_structure(field, &record->settings.values).detail;
  const double filled = filled_part(field);
  return MIN(detail / AMPLE_DETAIL, 1) * MIN(filled / AMPLE_FILL, 1) *
         MIN((1 - filled) / (1 - MOST_FILL), 1);
}

BbSettings bb_surprise(guint32 seed, const int size[2]) {
  g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
  BbSettings best;
  double best_score = -1;
  for (int n = 0; n < MOST_TRIES && best_score < 0.95; n++) {
    BbSettings settings = invent(rand, size);
    const double score = bb_settings_finish(&settings, NULL) ? score_of(&settings.values) : 0;
    if (score > best_score) {
      best_score = score;
      best = settings;
    }
  }
  return best;
}
