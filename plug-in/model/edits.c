/* The part of the model that reads and sets one value. */
#include "model/private.h"

#include "base/error.h"
#include "orbit/formula.h"
#include "preset/input.h"
#include "settings/coloring.h"
#include "settings/drawing.h"
#include "settings/film.h"
#include "settings/formula.h"
#include "settings/value-text.h"
#include "text/words.h"

#include <string.h>

BbList model_entries_of(const BbSetting *setting, const BbValues *values) {
  BbList list = bb_setting_get_numbers(setting, values);
  for (; setting->group != BB_GROUP_CHANNELS && list.n < BB_MAX_LIST; list.n++)
    list.v[list.n] = 0;
  if (setting->group != BB_GROUP_CHANNELS)
    return list;
  BbList all = {bb_channels(values), {0}};
  for (int k = 0; k < all.n; k++)
    all.v[k] = setting->type == BB_TYPE_COLORS ? bb_channel_color(values, k) : bb_at(&list, k);
  return all;
}

char *model_get(const Model *model, const BbSetting *setting, int channel) {
  BbSettings one = *model->shown;
  if (setting == row("formula"))
    return bb_formula_text(&one.values);
  if (setting->type == BB_TYPE_GRADIENT)
    return bb_settings_get(&one, bb_gradient_setting(MAX(channel, 0)));
  if (channel != NO_CHANNEL)
    bb_setting_set_numbers(setting, &one.values,
                           &(BbList){1, {model_entries_of(setting, &one.values).v[channel]}});
  return bb_settings_get(&one, setting);
}

/* A channel's plain colour follows its gradient, and so is at hand when that is taken away. */
static gboolean assign_gradient(Model *model, int channel, const char *text, GError **error) {
  BbSettings *settings = &model->now.settings;
  if (!bb_settings_set(settings,
                       channel == NO_CHANNEL ? "gradient" : bb_gradient_setting(channel)->key, text,
                       error))
    return FALSE;
  BbList colors = {bb_channels(&settings->values), {0}};
  for (int k = 0; k < colors.n; k++)
    colors.v[k] = bb_channel_tint(&settings->values, k);
  settings->values.colors = colors;
  model_settle(settings);
  return TRUE;
}

/* A typed polynomial goes to the coefficients, which have sliders. */
static gboolean assign_formula(Model *model, const char *text, GError **error) {
  BbSettings settings = model->now.settings;
  g_autofree char *before = bb_formula_text(&settings.values);
  if (!bb_settings_assign(&settings, row("formula"), text, BB_FROM_USER, error))
    return FALSE;
  if (!settings.values.formula[0])
    return bb_refuse(error, "formula", "%s", _("formula: give the next z, such as z^2 + c"));
  BbValues values = settings.values;
  /* A polynomial's text has its conjugate in it. */
  values.conjugate &= model->now.settings.values.formula[0] != '\0';
  if (!bb_formula_uses(&values, BB_NODE_A) && !bb_formula_uses(&values, BB_NODE_B) &&
      bb_formula_to_coefficients(&values))
    model_store_numbers(model, row("coefficients"), values.coefficients);
  else
    model->now.settings = settings;
  memcpy(model->now.settings.values.formula, values.formula, sizeof values.formula);
  model->now.settings.values.conjugate = values.conjugate;
  g_autofree char *after = bb_formula_text(&model->now.settings.values);
  if (!g_str_equal(before, after))
    model_follow_formula(model);
  return TRUE;
}

/* A layer mode that was chosen for light does not suit ink, nor the other way round. */
static void reset_mode_for_blend(BbValues *values, const BbValues *before) {
  if (values->blend != before->blend && values->layer_mode > BB_MODE_NORMAL)
    values->layer_mode = BB_MODE_AUTO;
}

static void drop_background(Model *model) {
  bb_settings_assign(&model->now.settings, row("background"), "transparent", BB_FROM_USER, NULL);
}

static gboolean same_background(const BbValues *a, const BbValues *b) {
  return a->background == b->background && a->background_color == b->background_color;
}

/* Going back brings back the background that gave way, unless the user has chosen another since. */
static void follow_blend(Model *model, const BbValues *before) {
  BbValues *values = &model->now.settings.values;
  if (values->blend != before->blend) {
    if (model->after_blend.blend == before->blend && model->before_blend.blend == values->blend &&
        same_background(before, &model->after_blend)) {
      values->background = model->before_blend.background;
      values->background_color = model->before_blend.background_color;
    }
    bb_coloring_suit_blend(values);
    model->before_blend = *before;
    model->after_blend = *values;
  }
  reset_mode_for_blend(values, before);
}

