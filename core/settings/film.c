#include "settings/film.h"

#include <math.h>

static double between(const BbSetting *setting, double from, double to, double t) {
  if (t <= 0 || t >= 1 || from == to)
    return t <= 0 ? from : to;
  gboolean geometric = (setting->flags & BB_GEOMETRIC) && from > 0 && to > 0;
  double value = geometric ? from * pow(to / from, t) : from + (to - from) * t;
  value = CLAMP(value, MIN(from, to), MAX(from, to));
  return setting->flags & BB_WHOLE ? round(value) : value;
}

/* While the span changes, the centre moves in step with it. One point then stands still on the
 * screen, and the destination never slides out of the picture. */
static double centre_progress(const BbSettings *film, double t) {
  const BbSetting *span = bb_setting_find("span", NULL);
  double from = film->values.span;
  double to = film->end.span;
  if (!film->moves[bb_setting_index(span)] || from == to)
    return t;
  return (from - between(span, from, to, t)) / (from - to);
}

void bb_film_frame(const BbSettings *film, int number, BbSettings *frame) {
  double t = film->values.frames > 1 ? number / (film->values.frames - 1) : 0;
  *frame = *film;
  for (int i = 0; i < bb_table_size; i++) {
    const BbSetting *setting = &bb_table[i];
    if (!film->moves[i])
      continue;
    BbList now = bb_setting_get_numbers(setting, &film->values);
    BbList last = bb_setting_get_numbers(setting, &film->end);
    double progress = g_str_has_prefix(setting->key, "center-") ? centre_progress(film, t) : t;
    for (int k = 0; k < now.n; k++)
      now.v[k] = between(setting, now.v[k], last.v[k], progress);
    bb_setting_set_numbers(setting, &frame->values, &now);
    frame->moves[i] = FALSE;
  }
  if (film->values.frames > 1)
    frame->values.shard[0] = frame->values.shard[1] = 1;
}

gboolean bb_film_includes(const BbValues *values, int number) {
  return number % values->shard[1] == values->shard[0] - 1;
}

gboolean bb_film_next(const BbSettings *film, int *number, BbSettings *frame) {
  while (++*number < film->values.frames)
    if (film->values.frames == 1 || bb_film_includes(&film->values, *number)) {
      bb_film_frame(film, *number, frame);
      return TRUE;
    }
  return FALSE;
}
