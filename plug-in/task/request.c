#include "task/request.h"

#include "base/error.h"
#include "layers/group.h"
#include "layers/recipe.h"

void request_clear(Request *request) {
  g_clear_pointer(&request->record, bb_record_free);
}

gboolean request_open_group(Request *request, HostLayer group, GError **error) {
  g_autoptr(BbRecord) record = recipe_load(group, error);
  if (!record || !group_can_update(group, &record->settings.values, error))
    return FALSE;
  request->settings = record->settings;
  request->settings.values.shard[0] = request->settings.values.shard[1] = 1;
  request->image = host_layer_image(group);
  request->group = group;
  request->record = g_steal_pointer(&record);
  return TRUE;
}

gboolean request_fit_image(Request *request, GError **error) {
  HostCanvas canvas;
  if (!host_canvas(request->image, &canvas)) {
    request->image = 0;
    return TRUE;
  }
  if (canvas.indexed)
    return bb_fail(
        error, BB_ERROR_SETTING, "%s",
        _("image: an indexed image cannot hold these layers. Convert it with Image > Mode > "
          "RGB first"));
  if (!request->group) {
    request->settings.values.size[0] = canvas.width;
    request->settings.values.size[1] = canvas.height;
  }
  return TRUE;
}
