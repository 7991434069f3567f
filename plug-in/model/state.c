#include "model/private.h"

#include "explore/complete.h"
#include "model/capacity.h"
#include "preset/input.h"
#include "render/needs.h"
#include "settings/check.h"
#include "settings/coloring.h"
#include "settings/film.h"

#include <string.h>

G_DEFINE_TYPE(Model, model, G_TYPE_OBJECT) // NOLINT(performance-no-int-to-ptr)

G_STATIC_ASSERT(sizeof(Model) <= G_MAXUINT16);

/* A film that becomes a dive gets the levels that it would on the command line. */
static void follow_film(Model *model) {
  const gboolean dives = bb_film_dives(&model->now.settings);
  if (dives && !model->dives && !model->chosen[bb_setting_index(row("levels"))])
    model->now.settings.values.levels = BB_LEVELS_KEYS;
  model->dives = dives;
}

void model_changed(Model *model) {
  follow_film(model);
  model_keep_source_in_place(model);
  model->jumps = FALSE;
  BbSettings *settings = model->settings;
  *settings = model->now.settings;
  if (settings->values.frames == 1)
    memset(settings->moves, 0, sizeof settings->moves);
  model->now.time = settings->values.frames > 1 ? model->now.time : 0;
  g_clear_error(&model->conflict);
  model->renders = bb_settings_finish(settings, &model->conflict);
  if (model->renders && !capacity_check(&settings->values, &model->conflict))
    model->renders = bb_render_check(&settings->values, 0, NULL);
  bb_film_at(settings, model->now.time, model->shown);
  history_note(model->history, &model->now);
  model->changes++;
  g_signal_emit_by_name(model, "changed");
}

static void clear_refused(Model *model) {
  for (int i = 0; i < BB_MAX_SETTINGS; i++)
    g_clear_pointer(&model->refused[i], g_free);
}

void model_settle(BbSettings *settings) {
  bb_coloring_finish(settings, NULL);
  memset(settings->origin, BB_FROM_USER, sizeof settings->origin);
}

void model_set_home(Model *model, const BbValues *values) {
  memcpy(model->now.home, (double[]){values->center_x, values->center_y, values->span},
         sizeof model->now.home);
}

void model_set_whole_home(Model *model, const BbValues *values) {
  model_set_home(model, values);
  model->now.home_rotation = values->rotation;
  memcpy(model->now.home_turns, values->turn, sizeof values->turn);
}

void model_replace(Model *model, const BbSettings *settings) {
  model->now.settings = *settings;
  bb_settings_fit(&model->now.settings);
  model_settle(&model->now.settings);
  history_break(model->history);
  memset(model->chosen, 0, sizeof model->chosen);
  model->fitted_orbits = FALSE;
  model->dives = bb_film_dives(&model->now.settings);
  model->solo = NO_CHANNEL;
  model->now.time = 0;
  model->now.keys = 0;
  model->jumps = TRUE;
  clear_refused(model);
  model_changed(model);
}

Model *model_new(const BbSettings *settings, gboolean fixed_size) {
  Model *model = g_object_new(model_get_type(), NULL);
  BbSettings first;
  bb_settings_init(&first);
  model_set_whole_home(model, &first.values);
  model->fixed_size = fixed_size;
  model->locked_at = -1;
  model->pivot.after = first.values;
  model->pivot.after.span = 0;
  for (int fit = 0; fit < 2; fit++)
    model_set_fit_size(model, fit, settings->values.size[0], settings->values.size[1]);
  first = *settings;
  bb_settings_complete(&first, NULL);
  memcpy(model->first_view,
         (double[]){first.values.center_x, first.values.center_y, first.values.span},
         sizeof model->first_view);
  model_replace(model, &first);
  return model;
}

static void model_init(Model *self) {
  self->settings = g_new0(BbSettings, 1);
  self->shown = g_new0(BbSettings, 1);
  self->history = history_new();
}

static void finalize(GObject *object) {
  Model *model = BB_MODEL(object);
  clear_refused(model);
  g_clear_error(&model->conflict);
  history_free(model->history);
  g_free(model->settings);
  g_free(model->shown);
  G_OBJECT_CLASS(model_parent_class)->finalize(object);
}

