#include "model/parts.h"

#include "base/error.h"
#include "model/capacity.h"
#include "orbit/formula.h"
#include "settings/check.h"
#include "settings/coloring.h"
#include "settings/expression.h"
#include "settings/film.h"
#include "settings/input.h"
#include "settings/value-text.h"
#include "settings/words.h"

#include <math.h>
#include <string.h>

void model_changed(Model *model) {
  BbSettings *settings = &model->settings;
  *settings = model->now.settings;
  if (settings->values.frames == 1)
    memset(settings->moves, 0, sizeof settings->moves);
  model->now.at_end = model->now.at_end && settings->values.frames > 1;
  g_clear_error(&model->conflict);
  if (bb_settings_finish(settings, &model->conflict))
    capacity_check(&settings->values, &model->conflict);
  bb_film_frame(settings, model->now.at_end ? (int)settings->values.frames - 1 : 0, &model->shown);
  history_note(model->history, &model->now);
  if (model->listener)
    model->listener(model->data);
}

static void clear_refused(Model *model) {
  for (int i = 0; i < BB_MAX_SETTINGS; i++)
    g_clear_pointer(&model->refused[i], g_free);
}

/* From here on every value is the user's, and none gives way to another. */
static void settle(BbSettings *settings) {
  bb_coloring_finish(settings, NULL);
  memset(settings->origin, BB_FROM_USER, sizeof settings->origin);
}

static void set_home(Model *model, const BbValues *values) {
  memcpy(model->now.home, (double[]){values->center_x, values->center_y, values->span},
         sizeof model->now.home);
}

void model_replace(Model *model, const BbSettings *settings) {
  model->now.settings = *settings;
  settle(&model->now.settings);
  history_break(model->history);
  model->solo = NO_CHANNEL;
  model->now.at_end = FALSE;
  clear_refused(model);
  model_changed(model);
}

Model *model_new(const BbSettings *settings, gboolean fixed_size) {
  Model *model = g_new0(Model, 1);
  BbSettings first;
  bb_settings_init(&first);
  set_home(model, &first.values);
  model->history = history_new();
  model->fixed_size = fixed_size;
  model->locked_at = -1;
  model->pivot.after = first;
  model->pivot.after.values.span = 0;
  for (int fit = 0; fit < 2; fit++)
    model_set_fit_size(model, fit, settings->values.size[0], settings->values.size[1]);
  first = *settings;
  bb_settings_finish(&first, NULL);
  model_replace(model, &first);
  return model;
}

void model_free(Model *model) {
  if (!model)
    return;
  clear_refused(model);
  g_clear_error(&model->conflict);
  history_free(model->history);
  g_free(model);
}

void model_listen(Model *model, ModelListener listener, gpointer data) {
  model->listener = listener;
  model->data = data;
}

const BbSettings *model_settings(const Model *model) {
  return &model->settings;
}

const BbValues *model_shown(const Model *model) {
  return &model->shown.values;
}

void model_set_fit_size(Model *model, BbFit fit, int width, int height) {
  model->fit_sizes[fit][0] = width;
  model->fit_sizes[fit][1] = height;
}

void model_fix_size(Model *model, gboolean fixed) {
  model->fixed_size = fixed;
}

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
  BbSettings one = model->shown;
  if (setting == row("formula"))
    return bb_formula_text(&one.values);
  if (setting->type == BB_TYPE_GRADIENT)
    return bb_settings_get(&one, bb_gradient_setting(MAX(channel, 0)));
  if (channel != NO_CHANNEL)
    bb_setting_set_numbers(setting, &one.values,
                           &(BbList){1, {model_entries_of(setting, &one.values).v[channel]}});
  return bb_settings_get(&one, setting);
}

static gboolean same_numbers(const BbList *a, const BbList *b) {
  gboolean same = a->n == b->n;
  for (int i = 0; same && i < a->n; i++)
    same = a->v[i] == b->v[i];
  return same;
}

/* Lists that move need the same length at both ends. */
static void pad(const BbSetting *setting, BbList *list, int length) {
  for (; list->n < length; list->n++)
    list->v[list->n] = setting->flags & BB_PER_CHANNEL ? list->v[0] : 0;
}

