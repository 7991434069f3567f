#include "device/opencl/precision.h"

#include <math.h>

/* A pair has 46 good bits. A figure comes from patches of c that are as small as its span squared.
 */
static const double LEAST_PAIRS_SPAN = 1e-4;

BbClPrecision bb_cl_stand_in(const BbScene *scene, const BbValues *values) {
  const BbFormula *formula = &scene->formula;
  if (formula->single || values->precision != BB_PRECISION_AUTO)
    return BB_CL_EXACT;
  if (formula->bears_single)
    return BB_CL_FLOATS;
  return formula->skip_interior && !scene->paint.used &&
                 isfinite(bb_view_disc(&scene->view).radius2) && values->span >= LEAST_PAIRS_SPAN &&
                 values->escape_radius <= 1000
             ? BB_CL_PAIRS
             : BB_CL_EXACT;
}
