/* The part of the model that adds, removes and weighs channels. */
#include "model/private.h"

#include "settings/coloring.h"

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

void model_remove_channel(Model *model, int channel) {
  BbValues *values = &model->now.settings.values;
  if (bb_channels(values) == (bb_picks_channels(values) ? 2 : 1))
    return;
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
  const BbList *exposure = &model->shown.values.exposure;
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
  BbList exposure = model->shown.values.exposure;
  for (int k = 0; k < exposure.n; k++)
    exposure.v[k] = MIN(round(exposure.v[k] * factor * 1e4) / 1e4, setting->max);
  g_clear_pointer(&model->refused[bb_setting_index(setting)], g_free);
  model_store_numbers(model, setting, exposure);
  model_changed(model);
}
