#include "settings/drawing.h"

#include "settings/coloring.h"
#include "settings/keys.h"
#include "settings/value-text.h"

#include <math.h>

enum { HUES = 5 };

/* Orbits shorter than these parts of the limit give a glow that grays the hues, and a fog of lines
 * or of overlapping turns. Colour by the step needs them for its first hues, and a source for its
 * strokes. */
static const double SHORT_PART = 0.02;
static const double SHORT_PART_FOR_LINES = 0.2;
static const double LONGEST_SHORT = 40;

static gboolean has_one_limit(const BbValues *values) {
  for (int k = 1; k < bb_channels(values); k++)
    if (values->max_iterations.v[k] != values->max_iterations.v[0])
      return FALSE;
  return TRUE;
}

static void make_channels_alike(BbValues *values) {
  const double limit = bb_longest_orbit(values);
  if (values->color_by == BB_COLOR_BY_SOURCE)
    values->max_iterations.n = 3;
  else if (bb_channels(values) <= 3 || !has_one_limit(values))
    values->max_iterations.n = MAX(bb_channels(values), HUES);
  for (int k = 0; k < bb_channels(values); k++)
    values->max_iterations.v[k] = limit;
  values->min_iterations =
      (BbList){1,
               {values->color_by == BB_COLOR_BY_STEP || values->color_by == BB_COLOR_BY_SOURCE ||
                        values->source
                    ? 0
                    : floor(MIN(SHORT_PART * limit, LONGEST_SHORT))}};
}

static void drop_short_orbits(BbValues *values) {
  BbList least = {bb_channels(values), {0}};
  for (int k = 0; k < least.n; k++)
    least.v[k] =
        MAX(bb_at(&values->min_iterations, k),
            floor(MIN(SHORT_PART_FOR_LINES * values->max_iterations.v[k], 5 * LONGEST_SHORT)));
  values->min_iterations = least;
}

static gboolean suffers_from_short_orbits(const BbValues *values) {
  return !values->source &&
         (values->draw != BB_DRAW_POINTS || values->plot[0] || values->symmetry > 1);
}

/* Channels that are alike would be one under `color-by=length`. */
static void make_channels_differ(BbValues *values) {
  const double limit = bb_longest_orbit(values);
  values->max_iterations = (BbList){3, {limit, ceil(limit / 10), ceil(limit / 100)}};
  for (int k = 1; k < 3; k++)
    values->max_iterations.v[k] = MAX(values->max_iterations.v[k], MIN(limit, 24.0 / k));
  values->min_iterations = (BbList){1, {0}};
}

/* Whether the channels have come to mean something of another kind. */
static gboolean colors_anew(const BbValues *values, const BbValues *before) {
  return values->color_by != before->color_by &&
         !(bb_picks_channels(values) && bb_picks_channels(before));
}

static void suit_limits(BbValues *values, const BbValues *before) {
  const gboolean alike = values->color_by != BB_COLOR_BY_LENGTH;
  const gboolean anew = colors_anew(values, before) && (alike || has_one_limit(values));
  if (anew)
    (alike ? make_channels_alike : make_channels_differ)(values);
  if (suffers_from_short_orbits(values) && (anew || !suffers_from_short_orbits(before)))
    drop_short_orbits(values);
}

static int index_of(const char *key) {
  return bb_setting_index(bb_setting_find(key, NULL));
}

static void reset_channels(BbSettings *settings, BbOrigin origin) {
  const BbValues suited = settings->values;
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if ((setting->flags & BB_PER_CHANNEL) && settings->origin[i] < origin &&
        (setting->type == BB_TYPE_COLORS || bb_setting_get_numbers(setting, &suited).n > 1)) {
      bb_value_parse(setting, setting->fallback, &settings->values, NULL);
      settings->moves[i] = FALSE;
    }
  }
  settings->values.max_iterations = suited.max_iterations;
  settings->values.min_iterations = suited.min_iterations;
  const BbGradient *shared =
      suited.gradients[0] == suited.gradients[1] ? suited.gradients[0] : NULL;
  for (int k = 0; k < BB_MAX_CHANNELS; k++) {
    const int i = bb_setting_index(bb_gradient_setting(k));
    if (settings->origin[i] < origin) {
      settings->values.gradients[k] = shared;
      settings->moves[i] = FALSE;
    }
  }
}

