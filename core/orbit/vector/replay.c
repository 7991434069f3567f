/* Follows orbits again, a bundle at a time, and lists the cells that their points land in. No orbit
 * is stored, so memory does not grow with the iteration limit. */
#include "orbit/vector/bundle.h"

/* Enough steps miss a disc of this size to repay looking for that. */
static const double SMALL_RADIUS = 0.2;

/* Where one part of the bundle has landed, on one side. */
typedef struct {
  Ints cell, counts;
} Landing;

INLINE Landing land(const Camera *camera, BbMirror mirror, const Bundle *bundle, int part, int side,
                    Ints drawn) {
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
  return (Landing){(Ints)cell_at(&camera->grid, mirror, x, y),
                   drawn & is_inside(&camera->grid, x, y)};
}

/* Gives the new number of hits. */
INLINE gsize list_hits(BbMirror mirror, Landing landing, Ints tags, BbHits *hits, gsize count) {
  const Packing packing = packing_of(landing.counts);
  if (mirror == BB_MIRROR_NEARER && !packed_count(packing)) /* as at most steps of a zoom */
    return count;
  pack(packing, landing.cell, hits->cell + count);
  pack(packing, tags, hits->tag + count);
  return count + packed_count(packing);
}

/* Listing a step's hits during the next step keeps the processor from waiting for them. Where most
 * steps miss the picture, or each has two hits, that gains nothing. */
INLINE gboolean lists_late(BbMirror mirror) {
  return mirror != BB_MIRROR_NEARER && mirror != BB_MIRROR_TWICE;
}

/* Takes steps until a point, or its mirror image, is in the disc, but `most` at the most. Gives how
 * many of them missed it. At most steps of a zoom all do, and this is all that they cost. */
INLINE int step_to_disc(const BbFormula *formula, Kind kind, const BbDisc *disc, Bundle *bundle,
                        Complex *slots, int most) {
  const Complex middle = {splat(disc->re), magnitude(splat(disc->im))};
  const Reals radius2 = splat(disc->radius2);
  for (int missed = 0;; missed++) {
    step(formula, kind, bundle->z, bundle->c, slots, VECTORS);
    Reals nearest = radius2;
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      const Complex away = {bundle->z[v].re - middle.re, magnitude(bundle->z[v].im) - middle.im};
      nearest = at_most(norm(away), nearest);
    }
    if (missed + 1 == most || bits_of((Mask)(nearest < radius2)))
      return missed;
  }
}

/* Draws from step `*n` until the bundle ends, the hits are full, or it is time to look for a halt.
 * It makes no calls, so that all stays in registers. `disc` may be NULL. */
INLINE void draw_steps(const BbFormula *formula, Kind kind, const Camera *camera, BbMirror mirror,
                       const BbDisc *disc, Bundle *bundle, Complex *slots, int *n, BbHits *hits) {
  const int last = MIN(bundle->last_drawn, *n + HALT_INTERVAL);
  gsize count = hits->count;
  Ints done = (Ints){0} + (*n - 1);
  Landing waiting[PARTS] = {0};
  for (; *n <= last && count < BB_HITS; ++*n, done += 1) {
    if (disc) {
      const int missed = step_to_disc(formula, kind, disc, bundle, slots, last - *n + 1);
      *n += missed;
      done += missed;
    } else {
      step(formula, kind, bundle->z, bundle->c, slots, VECTORS);
    }
    UNROLLED
    for (int part = 0; part < PARTS; part++) {
      const Ints drawn = ~(bundle->lead[part] > done) & (bundle->end[part] > done);
      const Landing landing = land(camera, mirror, bundle, part, 0, drawn);
      count = list_hits(mirror, lists_late(mirror) ? waiting[part] : landing, bundle->tag[part],
                        hits, count);
      waiting[part] = landing;
      if (mirror == BB_MIRROR_TWICE)
        count = list_hits(mirror, land(camera, mirror, bundle, part, 1, drawn), bundle->tag[part],
                          hits, count);
    }
  }
  UNROLLED
  for (int part = 0; part < PARTS; part++)
    if (lists_late(mirror))
      count = list_hits(mirror, waiting[part], bundle->tag[part], hits, count);
  hits->count = (int)count;
}

INLINE int replay(const BbFormula *shared, Kind kind, const BbView *view, BbMirror mirror,
                  BbSlice orbits, const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  const BbFormula own = *shared; /* a copy, which the stores of hits cannot change */
  const BbFormula *formula = kind == FOLDED_SQUARE ? &own : shared;
  const Camera camera = camera_of(view);
  const BbDisc disc = bb_view_disc(view);
  const gboolean small = !BB_SINGLE && disc.radius2 < SMALL_RADIUS * SMALL_RADIUS;
  Complex slots[BB_SLOTS * VECTORS];
  for (int done = 0; done < orbits.count; done += BB_BUNDLE) {
    Bundle bundle;
    if (!load_bundle(&camera, mirror == BB_MIRROR_TWICE ? 2 : 1, orbits.list, orbits.first + done,
                     orbits.first + orbits.count, tags ? tags + done : NULL, &bundle))
      return done;
    prepare(kind, slots, bundle.c, VECTORS);
    prepare_addend(formula, kind, bundle.c, VECTORS);
    int n = 1;
    for (; n < bundle.first_drawn && (n % HALT_INTERVAL || !bb_halted(halt)); n++)
      step(formula, kind, bundle.z, bundle.c, slots, VECTORS);
    while (n <= bundle.last_drawn && (n < HALT_INTERVAL || !bb_halted(halt))) {
      draw_steps(formula, kind, &camera, mirror, small ? &disc : NULL, &bundle, slots, &n, hits);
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

/* Each loop takes long to compile. So a folded square, which seldom has a mirror, has only one, and
 * the rotational symmetries, of which a square has none, share theirs. */
int VARIANT(bb_replay)(const BbFormula *formula, const BbView *view, BbSlice orbits,
                       const guint32 *tags, BbHits *hits, const BbHalt *halt) {
  const BbMirror mirror = view->mirror;
  if (view->styled)
    return VARIANT(bb_replay_styled)(formula, view, orbits, tags, hits, halt);
  if (formula->square.used && mirror == BB_MIRROR_NONE)
    return replay(formula, FOLDED_SQUARE, view, BB_MIRROR_NONE, orbits, tags, hits, halt);
  if (bb_folds_turns(mirror))
    return formula->program ? replay(formula, TYPED, view, mirror, orbits, tags, hits, halt)
                            : replay(formula, POLYNOMIAL, view, mirror, orbits, tags, hits, halt);
  switch (mirror) {
    REPLAY_FOR(BB_MIRROR_NONE);
    REPLAY_FOR(BB_MIRROR_TWICE);
    REPLAY_FOR(BB_MIRROR_NEARER);
    REPLAY_FOR(BB_MIRROR_FOLD_X);
    REPLAY_FOR(BB_MIRROR_FOLD_Y);
  default:
    return orbits.count;
  }
}
