/* Follows orbits again, a bundle at a time, and lists the cells that their points land in. No orbit
 * is stored, so memory does not grow with the iteration limit. */
#include "orbit/vector/step.h"

enum { VECTORS = BB_BUNDLE / LANES, PARTS = BB_BUNDLE / INT_LANES };

/* The view, ready for vectors. Coordinates are kept 1 too high, so that those just below 0 do not
 * round up to it. */
typedef struct {
  Row x[2], y[2];
  Ints x_limit, y_limit; /* see in_range() */
  Ints fold;             /* a folded coordinate is the lesser of itself and this minus itself */
  Unsigneds columns, origin;
  Mask sign; /* of the view's side of the real axis */
} Grid;

typedef struct {
  Complex c[VECTORS], z[VECTORS];
  Reals x_base[2][VECTORS], y_base[2][VECTORS];
  Ints lead[PARTS], end[PARTS], tag[PARTS];
  int first_drawn, last_drawn;
  gboolean large; /* see BbHits */
} Bundle;

INLINE Grid grid_of(const BbView *view) {
  const Ints zero = {0};
  return (Grid){{row_of(view->x, 1, 1), row_of(view->x, -1, 1)},
                {row_of(view->y, 1, 1), row_of(view->y, -1, 1)},
                zero + (G_MININT32 + view->width),
                zero + (G_MININT32 + view->height),
                zero + 1 + (view->mirror == BB_MIRROR_FOLD_X ? view->width : view->height),
                (Unsigneds)(zero + view->columns),
                (Unsigneds)(zero + view->columns + 1),
                (Mask)splat(view->below_axis ? -0.0 : 0.0)};
}

/* 1 ≤ raised ≤ size, in one signed comparison. */
INLINE Ints in_range(Ints raised, Ints limit) {
  return (Ints)((Unsigneds)raised + G_MAXINT32) < limit;
}

INLINE Ints folded(Ints raised, Ints fold) {
  return least(raised, (Ints)((Unsigneds)fold - (Unsigneds)raised));
}

/* FALSE if a tag does not fit. */
INLINE gboolean load_bundle(const Grid *grid, int sides, const BbOrbitList *list, int first,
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
    for (int s = 0; s < sides; s++) {
      bundle->x_base[s][v] = project_c(&grid->x[s], bundle->c[v]);
      bundle->y_base[s][v] = project_c(&grid->y[s], bundle->c[v]);
    }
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
INLINE gsize draw(const Grid *grid, BbMirror mirror, const Bundle *bundle, int part, int side,
                  Ints drawn, BbHits *hits, gsize count) {
  Reals across[REALS_PER_INTS];
  Reals down[REALS_PER_INTS];
  UNROLLED
  for (int i = 0; i < REALS_PER_INTS; i++) {
    const int v = part * REALS_PER_INTS + i;
    Complex z = bundle->z[v];
    if (mirror == BB_MIRROR_NEARER)
      z.im = (Reals)((Mask)magnitude(z.im) | grid->sign);
    across[i] = project(&grid->x[side], z, bundle->x_base[side][v]);
    down[i] = project(&grid->y[side], z, bundle->y_base[side][v]);
  }
  Ints x = truncated(across);
  Ints y = truncated(down);
  const Packing packing =
      packing_of(drawn & in_range(x, grid->x_limit) & in_range(y, grid->y_limit));
  if (mirror == BB_MIRROR_NEARER && !packed_count(packing)) /* as at most steps of a zoom */
    return count;
  x = mirror == BB_MIRROR_FOLD_X ? folded(x, grid->fold) : x;
  y = mirror == BB_MIRROR_FOLD_Y ? folded(y, grid->fold) : y;
  pack(packing, (Ints)((Unsigneds)y * grid->columns + (Unsigneds)x - grid->origin),
       hits->cell + count);
  pack(packing, bundle->tag[part], hits->tag + count);
  return count + packed_count(packing);
}

/* Draws from step `*n` until the bundle ends, the hits are full, or it is time to look for a halt.
 * It makes no calls, so that all stays in registers. */
INLINE void draw_steps(const BbFormula *formula, Kind kind, const Grid *grid, BbMirror mirror,
                       Bundle *bundle, Complex *slots, int *n, BbHits *hits) {
  const int last = MIN(bundle->last_drawn, *n + HALT_INTERVAL);
  gsize count = hits->count;
  Ints done = (Ints){0} + (*n - 1);
  for (; *n <= last && count < BB_HITS; ++*n, done += 1) {
    step(formula, kind, bundle->z, bundle->c, slots, VECTORS);
    UNROLLED
    for (int part = 0; part < PARTS; part++) {
      Ints drawn = ~(bundle->lead[part] > done) & (bundle->end[part] > done);
      count = draw(grid, mirror, bundle, part, 0, drawn, hits, count);
      if (mirror == BB_MIRROR_TWICE)
        count = draw(grid, mirror, bundle, part, 1, drawn, hits, count);
    }
  }
  hits->count = (int)count;
}

INLINE int replay(const BbFormula *formula, Kind kind, const BbView *view, BbMirror mirror,
                  BbSlice orbits, const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  const Grid grid = grid_of(view);
  Complex slots[BB_SLOTS * VECTORS];
  for (int done = 0; done < orbits.count; done += BB_BUNDLE) {
    Bundle bundle;
    if (!load_bundle(&grid, mirror == BB_MIRROR_TWICE ? 2 : 1, orbits.list, orbits.first + done,
                     orbits.first + orbits.count, tags ? tags + done : NULL, &bundle))
      return done;
    prepare(kind, slots, bundle.c, VECTORS);
    int n = 1;
    for (; n < bundle.first_drawn && (n % HALT_INTERVAL || !bb_halted(halt)); n++)
      step(formula, kind, bundle.z, bundle.c, slots, VECTORS);
    while (n <= bundle.last_drawn && (n < HALT_INTERVAL || !bb_halted(halt))) {
      draw_steps(formula, kind, &grid, mirror, &bundle, slots, &n, hits);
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
