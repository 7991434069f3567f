/* The definitions of docs/method.md, written as plainly as possible. */
#pragma once

#include "settings/values.h"

/* Chaotic orbits can only be compared point by point if both sides round alike. */
typedef struct {
  gboolean single, fused;
} Arithmetic;

/* Adds the hits of the orbit from (cr, ci, z₀r, z₀i) to `hits`: height × width × channels. */
void oracle_draw(const BbValues *values, Arithmetic arithmetic, const double start[BB_AXES],
                 double *hits);

/* The typed formulas that it knows. */
#define ORACLE_SHIP "(abs(x)+i*abs(y))^2+c"
#define ORACLE_PHOENIX "z^2+c-0.4*p"
#define ORACLE_PERPENDICULAR "(x-i*abs(y))^2+c"
#define ORACLE_JULIA "z^2+(-0.8+0.156i)"