void model_follow_scheme(Model *model, const BbValues *before) {
  reset_mode_for_blend(&model->now.settings.values, before);
  if (before->background == BB_BACKGROUND_TRANSPARENT)
    drop_background(model);
}

/* A plain background would be blended in too, as a box. */
static void follow_layer_mode(Model *model, const BbValues *before) {
  if (model->now.settings.values.layer_mode > BB_MODE_NORMAL &&
      before->background != BB_BACKGROUND_MANDELBROT)
    drop_background(model);
}

static void follow_plane(Model *model, const BbValues *before) {
  BbValues turned = *before;
  memcpy(turned.plane, model->now.settings.values.plane, sizeof turned.plane);
  if (turned.plane[0] != turned.plane[1])
    model_keep_pivot(model, &turned);
}

/* The brightest pixel depends on the size, so a white taken from it would not be the preview's. */
static void follow_tone(Model *model, const BbValues *before) {
  BbValues *values = &model->now.settings.values;
  if (values->tone == before->tone)
    return;
  values->steady |= bb_white_is_peak(values) && values->tone != BB_TONE_LOG;
  model_free_levels(model);
}

static void measure_levels_anew(Model *model, G_GNUC_UNUSED const BbValues *before) {
  model_free_levels(model);
}

/* What else the dialog changes when one of these settings is set, given the values that it showed.
 */
static const struct {
  const char *key;
  void (*follow)(Model *model, const BbValues *before);
} CONSEQUENCES[] = {{"blend", follow_blend},
                    {"scheme", model_follow_scheme},
                    {"layer-mode", follow_layer_mode},
                    {"plane", follow_plane},
                    {"tone", follow_tone},
                    {"balance", measure_levels_anew},
                    {"color-by", measure_levels_anew}};

static gboolean assign_text(Model *model, const BbSetting *setting, const char *text,
                            GError **error) {
  if (!bb_settings_assign(&model->now.settings, setting, text, BB_FROM_USER, error))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS(CONSEQUENCES); i++)
    if (setting == row(CONSEQUENCES[i].key))
      CONSEQUENCES[i].follow(model, &model->shown->values);
  model_settle(&model->now.settings);
  return TRUE;
}

/* Under `color-by` the channels are parts of one picture. They differ only in colour and exposure,
 * unless they came with different limits. */
static gboolean is_shared(const BbSetting *setting, const BbValues *values) {
  if (values->color_by == BB_COLOR_BY_LENGTH || setting->group != BB_GROUP_CHANNELS ||
      setting->type == BB_TYPE_COLORS || setting == row("exposure"))
    return FALSE;
  const BbList entries = model_entries_of(setting, values);
  for (int k = 1; k < entries.n; k++)
    if (entries.v[k] != entries.v[0])
      return FALSE;
  return TRUE;
}

static gboolean assign(Model *model, const BbSetting *setting, int channel, const char *text,
                       GError **error) {
  if (setting->type == BB_TYPE_GRADIENT)
    return assign_gradient(model, channel, text, error);
  if (setting->type == BB_TYPE_SOURCE)
    return model_assign_source(model, text, error);
  if (setting == row("formula"))
    return assign_formula(model, text, error);
  model->chosen[bb_setting_index(setting)] = !bb_asks_for_fit(setting, text);
  if (bb_asks_for_fit(setting, text)) {
    model_refit(model, (const char *const[]){setting->key, NULL});
    return TRUE;
  }
  if (!bb_setting_has_numbers(setting) || setting == row("dpi"))
    return assign_text(model, setting, text, error);
  BbValues values = model->shown->values;
  /* One channel's entry is checked as a single number. */
  BbSetting entry = *setting;
  double number = 0;
  if (channel != NO_CHANNEL && setting->type == BB_TYPE_LIST) {
    entry.type = BB_TYPE_NUMBER;
    entry.offset = G_STRUCT_OFFSET(BbValues, seed);
  }
  if (!bb_value_parse(&entry, text, &values, error))
    return FALSE;
  if (setting->flags & BB_SHORTHAND) {
    for (int i = 0; i < bb_table_size; i++)
      if (bb_setting_sets(setting, &bb_table[i]))
        model_store_numbers(model, &bb_table[i], bb_setting_get_numbers(&bb_table[i], &values));
    return TRUE;
  }
  BbList numbers = bb_setting_get_numbers(&entry, &values);
  if (channel != NO_CHANNEL) {
    number = numbers.v[0];
    numbers = model_entries_of(setting, &model->shown->values);
    for (int k = 0; k < numbers.n; k++)
      numbers.v[k] =
          k == channel || is_shared(setting, &model->shown->values) ? number : numbers.v[k];
    while (setting->group != BB_GROUP_CHANNELS && numbers.n > 1 && numbers.v[numbers.n - 1] == 0)
      numbers.n--;
    if (setting->type == BB_TYPE_COLORS)
      model->now.settings.values.gradients[channel] = NULL;
  }
  model_store_numbers(model, setting, numbers);
  if (setting == row("coefficients"))
    model->now.settings.values.formula[0] = '\0';
  if (setting->group == BB_GROUP_TURNS)
    model_keep_pivot(model, &values);
  return TRUE;
}

