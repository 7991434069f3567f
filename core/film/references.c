#include "film/references.h"

#include "film/change.h"
#include "orbit/formula.h"
#include "orbit/view.h"
#include "settings/film.h"

#include <math.h>

/* A lone reference frame's views are spread over the film, so it bears more than one of a row. */
static const double LONE_CHANGE = 2;
/* From reference frame to reference frame; more than a seed that moves itself would make up for. */
static const double SEED_STEP = 1e9 + 7;
enum { MOST_BUDGETS = 4, PROBES = 128 };

struct BbReferences {
  const BbSettings *film;
  int last;       /* the last position that differs from all before, or a loop's second start */
  GArray *frames; /* int: the reference frames, from 0 to `last`; empty where there is a lone one */
  gboolean halves; /* all frames draw c from the region's upper half */
};

static BbValues values_at(const BbSettings *film, double position) {
  BbValues values = film->values;
  bb_film_move(film, bb_film_time(&values, position), BB_RESAMPLES | BB_LIMIT, &values);
  return values;
}

static BbMirror mirror_of(const BbValues *values) {
  BbValues unturned = *values;
  unturned.mirror = values->mirror == TRUE ? BB_MIRROR_WITHOUT_TURNS : values->mirror;
  return bb_view_of(&unturned).mirror;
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

static int frame_of(const BbReferences *references, int reference) {
  return g_array_index(references->frames, int, reference);
}

static void place(BbReferences *references) {
  double since = 0;
  double all = 0;
  BbValues before = values_at(references->film, 0);
  g_array_set_size(references->frames, 1);
  for (int frame = 1; frame <= references->last; frame++) {
    const BbValues now = values_at(references->film, frame);
    const double step = bb_sampling_change(&before, &now);
    if (since > 0 && since + step > 1) {
      g_array_append_vals(references->frames, &(int){frame - 1}, 1);
      since = 0;
    }
    since += step;
    all += step;
    if (since > 1 || frame == references->last) {
      g_array_append_val(references->frames, frame);
      since = 0;
    }
    before = now;
  }
  if (all <= (references->last < BB_MAX_PILOT_VIEWS ? 1 : LONE_CHANGE))
    g_array_set_size(references->frames, 0);
}

BbReferences *bb_references_new(const BbSettings *film) {
  const int last = bb_film_distinct_frames(&film->values) - (film->values.loop != BB_LOOP_YES);
  BbReferences *references = g_new(BbReferences, 1);
  *references =
      (BbReferences){film, last, g_array_new(FALSE, TRUE, sizeof(int)), halves_region(film)};
  place(references);
  return references;
}

void bb_references_free(BbReferences *references) {
  if (references)
    g_array_unref(references->frames);
  g_free(references);
}

static gboolean goes_round(const BbReferences *references) {
  return references->film->values.loop == BB_LOOP_YES;
}

/* The frames from a reference frame to the one before and to the one after; 0 where there is none.
 */
static void gaps_of(const BbReferences *references, int reference, int gaps[2]) {
  const int last = (int)references->frames->len - 1;
  const int same = !reference && goes_round(references) ? last : reference;
  gaps[0] = same ? frame_of(references, same) - frame_of(references, same - 1) : 0;
  gaps[1] =
      reference < last ? frame_of(references, reference + 1) - frame_of(references, reference) : 0;
}

BbBlending bb_references_blending(const BbReferences *references, int frame) {
  const int count = (int)references->frames->len;
  if (!count)
    return (BbBlending){1, {0}, {1}};
  int reference = 0;
  while (reference + 1 < count && frame_of(references, reference + 1) <= frame)
    reference++;
  int gaps[2];
  gaps_of(references, reference, gaps);
  if (frame == frame_of(references, reference))
    return (BbBlending){MAX(gaps[0], gaps[1]) > 1 ||
                            references->film->values.levels == BB_LEVELS_KEYS ||
                            references->film->values.motion_blur > 0 ||
                            bb_settings_moves(references->film, "motion-blur"),
                        {reference},
                        {1}};
  const double part = (double)(frame - frame_of(references, reference)) / gaps[1];
  const int next = reference + 2 == count && goes_round(references) ? 0 : reference + 1;
  return next == reference ? (BbBlending){1, {reference}, {1}}
                           : (BbBlending){2, {reference, next}, {1 - part, part}};
}

/* Gives how many there are, and the frames that the reference frame serves. */
static int view_positions(const BbReferences *references, int reference, double *positions,
                          int *served) {
  if (!references->frames->len) {
    *served = bb_film_changes(references->film, BB_RESAMPLES) ? references->last + 1 : 1;
    const int count = MIN(*served, BB_MAX_PILOT_VIEWS);
    for (int i = 0; i < count; i++)
      positions[i] = floor((i + 0.5) * *served / count);
    return count;
  }
  int gaps[2];
  gaps_of(references, reference, gaps);
  *served = MAX((gaps[0] + gaps[1]) / 2, 1);
  positions[0] = frame_of(references, reference);
  int count = 1;
  for (int side = 0; side < 2; side++) {
    const double reach =
        gaps[side] > 1 ? gaps[side] / 2.0 : gaps[side] * references->film->values.motion_blur / 3;
    if (reach > 0)
      positions[count++] = positions[0] + (side ? reach : -reach);
  }
  return count;
}

BbPilotViews bb_references_pilot_views(const BbReferences *references, int reference) {
  double positions[BB_MAX_PILOT_VIEWS] = {0};
  int served = 0;
  BbPilotViews pilot_views = {.count = view_positions(references, reference, positions, &served)};
  pilot_views.budgets = MIN(served, MOST_BUDGETS);
  pilot_views.served = served;
  pilot_views.position = positions[0];
  for (int i = 0; i < pilot_views.count; i++) {
    pilot_views.views[i] = values_at(references->film, positions[i]);
    bb_references_adapt(references, reference, &pilot_views.views[i]);
    /* A pilot is a zoom's or it is not. */
    if (bb_is_zoom(&pilot_views.views[i]) != bb_is_zoom(pilot_views.views))
      pilot_views.views[i].span = BB_WIDEST_ZOOM * (bb_is_zoom(pilot_views.views) ? 0.999 : 1);
  }
  return pilot_views;
}

/* A long orbit takes another way in another precision. */
static gboolean needs_doubles(const BbReferences *references, int reference) {
  double from = 0;
  double length = references->last;
  if (references->frames->len) {
    int gaps[2];
    gaps_of(references, reference, gaps);
    from = frame_of(references, reference) - MAX(gaps[0] - 1, 0);
    length = MAX(gaps[0] - 1, 0) + MAX(gaps[1] - 1, 0);
  }
  BbFormula formula = {.single = TRUE};
  for (int i = 0; i <= 8 && formula.single; i++) {
    const double part = i % 8 ? (i + G_LN2 - 0.5) / 8 : i / 8.0; /* at no round number */
    const BbValues values = values_at(references->film, from + length * part);
    bb_formula_init(&formula, &values);
  }
  return !formula.single;
}

void bb_references_adapt(const BbReferences *references, int reference, BbValues *values) {
  /* Two maps have many boxes in common, where one seed would give both the same samples. */
  values->seed = fmod(values->seed + reference * SEED_STEP, 0x1p53);
  values->shard[0] = values->shard[1] = 1;
  if (needs_doubles(references, reference))
    values->precision = BB_PRECISION_DOUBLE;
  if (!bb_film_changes(references->film, BB_RESAMPLES))
    return;
  values->mirror = !references->halves                   ? FALSE
                   : mirror_of(values) == BB_MIRROR_NONE ? BB_MIRROR_IN_ANY_VIEW
                                                         : BB_MIRROR_WITHOUT_TURNS;
}
