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

static void append_entry(const BbSetting *setting, BbList *list, int channel) {
  const BbValues spare = {.max_iterations = {BB_MAX_CHANNELS}};
  double entry = list->v[channel - 1];
  if (setting->type == BB_TYPE_COLORS)
    entry = bb_channel_color(&spare, channel);
  for (int k = 0; setting == row("max-iterations") && k < channel; k++)
    entry = MIN(MAX(entry, 4 * list->v[k]), setting->max);
  list->v[list->n++] = entry;
}

static void repeat_entry(G_GNUC_UNUSED const BbSetting *setting, BbList *list, int channel) {
  list->v[list->n++] = list->v[channel - 1];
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
  if (bb_picks_channels(values) || bb_shared_gradient(values))
    values->gradients[channels] = values->gradients[channels - 1];
  change_channels(model, bb_picks_channels(values) ? repeat_entry : append_entry, channels);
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
