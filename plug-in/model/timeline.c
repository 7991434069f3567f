/* The part of the model that keeps a film's keys. The dialog shows one row of them: a setting with
 * fewer keys than the film gets the others from its curve when it is edited. */
#include "model/private.h"

#include "model/stops.h"
#include "settings/film.h"
#include "settings/motion.h"

#include <math.h>
#include <string.h>

int model_keys(const Model *model) {
  return MAX(model->now.keys, bb_film_keys(&model->now.settings, 0));
}

double model_time(const Model *model) {
  return model->now.time;
}

int model_key(const Model *model) {
  const double place = model->now.time * (model_keys(model) - 1);
  return fabs(place - round(place)) < 1e-9 ? (int)lround(place) : NO_KEY;
}

void model_seek(Model *model, double time) {
  model->now.time = CLAMP(time, 0, 1);
  history_break(model->history);
  model_forget_refused(model);
}

void model_step_key(Model *model, int direction) {
  const double steps = model_keys(model) - 1;
  const double place = model->now.time * steps + direction * 1e-6;
  model_seek(model, (direction > 0 ? ceil(place) : floor(place)) / steps);
}

/* With `count` keys. */
static void get_track(const Model *model, const BbSetting *setting, int count, BbTrack *track) {
  const BbSettings *film = &model->now.settings;
  track->count = count;
  for (int i = 0; i < count; i++)
    track->keys[i] = film->moves[bb_setting_index(setting)]
                         ? bb_motion_at(film, setting, (double)i / (count - 1))
                         : bb_key_get(setting, &film->values);
}

/* If all its keys are the same, the setting stands still. */
static void set_track(BbSettings *film, const BbSetting *setting, BbTrack *track) {
  gboolean moves = FALSE;
  for (int i = 1; i < track->count; i++)
    moves |= !bb_key_equal(&track->keys[i], &track->keys[0]);
  track->count = moves ? track->count : 1;
  bb_track_set(film, setting, track);
}

double model_key_part(const Model *model, int key) {
  return bb_part_of_film(&model->now.settings.values, (double)key / (model_keys(model) - 1));
}

gboolean model_can_move_key(const Model *model, int key) {
  return key > 0 && key < model_keys(model) - 1 && model_keys(model) <= BB_MAX_LIST + 2;
}

/* The parts of all keys, which are scaled to run from 0 to 1. */
static void store_key_times(Model *model, const double *parts, int count) {
  BbList *times = &model->now.settings.values.key_times;
  times->n = count <= BB_MAX_LIST + 2 ? count - 2 : 0;
  for (int i = 0; i < times->n; i++) {
    const double part = round(1e3 * (parts[i + 1] - parts[0]) / (parts[count - 1] - parts[0]));
    const double earliest = i ? round(1e3 * times->v[i - 1]) + 1 : 1;
    times->v[i] = CLAMP(part, earliest, 1000 - times->n + i) / 1e3;
  }
}

void model_move_key(Model *model, int key, double part) {
  const double least_gap = 0.01;
  const int keys = model_keys(model);
  double parts[BB_MAX_KEYS] = {0};
  if (!model_can_move_key(model, key))
    return;
  for (int i = 0; i < keys; i++)
    parts[i] = model_key_part(model, i);
  parts[key] = CLAMP(part, parts[key - 1] + least_gap, parts[key + 1] - least_gap);
  store_key_times(model, parts, keys);
  model->now.time = (double)key / (keys - 1);
  model_changed(model);
}

/* Keys that were moved keep their times when another comes at `place`, or goes from there. */
static void splice_key_time(Model *model, int place, gboolean adds) {
  const BbValues *values = &model->now.settings.values;
  const int keys = model_keys(model);
  double parts[BB_MAX_KEYS + 1] = {0};
  if (!values->key_times.n)
    return;
  for (int i = 0; i < keys; i++)
    if (adds || i != place)
      parts[i < place ? i : adds ? i + 1 : i - 1] = model_key_part(model, i);
  if (adds)
    parts[place] = place == keys                ? (double)keys / (keys - 1)
                   : model_key(model) == NO_KEY ? bb_part_of_film(values, model->now.time)
                                                : (parts[place - 1] + parts[place + 1]) / 2;
  store_key_times(model, parts, adds ? keys + 1 : keys - 1);
}

typedef BbKey (*KeyValue)(const Model *model, const BbSetting *setting);

/* In each setting that moves, puts a key with `value` at `place`; without `value`, takes it out. */
static void splice_key(Model *model, int place, KeyValue value) {
  const int keys = model_keys(model);
  const int from = place + !value;
  const int to = place + !!value;
  splice_key_time(model, place, value != NULL);
  BbSettings film = model->now.settings;
  for (int i = 0; i < bb_table_size; i++) {
    if (!film.moves[i])
      continue;
    BbTrack track;
    get_track(model, &bb_table[i], keys, &track);
    memmove(track.keys + to, track.keys + from, (keys - from) * sizeof *track.keys);
    if (value)
      track.keys[place] = value(model, &bb_table[i]);
    track.count += to - from;
    set_track(&film, &bb_table[i], &track);
  }
  model->now.settings = film;
  model->now.keys = keys + to - from;
}

