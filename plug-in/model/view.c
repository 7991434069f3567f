/* The part of the model that frames the figure, and turns it. */
#include "model/private.h"

#include "explore/complete.h"
#include "explore/fit.h"
#include "explore/framing.h"
#include "explore/pivot.h"
#include "explore/start.h"
#include "orbit/paint.h"
#include "settings/check.h"
#include "settings/film.h"

#include <math.h>

void model_narrow_region(Model *model) {
  const BbValues *values = &model->shown->values;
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
  model_set(model, row("region"), NO_CHANNEL, step < 1 ? text->str : "auto");
}

void model_widen_region(Model *model) {
  model_set(model, row("region"), NO_CHANNEL, "auto");
}

static void store_clamped(Model *model, const char *key, double number) {
  const BbSetting *setting = row(key);
  g_clear_pointer(&model->refused[bb_setting_index(setting)], g_free);
  model_store_numbers(model, setting, (BbList){1, {CLAMP(number, setting->min, setting->max)}});
}

void model_set_view(Model *model, double center_x, double center_y, double span) {
  store_clamped(model, "center-x", center_x);
  store_clamped(model, "center-y", center_y);
  store_clamped(model, "span", span);
  model_changed(model);
}

void model_reset_view(Model *model) {
  model_store_numbers(model, row("rotation"), (BbList){1, {model->now.home_rotation}});
  for (int i = 0, turn = 0; i < bb_table_size; i++)
    if (bb_table[i].group == BB_GROUP_TURNS)
      model_store_numbers(model, &bb_table[i], (BbList){1, {model->now.home_turns[turn++]}});
  model_set_view(model, model->now.home[0], model->now.home[1], model->now.home[2]);
}

/* Exchanging the plane's axes mirrors the picture in a diagonal, and a rotation does the rest. */
void model_flip(Model *model, gboolean vertically) {
  BbSettings *film = &model->now.settings;
  BbTrack across;
  BbTrack up;
  bb_track_get(film, row("center-x"), &across);
  bb_track_get(film, row("center-y"), &up);
  bb_track_set(film, row("center-x"), &up);
  bb_track_set(film, row("center-y"), &across);
  BbTrack track;
  bb_track_get(film, row("symmetry-center"), &track);
  for (BbKey *key = track.keys; key < track.keys + track.count; key++)
    key->numbers = (BbList){2, {key->numbers.v[1], key->numbers.v[0]}};
  bb_track_set(film, row("symmetry-center"), &track);
  bb_track_get(film, row("rotation"), &track);
  const double first = track.keys[0].numbers.v[0];
  const double mirrored = remainder((vertically ? 90 : -90) - first, 360);
  for (BbKey *key = track.keys; key < track.keys + track.count; key++)
    key->numbers.v[0] =
        CLAMP(round(1e6 * (mirrored + first - key->numbers.v[0])) / 1e6, -36000, 36000) + 0.0;
  bb_track_set(film, row("rotation"), &track);
  const int axis = film->values.plane[0];
  film->values.plane[0] = film->values.plane[1];
  film->values.plane[1] = axis;
  const double home = model->now.home[0];
  model->now.home[0] = model->now.home[1];
  model->now.home[1] = home;
  model->now.home_rotation =
      remainder((vertically ? 90 : -90) - model->now.home_rotation, 360) + 0.0;
  model->jumps = TRUE;
  history_break(model->history);
  model_changed(model);
}

void model_refit(Model *model, const char *const *keys) {
  BbSettings *settings = &model->now.settings;
  for (; *keys; keys++)
    bb_settings_assign(settings, row(*keys), "auto", BB_FROM_USER, NULL);
  bb_settings_fit(settings);
  model_settle(settings);
}

static gboolean has_view(const BbValues *values, const double view[3]) {
  return values->center_x == view[0] && values->center_y == view[1] && values->span == view[2];
}

static gboolean is_chosen(const Model *model, const char *key) {
  return model->chosen[bb_setting_index(row(key))];
}

