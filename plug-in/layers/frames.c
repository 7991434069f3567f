#include "layers/frames.h"

#include "base/error.h"
#include "layers/paint.h"

HostLayer frames_add(HostImage image, const BbRecord *record, int number) {
  const BbValues *values = &record->settings.values;
  g_autofree char *title = g_strdup_printf(_("Frame %d"), number + 1);
  /* Playback and the GIF exporter read a frame's duration and disposal from its name. */
  g_autofree char *name = g_strconcat(title, " (40ms)(replace)", NULL);
  g_autoptr(BbField) field = bb_record_field(record);
  HostLayer layer = host_layer_new(image, name, field->width, field->height,
                                   values->background == BB_BACKGROUND_TRANSPARENT);
  paint_composite(layer, field, values);
  host_layer_insert(image, layer, 0, 0);
  return layer;
}

void frames_finish(HostImage image, const GArray *frames, const GeglRectangle *place,
                   const BbValues *values) {
  host_undo_begin(image);
  for (guint i = 0; place && i < frames->len; i++) {
    host_layer_move(g_array_index(frames, HostLayer, i), place->x, place->y);
    host_layer_insert(image, g_array_index(frames, HostLayer, i), 0, 0);
    if (host_has_selection(image))
      host_layer_mask_to_selection(g_array_index(frames, HostLayer, i));
  }
  const HostLimits limits =
      values->filter != BB_FILTER_NONE ? host_limits_lift(image) : (HostLimits){0};
  for (guint i = 0; i < frames->len && values->filter != BB_FILTER_NONE; i++)
    host_layer_blur(g_array_index(frames, HostLayer, i), values->filter, values->filter_radius);
  host_limits_restore(image, limits);
  host_undo_end(image);
}
