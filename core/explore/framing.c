#include "explore/framing.h"

#include "base/angle.h"
#include "explore/fit.h"
#include "explore/start.h"
#include "settings/film.h"

#include <math.h>

/* A prime number of steps does not meet a turning figure in the same few poses. */
enum { LOOKS = 13 + 1 };

typedef struct {
  BbPlace place;
  double rotation;
} Look;

static BbValues values_at(const BbSettings *film, int step, int looks) {
  BbValues values = film->values;
  bb_film_move(film, (double)step / MAX(looks - 1, 1), BB_RESAMPLES, &values);
  return values;
}

static void hold_still(BbSettings *film, const char *key) {
  film->moves[bb_setting_index(bb_setting_find(key, NULL))] = FALSE;
}

void bb_fit_film_extent(BbSettings *film, int looks, void (*fit)(BbValues *values)) {
  BbValues all = film->values;
  for (int step = 0; step < looks; step++) {
    BbValues values = values_at(film, step, looks);
    fit(&values);
    all = step ? all : values;
    for (int i = 0; i < 4; i++)
      all.region.v[i] = (i % 2 ? fmax : fmin)(all.region.v[i], values.region.v[i]);
    all.escape_radius = MAX(all.escape_radius, values.escape_radius);
  }
  film->values.region = all.region;
  film->values.escape_radius = all.escape_radius;
  hold_still(film, "region");
  hold_still(film, "escape-radius");
}

/* The least span round this centre that holds each look's whole picture. */
static double span_round(const double center[2], const Look *looks, int count, const int size[2]) {
  const double shorter = MIN(size[0], size[1]);
  double span = 0;
  for (const Look *look = looks; look < looks + count; look++) {
    const BbAngle angle = bb_angle_of(look->rotation);
    const double x = look->place.center[0] - center[0];
    const double y = look->place.center[1] - center[1];
    span = MAX(span, look->place.span + 2 * shorter *
                                            MAX(fabs(x * angle.cos + y * angle.sin) / size[0],
                                                fabs(x * angle.sin - y * angle.cos) / size[1]));
  }
  return span;
}

/* That span is convex in the centre, so a search in ever smaller steps finds its least. */
static BbPlace place_for(const Look *looks, int count, const int size[2]) {
  BbPlace best = looks->place;
  best.span = span_round(best.center, looks, count, size);
  for (int round = 0; round < 24; round++) {
    const BbPlace from = best;
    const double step = from.span * pow(0.75, round) / 4;
    for (int i = 0; i < 9; i++) {
      const int across = i % 3 - 1;
      const int down = i / 3 - 1;
      BbPlace tried = {{from.center[0] + across * step, from.center[1] + down * step}};
      tried.span = span_round(tried.center, looks, count, size);
      best = tried.span < best.span ? tried : best;
    }
  }
  for (int i = 0; i < 2; i++)
    best.center[i] = fabs(best.center[i]) < best.span / 40 ? 0 : best.center[i];
  return bb_place_rounded(best);
}

gboolean bb_frame_film(const BbSettings *film, int looks,
                       gboolean (*frame)(const BbValues *values, BbPlace *place), BbPlace *place) {
  Look seen[LOOKS];
  int count = 0;
  for (int step = 0; step < MIN(looks, LOOKS); step++) {
    const BbValues values = values_at(film, step, looks);
    seen[count].rotation = values.rotation;
    count += frame(&values, &seen[count].place);
  }
  if (count)
    *place = count > 1 ? place_for(seen, count, film->values.size) : seen->place;
  return count > 0;
}

gboolean bb_fit_film(BbSettings *film) {
  BbSettings fitted = *film;
  if (!bb_start_gives_figure(&fitted.values))
    bb_choose_start(&fitted.values);
  bb_fit_film_extent(&fitted, LOOKS, bb_fit_extent);
  BbPlace place;
  if (!bb_frame_film(&fitted, LOOKS, bb_fit_view, &place))
    return FALSE;
  bb_go_to(&fitted.values, place);
  hold_still(&fitted, "center-x");
  hold_still(&fitted, "center-y");
  hold_still(&fitted, "span");
  *film = fitted;
  return TRUE;
}
