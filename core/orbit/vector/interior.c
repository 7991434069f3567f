/* Proves that c is inside the Mandelbrot set, many times sooner than its orbit settles. If z² + c
 * has an attracting cycle, the orbit of 0 falls into it (Fatou). That orbit comes nearer to 0 than
 * ever before at the cycle's period, which is to say that c lies in the period's atom domain. From
 * that point Newton's method finds the cycle, and ball arithmetic shows that it attracts. A mere
 * estimate would now and then drop an orbit that a graphics card draws. */
#include "orbit/vector/step.h"

#include <float.h>

enum { VECTORS = 2, GROUP = VECTORS * LANES, NEWTON_STEPS = 4 };

/* A candidate keeps its period and its first guess in fields that z² + c does not use. */
enum { PERIOD = BB_FIELD_END, GUESS = BB_FIELD_PR };

INLINE Complex chosen(Mask mask, Complex yes, Complex no) {
  return (Complex){choose(mask, yes.re, no.re), choose(mask, yes.im, no.im)};
}

/* Appends some lanes of the vector at `index`. */
INLINE void pass_on(const BbOrbitList *from, int index, Mask lanes, BbOrbitList *list) {
  static const int FIELDS[] = {BB_FIELD_CR, BB_FIELD_CI, BB_FIELD_LABEL, BB_FIELD_ZR, BB_FIELD_ZI};
  const BbOrbitList to = *list; /* a copy, which the stores below cannot change */
  const Packing packing = packing_of((Ints)lanes);
  UNROLLED
  for (gsize i = 0; i < G_N_ELEMENTS(FIELDS); i++)
    pack(packing, (Ints)load(field_at(from, FIELDS[i], index)), field_at(&to, FIELDS[i], to.count));
  list->count = to.count + packed_count(packing) / REALS_PER_INTS;
}

/* An orbit is a candidate if it comes nearest to 0 in the second half of `steps` steps. */
INLINE void find_periods(BbSlice orbits, int steps, BbOrbitList *candidates, BbOrbitList *rest) {
  const int end = orbits.first + orbits.count;
  for (int first = orbits.first; first < end; first += GROUP) {
    Complex c[VECTORS];
    Complex z[VECTORS];
    Complex guess[VECTORS] = {0};
    Reals nearest[VECTORS];
    Reals period[VECTORS] = {0};
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      z[v] = c[v] = load_complex(orbits.list, BB_FIELD_CR, first + v * LANES);
      nearest[v] = norm(z[v]);
    }
    for (int n = 2; n <= steps / 2; n++) {
      UNROLLED
      for (int v = 0; v < VECTORS; v++) {
        z[v] = square_plus(z[v], c[v]);
        nearest[v] = at_most(norm(z[v]), nearest[v]);
      }
    }
    Reals number = splat(steps >> 1);
    for (int n = steps / 2; n < steps; n++) {
      number += 1;
      UNROLLED
      for (int v = 0; v < VECTORS; v++) {
        z[v] = square_plus(z[v], c[v]);
        const Mask nearer = (Mask)(norm(z[v]) < nearest[v]);
        nearest[v] = at_most(norm(z[v]), nearest[v]);
        period[v] = choose(nearer, number, period[v]);
        guess[v] = chosen(nearer, z[v], guess[v]);
      }
    }
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      const int index = first + v * LANES;
      const Mask found = before(index, end) & (Mask)(period[v] > 0);
      const Packing packing = packing_of((Ints)found);
      pack(packing, (Ints)period[v], field_at(candidates, PERIOD, candidates->count));
      pack(packing, (Ints)guess[v].re, field_at(candidates, GUESS, candidates->count));
      pack(packing, (Ints)guess[v].im, field_at(candidates, GUESS + 1, candidates->count));
      pass_on(orbits.list, index, found, candidates);
      pass_on(orbits.list, index, before(index, end) & ~found, rest);
    }
  }
}

typedef struct {
  Complex c, guess;
  Reals period;
  Complex z, multiplier; /* after one period from the guess */
  Reals radius;          /* of a disc about z */
} Search;

/* Rounding moves a point of size 2 or less by no more than this in a step. */
static const double ROUNDING = 4 * DBL_EPSILON;

