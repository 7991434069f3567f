/* The domain is the space that samples are drawn from. Its axes are the two parts of c and the two
 * parts of the start z₀, as far as those vary. With a source, c keeps to the box round the paint. A
 * box is a part of it that comes from halving it again and again. */
#pragma once

#include "orbit/kernel.h"

enum { BB_MAX_AXIS_DEPTH = 50 };

typedef struct {
  double low[BB_AXES], size[BB_AXES]; /* an axis of size 0 is fixed */
  guint64 stride[BB_AXES];            /* of the quasi-random sequence, in units of 2⁻⁶⁴ */
  double measure; /* the area, or length, of its c part; times a source's greatest weight */
  gboolean starts_at_zero, starts_at_c;
  /* The first of the two axes that decide an orbit: those of c, or for a formula without c, z₀. */
  int first_axis;
} BbDomain;

/* On each axis, part number `index` of 2^`depth`. */
typedef struct {
  guint64 index[BB_AXES];
  guint8 depth[BB_AXES];
} BbBox;

void bb_domain_init(BbDomain *domain, const BbValues *values, BbMirror mirror);

static inline double bb_half_to_the(int power) {
  union {
    guint64 bits;
    double value;
  } number = {(guint64)(1023 - power) << 52};
  return number.value;
}

/* The box is 2^−depth of the domain. */
static inline int bb_box_depth(const BbBox *box) {
  return box->depth[0] + box->depth[1] + box->depth[2] + box->depth[3];
}

static inline double bb_box_side(const BbDomain *domain, const BbBox *box, int axis) {
  return domain->size[axis] * bb_half_to_the(box->depth[axis]);
}

static inline double bb_box_corner(const BbDomain *domain, const BbBox *box, int axis) {
  return domain->low[axis] + (double)(gint64)box->index[axis] * bb_box_side(domain, box, axis);
}

/* The axis to halve next. */
int bb_box_longest_axis(const BbDomain *domain, const BbBox *box);

/* Makes all `seeds->count` seeds independent random points of the box: numbers `first` and on of
 * the stream `key`. */
void bb_box_scatter(const BbDomain *domain, const BbBox *box, guint64 key, guint64 first,
                    BbSeeds *seeds);

/* Appends `count` points of the box to `seeds`: numbers `first` and on of an additive recurrence
 * that starts at `shift`. Any run of them covers the box evenly. */
void bb_box_fill(const BbDomain *domain, const BbBox *box, const guint64 shift[BB_AXES],
                 guint64 first, int count, BbSeeds *seeds);

/* Gives the next `count` seeds, which are yet to be appended, the thresholds from number `first`.
 */
void bb_seeds_set_thresholds(BbSeeds *seeds, guint64 start, guint64 first, int count);

/* Appends seed number `index` of `from`, which may be the same seeds. */
static inline void bb_seeds_append(BbSeeds *to, const BbSeeds *from, int index) {
  for (int axis = 0; axis < BB_AXES; axis++)
    to->at[axis][to->count] = from->at[axis][index];
  to->label[to->count++] = from->label[index];
}
