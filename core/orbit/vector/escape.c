/* One stage of the escape test. An orbit that comes back to where the stage began is in a cycle:
 * with stages of growing length, that is Brent's method. */
#include "orbit/vector/step.h"

enum {
  VECTORS = 4,
  GROUP = VECTORS * LANES,
  BLOCK = BB_MIN_PERIOD,
  LONG_BLOCK = BB_SELDOM_PERIOD,
  LONG_STAGE = 4 * BLOCK
};

typedef enum {
  ANY_WAY,
  ONE_WAY,        /* an orbit that is outside stays outside */
  ONE_WAY_LONG,   /* so it is enough to look once per block, and to redo the block of the escape */
  ONE_WAY_SELDOM, /* the same, with longer blocks */
} Method;

typedef struct {
  Complex c[VECTORS], z[VECTORS];
  Complex *slots;
  Mask running[VECTORS], settled[VECTORS];
  Mask steps[VECTORS];  /* those of this stage that ended inside the radius */
  Mask period[VECTORS]; /* where settled */
} Group;

INLINE void copy_in(const double *from, int count, Real *to) {
  for (int i = 0; i < count; i++)
    to[i] = (Real)from[i];
}

void VARIANT(bb_admit)(const BbFormula *formula, const BbSeeds *seeds, int first, int count,
                       BbOrbitList *to) {
  copy_in(seeds->label + first, count, field_at(to, BB_FIELD_LABEL, to->count));
  for (int part = 0; part < 2; part++) {
    copy_in(seeds->at[BB_AXIS_CR + part] + first, count,
            field_at(to, BB_FIELD_CR + part, to->count));
    if (!formula->random_start)
      continue;
    copy_in(seeds->at[BB_AXIS_ZR + part] + first, count,
            field_at(to, BB_FIELD_START_R + part, to->count));
    copy_in(seeds->at[BB_AXIS_ZR + part] + first, count,
            field_at(to, BB_FIELD_ZR + part, to->count));
  }
  to->count += count;
}

/* A typed formula can turn what is not a number into one, so it takes a mask to keep an orbit out.
 */
INLINE void count_typed_steps(const BbFormula *formula, int count, Group *group) {
  const Reals radius2 = splat(formula->radius2);
  for (int i = 0; i < count; i++) {
    step(formula, TYPED, group->z, group->c, group->slots, VECTORS);
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      group->running[v] &= (Mask)(norm(group->z[v]) <= radius2);
      group->steps[v] -= group->running[v];
    }
  }
}

INLINE void count_steps(const BbFormula *formula, Kind kind, Method method, int count, Complex *z,
                        const Complex *c, Mask *steps) {
  const Reals radius2 = splat(formula->radius2);
  for (int i = 0; i < count; i++) {
    step(formula, kind, z, c, NULL, VECTORS);
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      Mask inside = (Mask)(norm(z[v]) <= radius2);
      steps[v] -= inside;
      if (method < ONE_WAY) /* All bits set are not a number, and never come back inside. */
        z[v].re = (Reals)((Mask)z[v].re | ~inside);
    }
  }
}

/* After `done` steps of the stage: stops the lanes that have escaped or come back. */
INLINE gboolean any_running(const BbFormula *formula, Kind kind, BbSlice orbits, int done,
                            Group *group) {
  const Reals tolerance = splat(done % BLOCK ? -1 : formula->settled2);
  Mask any = {0};
  UNROLLED
  for (int v = 0; v < VECTORS; v++) {
    Complex start = load_complex(orbits.list, BB_FIELD_ZR, orbits.first + v * LANES);
    Complex moved = {group->z[v].re - start.re, group->z[v].im - start.im};
    group->running[v] &= (Mask)(norm(group->z[v]) <= splat(formula->radius2));
    Mask back = group->running[v] & (Mask)(norm(moved) <= tolerance);
    if (G_UNLIKELY(bits_of(back))) {
      if (kind == TYPED && formula->program->remembers) {
        const Complex p = group->slots[BB_SLOT_P * VECTORS + v];
        start = load_complex(orbits.list, BB_FIELD_PR, orbits.first + v * LANES);
        back &= (Mask)(norm((Complex){p.re - start.re, p.im - start.im}) <= tolerance);
      }
      group->settled[v] |= back;
      group->period[v] |= back & done;
      group->running[v] &= ~back;
    }
    any |= group->running[v];
  }
  return bits_of(any) != 0;
}

INLINE void run_group(const BbFormula *formula, Kind kind, Method method, BbSlice orbits,
                      int length, const BbHalt *halt, Group *group) {
  Complex last_inside[VECTORS] = {0};
  const int full_block = method == ONE_WAY_SELDOM ? LONG_BLOCK : BLOCK;
  for (int done = 0; done < length;) {
    const int block = MIN(full_block, length - done);
    if (kind == TYPED) {
      count_typed_steps(formula, block, group);
    } else if (method >= ONE_WAY_LONG) {
      UNROLLED
      for (int v = 0; v < VECTORS; v++) {
        last_inside[v].re = choose(group->running[v], group->z[v].re, last_inside[v].re);
        last_inside[v].im = choose(group->running[v], group->z[v].im, last_inside[v].im);
        group->steps[v] += group->running[v] & (done ? full_block : 0);
      }
      for (int i = 0; i < block; i++)
        step(formula, kind, group->z, group->c, NULL, VECTORS);
    } else {
      count_steps(formula, kind, method, block, group->z, group->c, group->steps);
    }
    done += block;
    if (!any_running(formula, kind, orbits, done, group) ||
        (done % HALT_INTERVAL == 0 && bb_halted(halt)))
      break;
  }
  if (kind != TYPED && method >= ONE_WAY_LONG)
    count_steps(formula, kind, method, full_block, last_inside, group->c, group->steps);
}