static void model_class_init(ModelClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  g_signal_new("changed", model_get_type(), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("failed", model_get_type(), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

void model_copy(Model *to, const Model *from) {
  const gsize first = offsetof(Model, now);
  memcpy((char *)to + first, (const char *)from + first, offsetof(Model, settings) - first);
  *to->settings = *from->settings;
  *to->shown = *from->shown;
  clear_refused(to);
  for (int i = 0; i < BB_MAX_SETTINGS; i++)
    to->refused[i] = g_strdup(from->refused[i]);
}

const BbSettings *model_settings(const Model *model) {
  return model->settings;
}

const BbValues *model_shown(const Model *model) {
  return &model->shown->values;
}

void model_set_fit_size(Model *model, BbFit fit, int width, int height) {
  model->fit_sizes[fit][0] = width;
  model->fit_sizes[fit][1] = height;
}

void model_fix_size(Model *model, gboolean fixed) {
  model->fixed_size = fixed;
}

const char *model_problem(const Model *model, const BbSetting *setting) {
  for (int i = 0; i < bb_table_size; i++)
    if (model->refused[i] && (!setting || setting == &bb_table[i]))
      return model->refused[i];
  return model->conflict && (!setting || setting == bb_setting_at_fault(model->conflict))
             ? model->conflict->message
             : NULL;
}

gboolean model_can_render(const Model *model) {
  return model->renders && !model_refused(model, NULL);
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
      (model->settings->values.frames > 1 || setting->group == BB_GROUP_FILM ||
       setting == row("fit") || (setting->flags & (BB_RESAMPLES | BB_LIMIT | BB_LOCAL)) ||
       setting->group == BB_GROUP_VIEW))
    return FALSE;
  /* What is wrong must stay within reach. */
  if (model_problem(model, setting))
    return TRUE;
  return !setting->applies || setting->applies(&model->shown->values);
}

void model_copy_size(BbValues *to, const BbValues *from) {
  memcpy(to->size, from->size, sizeof to->size);
  memcpy(to->paper, from->paper, sizeof to->paper);
  to->dpi = from->dpi;
}

BbValues model_size_of(const char *words) {
  BbSettings settings;
  bb_settings_init(&settings);
  bb_settings_parse(&settings, words, NULL);
  return settings.values;
}

static void take_size(Model *model, const BbValues *values) {
  model_copy_size(&model->now.settings.values, values);
  model->own_size = TRUE;
  g_clear_pointer(&model->refused[bb_setting_index(row("size"))], g_free);
  g_clear_pointer(&model->refused[bb_setting_index(row("dpi"))], g_free);
  model_changed(model);
}

void model_set_size(Model *model, const char *words) {
  const BbValues values = model_size_of(words);
  take_size(model, &values);
}

void model_swap_size(Model *model) {
  const BbValues *old = &model->now.settings.values;
  take_size(model, &(BbValues){.size = {old->size[1], old->size[0]},
                               .paper = {old->paper[1], old->paper[0]},
                               .dpi = old->dpi});
}

void model_store_values(Model *model, const BbValues *values) {
  const BbSettings wanted = {.values = *values};
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->type == BB_TYPE_PRESET || setting->type == BB_TYPE_SIZE || setting == row("dpi") ||
        setting == row("frames") || (setting->flags & (BB_SHORTHAND | BB_LOCAL | BB_LIMIT)))
      continue;
    g_autofree char *old = bb_settings_get(model->shown, setting);
    g_autofree char *text = bb_settings_get(&wanted, setting);
    if (g_str_equal(old, text))
      continue;
    g_clear_pointer(&model->refused[i], g_free);
    if (bb_setting_has_numbers(setting) || bb_setting_is_color(setting))
      model_store_key(model, setting, bb_key_get(setting, values));
    else
      bb_settings_assign(&model->now.settings, setting, text, BB_FROM_USER, NULL);
  }
}

void model_take(Model *model, const BbValues *values) {
  model_store_values(model, values);
  model_changed(model);
}

History *model_history(const Model *model) {
  return model->history;
}

/* In a film, an undo is shown where its edit was made. */
void model_go(Model *model, int position) {
  position = MAX(position, model->locked_at);
  const gboolean back = position < history_position(model->history);
  const double edited = back ? history_go(model->history, position + 1)->time : 0;
  model->now = *history_go(model->history, position);
  model->jumps = TRUE;
  model->now.time = back ? edited : model->now.time;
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

gboolean model_is_locked(const Model *model) {
  return model->locked_at >= 0;
}

void model_lock(Model *model, gboolean locked) {
  history_drop_redo(model->history);
  model->locked_at = locked ? history_position(model->history) : -1;
  model_changed(model);
}
