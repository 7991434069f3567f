#include "settings/motion.h"

#include "color/srgb.h"
#include "settings/spline.h"

#include <math.h>

/* A moment between two of a track's keys. */
typedef struct {
  const BbTrack *track;
  gboolean closed;
  int before;
  double part;
} Moment;

static Moment moment_of(const BbSettings *film, const BbTrack *track, double time) {
  const double place = CLAMP(time, 0, 1) * (track->count - 1);
  const int before = MIN((int)place, track->count - 2);
  return (Moment){track, film->values.loop == BB_LOOP_YES, before, place - before};
}

static BbSpline even_spline(const Moment *moment) {
  BbSpline spline = {moment->track->count, .closed = moment->closed};
  for (int i = 0; i < spline.count; i++)
    spline.widths[i] = 1;
  return spline;
}

static double between(double from, double to, double t, gboolean geometric) {
  if (t <= 0 || t >= 1 || from == to)
    return t <= 0 ? from : to;
  const double value = geometric ? from * pow(to / from, t) : from + (to - from) * t;
  return CLAMP(value, MIN(from, to), MAX(from, to));
}

static double along(const BbSpline *spline, const Moment *moment) {
  const double *heights = spline->heights + moment->before;
  return between(heights[0], heights[1], bb_spline_progress(spline, moment->before, moment->part),
                 FALSE);
}

static double number_at(const BbSetting *setting, const Moment *moment, int entry) {
  const BbKey *keys = moment->track->keys;
  BbSpline spline = even_spline(moment);
  gboolean geometric = (setting->flags & BB_GEOMETRIC) != 0;
  for (int i = 0; i < spline.count; i++)
    geometric &= keys[i].numbers.v[entry] > 0;
  for (int i = 0; i < spline.count; i++)
    spline.heights[i] = geometric ? log(keys[i].numbers.v[entry]) : keys[i].numbers.v[entry];
  const double value =
      between(keys[moment->before].numbers.v[entry], keys[moment->before + 1].numbers.v[entry],
              bb_spline_progress(&spline, moment->before, moment->part), geometric);
  return setting->flags & BB_WHOLE ? round(value) : value;
}

/* Colours mix as light does, so that the way from red to green leads through no murk. */
static BbRgba mixed(const BbRgba *colors, const Moment *moment) {
  BbSpline spline = even_spline(moment);
  BbRgba color;
  for (int part = 0; part < 4; part++) {
    for (int i = 0; i < spline.count; i++)
      spline.heights[i] = part < 3 ? bb_to_linear(colors[i].v[part]) : colors[i].v[part];
    const float value = (float)along(&spline, moment);
    color.v[part] = part < 3 ? bb_to_display(value) : value;
  }
  return color;
}

static double color_at(const Moment *moment, int entry) {
  BbRgba colors[BB_MAX_KEYS];
  for (int i = 0; i < moment->track->count; i++)
    colors[i] = bb_rgba_from_rgb((guint32)moment->track->keys[i].numbers.v[entry]);
  return bb_rgba_to_rgb(mixed(colors, moment));
}

static const BbGradient *gradient_at(const Moment *moment) {
  enum { STOPS = 2 * BB_MAX_STOPS + 1 };
  const BbKey *keys = moment->track->keys;
  if (keys[moment->before].gradient == keys[moment->before + 1].gradient)
    return keys[moment->before].gradient;
  BbRgba stops[STOPS];
  for (int stop = 0; stop < STOPS; stop++) {
    BbRgba colors[BB_MAX_KEYS];
    for (int i = 0; i < moment->track->count; i++)
      colors[i] = bb_gradient_at(keys[i].gradient, (float)stop / (STOPS - 1));
    stops[stop] = mixed(colors, moment);
  }
  return bb_gradient_from_colors(stops, STOPS);
}

typedef struct {
  const BbSettings *film;
  const BbSetting *setting;
  BbTrack track;
} Span;

static double span_at(const Span *span, double time) {
  const Moment moment = moment_of(span->film, &span->track, time);
  return number_at(span->setting, &moment, 0);
}

/* How far a pan that is steady on the screen goes between two times: the span's integral, but for a
 * factor. Simpson's rule. */
static double travel(const Span *span, double from, double to) {
  enum { STEPS = 32 };
  if (span->track.count == 2)
    return fabs(span_at(span, from) - span_at(span, to));
  double sum = 0;
  for (int i = 0; i <= STEPS; i++)
    sum += (i % STEPS == 0 ? 1 : 2 + i % 2 * 2) * span_at(span, from + (to - from) * i / STEPS);
  return sum * (to - from);
}

/* While the span changes, the centre moves in step with it. In a plain zoom one point then stands
 * still on the screen, and the destination never slides out of the picture. */
static double centre_at(const BbSettings *film, const BbSetting *setting, Moment moment) {
  Span span = {film, bb_setting_find("span", NULL)};
  bb_track_get(film, span.setting, &span.track);
  if (span.track.count == 1 || travel(&span, 0, 1) == 0)
    return number_at(setting, &moment, 0);
  BbSpline spline = even_spline(&moment);
  const double steps = spline.count - 1;
  for (int i = 0; i < spline.count; i++) {
    spline.heights[i] = moment.track->keys[i].numbers.v[0];
    if (i < steps && (ABS(i - moment.before) <= 1 || i == 0 || i == steps - 1))
      spline.widths[i] = MAX(travel(&span, i / steps, (i + 1) / steps), G_MINFLOAT);
  }
  const double time = (moment.before + moment.part) / steps;
  const double done = travel(&span, moment.before / steps, time);
  /* The sum keeps the little that is left of a dive as exact as the rest. */
  moment.part =
      done / (span.track.count == 2 ? spline.widths[moment.before]
                                    : done + travel(&span, time, (moment.before + 1) / steps));
  return along(&spline, &moment);
}

BbKey bb_motion_at(const BbSettings *film, const BbSetting *setting, double time) {
  BbTrack track;
  bb_track_get(film, setting, &track);
  const Moment moment = moment_of(film, &track, time);
  if (moment.part < 1e-12 || moment.part > 1 - 1e-12)
    return track.keys[moment.before + (moment.part > 0.5)];
  BbKey key = track.keys[0];
  if (setting->type == BB_TYPE_GRADIENT)
    key.gradient = gradient_at(&moment);
  else if (g_str_has_prefix(setting->key, "center-"))
    key.numbers.v[0] = centre_at(film, setting, moment);
  else
    for (int k = 0; k < key.numbers.n; k++)
      key.numbers.v[k] =
          bb_setting_is_color(setting) ? color_at(&moment, k) : number_at(setting, &moment, k);
  return key;
}
