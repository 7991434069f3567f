/* Where one point of an orbit is drawn, for the few places that need no speed. */
#pragma once

#include "orbit/view.h"

/* The pixel coordinates of (cr, ci, zr, zi) in one turn of the symmetry. The lens does not blur it.
 */
void bb_locate(const BbView *view, const double point[BB_AXES], int turn, double pixel[2]);
