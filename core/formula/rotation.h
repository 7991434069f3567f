/* A formula's rotational symmetry. If turning z, p and c by an angle turns the next z by the same,
 * then it turns the whole orbit. z^d + c has d − 1 such angles, and conj(z)^d + c has d + 1. Only
 * half and quarter turns are sought, since no other turn leaves a rectangular region as it is. */
#pragma once

#include "formula/terms.h"

/* Each gives 1, 2 or 4. */
int bb_turns_of_terms(const GArray *terms);

/* For c plus these factors of z, z² and so on, or of their conjugates. */
int bb_turns_of_polynomial(const double *factors, int degree, gboolean conjugate);

/* Whether turning z by half a turn, and leaving c alone, changes nothing. */
gboolean bb_terms_are_even(const GArray *terms);
