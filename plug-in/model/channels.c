/* The part of the model that adds, removes and weighs channels. */
#include "model/private.h"

#include "settings/coloring.h"
#include "text/words.h"

#include <math.h>

/* Calls `change` on the list of each setting that has one entry per channel, at each key. */
static void change_channels(Model *model, void (*change)(const BbSetting *, BbList *, int),
                            int channel) {
  BbSettings *edited = &model->now.settings;
  const BbValues start = edited->values;
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->group != BB_GROUP_CHANNELS || !bb_setting_has_numbers(setting))
      continue;
    BbTrack track;
    bb_track_get(edited, setting, &track);
    for (BbKey *key = track.keys; key < track.keys + track.count; key++) {
      BbValues values = start;
      bb_key_set(setting, &values, key);
      key->numbers = model_entries_of(setting, &values);
      change(setting, &key->numbers, channel);
    }
    bb_track_set(edited, setting, &track);
  }
  model->solo = NO_CHANNEL;
  history_break(model->history);
  model_forget_refused(model);
}

static int longest_channel(const BbValues *values) {
  int longest = 0;
  for (int k = 1; k < bb_channels(values); k++)
    longest = values->max_iterations.v[k] > values->max_iterations.v[longest] ? k : longest;
  return longest;
}

static void repeat_entry(G_GNUC_UNUSED const BbSetting *setting, BbList *list, int channel) {
  list->v[list->n++] = list->v[channel];
}

/* The new channel adds faint filaments, in the colour of the longest orbits so far. */
static void add_longer_entry(const BbSetting *setting, BbList *list, int channel) {
  const double faintness = 0.3;
  repeat_entry(setting, list, channel);
  double *entry = &list->v[list->n - 1];
  if (setting == row("max-iterations"))
    *entry = MIN(4 * *entry, setting->max);
  if (setting == row("white-level"))
    *entry = 0;
  if (setting == row("exposure"))
    *entry = round(1e4 * faintness * *entry) / 1e4;
}

static void remove_entry(G_GNUC_UNUSED const BbSetting *setting, BbList *list, int channel) {
  list->n--;
  for (int k = channel; k < list->n; k++)
    list->v[k] = list->v[k + 1];
}

void model_add_channel(Model *model) {
  BbValues *values = &model->now.settings.values;
  const int channels = bb_channels(values);
  if (channels == BB_MAX_CHANNELS)
    return;
  const gboolean by_length = values->color_by == BB_COLOR_BY_LENGTH;
  const int like = by_length ? longest_channel(values) : channels - 1;
  values->gradients[channels] = values->gradients[like];
  change_channels(model, by_length ? add_longer_entry : repeat_entry, like);
}

/* With `name` NULL, the channel's entry is taken out. */
static void store_name(BbValues *values, int channel, const char *name) {
  g_auto(GStrv) old = g_strsplit(values->names, "/", 0);
  g_autoptr(GString) names = g_string_new(NULL);
  for (int k = 0; k < bb_channels(values); k++)
    if (k != channel || name)
      g_string_append_printf(names, "%s/",
                             k == channel                    ? name
                             : (guint)k < g_strv_length(old) ? old[k]
                                                             : "");
  while (g_str_has_suffix(names->str, "/"))
    g_string_truncate(names, names->len - 1);
  if (names->len < sizeof values->names)
    g_strlcpy(values->names, names->str, sizeof values->names);
}

char *model_channel_name(const Model *model, int channel) {
  g_auto(GStrv) names = g_strsplit(model->shown->values.names, "/", 0);
  return g_strdup((guint)channel < g_strv_length(names) ? names[channel] : "");
}

/* A slash would start the next name, so it becomes the division slash, which looks the same. */
void model_rename_channel(Model *model, int channel, const char *name) {
  g_autofree char *line = g_strstrip(g_strdelimit(g_strdup(name), "\r\n", ' '));
  g_autoptr(GString) text = g_string_new(line);
  g_string_replace(text, "/", "∕", 0);
  store_name(&model->now.settings.values, channel, text->str);
  model_changed(model);
}

