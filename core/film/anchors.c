#include "film/anchors.h"

#include "film/change.h"
#include "orbit/formula.h"
#include "orbit/view.h"
#include "settings/film.h"

#include <math.h>

/* A lone anchor's views are spread over the film, so it bears more than one of a row. */
static const double LONE_CHANGE = 2;
/* From anchor to anchor; more than a seed that moves itself would make up for. */
static const double SEED_STEP = 1e9 + 7;
enum { MOST_BUDGETS = 4, PROBES = 128 };

struct BbAnchors {
  const BbSettings *film;
  int last;        /* the last position that differs from all before, or a loop's second start */
  GArray *frames;  /* int: the anchors, from 0 to `last`; empty where there is a lone one */
  gboolean halves; /* all frames draw c from the region's upper half */
};

static BbValues values_at(const BbSettings *film, double position) {
  BbValues values = film->values;
  bb_film_move(film, bb_film_time(&values, position), BB_RESAMPLES | BB_LIMIT, &values);
  return values;
}

static BbMirror mirror_of(const BbValues *values) {
  BbView view = bb_view_of(values);
  return view.mirror;
}

/* A formula or a view that changes is special only at single moments, which the probes avoid. */
static gboolean halves_region(const BbSettings *film) {
  gboolean gains = FALSE;
  for (int i = 0; i < PROBES && film->values.mirror; i++) {
    BbValues values = film->values;
    bb_film_move(film, (i + G_LN2) / PROBES, BB_RESAMPLES, &values);
    gains |= mirror_of(&values) != BB_MIRROR_NONE;
    values.mirror = BB_MIRROR_IN_ANY_VIEW;
    if (mirror_of(&values) == BB_MIRROR_NONE)
      return FALSE;
  }
  return gains;
}

static int frame_of(const BbAnchors *anchors, int anchor) {
  return g_array_index(anchors->frames, int, anchor);
}

static void place(BbAnchors *anchors) {
  double since = 0;
  double all = 0;
  BbValues before = values_at(anchors->film, 0);
  g_array_set_size(anchors->frames, 1);
  for (int frame = 1; frame <= anchors->last; frame++) {
    const BbValues now = values_at(anchors->film, frame);
    const double step = bb_sampling_change(&before, &now);
    if (since > 0 && since + step > 1) {
      g_array_append_vals(anchors->frames, &(int){frame - 1}, 1);
      since = 0;
    }
    since += step;
    all += step;
    if (since > 1 || frame == anchors->last) {
      g_array_append_val(anchors->frames, frame);
      since = 0;
    }
    before = now;
  }
  if (all <= (anchors->last < BB_MAX_PILOT_VIEWS ? 1 : LONE_CHANGE))
    g_array_set_size(anchors->frames, 0);
}

BbAnchors *bb_anchors_new(const BbSettings *film) {
  const int last = bb_film_distinct_frames(&film->values) - (film->values.loop != BB_LOOP_YES);
  BbAnchors *anchors = g_new(BbAnchors, 1);
  *anchors = (BbAnchors){film, last, g_array_new(FALSE, TRUE, sizeof(int)), halves_region(film)};
  place(anchors);
  return anchors;
}

void bb_anchors_free(BbAnchors *anchors) {
  if (anchors)
    g_array_unref(anchors->frames);
  g_free(anchors);
}

static gboolean goes_round(const BbAnchors *anchors) {
  return anchors->film->values.loop == BB_LOOP_YES;
}

/* The frames from an anchor to the one before and to the one after; 0 where there is none. */
static void gaps_of(const BbAnchors *anchors, int anchor, int gaps[2]) {
  const int last = (int)anchors->frames->len - 1;
  const int same = !anchor && goes_round(anchors) ? last : anchor;
  gaps[0] = same ? frame_of(anchors, same) - frame_of(anchors, same - 1) : 0;
  gaps[1] = anchor < last ? frame_of(anchors, anchor + 1) - frame_of(anchors, anchor) : 0;
}

