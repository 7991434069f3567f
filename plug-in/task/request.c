#include "task/request.h"

#include "base/error.h"
#include "layers/regrade.h"

void request_clear(Request *request) {
  g_clear_pointer(&request->record, bb_record_free);
}

gboolean request_open_group(Request *request, HostLayer group, GError **error) {
  g_autoptr(BbRecord) record = recipe_load(group, error);
  if (!record || !regrade_check(group, &record->settings.values, FALSE, error))
    return FALSE;
  request->settings = record->settings;
  request->settings.values.shard[0] = request->settings.values.shard[1] = 1;
  request->image = host_layer_image(group);
  request->group = group;
  request->stamp = recipe_stamp(group);
  request->record = g_steal_pointer(&record);
  return TRUE;
}

gboolean request_group_is_unchanged(const Request *request) {
  return host_layer_in_image(request->group) && recipe_stamp(request->group) == request->stamp;
}

void request_go_above(Request *request, HostLayer drawable) {
  if (!host_layer_in_image(drawable) || host_layer_image(drawable) != request->image)
    return;
  request->below = host_layer_is_mask(drawable) ? host_layer_parent(drawable) : drawable;
  for (HostLayer group; (group = recipe_find_group(host_layer_parent(request->below)));)
    request->below = group;
}

gboolean request_fit_image(Request *request, GError **error) {
  BbValues *values = &request->settings.values;
  if (!host_canvas(request->image, &request->canvas)) {
    request->image = 0;
    return TRUE;
  }
  if (request->canvas.indexed)
    return bb_refuse(
        error, "image", "%s",
        _("image: an indexed image cannot hold these layers. Convert it with Image > Mode > "
          "RGB first"));
  request->places[BB_FIT_CANVAS] =
      (GeglRectangle){0, 0, request->canvas.width, request->canvas.height};
  request->places[BB_FIT_SELECTION] = host_selection_bounds(request->image);
  if (request->group) {
    const BbValues *stored = &request->record->settings.values;
    const GeglRectangle bounds = host_layer_bounds(request->group);
    request->places[stored->fit] =
        (GeglRectangle){bounds.x, bounds.y, stored->size[0], stored->size[1]};
    if (values->fit == stored->fit)
      return TRUE;
  }
  values->size[0] = request->places[values->fit].width;
  values->size[1] = request->places[values->fit].height;
  return TRUE;
}
