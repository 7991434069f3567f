/* The part of the model that takes a preset, or its look or shape alone. */
#include "model/private.h"

#include "explore/complete.h"
#include "preset/input.h"
#include "settings/check.h"
#include "settings/look.h"

/* The quality that the user chose, and the way that the picture meets the image. */
static void keep_choices(const Model *model, BbSettings *loaded) {
  const BbValues *old = &model->now.settings.values;
  BbValues *values = &loaded->values;
  /* A few uniform samples are the very picture. */
  if (model->own_limits && !(values->sampler == BB_SAMPLER_UNIFORM && values->samples > 0)) {
    values->seconds = old->seconds;
    values->samples = old->samples;
    values->noise = old->noise;
  }
  if (model->fixed_size && values->layer_mode == BB_MODE_AUTO && old->layer_mode > BB_MODE_NORMAL) {
    values->layer_mode = values->blend == old->blend ? old->layer_mode : BB_MODE_AUTO;
    bb_settings_set(loaded, "background", "transparent", NULL);
  }
}

/* What belongs to the image and to this machine. */
static void keep_surroundings(const Model *model, BbValues *values) {
  const BbValues *old = &model->now.settings.values;
  if (model->fixed_size)
    model_copy_size(values, old);
  values->fit = old->fit;
  values->threads = old->threads;
  values->device = old->device;
}

static BbSettings defaults_at_size(const Model *model) {
  BbSettings settings;
  bb_settings_init(&settings);
  model_copy_size(&settings.values, &model->now.settings.values);
  return settings;
}

gboolean model_read_preset(const Model *model, const char *preset, BbSettings *settings,
                           GError **error) {
  *settings = defaults_at_size(model);
  return bb_settings_set(settings, "preset", preset, error);
}

static void start_afresh(Model *model, BbSettings *settings) {
  bb_settings_fit(settings);
  model_set_whole_home(model, &settings->values);
  model_replace(model, settings);
}

void model_reset(Model *model) {
  BbSettings settings = defaults_at_size(model);
  keep_surroundings(model, &settings.values);
  start_afresh(model, &settings);
}

static void load_look(Model *model, BbSettings preset, Take take) {
  const BbValues before = model->shown->values;
  BbValues values = before;
  bb_settings_finish(&preset, NULL);
  (take == TAKE_LOOK ? bb_take_look : bb_take_colors)(&values, &preset.values);
  history_break(model->history);
  model_store_values(model, &values);
  model_follow_scheme(model, &before);
  model_settle(&model->now.settings);
  model_changed(model);
}

static void keep_look(const Model *model, BbSettings *loaded) {
  bb_settings_finish(loaded, NULL);
  for (int i = 0; i < bb_table_size; i++)
    loaded->moves[i] &= (bb_table[i].flags & BB_RESAMPLES) != 0;
  bb_take_look(&loaded->values, &model->shown->values);
}

void model_load(Model *model, const BbSettings *preset, Take take) {
  BbSettings settings = *preset;
  if (take == TAKE_LOOK || take == TAKE_COLORS) {
    load_look(model, settings, take);
    return;
  }
  if (model->own_size)
    model_copy_size(&settings.values, &model->now.settings.values);
  keep_surroundings(model, &settings.values);
  if (take == TAKE_SHAPE)
    keep_look(model, &settings);
  keep_choices(model, &settings);
  model_keep_source_for(model, &settings);
  start_afresh(model, &settings);
}
