#include "layers/group.h"

#include "base/error.h"
#include "layers/blending.h"
#include "layers/metadata.h"
#include "layers/source.h"

/* The layers are filled before the image is touched: GIMP's Cancel ends this process at once. */
HostLayer group_create(HostImage image, GeglRectangle place, HostLayer below,
                       const BbRecord *record, const Counts *counts) {
  const BbValues *values = &record->settings.values;
  g_autoptr(BbField) field = bb_record_field(record);
  Layers layers = {0};
  for (int role = 0; role < ROLES; role++)
    if (has_role(values, role)) {
      layers.layer[role] = paint_new_layer(image, values, role, 0);
      host_layer_move(layers.layer[role], place.x, place.y);
    }
  paint_layers(&layers, FALSE, field, values);
  const HostLayer group = host_group_new(image, record->settings.title[0]  ? record->settings.title
                                                : bb_channels(values) == 3 ? _("Nebulabrot")
                                                                           : _("Buddhabrot"));
  blending_apply(group, values);
  recipe_attach(group, &record->settings, counts);

  host_undo_begin(image);
  host_layer_insert(image, group, below ? host_layer_parent(below) : 0,
                    below ? host_layer_position(below) : 0);
  recipe_comment(image, &record->settings);
  int order[BB_LAYERS];
  for (int n = 0, count = bb_picture_layers(values, order); n < count; n++)
    host_layer_insert(image, layers.layer[order[n]], group, 0);
  if (host_has_selection(image) && recipe_source_link(group) != SELECTION_LINK)
    host_layer_mask_to_selection(group);
  if (values->filter != BB_FILTER_NONE) {
    const HostLimits limits = host_limits_lift(image);
    paint_filter(&layers, values);
    host_limits_restore(image, limits);
  }
  for (int role = 0; role < ROLES; role++)
    if (layers.layer[role] && values->filter != BB_FILTER_NONE)
      metadata_attach(layers.layer[role], role, 0, TRUE);
    else if (layers.layer[role])
      metadata_attach_known(layers.layer[role], role, 0, TRUE, layers.fingerprint[role]);
  source_select_for(group);
  host_undo_end(image);
  return group;
}