/* One step, of all lanes unless it is `masked`. */
INLINE void carry(Search *s, Mask lanes, gboolean masked, gboolean with_disc) {
  if (with_disc) {
    const Reals stretch = mul_add(splat(2), root(norm(s->z)), s->radius);
    const Reals radius = mul_add(s->radius, stretch, splat(ROUNDING));
    s->radius = masked ? choose(lanes, radius, s->radius) : radius;
  } else {
    const Complex multiplier = times(plus(s->z, s->z), s->multiplier);
    s->multiplier = masked ? chosen(lanes, multiplier, s->multiplier) : multiplier;
  }
  s->z = masked ? chosen(lanes, square_plus(s->z, s->c), s->z) : square_plus(s->z, s->c);
}

/* Carries the multiplier round, or else the disc. Every period is longer than `shortest`. */
INLINE void go_round(Search *search, int shortest, int longest, gboolean with_disc) {
  UNROLLED
  for (int v = 0; v < VECTORS; v++) {
    search[v].z = search[v].guess;
    search[v].multiplier = (Complex){splat(1), splat(0)};
  }
  for (int n = 0; n <= shortest; n++) {
    UNROLLED
    for (int v = 0; v < VECTORS; v++)
      carry(&search[v], (Mask){0}, FALSE, with_disc);
  }
  Reals done = splat(shortest);
  for (int n = shortest + 1; n < longest; n++) {
    done += 1;
    UNROLLED
    for (int v = 0; v < VECTORS; v++)
      carry(&search[v], (Mask)(done < search[v].period), TRUE, with_disc);
  }
}

INLINE Complex miss_of(const Search *s) {
  return (Complex){s->z.re - s->guess.re, s->z.im - s->guess.im};
}

INLINE void take_newton_step(Search *s) {
  const Complex slope = {1 - s->multiplier.re, s->multiplier.im}; /* conjugated */
  const Reals scale = 1 / norm(slope);
  s->guess = plus(s->guess, times(miss_of(s), (Complex){slope.re * scale, slope.im * scale}));
}

/* A disc that one period takes into itself holds an attracting cycle. Near the cycle, a period is
 * about w ↦ aw² + b, with the multiplier λ = 2aw, which shrinks discs of up to (1 − |λ|)·|w|. */
INLINE void prove(Search *search, int shortest, int longest, Mask *inside) {
  Reals radius[VECTORS];
  UNROLLED
  for (int v = 0; v < VECTORS; v++)
    search[v].radius = radius[v] =
        splat(0.2) * magnitude(1 - norm(search[v].multiplier)) * root(norm(search[v].guess));
  go_round(search, shortest, longest, TRUE);
  UNROLLED
  for (int v = 0; v < VECTORS; v++)
    inside[v] = (Mask)(search[v].radius + root(norm(miss_of(&search[v]))) < radius[v]);
}

INLINE void find_cycles(const BbOrbitList *candidates, int shortest, BbOrbitList *rest) {
  for (int first = 0; first < candidates->count; first += GROUP) {
    Search search[VECTORS];
    int longest = 0;
    for (int i = first; i < MIN(first + GROUP, candidates->count); i++)
      longest = MAX(longest, (int)bb_list_get(candidates, PERIOD, i));
    UNROLLED
    for (int v = 0; v < VECTORS; v++) {
      const int index = first + v * LANES;
      search[v] = (Search){load_complex(candidates, BB_FIELD_CR, index),
                           load_complex(candidates, GUESS, index),
                           load(field_at(candidates, PERIOD, index))};
    }
    for (int i = 0; i < NEWTON_STEPS; i++) {
      go_round(search, shortest, longest, FALSE);
      UNROLLED
      for (int v = 0; v < VECTORS; v++)
        take_newton_step(&search[v]);
    }
    Mask inside[VECTORS];
    prove(search, shortest, longest, inside);
    UNROLLED
    for (int v = 0; v < VECTORS; v++)
      pass_on(candidates, first + v * LANES,
              before(first + v * LANES, candidates->count) & ~inside[v], rest);
  }
}

void VARIANT(bb_drop_interior)(BbSlice orbits, int period, BbOrbitList *scratch,
                               BbOrbitList *rest) {
  find_periods(orbits, period, scratch, rest);
  find_cycles(scratch, period / 2, rest);
  scratch->count = 0;
}