BbBlending bb_anchors_blending(const BbAnchors *anchors, int frame) {
  const int count = (int)anchors->frames->len;
  if (!count)
    return (BbBlending){1, {0}, {1}};
  int anchor = 0;
  while (anchor + 1 < count && frame_of(anchors, anchor + 1) <= frame)
    anchor++;
  int gaps[2];
  gaps_of(anchors, anchor, gaps);
  if (frame == frame_of(anchors, anchor))
    return (BbBlending){MAX(gaps[0], gaps[1]) > 1 ||
                            anchors->film->values.levels == BB_LEVELS_KEYS ||
                            anchors->film->values.motion_blur > 0 ||
                            bb_settings_moves(anchors->film, "motion-blur"),
                        {anchor},
                        {1}};
  const double part = (double)(frame - frame_of(anchors, anchor)) / gaps[1];
  const int next = anchor + 2 == count && goes_round(anchors) ? 0 : anchor + 1;
  return next == anchor ? (BbBlending){1, {anchor}, {1}}
                        : (BbBlending){2, {anchor, next}, {1 - part, part}};
}

/* Gives how many there are, and the frames that the anchor serves. */
static int view_positions(const BbAnchors *anchors, int anchor, double *positions, int *served) {
  if (!anchors->frames->len) {
    *served = bb_film_changes(anchors->film, BB_RESAMPLES) ? anchors->last + 1 : 1;
    const int count = MIN(*served, BB_MAX_PILOT_VIEWS);
    for (int i = 0; i < count; i++)
      positions[i] = floor((i + 0.5) * *served / count);
    return count;
  }
  int gaps[2];
  gaps_of(anchors, anchor, gaps);
  *served = MAX((gaps[0] + gaps[1]) / 2, 1);
  positions[0] = frame_of(anchors, anchor);
  int count = 1;
  for (int side = 0; side < 2; side++) {
    const double reach =
        gaps[side] > 1 ? gaps[side] / 2.0 : gaps[side] * anchors->film->values.motion_blur / 3;
    if (reach > 0)
      positions[count++] = positions[0] + (side ? reach : -reach);
  }
  return count;
}

BbOutlook bb_anchors_outlook(const BbAnchors *anchors, int anchor) {
  double positions[BB_MAX_PILOT_VIEWS] = {0};
  int served = 0;
  BbOutlook outlook = {.count = view_positions(anchors, anchor, positions, &served)};
  outlook.budgets = MIN(served, MOST_BUDGETS);
  outlook.served = served;
  outlook.position = positions[0];
  for (int i = 0; i < outlook.count; i++) {
    outlook.views[i] = values_at(anchors->film, positions[i]);
    bb_anchors_adapt(anchors, anchor, &outlook.views[i]);
    /* A pilot is a zoom's or it is not. */
    if (bb_is_zoom(&outlook.views[i]) != bb_is_zoom(outlook.views))
      outlook.views[i].span = BB_WIDEST_ZOOM * (bb_is_zoom(outlook.views) ? 0.999 : 1);
  }
  return outlook;
}

/* A long orbit takes another way in another precision. */
static gboolean needs_doubles(const BbAnchors *anchors, int anchor) {
  double from = 0;
  double length = anchors->last;
  if (anchors->frames->len) {
    int gaps[2];
    gaps_of(anchors, anchor, gaps);
    from = frame_of(anchors, anchor) - MAX(gaps[0] - 1, 0);
    length = MAX(gaps[0] - 1, 0) + MAX(gaps[1] - 1, 0);
  }
  BbFormula formula = {.single = TRUE};
  for (int i = 0; i <= 8 && formula.single; i++) {
    const double part = i % 8 ? (i + G_LN2 - 0.5) / 8 : i / 8.0; /* at no round number */
    const BbValues values = values_at(anchors->film, from + length * part);
    bb_formula_init(&formula, &values);
  }
  return !formula.single;
}

void bb_anchors_adapt(const BbAnchors *anchors, int anchor, BbValues *values) {
  /* Two maps have many boxes in common, where one seed would give both the same samples. */
  values->seed = fmod(values->seed + anchor * SEED_STEP, 0x1p53);
  values->shard[0] = values->shard[1] = 1;
  if (needs_doubles(anchors, anchor))
    values->precision = BB_PRECISION_DOUBLE;
  if (!anchors->halves)
    values->mirror = FALSE;
  else if (mirror_of(values) == BB_MIRROR_NONE)
    values->mirror = BB_MIRROR_IN_ANY_VIEW;
}
