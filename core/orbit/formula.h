/* The iteration z ← a₁w + a₂w² + … + c, or a typed one, and the shortcuts that the settings allow.
 */
#pragma once

#include "formula/program.h"
#include "settings/values.h"

/* What a formula declares about itself. Nothing else may assume any of this. */
typedef struct {
  gboolean symmetric;  /* conjugating c and z₀ conjugates the orbit */
  gboolean memoryless; /* z is the whole state, so an orbit that returns to a point is in a cycle */
  gboolean quadratic;  /* it is z² + c, which has a loop of its own and a known interior */
  /* It only adds, multiplies and folds, with a low degree and numbers of a plain size. So an error
   * in z grows no faster than in a polynomial, and rounding is as harmless. */
  gboolean tame;
  gboolean plain_numbers; /* the last part of that holds */
  double cost;            /* of one step, where that of z² + c is 1 */
  gboolean uses_c;
  gboolean even; /* z and −z have the same future */
  int turns;     /* see formula/rotation.h */
} BbTraits;

BbTraits bb_formula_traits(const BbValues *values);

typedef struct {
  int degree;
  double a[BB_MAX_LIST];
  gboolean conjugate;
  gboolean random_start;  /* or any other than zero */
  gboolean single;        /* single precision is enough */
  gboolean bears_single;  /* it is for the view, though the formula may have functions */
  gboolean quadratic;     /* plain z² + c */
  gboolean skip_interior; /* c in the main cardioid or bulb draws nothing */
  gboolean one_way;       /* an orbit outside the escape radius never comes back */
  double radius2;
  double settled2; /* a return within this squared distance is a cycle; negative: none is */
  int limit;
  const BbProgram *program; /* of a typed formula that is no such polynomial; else NULL */
  BbFoldedSquare square;    /* the same, if it is one */
} BbFormula;

void bb_formula_init(BbFormula *formula, const BbValues *values);

/* One orbit, for the few places that need no speed. */
typedef struct {
  double c[2], z[2], p[2];
} BbOrbitState;

/* The orbit of this c at its start. The two parts stand for those that would be drawn at random,
 * and run from 0 to 1. */
BbOrbitState bb_orbit_start(const BbValues *values, const double c[2], double first, double second);

void bb_formula_step(const BbFormula *formula, BbOrbitState *orbit);

/* Follows the orbit for so many steps, and gives FALSE as soon as it escapes. */
gboolean bb_orbit_stays(const BbFormula *formula, BbOrbitState *orbit, int steps);
