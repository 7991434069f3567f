/* A bundle of orbits that are replayed side by side, and the view that they are drawn in. */
#pragma once

#include "orbit/vector/step.h"

enum { VECTORS = BB_BUNDLE / LANES, PARTS = BB_BUNDLE / INT_LANES };

/* The view, ready for vectors. Each row is there for both sides of the mirror. */
typedef struct {
  Row x[2], y[2];
  Grid grid;
} Camera;

typedef struct {
  Complex c[VECTORS], z[VECTORS];
  Hit base[2][VECTORS];
  Ints lead[PARTS], end[PARTS], tag[PARTS];
  int first_drawn, last_drawn;
  gboolean large; /* see BbHits */
} Bundle;

INLINE Camera camera_of(const BbView *view) {
  const Reals x = splat(view->x[BB_AXES] + 1);
  const Reals y = splat(view->y[BB_AXES] + 1);
  return (Camera){
      {row_of(view->x, 1, x), row_of(view->x, -1, x)},
      {row_of(view->y, 1, y), row_of(view->y, -1, y)},
      grid_of(view->width, view->height, view->columns, view->mirror, view->below_axis)};
}

/* FALSE if a tag does not fit. */
INLINE gboolean load_bundle(const Camera *camera, int sides, const BbOrbitList *list, int first,
                            int end, const guint32 *tags, Bundle *bundle) {
  Reals lead[VECTORS];
  Reals last[VECTORS];
  Reals amount[VECTORS];
  Mask large = {0};
  Mask too_large = {0};
  UNROLLED
  for (int v = 0; v < VECTORS; v++) {
    const int index = first + v * LANES;
    const Mask used = before(index, end);
    bundle->c[v] = load_complex(list, BB_FIELD_CR, index);
    bundle->z[v] = load_complex(list, BB_FIELD_START_R, index);
    lead[v] = load(field_at(list, BB_FIELD_LEAD, index));
    last[v] = only(used, load(field_at(list, BB_FIELD_END, index)));
    amount[v] =
        load(field_at(list, BB_FIELD_LABEL, index)) * load(field_at(list, BB_FIELD_REPEATS, index));
    large |= used & (Mask)(amount[v] >= splat(0x1p8));
    too_large |= used & (Mask)(amount[v] >= splat(0x1p31));
    for (int s = 0; s < sides; s++)
      bundle->base[s][v] =
          (Hit){project_c(&camera->x[s], bundle->c[v]), project_c(&camera->y[s], bundle->c[v])};
  }
  Ints least_lead = truncated(lead);
  Ints least_negated_end = {0};
  UNROLLED
  for (gsize p = 0; p < PARTS; p++) {
    bundle->lead[p] = truncated(lead + p * REALS_PER_INTS);
    bundle->end[p] = truncated(last + p * REALS_PER_INTS);
    bundle->tag[p] =
        tags ? load_ints(tags + p * INT_LANES) : truncated(amount + p * REALS_PER_INTS);
    least_lead = least(least_lead, bundle->lead[p]);
    least_negated_end = least(least_negated_end, -bundle->end[p]);
  }
  bundle->first_drawn = least_of_lanes(least_lead) + 1;
  bundle->last_drawn = -least_of_lanes(least_negated_end);
  bundle->large = bits_of(large) != 0;
  return tags || !bits_of(too_large);
}
