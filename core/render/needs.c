#include "render/needs.h"

#include "base/error.h"
#include "base/memory.h"
#include "render/crew.h"
#include "settings/table.h"

guint64 bb_render_bytes(const BbValues *values) {
  const guint64 map_and_strips = 48 << 20;
  const guint64 row = (guint64)values->size[0] * (2 * bb_channels(values) + 9) * sizeof(float);
  return bb_histogram_bytes(values) + bb_crew_bytes(values) + map_and_strips +
         row * MIN(values->size[1], 256);
}

gboolean bb_render_check(const BbValues *values, guint64 extra_bytes, GError **error) {
  guint64 needed = bb_render_bytes(values) + extra_bytes;
  if (needed > bb_memory_limit()) {
    g_autofree char *amount = g_format_size_full(needed, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *limit = g_format_size_full(bb_memory_limit(), G_FORMAT_SIZE_IEC_UNITS);
    return bb_fail(error, BB_ERROR_SETTING,
                   _("size: %dx%d needs %s of memory, but there is only %s. Give a smaller size or "
                     "fewer channels"),
                   values->size[0], values->size[1], amount, limit);
  }
  if ((gint64)values->size[0] * values->size[1] > G_MAXINT32)
    return bb_fail(error, BB_ERROR_SETTING, _("size: %dx%d is more than the limit of %d pixels"),
                   values->size[0], values->size[1], G_MAXINT32);
  if (!bb_kernel_get(values->kernel, FALSE))
    return bb_fail(error, BB_ERROR_SETTING,
                   _("kernel: this processor cannot run “%s”. Give “auto”"),
                   bb_setting_find("kernel", NULL)->choices[values->kernel].word);
  return TRUE;
}
