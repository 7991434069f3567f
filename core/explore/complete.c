#include "explore/complete.h"

#include "base/angle.h"
#include "explore/fit.h"
#include "explore/framing.h"
#include "explore/start.h"
#include "orbit/formula.h"
#include "orbit/paint.h"
#include "orbit/survey.h"
#include "settings/check.h"
#include "settings/film.h"
#include "settings/keys.h"
#include "store/checkpoint.h"

#include <math.h>
#include <string.h>

/* Of a film whose figure changes. A prime number of steps between them meets no pose twice. */
enum { MOVING_LOOKS = 7 + 1 };
/* The steps that an attractor's orbits are given to reach it. */
#define SETTLING_STEPS "10"

static const BbSetting *row(const char *key) {
  return bb_setting_find(key, NULL);
}

static BbFitting fitting_of(const BbSettings *settings, const char *key) {
  return settings->fitting[bb_setting_index(row(key))];
}

static gboolean is_default(const BbSettings *settings, const char *key) {
  return settings->origin[bb_setting_index(row(key))] == BB_FROM_DEFAULT;
}

static gboolean is_view(const BbSetting *setting) {
  return setting->group == BB_GROUP_VIEW && (setting->flags & BB_FITTED);
}

/* It keeps its origin, so that a later word still overrides it. */
static void copy_setting(BbSettings *to, const BbSettings *from, const BbSetting *setting) {
  g_autofree char *text = bb_settings_get(from, setting);
  bb_settings_assign(to, setting, text, to->origin[bb_setting_index(setting)], NULL);
}

static gboolean take_from_checkpoint(BbSettings *settings) {
  g_autoptr(BbRecord) head = g_file_test(settings->checkpoint, G_FILE_TEST_IS_REGULAR)
                                 ? bb_checkpoint_read(settings->checkpoint, BB_READ_HEAD, NULL)
                                 : NULL;
  if (!head)
    return FALSE;
  BbSettings taken = *settings;
  for (int i = 0; i < bb_table_size; i++)
    if (settings->fitting[i] == BB_FIT)
      copy_setting(&taken, &head->settings, &bb_table[i]);
  if (bb_settings_difference(&taken, &head->settings, BB_RESAMPLES))
    return FALSE;
  *settings = taken;
  return TRUE;
}

static gboolean is_mandelbrot(const BbSettings *settings) {
  BbValues values = settings->values;
  bb_film_move(settings, G_LN2, BB_RESAMPLES, &values);
  return bb_formula_traits(&settings->values).quadratic && bb_formula_traits(&values).quadratic;
}

static int looks_for(const BbSettings *film) {
  for (int i = 0; film->values.frames > 1 && i < bb_table_size; i++)
    if (film->moves[i] && !is_view(&bb_table[i]) &&
        (bb_table[i].group == BB_GROUP_FORMULA || bb_table[i].group == BB_GROUP_VIEW ||
         bb_table[i].group == BB_GROUP_TURNS || bb_table[i].group == BB_GROUP_DRAWING))
      return MOVING_LOOKS;
  return 1;
}

/* Takes the region and the radius from `fitted`, unless they were given. */
static void take_extent(BbSettings *settings, const BbSettings *fitted) {
  if (fitting_of(settings, "region"))
    settings->values.region = fitted->values.region;
  if (fitting_of(settings, "escape-radius"))
    settings->values.escape_radius = fitted->values.escape_radius;
}

/* An attractor is made of trapped orbits, so whoever types one means those. */
static void choose_orbits(BbSettings *settings) {
  if (!is_default(settings, "orbits") || bb_formula_traits(&settings->values).uses_c ||
      (!bb_has_strange_attractor(&settings->values) && bb_has_orbits_to_draw(&settings->values)))
    return;
  settings->values.orbits = BB_ORBITS_TRAPPED;
  if (is_default(settings, "skip"))
    bb_settings_assign(settings, row("skip"), SETTLING_STEPS, BB_FROM_DEFAULT, NULL);
}

/* The span that holds the figure round the settings' own centre. */
static double span_for(const BbValues *values, BbPlace figure) {
  const BbAngle angle = bb_angle_of(values->rotation);
  const double x = figure.center[0] - values->center_x;
  const double y = figure.center[1] - values->center_y;
  const double off = MAX(fabs(x * angle.cos + y * angle.sin) / values->size[0],
                         fabs(x * angle.sin - y * angle.cos) / values->size[1]);
  figure.span += 2 * off * MIN(values->size[0], values->size[1]);
  return bb_place_rounded(figure).span;
}

