/* The iteration z ← a₁w + a₂w² + … + c, and the shortcuts that the settings allow. */
#pragma once

#include "settings/values.h"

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
  double settled2; /* an orbit that returns within this squared distance is in a cycle */
  int limit;
} BbFormula;

void bb_formula_init(BbFormula *formula, const BbValues *values);