/* Appends the chosen lanes of the vector at `index`, with `end` or `z` where they are given. */
INLINE void append(const BbFormula *formula, const BbOrbitList *from, int index, Mask chosen,
                   const Reals *end, const Complex *z, BbOrbitList *list) {
  const BbOrbitList to = *list; /* a copy, which the stores below cannot change */
  const Packing packing = packing_of((Ints)chosen);
  UNROLLED
  for (int field = BB_FIELD_CR; field <= BB_FIELD_LABEL; field++)
    if (formula->random_start || (field != BB_FIELD_START_R && field != BB_FIELD_START_I))
      pack(packing, (Ints)load(field_at(from, field, index)), field_at(&to, field, to.count));
  if (end)
    pack(packing, (Ints)*end, field_at(&to, BB_FIELD_END, to.count));
  if (z) {
    pack(packing, (Ints)z->re, field_at(&to, BB_FIELD_ZR, to.count));
    pack(packing, (Ints)z->im, field_at(&to, BB_FIELD_ZI, to.count));
  }
  list->count = to.count + packed_count(packing) / REALS_PER_INTS;
}

/* The z before, of the survivors that are about to be appended. */
INLINE void append_previous(Mask chosen, Complex p, const BbOrbitList *list) {
  const Packing packing = packing_of((Ints)chosen);
  pack(packing, (Ints)p.re, field_at(list, BB_FIELD_PR, list->count));
  pack(packing, (Ints)p.im, field_at(list, BB_FIELD_PI, list->count));
}

INLINE void advance(const BbFormula *shared, Kind kind, Method method, BbSlice orbits,
                    const BbStage *stage, const BbHalt *halt) {
  const BbFormula formula = *shared;
  const BbOrbitList from = *orbits.list;
  const int end = orbits.first + orbits.count;
  const gboolean remembers = kind == TYPED && formula.program->remembers;
  Complex slots[BB_SLOTS * VECTORS];
  Complex *previous = slots + (gsize)BB_SLOT_P * VECTORS;
  for (int first = orbits.first; first < end; first += GROUP) {
    Group group;
    group.slots = slots;
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      group.c[v] = load_complex(&from, BB_FIELD_CR, first + v * LANES);
      group.z[v] = load_complex(&from, BB_FIELD_ZR, first + v * LANES);
      group.running[v] = before(first + v * LANES, end);
      group.steps[v] = group.period[v] = group.settled[v] = (Mask){0};
      if (formula.skip_interior && stage->done == 0)
        group.settled[v] = group.running[v] & in_cardioid_or_bulb(group.c[v]);
      group.running[v] &= ~group.settled[v];
    }
    prepare(kind, slots, group.c, VECTORS);
    prepare_addend(&formula, kind, group.c, VECTORS);
    for (int v = 0; remembers && v < VECTORS; v++)
      previous[v] = load_complex(&from, BB_FIELD_PR, first + v * LANES);
    run_group(&formula, kind, method, (BbSlice){&from, first, GROUP}, stage->length, halt, &group);
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      const int index = first + v * LANES;
      const Mask escaped = before(index, end) & ~(group.running[v] | group.settled[v]);
      const Reals time = __builtin_convertvector(group.steps[v] + (stage->done + 1), Reals);
      if (remembers)
        append_previous(group.running[v], previous[v], stage->survivors);
      append(&formula, &from, index, group.running[v], NULL, &group.z[v], stage->survivors);
      append(&formula, &from, index, escaped, &time, NULL, stage->escaped);
      if (bits_of(group.settled[v])) {
        const Reals period = __builtin_convertvector(group.period[v], Reals);
        const Complex entry = load_complex(&from, BB_FIELD_ZR, index);
        append(&formula, &from, index, group.settled[v], &period, &entry, stage->settled);
      }
    }
  }
}

void VARIANT(bb_advance)(const BbFormula *formula, BbSlice orbits, const BbStage *stage,
                         const BbHalt *halt) {
  const gboolean is_long = stage->length >= LONG_STAGE;
  if (formula->one_way && formula->square.used && is_long)
    advance(formula, FOLDED_SQUARE, ONE_WAY_LONG, orbits, stage, halt);
  else if (formula->one_way && formula->square.used)
    advance(formula, FOLDED_SQUARE, ONE_WAY, orbits, stage, halt);
  else if (formula->one_way && stage->looks_seldom)
    advance(formula, QUADRATIC, ONE_WAY_SELDOM, orbits, stage, halt);
  else if (formula->one_way && is_long)
    advance(formula, QUADRATIC, ONE_WAY_LONG, orbits, stage, halt);
  else if (formula->one_way)
    advance(formula, QUADRATIC, ONE_WAY, orbits, stage, halt);
  else if (formula->quadratic)
    advance(formula, QUADRATIC, ANY_WAY, orbits, stage, halt);
  else if (formula->program)
    advance(formula, TYPED, ANY_WAY, orbits, stage, halt);
  else
    advance(formula, POLYNOMIAL, ANY_WAY, orbits, stage, halt);
}