static gboolean same_entries(const BbList *a, const BbList *b) {
  for (int k = 0; k < MAX(a->n, b->n); k++)
    if (bb_at(a, MIN(k, a->n - 1)) != bb_at(b, MIN(k, b->n - 1)))
      return FALSE;
  return TRUE;
}

static void follow_limits(BbSettings *settings, const BbValues *before, BbOrigin origin) {
  const int most = index_of("max-iterations");
  const int least = index_of("min-iterations");
  if (settings->origin[most] >= origin || settings->moves[most] || settings->moves[least])
    return;
  BbValues suited = settings->values;
  suit_limits(&suited, before);
  settings->values.max_iterations = suited.max_iterations;
  if (settings->origin[least] < origin &&
      !same_entries(&suited.min_iterations, &before->min_iterations))
    settings->origin[least] = BB_FROM_DEFAULT;
  if (settings->origin[least] < origin)
    settings->values.min_iterations = suited.min_iterations;
}

void bb_follow_drawing(BbSettings *settings, const BbValues *before, BbOrigin origin) {
  const BbValues *values = &settings->values;
  follow_limits(settings, before, origin);
  if (bb_channels(values) != bb_channels(before) ||
      (values->color_by == BB_COLOR_BY_SOURCE && before->color_by != values->color_by))
    reset_channels(settings, origin);
}

void bb_repeat_lone_limit(BbSettings *settings) {
  BbValues *values = &settings->values;
  const int most = index_of("max-iterations");
  if (values->color_by == BB_COLOR_BY_LENGTH)
    return;
  /* Limits that are alike, and older than the colours, count as one. */
  if (values->colors.n > 1 && values->colors.n != bb_channels(values) && has_one_limit(values) &&
      settings->origin[most] < settings->origin[index_of("colors")] && !settings->moves[most]) {
    values->max_iterations.n = 1;
    if (same_entries(&values->min_iterations, &(BbList){1, {values->min_iterations.v[0]}}))
      values->min_iterations.n = 1;
  }
  if (bb_channels(values) > 1)
    return;
  const int usual = bb_picks_channels(values) ? HUES : 3;
  const BbSetting *setting = bb_setting_find("max-iterations", NULL);
  BbTrack track;
  bb_track_get(settings, setting, &track);
  for (BbKey *key = track.keys; key < track.keys + track.count; key++)
    for (BbList *list = &key->numbers; list->n < (values->colors.n > 1 ? values->colors.n : usual);)
      list->v[list->n++] = list->v[0];
  bb_track_set(settings, setting, &track);
}

/* Short orbits from the very first step keep the strokes readable under their own light. */
static const char *const FOR_A_SOURCE[][2] = {{"orbits", "all"},
                                              {"skip", "0"},
                                              {"gamma", "3.2"},
                                              {"min-iterations", "0"},
                                              {"max-iterations", "60/20/6"}};

void bb_follow_source(BbSettings *settings, const BbValues *before) {
  BbValues *values = &settings->values;
  if (!values->source || before->source)
    return;
  const int most = index_of("max-iterations");
  /* Stored settings name a place even when they have no source. */
  const BbSetting *place = bb_setting_find("source-view", NULL);
  BbValues usual = *values;
  bb_value_parse(place, place->fallback, &usual, NULL);
  if (!bb_settings_named(settings, place->key) &&
      same_entries(&values->source_view, &usual.source_view))
    settings->fitting[bb_setting_index(place)] = BB_FIT;
  for (gsize i = 0; i < G_N_ELEMENTS(FOR_A_SOURCE); i++)
    if (settings->origin[index_of(FOR_A_SOURCE[i][0])] == BB_FROM_DEFAULT)
      bb_value_parse(bb_setting_find(FOR_A_SOURCE[i][0], NULL), FOR_A_SOURCE[i][1], values, NULL);
  if (settings->origin[most] == BB_FROM_DEFAULT && values->color_by != BB_COLOR_BY_LENGTH) {
    const BbList least = values->min_iterations;
    make_channels_alike(values);
    values->min_iterations = least;
  }
}

gboolean bb_gives_way(const BbValues *values, const BbSetting *setting) {
  for (gsize i = 0; values->source && i < G_N_ELEMENTS(FOR_A_SOURCE); i++)
    if (g_str_equal(setting->key, FOR_A_SOURCE[i][0]))
      return TRUE;
  return (bb_is_styled(values) || values->color_by == BB_COLOR_BY_SOURCE) &&
         g_str_has_suffix(setting->key, "-iterations");
}