static void take_view(BbSettings *settings, BbPlace figure) {
  BbValues *values = &settings->values;
  if (fitting_of(settings, "center-x"))
    values->center_x = figure.center[0];
  if (fitting_of(settings, "center-y"))
    values->center_y = figure.center[1];
  if (fitting_of(settings, "span") == BB_FIT)
    values->span = span_for(values, figure);
  if (fitting_of(settings, "span") != BB_SCALE)
    return;
  BbTrack track;
  bb_track_get(settings, row("span"), &track);
  for (BbKey *key = track.keys; key < track.keys + track.count; key++) {
    const double span = key->numbers.v[0] / BB_USUAL_SPAN * figure.span;
    key->numbers.v[0] = MIN(bb_round_to(span, span * 1e-6), row("span")->max);
  }
  bb_track_set(settings, row("span"), &track);
}

/* Neither the region's edge nor a ring from the radius may show in the view. */
static void cover_view(BbValues *values) {
  const double diagonal = bb_pixel_side(values) * sqrt((double)values->size[0] * values->size[0] +
                                                       (double)values->size[1] * values->size[1]);
  const double center =
      sqrt(values->center_x * values->center_x + values->center_y * values->center_y);
  values->escape_radius = MAX(values->escape_radius, ceil(center + diagonal / 2));
  bb_cover_view(values);
  double *region = values->region.v;
  /* A region that is symmetric lets each orbit serve twice. */
  if (bb_formula_traits(values).symmetric && values->start_point[1] == 0 && region[2] < region[3]) {
    region[3] = MAX(region[3], -region[2]);
    region[2] = -region[3];
  }
}

static void fit_start(BbSettings *settings, int looks) {
  if (fitting_of(settings, "start"))
    bb_choose_start(&settings->values);
  if (!fitting_of(settings, "start-radius"))
    return;
  double radius = 0;
  for (int look = 0; look < looks; look++) {
    BbValues values = settings->values;
    bb_film_move(settings, (double)look / MAX(looks - 1, 1), BB_RESAMPLES, &values);
    bb_fit_start_radius(&values);
    radius = MAX(radius, values.start_radius);
  }
  settings->values.start_radius = radius;
}

static void fit_figure(BbSettings *settings) {
  const int looks = looks_for(settings);
  fit_start(settings, looks);
  const gboolean fits_extent =
      fitting_of(settings, "region") || fitting_of(settings, "escape-radius");
  BbSettings fitted = *settings;
  if (fits_extent)
    bb_fit_film_extent(&fitted, looks, bb_fit_extent);
  take_extent(settings, &fitted);
  choose_orbits(settings);
  BbPlace figure;
  /* A single orbit has no figure to frame. */
  if ((looks == 1 && !bb_start_gives_figure(&settings->values)) ||
      !(fits_extent || fitting_of(settings, "center-x") || fitting_of(settings, "center-y") ||
        fitting_of(settings, "span")) ||
      !bb_frame_film(settings, looks, bb_frame_formula, &figure))
    return;
  take_view(settings, figure);
  fitted = *settings;
  for (int i = 0; i < bb_table_size; i++)
    fitted.moves[i] &= !is_view(&bb_table[i]);
  figure.span = MAX(figure.span, settings->values.span);
  bb_go_to(&fitted.values, figure);
  if (fits_extent)
    bb_fit_film_extent(&fitted, looks, cover_view);
  take_extent(settings, &fitted);
}

/* The start, the region and the radius are those of the plain figure. Only the view follows the
 * hits. */
static void fit_styled_figure(BbSettings *settings) {
  static const char *const STYLE[] = {"draw", "plot", "symmetry", "perspective", "aperture"};
  BbSettings plain = *settings;
  for (gsize i = 0; i < G_N_ELEMENTS(STYLE); i++)
    bb_settings_assign(&plain, row(STYLE[i]), row(STYLE[i])->fallback, BB_FROM_DEFAULT, NULL);
  if (!is_mandelbrot(&plain))
    fit_figure(&plain);
  for (gsize i = 0; i < G_N_ELEMENTS(STYLE); i++)
    copy_setting(&plain, settings, row(STYLE[i]));
  memcpy(plain.origin, settings->origin, sizeof plain.origin);
  const gboolean scales = fitting_of(settings, "span") == BB_SCALE;
  if (scales)
    copy_setting(&plain, settings, row("span"));
  memcpy(plain.fitting, settings->fitting, sizeof plain.fitting);
  *settings = plain;
  BbPlace figure;
  if ((fitting_of(settings, "center-x") || fitting_of(settings, "center-y") ||
       fitting_of(settings, "span")) &&
      bb_frame_film(settings, looks_for(settings), bb_frame_formula, &figure))
    take_view(settings, figure);
}

