#include "layers/group.h"

#include "base/error.h"
#include "layers/metadata.h"
#include "layers/paint.h"

static gboolean is_transparent(const BbValues *values) {
  return values->background == BB_BACKGROUND_TRANSPARENT;
}

static HostLayer new_layer(HostImage image, const BbValues *values, int role) {
  g_autofree char *name = layer_name(values, role);
  HostLayer layer =
      host_layer_new(image, name, values->size[0], values->size[1], is_transparent(values));
  if (role != BACKGROUND_ROLE)
    host_layer_use_screen(layer);
  return layer;
}

static void blur_channels(const HostLayer layers[ROLES], const BbValues *values) {
  for (int k = 0; k < bb_channels(values) && values->filter != BB_FILTER_NONE; k++)
    if (layers[k])
      host_layer_blur(layers[k], values->filter, values->filter_radius);
}

/* The layers are filled before the image is touched: GIMP's Cancel ends this process at once. */
HostLayer group_create(HostImage image, const BbRecord *record, const Counts *counts) {
  const BbValues *values = &record->settings.values;
  g_autoptr(BbField) field = bb_record_field(record);
  HostLayer layers[ROLES] = {0};
  for (int role = 0; role < ROLES; role++)
    if (role == BACKGROUND_ROLE ? !is_transparent(values) : role < bb_channels(values))
      layers[role] = new_layer(image, values, role);
  paint_layers(image, layers, FALSE, field, values);
  const HostLayer group =
      host_group_new(image, bb_channels(values) == 3 ? _("Nebulabrot") : _("Buddhabrot"));
  recipe_attach(group, &record->settings, counts);

  host_undo_begin(image);
  host_layer_insert(image, group, 0, 0);
  for (int role = ROLES - 1; role >= 0; role--)
    if (layers[role])
      host_layer_insert(image, layers[role], group, 0);
  if (host_has_selection(image))
    host_layer_mask_to_selection(group);
  const gint32 selection = values->filter != BB_FILTER_NONE ? host_selection_lift(image) : 0;
  blur_channels(layers, values);
  host_selection_restore(image, selection);
  for (int role = 0; role < ROLES; role++)
    if (layers[role])
      metadata_attach(layers[role], role, TRUE);
  host_layer_select(group);
  host_undo_end(image);
  return group;
}

gboolean group_can_update(HostLayer group, const BbValues *values, GError **error) {
  HostLayer layers[ROLES];
  metadata_find_layers(group, layers);
  for (int role = 0; role < ROLES; role++) {
    GeglRectangle bounds = layers[role] ? host_layer_bounds(layers[role]) : (GeglRectangle){0};
    if (layers[role] && (bounds.width != values->size[0] || bounds.height != values->size[1]))
      return bb_fail(
          error, BB_ERROR_FAILED,
          _("The layer group cannot be updated: it was made at %dx%d, and has been scaled or "
            "cropped since"),
          values->size[0], values->size[1]);
  }
  return TRUE;
}

/* Hides a layer that holds the user's own work, and tells them. */
static void set_aside(HostLayer layer) {
  g_autofree char *name = host_layer_name(layer);
  g_autofree char *kept_name = g_strdup_printf(_("%s, as edited"), name);
  g_autofree char *text = g_strdup_printf(
      _("The layer “%s” was edited or locked. It is kept, hidden, as “%s”"), name, kept_name);
  metadata_remove(layer);
  host_layer_rename(layer, kept_name);
  host_layer_hide(layer);
  host_message(text);
}

static gboolean holds_users_work(HostLayer layer) {
  return host_layer_is_locked(layer) || metadata_pixels_changed(layer);
}

/* The layer to refill for this role: the same one, or a copy with its mask, mode and place. */
static HostLayer make_ready(HostLayer layer, const BbValues *values, int role, gboolean *named) {
  *named = !metadata_name_changed(layer);
  g_autofree char *name = *named ? layer_name(values, role) : host_layer_name(layer);
  if (holds_users_work(layer)) {
    HostLayer copy = host_layer_copy(layer);
    host_layer_unlock(copy);
    host_layer_insert(host_layer_image(layer), copy, host_layer_parent(layer),
                      host_layer_position(layer));
    set_aside(layer);
    layer = copy;
  }
  host_layer_rename(layer, name);
  if (is_transparent(values))
    host_layer_add_alpha(layer);
  return layer;
}

static HostLayer add_background(HostLayer group, const HostLayer layers[ROLES],
                                const BbValues *values) {
  g_autoptr(GArray) children = host_layer_children(group);
  const HostLayer layer = new_layer(host_layer_image(group), values, BACKGROUND_ROLE);
  const GeglRectangle place = host_layer_bounds(layers[0] ? layers[0] : group);
  host_layer_move(layer, place.x, place.y);
  host_layer_insert(host_layer_image(group), layer, group, (int)children->len);
  return layer;
}

void group_update(HostLayer group, const BbRecord *record, const Counts *counts) {
  const BbValues *values = &record->settings.values;
  const HostImage image = host_layer_image(group);
  const gboolean background_changes = recipe_background(group) != values->background;
  g_autoptr(BbField) field = bb_record_field(record);
  HostLayer layers[ROLES];
  gboolean named[ROLES] = {[BACKGROUND_ROLE] = TRUE};
  metadata_find_layers(group, layers);
  HostLayer *background = &layers[BACKGROUND_ROLE];

  host_undo_begin(image);
  const gint32 selection = host_selection_lift(image);
  if (*background && background_changes && is_transparent(values))
    holds_users_work(*background) ? set_aside(*background) : host_layer_remove(*background);
  /* The background does not depend on the counts, so it is left alone unless its kind changes. */
  if (!background_changes || is_transparent(values))
    *background = 0;
  for (int role = 0; role < ROLES; role++)
    if (layers[role] && (role < bb_channels(values) || role == BACKGROUND_ROLE))
      layers[role] = make_ready(layers[role], values, role, &named[role]);
    else
      layers[role] = 0;
  if (!*background && background_changes && !is_transparent(values))
    *background = add_background(group, layers, values);
  paint_layers(image, layers, TRUE, field, values);
  blur_channels(layers, values);
  for (int role = 0; role < ROLES; role++)
    if (layers[role])
      metadata_attach(layers[role], role, named[role]);
  recipe_attach(group, &record->settings, counts);
  host_selection_restore(image, selection);
  host_layer_select(group);
  host_undo_end(image);
}
