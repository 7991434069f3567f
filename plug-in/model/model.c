#include "model/model.h"

#include "model/capacity.h"
#include "settings/check.h"
#include "settings/film.h"
#include "settings/input.h"
#include "settings/value-text.h"
#include "settings/words.h"

#include <math.h>
#include <string.h>

struct Model {
  BbSettings edited;   /* keeps a film's end even while there is only one frame */
  BbSettings settings; /* to render */
  BbSettings shown;
  BbValues home;
  gboolean fixed_size, at_end;
  int fit_sizes[2][2];
  int solo;
  char *refused[BB_MAX_SETTINGS];
  GError *conflict; /* between settings that are each allowed */
  ModelListener listener;
  gpointer data;
};

static const BbSetting *row(const char *key) {
  return bb_setting_find(key, NULL);
}

static void changed(Model *model) {
  BbSettings *settings = &model->settings;
  *settings = model->edited;
  if (settings->values.frames == 1)
    memset(settings->moves, 0, sizeof settings->moves);
  model->at_end = model->at_end && settings->values.frames > 1;
  g_clear_error(&model->conflict);
  if (bb_settings_finish(settings, &model->conflict))
    capacity_check(&settings->values, &model->conflict);
  bb_film_frame(settings, model->at_end ? (int)settings->values.frames - 1 : 0, &model->shown);
  if (model->listener)
    model->listener(model->data);
}

static void clear_refused(Model *model) {
  for (int i = 0; i < BB_MAX_SETTINGS; i++)
    g_clear_pointer(&model->refused[i], g_free);
}

void model_replace(Model *model, const BbSettings *settings) {
  model->edited = *settings;
  /* From here on every value is the user's, and none gives way to another. */
  memset(model->edited.origin, BB_FROM_USER, sizeof model->edited.origin);
  model->solo = NO_CHANNEL;
  model->at_end = FALSE;
  clear_refused(model);
  changed(model);
}

