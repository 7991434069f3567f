#include "store/version-1.h"

static gboolean is_even(const BbProjection row) {
  return row[BB_AXIS_CI] == 0 && row[BB_AXIS_ZI] == 0;
}

static gboolean is_odd(const BbProjection row, int size) {
  return row[BB_AXIS_CR] == 0 && row[BB_AXIS_ZR] == 0 && row[BB_AXES] == size / 2.0;
}

/* The mirror decides which cells the file has, and whether half of the region was sampled. This
 * rule is part of the format, and so must never follow the one that new renders use. */
static BbMirror stored_mirror(const BbValues *values) {
  const BbView view = bb_view_of(values);
  const double *region = values->region.v;
  if (!values->mirror || region[3] <= 0 || region[2] != -region[3] ||
      (is_even(view.x) && is_even(view.y)))
    return BB_MIRROR_NONE;
  if (is_odd(view.x, view.width) && is_even(view.y))
    return BB_MIRROR_FOLD_X;
  return is_odd(view.y, view.height) && is_even(view.x) ? BB_MIRROR_FOLD_Y : BB_MIRROR_TWICE;
}

BbEstimate bb_version_1_estimate(const BbRecord *head) {
  const BbValues *values = &head->settings.values;
  return (BbEstimate){.method = {.rules = 1, .mirror = stored_mirror(values)},
                      .plan = bb_limits_of(values),
                      .samples = bb_record_samples(head),
                      .noise = head->noise};
}