/* Lines lie between the points, and a blur keeps the figure about where it was. */
static gboolean needs_own_view(const BbSettings *settings) {
  const BbValues *values = &settings->values;
  return bb_settings_moves(settings, "symmetry") || bb_settings_moves(settings, "perspective") ||
         values->plot[0] || values->symmetry > 1 || values->perspective != 0;
}

static void fit_without_source(BbSettings *settings) {
  if (needs_own_view(settings))
    fit_styled_figure(settings);
  else if (!is_mandelbrot(settings))
    fit_figure(settings);
}

/* The view is the formula's own, so that the source has the same place in it whatever is painted.
 */
static void fit_with_source(BbSettings *settings) {
  BbValues *values = &settings->values;
  const BbValues given = *values;
  values->source = NULL;
  values->color_by = BB_COLOR_BY_LENGTH;
  values->orbits = given.orbits == BB_ORBITS_ALL ? BB_ORBITS_ESCAPING : given.orbits;
  values->skip = MAX(given.skip, 1);
  fit_without_source(settings);
  values->source = given.source;
  values->color_by = given.color_by;
  values->orbits = given.orbits;
  values->skip = given.skip;
  if (fitting_of(settings, "start") ||
      (fitting_of(settings, "source-view") && !bb_settings_named(settings, "start")))
    bb_start_from_source(values);
  if (fitting_of(settings, "source-view"))
    bb_source_take_view(values);
  if (fitting_of(settings, "region"))
    bb_cover_paint(values);
}

gboolean bb_film_dives(const BbSettings *film) {
  BbTrack spans;
  bb_track_get(film, row("span"), &spans);
  gboolean zooms = FALSE;
  for (int i = 0; i < spans.count; i++)
    zooms |= spans.keys[i].numbers.v[0] < BB_WIDEST_ZOOM;
  return zooms && film->values.frames > 1 &&
         (spans.count > 1 || bb_settings_moves(film, "center-x") ||
          bb_settings_moves(film, "center-y"));
}

static gboolean needs_fit(const BbSettings *settings) {
  for (int i = 0; i < bb_table_size; i++)
    if (settings->fitting[i] && (bb_table[i].flags & BB_RESAMPLES) &&
        (bb_table[i].group != BB_GROUP_SOURCE || settings->values.source))
      return !is_mandelbrot(settings) || needs_own_view(settings) || settings->values.source;
  return FALSE;
}

void bb_settings_fit(BbSettings *settings) {
  /* A random start that is named means the textbook's, as it does in stored settings. */
  if (!fitting_of(settings, "start") && is_default(settings, "start-radius"))
    settings->fitting[bb_setting_index(row("start-radius"))] = BB_KEEP;
  if (needs_fit(settings) && !take_from_checkpoint(settings))
    (settings->values.source ? fit_with_source : fit_without_source)(settings);
  if (fitting_of(settings, "levels") && bb_film_dives(settings))
    settings->values.levels = BB_LEVELS_KEYS;
  memset(settings->fitting, BB_KEEP, sizeof settings->fitting);
}

gboolean bb_settings_complete(BbSettings *settings, GError **error) {
  const gboolean fits_region = fitting_of(settings, "region") != BB_KEEP;
  if (!bb_settings_finish(settings, error))
    return FALSE;
  /* A picture's recipe lacks the source's pixels, but the checkpoint of its render has them. */
  if (settings->values.source && !bb_source_pixels(settings->values.source) &&
      settings->checkpoint[0])
    bb_record_free(bb_checkpoint_read(settings->checkpoint, BB_READ_HEAD, NULL));
  bb_settings_fit(settings);
  if (!bb_settings_finish(settings, error))
    return FALSE;
  if (!bb_paint_check(&settings->values, error))
    return FALSE;
  if (is_mandelbrot(settings) || bb_film_changes(settings, BB_RESAMPLES))
    return TRUE;
  /* A region that was given may be so small that it hides what the formula can draw. */
  return (!fits_region && bb_start_gives_figure(&settings->values)) ||
         bb_check_drawable(&settings->values, error);
}
