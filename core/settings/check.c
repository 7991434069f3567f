#include "settings/check.h"

#include "base/error.h"
#include "formula/expression.h"
#include "settings/coloring.h"
#include "settings/drawing.h"
#include "settings/film.h"
#include "settings/value-text.h"

#include <math.h>
#include <string.h>

/* A pixel must be many doubles wide, or their grid shows as stripes. */
static const double LEAST_PIXEL = 0x1p-46;

static gboolean refuse(const BbSettings *settings, const char *key, const char *reason,
                       GError **error) {
  g_autofree char *value = bb_settings_get(settings, bb_setting_find(key, NULL));
  g_autofree char *shown = bb_excerpt(value);
  return bb_refuse(error, key, _("%s: “%s” is not allowed. %s"), key, shown, reason);
}

double bb_least_span(const BbValues *values) {
  double magnitude = fmax(1, fmax(fabs(values->center_x), fabs(values->center_y)));
  return LEAST_PIXEL * magnitude * MIN(values->size[0], values->size[1]);
}

static gboolean fits_channels(const BbSetting *setting, const BbValues *values) {
  const int entries = bb_setting_get_numbers(setting, values).n;
  return entries <= 1 || entries == bb_channels(values);
}

static gboolean is_minimum_above_maximum(const BbSetting *setting, const BbValues *values) {
  gboolean above = FALSE;
  for (int k = 0; k < bb_channels(values); k++)
    above |= bb_at(&values->min_iterations, k) > values->max_iterations.v[k];
  return above && g_str_equal(setting->key, "min-iterations");
}

void bb_settings_drop_unfitting(BbSettings *settings, const BbSetting *setting) {
  if ((setting->flags & BB_PER_CHANNEL) && !bb_settings_named(settings, setting->key) &&
      (!fits_channels(setting, &settings->values) ||
       is_minimum_above_maximum(setting, &settings->values)))
    bb_settings_assign(settings, setting, setting->fallback, BB_FROM_DEFAULT, NULL);
}

static gboolean fit_lists(BbSettings *settings, GError **error) {
  const BbValues *values = &settings->values;
  for (const BbSetting *setting = bb_table; setting < bb_table + bb_table_size; setting++) {
    if (bb_settings_named(settings, "max-iterations"))
      bb_settings_drop_unfitting(settings, setting);
    if ((setting->flags & BB_PER_CHANNEL) && !fits_channels(setting, values)) {
      g_autofree char *reason = g_strdup_printf(
          _("It has %d entries, but max-iterations has %d. Give as many, or one for all channels"),
          bb_setting_get_numbers(setting, values).n, bb_channels(values));
      return refuse(settings, setting->key, reason, error);
    }
  }
  return TRUE;
}

static gboolean check_picture(const BbSettings *settings, GError **error) {
  const BbValues *values = &settings->values;
  for (int k = 0; k < bb_channels(values); k++)
    if (bb_at(&values->min_iterations, k) > values->max_iterations.v[k]) {
      g_autofree char *reason =
          g_strdup_printf(_("The minimum of channel %d is above its max-iterations, %d"), k + 1,
                          (int)values->max_iterations.v[k]);
      return refuse(settings, "min-iterations", reason, error);
    }
  if (values->color_range.v[0] == values->color_range.v[1])
    return refuse(settings, "color-range", _("Its two ends must differ"), error);
  const double *region = values->region.v;
  if (region[0] >= region[1] || region[2] > region[3])
    return refuse(settings, "region",
                  _("Each range must run from low to high, and the real one needs a width"), error);
  if (values->span < bb_least_span(values)) {
    char least[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *reason = g_strdup_printf(
        _("Double precision cannot tell such small pixels apart. At this size, give at least %s"),
        g_ascii_formatd(least, sizeof least, "%.2g", 1.05 * bb_least_span(values)));
    return refuse(settings, "span", reason, error);
  }
  return TRUE;
}

static gboolean plots_a_constant(const BbValues *values) {
  static const BbNodeKind VARIABLES[] = {BB_NODE_Z, BB_NODE_C, BB_NODE_X, BB_NODE_Y};
  gboolean varies = !values->plot[0];
  for (gsize i = 0; i < G_N_ELEMENTS(VARIABLES); i++)
    varies = varies || bb_expression_uses(values->plot, VARIABLES[i]);
  return !varies;
}

static gboolean check_drawing(const BbSettings *settings, GError **error) {
  const BbValues *values = &settings->values;
  if (values->color_by == BB_COLOR_BY_SOURCE && !values->source)
    return refuse(settings, "color-by", _("There is no source to take the colours from"), error);
  const double *place = values->source_view.v;
  if (values->source && place[2] < 1e-10 * fmax(1, fmax(fabs(place[0]), fabs(place[1]))))
    return refuse(settings, "source-view",
                  _("Its third number is the span, which must be at least 1e-10"), error);
  if (bb_expression_uses(values->plot, BB_NODE_P))
    return refuse(settings, "plot", _("It moves one point at a time, and so cannot use p"), error);
  return !plots_a_constant(values) ||
         refuse(settings, "plot",
                _("It would put all points in one place. Use z or c in it, as in 1/z"), error);
}

static gboolean check_work(const BbSettings *settings, GError **error) {
  const BbValues *values = &settings->values;
  if (values->samples == 0 && values->seconds == 0 && values->noise == 0)
    return refuse(settings, "seconds", _("Give at least one of samples, seconds and noise"), error);
  if (values->frames > 1 && settings->checkpoint[0])
    return refuse(settings, "checkpoint",
                  _("A film has no checkpoint: it resumes from its finished frames"), error);
  if (values->frames > 1 && settings->pilot[0])
    return refuse(settings, "pilot", _("A film’s frames share their pilot runs without a file"),
                  error);
  if (values->frames == 1 && values->shard[1] > 1 &&
      (values->samples < values->shard[1] || values->seconds > 0 || values->noise > 0))
    return refuse(settings, "shard",
                  _("Shards share out a number of samples. Give samples, at least one for each "
                    "shard, and neither seconds nor noise"),
                  error);
  for (int k = 1; k < values->key_times.n; k++)
    if (values->key_times.v[k] <= values->key_times.v[k - 1])
      return refuse(settings, "key-times", _("Each time must be later than the one before"), error);
  /* With frames=1 named, a preset's film gives its first frame. */
  for (int i = 0; i < bb_table_size; i++)
    if (values->frames == 1 && settings->moves[i] &&
        (settings->origin[i] == BB_FROM_USER || !bb_settings_named(settings, "frames")))
      return refuse(settings, bb_table[i].key, _("A move needs frames=2 or more"), error);
  return TRUE;
}

gboolean bb_settings_finish(BbSettings *settings, GError **error) {
  bb_repeat_lone_limit(settings);
  if (!bb_coloring_finish(settings, error) || !fit_lists(settings, error) ||
      !check_drawing(settings, error) || !check_work(settings, error))
    return FALSE;
  BbSettings frame;
  bb_film_frame(settings, 0, &frame);
  for (int number = 0; number < settings->values.frames; number++) {
    bb_film_move(settings, bb_film_time(&settings->values, number), BB_RESAMPLES, &frame.values);
    if (!check_picture(&frame, error))
      return FALSE;
  }
  if (settings->values.frames == 1)
    *settings = frame;
  return TRUE;
}

const BbSetting *bb_setting_at_fault(const GError *error) {
  return bb_error_key(error) ? bb_setting_find(bb_error_key(error), NULL) : NULL;
}
