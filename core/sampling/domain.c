#include "sampling/domain.h"

#include "base/vectors.h"
#include "kernel/numbering.h"
#include "kernel/random.h"

#include <string.h>

/* For d axes: the first d powers of 1/x, where x^(d+1) = x + 1 (Martin Roberts's R sequences). */
static const double STRIDES[BB_AXES][BB_AXES] = {
    {0.6180339887498949},
    {0.7548776662466927, 0.5698402909980532},
    {0.8191725133961645, 0.6710436067037893, 0.5497004779019703},
    {0.8566748838545029, 0.7338918566271260, 0.6287067210378087, 0.5385972572236101}};

/* If z₀ and −z₀ draw the same, half of the starts are enough. Lines and colours can see z₀ itself.
 */
static gboolean halves_starts(const BbDomain *domain, const BbValues *values) {
  return domain->first_axis == BB_AXIS_ZR && values->mirror == TRUE &&
         values->sampler != BB_SAMPLER_UNIFORM && bb_formula_traits(values).even &&
         !bb_view_of(values).styled;
}

void bb_domain_init(BbDomain *domain, const BbValues *values, BbMirror mirror) {
  const BbPaint paint = bb_paint_of(values);
  double painted[4];
  const gboolean has_paint = bb_paint_in_region(&paint, values->region.v, painted);
  const double *region = has_paint ? painted : values->region.v;
  double bottom = mirror == BB_MIRROR_NONE ? region[2] : 0;
  const double left = mirror >= BB_MIRROR_FOLD_BOTH ? 0 : region[0];
  *domain = (BbDomain){.low = {left, bottom}, .size = {region[1] - left, region[3] - bottom}};
  domain->measure = domain->size[BB_AXIS_CR] * (region[3] > bottom ? region[3] - bottom : 1);
  domain->measure *= has_paint ? paint.weights->peak : 1;
  const int random_parts = bb_random_parts(values);
  domain->starts_at_zero = values->start == BB_START_ZERO;
  domain->starts_at_c = values->start == BB_START_C;
  domain->first_axis = bb_only_starts_matter(values) ? BB_AXIS_ZR : BB_AXIS_CR;
  memcpy(domain->low + BB_AXIS_ZR, values->start_point, sizeof values->start_point);
  for (int axis = BB_AXIS_ZR; axis < BB_AXIS_ZR + random_parts; axis++) {
    domain->low[axis] = -values->start_radius;
    domain->size[axis] = 2 * values->start_radius;
  }
  if (halves_starts(domain, values)) {
    domain->low[BB_AXIS_ZR] = 0;
    domain->size[BB_AXIS_ZR] /= 2;
  }
  int axes = 0;
  for (int axis = domain->first_axis; axis < BB_AXES; axis++)
    axes += domain->size[axis] > 0;
  for (int axis = domain->first_axis, used = 0; axis < BB_AXES && used < axes; axis++)
    if (domain->size[axis] > 0)
      /* Odd, so that the sequence has the full period of 2⁶⁴. */
      domain->stride[axis] = (guint64)(STRIDES[axes - 1][used++] * 0x1p64) | 1;
}

/* An orbit soon forgets much of its start, but never its c, so the axes of z₀ are halved half as
 * often. A c that changes nothing is never halved. */
int bb_box_longest_axis(const BbDomain *domain, const BbBox *box) {
  int best = 0;
  double longest = 0;
  for (int axis = domain->first_axis; axis < BB_AXES; axis++) {
    double side = bb_box_side(domain, box, axis);
    if (axis >= BB_AXIS_ZR && side > 0)
      side *= side / domain->size[BB_AXIS_ZR];
    if (side > longest) {
      longest = side;
      best = axis;
    }
  }
  return best;
}

/* With a start of zero, the kernels never read z₀. */
static int axes_in_use(const BbDomain *domain) {
  return domain->starts_at_zero || domain->starts_at_c ? BB_AXIS_ZR : BB_AXES;
}

static void copy_c_to_starts(const BbDomain *domain, BbSeeds *seeds, int first, int count) {
  for (int part = 0; domain->starts_at_c && part < 2; part++)
    memcpy(seeds->at[BB_AXIS_ZR + part] + first, seeds->at[BB_AXIS_CR + part] + first,
           count * sizeof(double));
}

void bb_box_scatter(const BbDomain *domain, const BbBox *box, guint64 key, guint64 first,
                    BbSeeds *seeds) {
  for (int axis = 0; axis < axes_in_use(domain); axis++) {
    const double side = bb_box_side(domain, box, axis);
    const double low = bb_box_corner(domain, box, axis);
    for (int i = 0; i < seeds->count; i++)
      seeds->at[axis][i] = low + side * bb_fraction(bb_random(key, (first + i) * BB_AXES + axis));
  }
  copy_c_to_starts(domain, seeds, 0, seeds->count);
}

BB_VECTORISED void bb_box_fill(const BbDomain *domain, const BbBox *box,
                               const guint64 shift[BB_AXES], guint64 first, int count,
                               BbSeeds *seeds) {
  for (int axis = 0; axis < axes_in_use(domain); axis++) {
    const double side = bb_box_side(domain, box, axis);
    const double low = bb_box_corner(domain, box, axis);
    const guint64 stride = domain->stride[axis];
    double *to = seeds->at[axis] + seeds->count;
    guint64 position = shift[axis] + first * stride;
    for (int i = 0; i < count; i++, position += stride)
      to[i] = low + side * bb_fraction(position);
  }
  copy_c_to_starts(domain, seeds, seeds->count, count);
  seeds->count += count;
}

void bb_seeds_set_thresholds(BbSeeds *seeds, guint64 start, guint64 first, int count) {
  for (int i = 0; i < count; i++)
    seeds->threshold[seeds->count + i] = bb_threshold_of(start, first + i);
}
