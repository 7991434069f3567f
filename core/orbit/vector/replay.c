/* Follows orbits again, a bundle at a time, and lists the cells that their points land in. No orbit
 * is stored, so memory does not grow with the iteration limit. */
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

/* Lists the hits of one part of the bundle, on one side. Gives the new number of hits. */
INLINE gsize draw(const Camera *camera, BbMirror mirror, const Bundle *bundle, int part, int side,
                  Ints drawn, BbHits *hits, gsize count) {
  Reals across[REALS_PER_INTS];
  Reals down[REALS_PER_INTS];
  UNROLLED
  for (int i = 0; i < REALS_PER_INTS; i++) {
    const int v = part * REALS_PER_INTS + i;
    const Hit hit = plain_hit(&camera->grid, mirror, &camera->x[side], &camera->y[side],
                              bundle->base[side][v], bundle->z[v]);
    across[i] = hit.x;
    down[i] = hit.y;
  }
  const Ints x = truncated(across);
  const Ints y = truncated(down);
  const Packing packing = packing_of(drawn & is_inside(&camera->grid, x, y));
  if (mirror == BB_MIRROR_NEARER && !packed_count(packing)) /* as at most steps of a zoom */
    return count;
  pack(packing, (Ints)cell_at(&camera->grid, mirror, x, y), hits->cell + count);
  pack(packing, bundle->tag[part], hits->tag + count);
  return count + packed_count(packing);
}

/* Draws from step `*n` until the bundle ends, the hits are full, or it is time to look for a halt.
 * It makes no calls, so that all stays in registers. */
INLINE void draw_steps(const BbFormula *formula, Kind kind, const Camera *camera, BbMirror mirror,
                       Bundle *bundle, Complex *slots, int *n, BbHits *hits) {
  const int last = MIN(bundle->last_drawn, *n + HALT_INTERVAL);
  gsize count = hits->count;
  Ints done = (Ints){0} + (*n - 1);
  for (; *n <= last && count < BB_HITS; ++*n, done += 1) {
    step(formula, kind, bundle->z, bundle->c, slots, VECTORS);
    UNROLLED
    for (int part = 0; part < PARTS; part++) {
      Ints drawn = ~(bundle->lead[part] > done) & (bundle->end[part] > done);
      count = draw(camera, mirror, bundle, part, 0, drawn, hits, count);
      if (mirror == BB_MIRROR_TWICE)
        count = draw(camera, mirror, bundle, part, 1, drawn, hits, count);
    }
  }
  hits->count = (int)count;
}

INLINE int replay(const BbFormula *formula, Kind kind, const BbView *view, BbMirror mirror,
                  BbSlice orbits, const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  const Camera camera = camera_of(view);
  Complex slots[BB_SLOTS * VECTORS];
  for (int done = 0; done < orbits.count; done += BB_BUNDLE) {
    Bundle bundle;
    if (!load_bundle(&camera, mirror == BB_MIRROR_TWICE ? 2 : 1, orbits.list, orbits.first + done,
                     orbits.first + orbits.count, tags ? tags + done : NULL, &bundle))
      return done;
    prepare(kind, slots, bundle.c, VECTORS);
    int n = 1;
    for (; n < bundle.first_drawn && (n % HALT_INTERVAL || !bb_halted(halt)); n++)
      step(formula, kind, bundle.z, bundle.c, slots, VECTORS);
    while (n <= bundle.last_drawn && (n < HALT_INTERVAL || !bb_halted(halt))) {
      draw_steps(formula, kind, &camera, mirror, &bundle, slots, &n, hits);
      hits->large |= bundle.large;
      if (hits->count >= BB_HITS)
        hits->flush(hits);
    }
  }
  return orbits.count;
}

/* One loop is built for each kind of mirror, and each kind of formula. */
#define REPLAY_FOR(mirror)                                                                         \
  case mirror:                                                                                     \
    return formula->program ? replay(formula, TYPED, view, mirror, orbits, tags, hits, halt)       \
           : formula->quadratic                                                                    \
               ? replay(formula, QUADRATIC, view, mirror, orbits, tags, hits, halt)                \
               : replay(formula, POLYNOMIAL, view, mirror, orbits, tags, hits, halt)

int VARIANT(bb_replay)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                       const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  switch (view->mirror) {
    REPLAY_FOR(BB_MIRROR_NONE);
    REPLAY_FOR(BB_MIRROR_TWICE);
    REPLAY_FOR(BB_MIRROR_NEARER);
    REPLAY_FOR(BB_MIRROR_FOLD_X);
    REPLAY_FOR(BB_MIRROR_FOLD_Y);
  }
  return orbits.count;
}
