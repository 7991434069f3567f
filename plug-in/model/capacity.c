#include "model/capacity.h"

#include "base/error.h"
#include "render/needs.h"

enum { GIMP_LARGEST_SIDE = 524288 };

static guint64 layer_bytes(const BbValues *values) {
  const guint64 layers =
      values->frames > 1 ? (guint64)values->frames : bb_channels(values) + 1U + (values->glow > 0);
  const guint64 samples = values->background == BB_BACKGROUND_TRANSPARENT ? 4 : 3;
  return layers * values->size[0] * values->size[1] * samples * sizeof(float);
}

guint64 capacity_bytes(const BbValues *values) {
  return bb_render_bytes(values) + layer_bytes(values);
}

gboolean capacity_check(const BbValues *values, GError **error) {
  if (!bb_render_check(values, layer_bytes(values), error))
    return FALSE;
  return MAX(values->size[0], values->size[1]) <= GIMP_LARGEST_SIDE ||
         bb_refuse(error, "size", _("size: %dx%d is more than GIMP’s limit of %d pixels on a side"),
                   values->size[0], values->size[1], GIMP_LARGEST_SIDE);
}