void model_store_numbers(Model *model, const BbSetting *setting, BbList numbers) {
  BbSettings *edited = &model->now.settings;
  guint8 *moves = &edited->moves[bb_setting_index(setting)];
  const gboolean in_film =
      edited->values.frames > 1 && bb_setting_can_move(setting) && !(setting->flags & BB_LIMIT);
  BbList from = bb_setting_get_numbers(setting, &edited->values);
  BbList to = *moves ? bb_setting_get_numbers(setting, &edited->end) : from;
  if (!in_film || model->now.at_end || !*moves)
    to = numbers;
  if (!in_film || !model->now.at_end)
    from = numbers;
  if (MIN(from.v[0], to.v[0]) < setting->min) /* a word, such as “auto”, cannot move */
    from = to = numbers;
  pad(setting, &from, to.n);
  pad(setting, &to, from.n);
  *moves = !same_numbers(&from, &to);
  bb_setting_set_numbers(setting, &edited->values, &from);
  bb_setting_set_numbers(setting, &edited->end, &to);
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
  settle(settings);
  return TRUE;
}

/* A typed polynomial goes to the coefficients, which have sliders. */
static gboolean assign_formula(Model *model, const char *text, GError **error) {
  BbSettings settings = model->now.settings;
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
  return TRUE;
}

static gboolean assign_text(Model *model, const BbSetting *setting, const char *text,
                            GError **error) {
  BbSettings *settings = &model->now.settings;
  const int blend = settings->values.blend;
  if (!bb_settings_assign(settings, setting, text, BB_FROM_USER, error))
    return FALSE;
  if (setting == row("blend") && settings->values.blend != blend)
    bb_coloring_suit_blend(&settings->values);
  if (settings->values.blend != blend && settings->values.layer_mode > BB_MODE_NORMAL)
    settings->values.layer_mode = BB_MODE_AUTO;
  /* A plain background would be blended in too, as a box. */
  BbValues *values = &settings->values;
  if (setting == row("layer-mode") && values->layer_mode > BB_MODE_NORMAL &&
      values->background != BB_BACKGROUND_MANDELBROT)
    bb_settings_assign(settings, row("background"), "transparent", BB_FROM_USER, NULL);
  if (setting->type == BB_TYPE_PLANE && values->plane[0] != values->plane[1]) {
    BbValues turned = model->shown.values;
    memcpy(turned.plane, values->plane, sizeof turned.plane);
    model_keep_pivot(model, &turned);
  }
  /* A figure that is blended with the image stays without a background. */
  if (setting == row("scheme") && model->shown.values.background == BB_BACKGROUND_TRANSPARENT)
    bb_settings_assign(settings, row("background"), "transparent", BB_FROM_USER, NULL);
  settle(settings);
  return TRUE;
}

