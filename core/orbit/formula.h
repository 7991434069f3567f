/* The iteration z ← a₁w + a₂w² + … + c, and the shortcuts that the settings allow. */
#pragma once

#include "settings/values.h"

/* Internal. What a formula declares about itself. Nothing else may assume any of this. */
typedef struct {
  gboolean symmetric;  /* conjugating c and z₀ conjugates the orbit */
  gboolean memoryless; /* z is the whole state, so an orbit that returns to a point is in a cycle */
  gboolean quadratic;  /* it is z² + c, which has a loop of its own and a known interior */
  double cost;         /* of one step, where that of z² + c is 1 */
} BbTraits;

/* Internal. */
BbTraits bb_formula_traits(const BbValues *values);

typedef struct {
  int degree;
  double a[BB_MAX_LIST];
  gboolean conjugate;
  gboolean random_start;
  gboolean single;        /* single precision is enough */
  gboolean quadratic;     /* plain z² + c */
  gboolean skip_interior; /* c in the main cardioid or bulb draws nothing */
  gboolean one_way;       /* an orbit outside the escape radius never comes back */
  double radius2;
  double settled2; /* a return within this squared distance is a cycle; negative: none is */
  int limit;
} BbFormula;

void bb_formula_init(BbFormula *formula, const BbValues *values);

/* Internal. One orbit, for the few places that need no speed. */
typedef struct {
  double c[2], z[2];
} BbOrbitState;

void bb_formula_step(const BbFormula *formula, BbOrbitState *orbit);