static void reset_unless_chosen(Model *model, const char *key) {
  if (!is_chosen(model, key))
    bb_settings_assign(&model->now.settings, row(key), bb_setting_default(row(key)),
                       BB_FROM_DEFAULT, NULL);
}

static gboolean shows_whole_still(const Model *model) {
  const BbValues *values = &model->now.settings.values;
  return (has_view(values, model->now.home) ||
          (has_view(values, model->first_view) && values->span >= 1)) &&
         !bb_film_changes(&model->now.settings, BB_RESAMPLES);
}

void model_reframe(Model *model) {
  BbSettings checked = model->now.settings;
  if (!shows_whole_still(model) || !bb_settings_finish(&checked, NULL))
    return;
  model_refit(model, (const char *const[]){"center", "span", NULL});
  model_set_home(model, &model->now.settings.values);
}

/* What the user has chosen since the last preset stays. So do a zoom that the dialog opened with,
 * and the view of a film that moves. */
void model_follow_formula(Model *model) {
  BbValues *values = &model->now.settings.values;
  if (!shows_whole_still(model)) {
    if (!is_chosen(model, "start")) {
      bb_choose_start(values);
      bb_start_from_source(values);
    }
    return;
  }
  const gboolean fits_orbits = model->fitted_orbits || values->orbits == BB_ORBITS_ESCAPING;
  if (model->fitted_orbits || (fits_orbits && values->skip == 1))
    reset_unless_chosen(model, "skip");
  if (fits_orbits)
    reset_unless_chosen(model, "orbits");
  reset_unless_chosen(model, "start");
  reset_unless_chosen(model, "start-radius");
  reset_unless_chosen(model, "region");
  reset_unless_chosen(model, "escape-radius");
  model_refit(model, (const char *const[]){"center", "span", NULL});
  model->fitted_orbits = fits_orbits && values->orbits == BB_ORBITS_TRAPPED;
  model_set_home(model, values);
}

gboolean model_fit(Model *model) {
  BbValues values = model->shown->values;
  BbPlace place;
  bb_fit_extent(&values);
  /* A source that is held would move with the view, so the figure under it is framed. */
  if (!(model_holds_source(model) ? bb_frame_formula : bb_fit_view)(&values, &place))
    return FALSE;
  bb_go_to(&values, place);
  model_set_home(model, &values);
  history_break(model->history);
  model_take(model, &values);
  return TRUE;
}

gboolean model_fit_film(Model *model) {
  BbSettings film = *model->settings;
  if (!bb_fit_film(&film))
    return FALSE;
  model->now.settings = film;
  history_break(model->history);
  model_forget_refused(model);
  return TRUE;
}

gboolean model_knows_pivot(const Model *model) {
  return bb_same_counts(&model->pivot.after, &model->shown->values);
}

void model_find_pivot(Model *model) {
  if (!model_knows_pivot(model))
    model->pivot.known = bb_find_pivot(&model->shown->values, model->pivot.point);
  model->pivot.after = model->shown->values;
}

/* A run of turns keeps its pivot. */
static BbValues turned_round_pivot(Model *model, BbValues turned) {
  Pivot *pivot = &model->pivot;
  model_find_pivot(model);
  if (pivot->known)
    bb_keep_pivot(pivot->point, &model->shown->values, &turned);
  pivot->after = turned;
  return turned;
}

void model_keep_pivot(Model *model, const BbValues *turned) {
  const BbValues values = turned_round_pivot(model, *turned);
  store_clamped(model, "center-x", values.center_x);
  store_clamped(model, "center-y", values.center_y);
}

void model_set_turns(Model *model, const double turns[BB_TURNS]) {
  BbValues values = model->shown->values;
  memcpy(values.turn, turns, sizeof values.turn);
  values = turned_round_pivot(model, values);
  model_take(model, &values);
}

void model_reset_turns(Model *model) {
  model_set_turns(model, (double[BB_TURNS]){0});
}