/* One choice may change several colours. So it is made for the still that is shown, and what
 * changed there goes to the film. Light cannot move into ink. */
static gboolean recolor_film(Model *model, const BbSetting *setting, int channel, const char *text,
                             GError **error) {
  const BbSettings film = model->now.settings;
  bb_film_at(&film, model->now.time, &model->now.settings);
  model->now.settings.values.frames = 1;
  const BbValues before = model->now.settings.values;
  const gboolean ok = assign(model, setting, channel, text, error);
  const BbValues after = model->now.settings.values;
  model->now.settings = film;
  for (const BbSetting *other = bb_table; ok && other < bb_table + bb_table_size; other++) {
    if (!bb_setting_is_color(other) || (other->flags & BB_SHORTHAND))
      continue;
    const BbKey old = bb_key_get(other, &before);
    const BbKey key = bb_key_get(other, &after);
    if (after.blend != before.blend)
      model_store_still(model, other, key);
    else if (!bb_key_equal(&old, &key))
      model_store_key(model, other, key);
  }
  model->now.settings.values.blend = after.blend;
  model->now.settings.values.layer_mode = after.layer_mode;
  return ok;
}

/* The channels give way to a new way to draw, even if the user chose them, since they are in sight
 * and can be undone. The view follows a figure that has moved. */
static void follow_drawing(Model *model, const BbSetting *setting) {
  BbSettings *settings = &model->now.settings;
  for (int i = 0; i < bb_table_size; i++)
    if (bb_table[i].group == BB_GROUP_CHANNELS)
      settings->origin[i] = BB_FROM_PRESET;
  BbValues before = settings->values;
  g_autofree char *old = bb_settings_get(model->shown, setting);
  g_autofree char *now = bb_settings_get(settings, setting);
  bb_value_parse(setting, old, &before, NULL);
  if (!settings->moves[bb_setting_index(setting)])
    bb_follow_drawing(settings, &before, BB_FROM_USER);
  model_settle(settings);
  if (!g_str_equal(old, now) &&
      (setting == row("plot") || g_str_has_prefix(setting->key, "symmetry")))
    model_reframe(model);
}

void model_set(Model *model, const BbSetting *setting, int channel, const char *text) {
  g_autoptr(GError) error = NULL;
  char **refused = &model->refused[bb_setting_index(setting)];
  g_free(*refused);
  const gboolean recolors =
      model->now.settings.values.frames > 1 &&
      (bb_setting_is_color(setting) || setting == row("scheme") || setting == row("blend"));
  *refused = (recolors ? recolor_film : assign)(model, setting, channel, text, &error)
                 ? NULL
                 : g_strdup(error->message);
  if (!*refused && setting->group == BB_GROUP_DRAWING)
    follow_drawing(model, setting);
  BbValues *values = &model->now.settings.values;
  model->own_size |= setting == row("size");
  model->own_limits |= (setting->flags & BB_LIMIT) != 0;
  if (setting == row("fit")) {
    memcpy(values->size, model->fit_sizes[values->fit], sizeof values->size);
    model_place_source(model);
  }
  model_changed(model);
}

void model_set_number(Model *model, const BbSetting *setting, int channel, double number) {
  g_autoptr(GString) text = g_string_new(NULL);
  bb_number_append(text, number);
  model_set(model, setting, channel, text->str);
}