static gboolean insert_key(Model *model, int place, KeyValue value) {
  const int keys = model_keys(model);
  if (keys == BB_MAX_KEYS)
    return FALSE;
  splice_key(model, place, value);
  model->now.time = (double)place / keys;
  return TRUE;
}

static BbKey shown_value(const Model *model, const BbSetting *setting) {
  return bb_motion_at(&model->now.settings, setting, model->now.time);
}

static gboolean insert_shown(Model *model) {
  return insert_key(model, (int)floor(model->now.time * (model_keys(model) - 1) + 1e-9) + 1,
                    shown_value);
}

void model_add_key(Model *model) {
  history_break(model->history);
  insert_shown(model);
  model_changed(model);
}

void model_remove_key(Model *model) {
  const int keys = model_keys(model);
  const int place = model_key(model);
  if (keys == 2 || place == NO_KEY)
    return;
  splice_key(model, place, NULL);
  model_seek(model, (double)MAX(place - 1, 0) / (keys - 2));
}

/* An angle takes the shorter way there. */
static BbKey first_value(const Model *model, const BbSetting *setting) {
  BbKey key = bb_key_get(setting, &model->now.settings.values);
  const double last = bb_key_get(setting, &model->now.settings.end).numbers.v[0];
  if (bb_setting_is_angle(setting))
    key.numbers.v[0] += 360 * round((last - key.numbers.v[0]) / 360);
  return key;
}

void model_close_loop(Model *model) {
  history_break(model->history);
  const BbSettings before = model->now.settings;
  insert_key(model, model_keys(model), first_value);
  for (int i = 0; i < bb_table_size; i++)
    if (before.moves[i] && bb_film_closes(&before, &bb_table[i])) {
      BbTrack track;
      bb_track_get(&before, &bb_table[i], &track);
      bb_track_set(&model->now.settings, &bb_table[i], &track);
    }
  model_changed(model);
}

void model_clear_motion(Model *model) {
  memset(model->now.settings.moves, 0, sizeof model->now.settings.moves);
  model->now.keys = model->now.settings.values.key_times.n = 0;
  model_seek(model, 0);
}

/* The gradient that a channel's plain colour amounts to. */
static BbKey plain_gradient(const Model *model, const BbSetting *setting, double time) {
  BbSettings frame;
  bb_film_at(&model->now.settings, time, &frame);
  frame.values.gradients[setting - row("gradient-1")] = NULL;
  return (BbKey){{1}, gradient_of_channel(&frame.values, (int)(setting - row("gradient-1")))};
}

/* Gives all keys the same form. FALSE if one is a word, such as “auto”, which cannot move. */
static gboolean level_out(const Model *model, const BbSetting *setting, BbTrack *track) {
  int longest = 0;
  for (int i = 0; i < track->count; i++)
    longest = MAX(longest, track->keys[i].numbers.n);
  for (int i = 0; i < track->count; i++) {
    BbList *list = &track->keys[i].numbers;
    if (!list->n && longest && setting->type == BB_TYPE_GRADIENT)
      track->keys[i] = plain_gradient(model, setting, (double)i / (track->count - 1));
    if (!list->n && longest && setting->type == BB_TYPE_COLORS)
      *list = model_entries_of(setting, &model->now.settings.values);
    if (!list->n)
      return FALSE;
    for (; list->n < longest; list->n++)
      list->v[list->n] = setting->flags & BB_PER_CHANNEL ? list->v[0] : 0;
  }
  return TRUE;
}

void model_store_still(Model *model, const BbSetting *setting, BbKey key) {
  bb_track_set(&model->now.settings, setting, &(BbTrack){1, {key}});
}

void model_store_key(Model *model, const BbSetting *setting, BbKey key) {
  BbSettings *film = &model->now.settings;
  const gboolean moves = film->moves[bb_setting_index(setting)];
  if (film->values.frames == 1 || !bb_setting_can_move(setting) || (setting->flags & BB_LIMIT) ||
      (!moves && model_key(model) <= 0)) {
    model_store_still(model, setting, key);
    return;
  }
  if (model_key(model) == NO_KEY && !insert_shown(model))
    model->now.time = round(model->now.time * (BB_MAX_KEYS - 1)) / (BB_MAX_KEYS - 1);
  BbTrack track;
  model->now.keys = model_keys(model);
  get_track(model, setting, model->now.keys, &track);
  /* A loop that is closed stays so. */
  if (model_key(model) == 0 && film->values.loop == BB_LOOP_YES && bb_film_closes(film, setting)) {
    BbKey last = key;
    if (moves && bb_setting_is_angle(setting)) {
      const double turns = bb_key_get(setting, &film->end).numbers.v[0] -
                           bb_key_get(setting, &film->values).numbers.v[0];
      last.numbers.v[0] = CLAMP(key.numbers.v[0] + turns, setting->min, setting->max);
    }
    track.keys[track.count - 1] = last;
  }
  track.keys[model_key(model)] = key;
  if (level_out(model, setting, &track))
    set_track(film, setting, &track);
  else
    model_store_still(model, setting, key);
}

void model_store_numbers(Model *model, const BbSetting *setting, BbList numbers) {
  BbValues values = model->now.settings.values;
  bb_setting_set_numbers(setting, &values, &numbers);
  model_store_key(model, setting, bb_key_get(setting, &values));
}