static gboolean assign(Model *model, const BbSetting *setting, int channel, const char *text,
                       GError **error) {
  if (setting->type == BB_TYPE_GRADIENT)
    return assign_gradient(model, channel, text, error);
  if (setting == row("formula"))
    return assign_formula(model, text, error);
  if (!bb_setting_has_numbers(setting))
    return assign_text(model, setting, text, error);
  BbValues values = model->shown.values;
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
    numbers = model_entries_of(setting, &model->shown.values);
    numbers.v[channel] = number;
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

void model_set(Model *model, const BbSetting *setting, int channel, const char *text) {
  g_autoptr(GError) error = NULL;
  char **refused = &model->refused[bb_setting_index(setting)];
  g_free(*refused);
  *refused = assign(model, setting, channel, text, &error) ? NULL : g_strdup(error->message);
  BbValues *values = &model->now.settings.values;
  model->own_limits |= (setting->flags & BB_LIMIT) != 0;
  if (setting == row("fit"))
    memcpy(values->size, model->fit_sizes[values->fit], sizeof values->size);
  model_changed(model);
}

void model_set_number(Model *model, const BbSetting *setting, int channel, double number) {
  g_autoptr(GString) text = g_string_new(NULL);
  bb_number_append(text, number);
  model_set(model, setting, channel, text->str);
}

const char *model_problem(const Model *model, const BbSetting *setting) {
  for (int i = 0; i < bb_table_size; i++)
    if (model->refused[i] && (!setting || setting == &bb_table[i]))
      return model->refused[i];
  return model->conflict && (!setting || setting == bb_setting_at_fault(model->conflict))
             ? model->conflict->message
             : NULL;
}

gboolean model_refused(const Model *model, const BbSetting *setting) {
  for (int i = 0; i < bb_table_size; i++)
    if (model->refused[i] && (!setting || setting == &bb_table[i]))
      return TRUE;
  return FALSE;
}

void model_forget_refused(Model *model) {
  clear_refused(model);
  model_changed(model);
}

gboolean model_applies(const Model *model, const BbSetting *setting) {
  if (model_is_locked(model) &&
      (model->settings.values.frames > 1 || setting->group == BB_GROUP_FILM ||
       setting == row("fit") || (setting->flags & (BB_RESAMPLES | BB_LIMIT | BB_LOCAL)) ||
       setting->group == BB_GROUP_VIEW))
    return FALSE;
  /* What is wrong must stay within reach. */
  if (model_problem(model, setting))
    return TRUE;
  return !setting->applies || setting->applies(&model->shown.values);
}

/* What the user chose of things that the preset is silent on. */
static void keep_choices(const Model *model, BbSettings *loaded) {
  const BbValues *old = &model->now.settings.values;
  BbValues *values = &loaded->values;
  gboolean has_limits = FALSE;
  for (int i = 0; i < bb_table_size; i++)
    has_limits |= (bb_table[i].flags & BB_LIMIT) && loaded->origin[i] != BB_FROM_DEFAULT;
  if (model->own_limits && !has_limits) {
    values->seconds = old->seconds;
    values->samples = old->samples;
    values->noise = old->noise;
  }
  if (model->fixed_size && values->layer_mode == BB_MODE_AUTO && old->layer_mode > BB_MODE_NORMAL) {
    values->layer_mode = values->blend == old->blend ? old->layer_mode : BB_MODE_AUTO;
    bb_settings_set(loaded, "background", "transparent", NULL);
  }
}

gboolean model_load(Model *model, const char *preset, GError **error) {
  BbSettings settings;
  bb_settings_init(&settings);
  const int *size = model->now.settings.values.size;
  memcpy(settings.values.size, size, sizeof settings.values.size);
  if (preset && !bb_settings_set(&settings, "preset", preset, error))
    return FALSE;
  if (model->fixed_size)
    memcpy(settings.values.size, size, sizeof settings.values.size);
  settings.values.fit = model->now.settings.values.fit;
  if (preset)
    keep_choices(model, &settings);
  settings.values.threads = model->now.settings.values.threads;
  set_home(model, &settings.values);
  model_replace(model, &settings);
  return TRUE;
}

void model_take(Model *model, const BbValues *values) {
  const BbSettings wanted = {.values = *values};
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->type == BB_TYPE_PRESET || setting->type == BB_TYPE_SIZE ||
        setting == row("frames") || (setting->flags & (BB_SHORTHAND | BB_LOCAL | BB_LIMIT)))
      continue;
    g_autofree char *old = bb_settings_get(&model->shown, setting);
    g_autofree char *text = bb_settings_get(&wanted, setting);
    if (g_str_equal(old, text))
      continue;
    g_clear_pointer(&model->refused[i], g_free);
    if (bb_setting_has_numbers(setting))
      model_store_numbers(model, setting, bb_setting_get_numbers(setting, values));
    else
      bb_settings_assign(&model->now.settings, setting, text, BB_FROM_USER, NULL);
  }
  model_changed(model);
}

History *model_history(const Model *model) {
  return model->history;
}

void model_go(Model *model, int position) {
  model->now = *history_go(model->history, MAX(position, model->locked_at));
  model->solo = model->solo < bb_channels(&model->now.settings.values) ? model->solo : NO_CHANNEL;
  model_forget_refused(model);
}

void model_use_limit(Model *model, const BbSetting *limit, double value) {
  const BbValues usual = {.seconds = 2, .samples = 1e8, .noise = 0.02};
  model->own_limits = TRUE;
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (!(setting->flags & BB_LIMIT))
      continue;
    g_clear_pointer(&model->refused[i], g_free);
    if (setting != limit || value > 0)
      model_store_numbers(model, setting, (BbList){1, {setting == limit ? value : 0}});
    else if (bb_setting_get_numbers(setting, &model->now.settings.values).v[0] == 0)
      model_store_numbers(model, setting, bb_setting_get_numbers(setting, &usual));
  }
  model_changed(model);
}

gboolean model_at_end(const Model *model) {
  return model->now.at_end;
}

void model_show_end(Model *model, gboolean at_end) {
  model->now.at_end = at_end;
  model_forget_refused(model);
}

void model_clear_motion(Model *model) {
  memset(model->now.settings.moves, 0, sizeof model->now.settings.moves);
  model_changed(model);
}

gboolean model_is_locked(const Model *model) {
  return model->locked_at >= 0;
}

void model_lock(Model *model, gboolean locked) {
  history_drop_redo(model->history);
  model->locked_at = locked ? history_position(model->history) : -1;
  model_changed(model);
}
