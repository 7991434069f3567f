/* A speck is a patch of c whose orbits are all in the picture at one step n. It lies
 * around a root of “step n lands on the picture's centre”, and is the larger the less that step
 * moves with c. The largest specks make a zoom's figure, and Newton's method finds them at any
 * depth. For a formula without c, all this holds for the starts in its place. */
#pragma once

#include "orbit/scene.h"
#include "sampling/domain.h"

typedef struct {
  double c[2];
  double radius; /* that holds all of it */
  double area;
} BbSpeck;

/* BbSpeck, the largest first, and after it the copies of the set within it. The caller unreferences
 * the array. */
GArray *bb_find_specks(const BbValues *values, const BbDomain *domain, int starts);
