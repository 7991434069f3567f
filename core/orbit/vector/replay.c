/* Follows orbits again, a bundle at a time, and lists the cells that their points land in. No orbit
 * is stored, so memory does not grow with the iteration limit. */
#include "orbit/vector/bundle.h"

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
  if (view->styled)
    return VARIANT(bb_replay_styled)(formula, view, orbits, tags, hits, halt);
  switch (view->mirror) {
    REPLAY_FOR(BB_MIRROR_NONE);
    REPLAY_FOR(BB_MIRROR_TWICE);
    REPLAY_FOR(BB_MIRROR_NEARER);
    REPLAY_FOR(BB_MIRROR_FOLD_X);
    REPLAY_FOR(BB_MIRROR_FOLD_Y);
  }
  return orbits.count;
}
