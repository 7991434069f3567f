#include "render/needs.h"

#include "base/error.h"
#include "base/memory.h"
#include "device/cpu/cpu.h"
#include "device/opencl/inventory.h"
#include "image/picture.h"
#include "image/smoother.h"
#include "orbit/paint.h"
#include "sampling/pilot.h"
#include "settings/table.h"

guint64 bb_render_bytes(const BbValues *values) {
  const guint64 all_else = 16 << 20;
  /* The threads' own counts are gone by the time that the picture is developed. */
  const guint64 sampling = bb_cpu_device_bytes(values) + bb_smoother_bytes(values);
  const guint64 developing = bb_threads(values) * bb_thread_bytes() + bb_picture_bytes(values);
  return bb_histogram_bytes(values) + bb_cascade_bytes(values) + bb_pilot_bytes(values) +
         MAX(sampling, developing) + all_else;
}

static gboolean check_device(int choice, GError **error) {
  if (choice < BB_DEVICE_OPENCL || bb_cl_device_for(choice))
    return TRUE;
  const char *word = bb_setting_find("device", NULL)->choices[choice].word;
  if (bb_cl_inventory()->count == 0)
    return bb_refuse(error, "device",
                     _("device: “%s” needs a driver for OpenCL 1.2 or later, and none was found. "
                       "Give “auto” or “cpu”"),
                     word);
  return bb_refuse(error, "device",
                   _("device: there is no “%s”, as the last one is “opencl:%d”. Give one up to "
                     "that, “auto” or “cpu”"),
                   word, bb_cl_inventory()->count);
}

gboolean bb_render_check(const BbValues *values, guint64 extra_bytes, GError **error) {
  guint64 needed = bb_render_bytes(values) + extra_bytes;
  if (needed > bb_memory_limit()) {
    g_autofree char *amount = g_format_size_full(needed, G_FORMAT_SIZE_IEC_UNITS);
    g_autofree char *limit = g_format_size_full(bb_memory_limit(), G_FORMAT_SIZE_IEC_UNITS);
    if (needed - bb_pilot_bytes(values) < bb_memory_limit() * 3 / 4)
      return bb_refuse(error, "samples",
                       _("samples: planning %.0f of them needs %s of memory, but there is only %s. "
                         "Give fewer, or give seconds or noise"),
                       values->samples, amount, limit);
    return bb_refuse(
        error, "size",
        _("size: %dx%d needs %s of memory, but there is only %s. Give a smaller size or "
          "fewer channels"),
        values->size[0], values->size[1], amount, limit);
  }
  /* A hit's cell is a number of 31 bits, which under `color-by` holds its channel too. */
  const int most = G_MAXINT32 / (bb_picks_channels(values) ? bb_channels(values) : 1);
  if ((gint64)values->size[0] * values->size[1] > most)
    return bb_refuse(error, "size", _("size: %dx%d is more than the limit of %d pixels"),
                     values->size[0], values->size[1], most);
  if (!bb_kernel_get(values->kernel, FALSE))
    return bb_refuse(error, "kernel", _("kernel: this processor cannot run “%s”. Give “auto”"),
                     bb_setting_find("kernel", NULL)->choices[values->kernel].word);
  return bb_paint_check(values, error) && check_device(values->device, error);
}