Model *model_new(const BbSettings *settings, gboolean fixed_size) {
  Model *model = g_new0(Model, 1);
  BbSettings first;
  bb_settings_init(&first);
  model->home = first.values;
  model->fixed_size = fixed_size;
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

gboolean model_size_is_fixed(const Model *model) {
  return model->fixed_size;
}

/* A per-channel setting with one entry for each channel. */
static BbList entries_of(const BbSetting *setting, const BbValues *values) {
  const BbList list = bb_setting_get_numbers(setting, values);
  BbList all = {bb_channels(values), {0}};
  for (int k = 0; k < all.n; k++)
    all.v[k] = setting->type == BB_TYPE_COLORS ? bb_channel_color(values, k) : bb_at(&list, k);
  return all;
}

char *model_get(const Model *model, const BbSetting *setting, int channel) {
  BbSettings one = model->shown;
  if (channel != NO_CHANNEL)
    bb_setting_set_numbers(setting, &one.values,
                           &(BbList){1, {entries_of(setting, &one.values).v[channel]}});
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

static void store_numbers(Model *model, const BbSetting *setting, BbList numbers) {
  BbSettings *edited = &model->edited;
  guint8 *moves = &edited->moves[bb_setting_index(setting)];
  const gboolean in_film =
      edited->values.frames > 1 && bb_setting_can_move(setting) && !(setting->flags & BB_LIMIT);
  BbList from = bb_setting_get_numbers(setting, &edited->values);
  BbList to = *moves ? bb_setting_get_numbers(setting, &edited->end) : from;
  if (!in_film || model->at_end || !*moves)
    to = numbers;
  if (!in_film || !model->at_end)
    from = numbers;
  if (MIN(from.v[0], to.v[0]) < setting->min) /* a word, such as “auto”, cannot move */
    from = to = numbers;
  pad(setting, &from, to.n);
  pad(setting, &to, from.n);
  *moves = !same_numbers(&from, &to);
  bb_setting_set_numbers(setting, &edited->values, &from);
  bb_setting_set_numbers(setting, &edited->end, &to);
}

static gboolean assign(Model *model, const BbSetting *setting, int channel, const char *text,
                       GError **error) {
  if (!bb_setting_has_numbers(setting))
    return bb_settings_assign(&model->edited, setting, text, BB_FROM_USER, error);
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
        store_numbers(model, &bb_table[i], bb_setting_get_numbers(&bb_table[i], &values));
    return TRUE;
  }
  BbList numbers = bb_setting_get_numbers(&entry, &values);
  if (channel != NO_CHANNEL) {
    number = numbers.v[0];
    numbers = entries_of(setting, &model->shown.values);
    numbers.v[channel] = number;
  }
  store_numbers(model, setting, numbers);
  return TRUE;
}

void model_set(Model *model, const BbSetting *setting, int channel, const char *text) {
  g_autoptr(GError) error = NULL;
  char **refused = &model->refused[bb_setting_index(setting)];
  g_free(*refused);
  *refused = assign(model, setting, channel, text, &error) ? NULL : g_strdup(error->message);
  BbValues *values = &model->edited.values;
  if (model->fixed_size && setting == row("fit"))
    memcpy(values->size, model->fit_sizes[values->fit], sizeof values->size);
  changed(model);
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
  return model->refused[bb_setting_index(setting)] != NULL;
}

void model_forget_refused(Model *model) {
  clear_refused(model);
  changed(model);
}

gboolean model_applies(const Model *model, const BbSetting *setting) {
  /* What is wrong must stay within reach. */
  if (model_problem(model, setting) && setting->type != BB_TYPE_SIZE)
    return TRUE;
  if (setting->type == BB_TYPE_SIZE)
    return !model->fixed_size;
  return !setting->applies || setting->applies(&model->shown.values);
}

gboolean model_load(Model *model, const char *preset, GError **error) {
  BbSettings settings;
  bb_settings_init(&settings);
  const int *size = model->edited.values.size;
  memcpy(settings.values.size, size, sizeof settings.values.size);
  if (preset && !bb_settings_set(&settings, "preset", preset, error))
    return FALSE;
  if (model->fixed_size)
    memcpy(settings.values.size, size, sizeof settings.values.size);
  settings.values.fit = model->edited.values.fit;
  settings.values.threads = model->edited.values.threads;
  model->home = settings.values;
  model_replace(model, &settings);
  return TRUE;
}

/* Calls `change` on the list of each setting that has one entry per channel, at both ends. */
static void change_channels(Model *model, void (*change)(const BbSetting *, BbList *, int),
                            int channel) {
  BbSettings *edited = &model->edited;
  const BbValues start = edited->values;
  BbValues end = edited->end;
  end.max_iterations.n = bb_channels(&start);
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (setting->group != BB_GROUP_CHANNELS)
      continue;
    BbList from = entries_of(setting, &start);
    BbList to = edited->moves[i] ? entries_of(setting, &end) : from;
    change(setting, &from, channel);
    change(setting, &to, channel);
    bb_setting_set_numbers(setting, &edited->values, &from);
    bb_setting_set_numbers(setting, &edited->end, &to);
  }
  model->solo = NO_CHANNEL;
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

static void remove_entry(G_GNUC_UNUSED const BbSetting *setting, BbList *list, int channel) {
  list->n--;
  for (int k = channel; k < list->n; k++)
    list->v[k] = list->v[k + 1];
}

void model_add_channel(Model *model) {
  if (bb_channels(&model->edited.values) < BB_MAX_CHANNELS)
    change_channels(model, append_entry, bb_channels(&model->edited.values));
}

void model_remove_channel(Model *model, int channel) {
  if (bb_channels(&model->edited.values) > 1)
    change_channels(model, remove_entry, channel);
}

int model_solo(const Model *model) {
  return model->solo;
}

void model_set_solo(Model *model, int channel) {
  model->solo = channel;
  changed(model);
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
  store_numbers(model, setting, exposure);
  changed(model);
}

void model_use_limit(Model *model, const BbSetting *limit) {
  const BbValues usual = {.seconds = 2, .samples = 1e8, .noise = 0.02};
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (!(setting->flags & BB_LIMIT))
      continue;
    g_clear_pointer(&model->refused[i], g_free);
    if (setting != limit)
      store_numbers(model, setting, (BbList){1, {0}});
    else if (bb_setting_get_numbers(setting, &model->edited.values).v[0] == 0)
      store_numbers(model, setting, bb_setting_get_numbers(setting, &usual));
  }
  changed(model);
}

gboolean model_at_end(const Model *model) {
  return model->at_end;
}

void model_show_end(Model *model, gboolean at_end) {
  model->at_end = at_end;
  model_forget_refused(model);
}

void model_clear_motion(Model *model) {
  memset(model->edited.moves, 0, sizeof model->edited.moves);
  changed(model);
}

void model_narrow_region(Model *model) {
  const BbValues *values = &model->shown.values;
  const double step = pow(10, ceil(log10(values->span)));
  const double x = round(values->center_x / step);
  const double y = round(values->center_y / step);
  const double edges[] = {x - 3, x + 3, y - 3, y + 3};
  g_autoptr(GString) text = g_string_new(NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(edges); i++) {
    char edge[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(edge, sizeof edge, "%.15g", edges[i] * step);
    g_string_append_printf(text, i ? "/%s" : "%s", edge);
  }
  model_set(model, row("region"), NO_CHANNEL, step < 1 ? text->str : row("region")->fallback);
}

void model_widen_region(Model *model) {
  model_set(model, row("region"), NO_CHANNEL, row("region")->fallback);
}

static void store_clamped(Model *model, const char *key, double number) {
  const BbSetting *setting = row(key);
  g_clear_pointer(&model->refused[bb_setting_index(setting)], g_free);
  store_numbers(model, setting, (BbList){1, {CLAMP(number, setting->min, setting->max)}});
}

void model_set_view(Model *model, double center_x, double center_y, double span) {
  store_clamped(model, "center-x", center_x);
  store_clamped(model, "center-y", center_y);
  store_clamped(model, "span", span);
  changed(model);
}

void model_reset_view(Model *model) {
  model_set_view(model, model->home.center_x, model->home.center_y, model->home.span);
}
