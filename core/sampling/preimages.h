/* Finds the preimages of a zoomed view. A preimage is a patch of c whose orbits are all inside the
 * view at one step n. It lies around a root of the equation “step n lands on the view's centre”,
 * and it is the larger the less that step moves with c.
 *
 * The largest preimages make a zoom's figure. They are far too small to meet by chance, so Newton's
 * method solves for them, much as manifold next event estimation does for caustics (Hanika, Droske
 * and Fascione, 2015). For a formula without c, the starts take the place of c. */
#pragma once

#include "orbit/scene.h"
#include "sampling/domain.h"

typedef struct {
  double c[2];
  double radius; /* that holds all of it */
  double area;
} BbPreimage;

/* BbPreimage, the largest first, and after it the copies of the set within it. The caller
 * unreferences the array. */
GArray *bb_find_preimages(const BbValues *values, const BbDomain *domain, int starts);
