#include "settings/film.h"

#include "base/error.h"
#include "settings/motion.h"
#include "settings/spline.h"

#include <math.h>
#include <string.h>

double bb_motion_time(const BbValues *values, double part) {
  const BbList *times = &values->key_times;
  if (!times->n)
    return part;
  BbSpline spline = {times->n + 2, .closed = values->loop == BB_LOOP_YES};
  int before = 0;
  double start = 0;
  for (int i = 0; i <= times->n; i++) {
    const double from = i ? times->v[i - 1] : 0;
    spline.widths[i] = MAX((i < times->n ? times->v[i] : 1) - from, G_MINFLOAT);
    spline.heights[i + 1] = i + 1;
    before = from <= part ? i : before;
    start = from <= part ? from : start;
  }
  const double way = MIN((part - start) / spline.widths[before], 1);
  return (before + bb_spline_progress(&spline, before, way)) / (times->n + 1);
}

double bb_part_of_film(const BbValues *values, double time) {
  if (!values->key_times.n || time <= 0 || time >= 1)
    return time;
  double part = 0;
  for (int bit = 1; bit < 48; bit++)
    part += bb_motion_time(values, part + ldexp(1, -bit)) <= time ? ldexp(1, -bit) : 0;
  return part;
}

double bb_film_time(const BbValues *values, double position) {
  const double frames = values->frames;
  if (frames == 1)
    return 0;
  const double turned = position - frames * floor(position / frames);
  const double time = values->loop == BB_LOOP_YES ? turned / frames
                      : values->loop == BB_LOOP_PING_PONG
                          ? 2 * MIN(turned, frames - turned) / frames
                          : CLAMP(position / (frames - 1), 0, 1);
  return bb_motion_time(values,
                        values->ease == BB_EASE_SMOOTH ? time * time * (3 - 2 * time) : time);
}

void bb_film_move(const BbSettings *film, double time, int flags, BbValues *values) {
  for (int i = 0; i < bb_table_size; i++)
    if (film->moves[i] && (!flags || (bb_table[i].flags & flags))) {
      const BbKey key = bb_motion_at(film, &bb_table[i], time);
      bb_key_set(&bb_table[i], values, &key);
    }
}

void bb_film_at(const BbSettings *film, double time, BbSettings *frame) {
  *frame = *film;
  bb_film_move(film, time, 0, &frame->values);
  memset(frame->moves, FALSE, sizeof frame->moves);
  if (film->values.frames > 1)
    frame->values.shard[0] = frame->values.shard[1] = 1;
}

void bb_film_frame(const BbSettings *film, int number, BbSettings *frame) {
  bb_film_at(film, bb_film_time(&film->values, number), frame);
}

gboolean bb_film_changes(const BbSettings *film, int flags) {
  for (int i = 0; i < bb_table_size; i++)
    if (film->moves[i] && (!flags || (bb_table[i].flags & flags)))
      return TRUE;
  return FALSE;
}

int bb_film_keys(const BbSettings *film, int flags) {
  int keys = 2;
  BbTrack track;
  for (int i = 0; i < bb_table_size; i++)
    if (film->moves[i] && (!flags || (bb_table[i].flags & flags))) {
      bb_track_get(film, &bb_table[i], &track);
      keys = MAX(keys, track.count);
    }
  return keys;
}

int bb_film_twin(const BbValues *values, int number) {
  const int other = (int)values->frames - number;
  return values->loop == BB_LOOP_PING_PONG ? MIN(number, other) : number;
}

int bb_film_distinct_frames(const BbValues *values) {
  return values->loop == BB_LOOP_PING_PONG ? (int)values->frames / 2 + 1 : (int)values->frames;
}

gboolean bb_setting_is_angle(const BbSetting *setting) {
  return g_strcmp0(setting->unit, "°") == 0;
}

gboolean bb_film_closes(const BbSettings *film, const BbSetting *setting) {
  if (!film->moves[bb_setting_index(setting)])
    return TRUE;
  const BbKey first = bb_key_get(setting, &film->values);
  const BbKey last = bb_key_get(setting, &film->end);
  return bb_setting_is_angle(setting)
             ? fabs(remainder(last.numbers.v[0] - first.numbers.v[0], 360)) < 1e-9
             : bb_key_equal(&first, &last);
}

char *bb_film_warning(const BbSettings *film) {
  for (int i = 0; film->values.loop == BB_LOOP_YES && i < bb_table_size; i++)
    if (!bb_film_closes(film, &bb_table[i]))
      return g_strdup_printf(_("%s does not end where it starts, so the loop may jump. End on the "
                               "first key, or give loop=ping-pong"),
                             bb_table[i].key);
  return NULL;
}

gboolean bb_film_includes(const BbValues *values, int number) {
  return number % values->shard[1] == values->shard[0] - 1;
}
