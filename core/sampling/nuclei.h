/* Finds nuclei. A nucleus is a c whose orbit comes back to 0. Where 0 is a critical point, a small
 * copy of the set lies around it, and its orbits draw a small copy of the figure.
 *
 * The period is guessed from the atom domain that a point lies in, and Newton's method then finds
 * the nucleus. Robert Munafo's Mu-Ency describes both. */
#pragma once

#include "settings/values.h"

typedef struct {
  double c[2]; /* the middle of the copy */
  double size; /* where the whole set's is 1 */
  int period;
} BbNucleus;

/* BbNucleus: some of those around `c`, at all distances from `radius` up, each once. The caller
 * unreferences the array. */
GArray *bb_find_nuclei(const BbValues *values, const double c[2], double radius);

/* The same, but quickly, and those with short periods that lie no further than `radius`. */
GArray *bb_find_nuclei_within(const BbValues *values, const double c[2], double radius);
