#include "order.h"

#include "base/error.h"
#include "layers/group.h"
#include "layers/recipe.h"

void order_clear(Order *order) {
  g_clear_pointer(&order->record, bb_record_free);
}

gboolean order_open_group(Order *order, HostLayer group, GError **error) {
  g_autoptr(BbRecord) record = recipe_load(group, error);
  if (!record || !group_can_update(group, &record->settings.values, error))
    return FALSE;
  order->settings = record->settings;
  order->settings.values.shard[0] = order->settings.values.shard[1] = 1;
  order->image = host_layer_image(group);
  order->group = group;
  order->record = g_steal_pointer(&record);
  return TRUE;
}

gboolean order_fit_image(Order *order, GError **error) {
  HostCanvas canvas;
  if (!host_canvas(order->image, &canvas)) {
    order->image = 0;
    return TRUE;
  }
  if (canvas.indexed)
    return bb_fail(
        error, BB_ERROR_SETTING, "%s",
        _("image: an indexed image cannot hold these layers. Convert it with Image > Mode > "
          "RGB first"));
  if (!order->group) {
    order->settings.values.size[0] = canvas.width;
    order->settings.values.size[1] = canvas.height;
  }
  return TRUE;
}