void model_remove_channel(Model *model, int channel) {
  BbValues *values = &model->now.settings.values;
  if (bb_channels(values) == (bb_picks_channels(values) ? 2 : 1))
    return;
  store_name(values, channel, NULL);
  memset(model->muted, 0, sizeof model->muted);
  for (int k = channel; k < BB_MAX_CHANNELS; k++) {
    BbTrack track = {1};
    if (k + 1 < BB_MAX_CHANNELS)
      bb_track_get(&model->now.settings, bb_gradient_setting(k + 1), &track);
    bb_track_set(&model->now.settings, bb_gradient_setting(k), &track);
  }
  change_channels(model, remove_entry, channel);
}

int model_solo(const Model *model) {
  return model->solo;
}

void model_set_solo(Model *model, int channel) {
  model->solo = channel;
  model_changed(model);
}

double model_brightness(const Model *model) {
  const BbList *exposure = &model->shown->values.exposure;
  double sum = 0;
  int lit = 0;
  for (int k = 0; k < exposure->n; k++)
    if (exposure->v[k] > 0) {
      sum += log(exposure->v[k]);
      lit++;
    }
  return lit ? exp(sum / lit) : 1;
}

void model_set_brightness(Model *model, double brightness) {
  const BbSetting *setting = row("exposure");
  const double factor = brightness / model_brightness(model);
  BbList exposure = model->shown->values.exposure;
  for (int k = 0; k < exposure.n; k++)
    exposure.v[k] = MIN(round(exposure.v[k] * factor * 1e4) / 1e4, setting->max);
  g_clear_pointer(&model->refused[bb_setting_index(setting)], g_free);
  model_store_numbers(model, setting, exposure);
  model_changed(model);
}

gboolean model_is_muted(const Model *model, int channel) {
  return bb_at(&model->shown->values.exposure, channel) == 0;
}

void model_mute(Model *model, int channel, gboolean muted) {
  const BbSetting *setting = row("exposure");
  BbList exposure = model_entries_of(setting, &model->shown->values);
  const double before = exposure.v[channel];
  if (muted == model_is_muted(model, channel))
    return;
  const double part = model->muted[channel] > 0 ? model->muted[channel] : 1;
  exposure.v[channel] =
      muted ? 0 : MIN(round(1e4 * part * model_brightness(model)) / 1e4, setting->max);
  history_break(model->history);
  model_store_numbers(model, setting, exposure);
  model_changed(model);
  model->muted[channel] = before / model_brightness(model);
}

static void store_levels(Model *model, const char *key, BbList list) {
  const BbSetting *setting = row(key);
  for (int k = 0; k < list.n; k++)
    list.v[k] = CLAMP(bb_round_to_digits(list.v[k], 0, 4), setting->min, setting->max);
  g_clear_pointer(&model->refused[bb_setting_index(setting)], g_free);
  model_store_still(model, setting, (BbKey){list});
}

static const char *const LEVELS[] = {"white-level", "mid-level", "haze-level", "veil-level"};

void model_free_levels(Model *model) {
  for (gsize i = 0; i < G_N_ELEMENTS(LEVELS); i++)
    store_levels(model, LEVELS[i], (BbList){1, {0}});
}

void model_fix_levels(Model *model, const BbLevels *levels) {
  model_free_levels(model);
  for (gsize i = 0; levels && i < G_N_ELEMENTS(LEVELS); i++) {
    BbList list = {bb_channels(&model->shown->values), {0}};
    for (int k = 0; k < list.n; k++) {
      const BbLevels *own = &levels[k];
      const double numbers[] = {own->white, own->typical,
                                own->white > 0 ? own->haze / own->white : 0, own->veil};
      list.v[k] = numbers[i];
    }
    store_levels(model, LEVELS[i], list);
  }
  history_break(model->history);
  model_changed(model);
}

gboolean model_has_fixed_levels(const Model *model) {
  const BbList *whites = &model->shown->values.white_level;
  gboolean fixed = FALSE;
  for (int k = 0; k < whites->n; k++)
    fixed |= whites->v[k] > 0;
  return fixed;
}
