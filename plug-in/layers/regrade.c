#include "layers/regrade.h"

#include "base/error.h"
#include "layers/blending.h"
#include "layers/changes.h"
#include "layers/inspect.h"
#include "layers/metadata.h"
#include "layers/names.h"
#include "layers/source.h"

static gboolean check_place(HostLayer layer, const BbValues *values, GError **error) {
  const GeglRectangle bounds = host_layer_bounds(layer);
  const int turned = bounds.width != values->size[0];
  if (bounds.width != values->size[turned] || bounds.height != values->size[!turned])
    return bb_fail(error, BB_ERROR_FAILED,
                   _("The layer group cannot be updated: it was made at %dx%d, and has been scaled "
                     "or cropped since"),
                   values->size[0], values->size[1]);
  for (HostLayer parent = host_layer_parent(layer); parent; parent = host_layer_parent(parent))
    if (host_layer_is_locked(parent)) {
      g_autofree char *name = host_layer_name(parent);
      return bb_fail(error, BB_ERROR_FAILED,
                     _("The layer group cannot be updated: “%s” is locked. Unlock it in the Layers "
                       "dialog"),
                     name);
    }
  return TRUE;
}

/* A channel without a layer was deleted, and the rest may go on without it; or it was merged into
 * another, which must then not be hidden. */
static gboolean check_missing(HostLayer group, Layers *layers, const BbValues *values,
                              gboolean resampled, GError **error) {
  const BbValues old = recipe_values(group);
  int missing = -1;
  gboolean any_left = FALSE;
  for (int k = bb_channels(&old) - 1; k >= 0; k--) {
    any_left |= layers->layer[k] != 0;
    missing = layers->layer[k] ? missing : k;
  }
  if (missing < 0)
    return TRUE;
  gboolean edited[ROLES];
  gboolean asked = FALSE;
  gboolean served = FALSE;
  gboolean hides = FALSE;
  inspect_layers(group, layers, edited);
  for (int role = 0; role < ROLES; role++)
    if (role_changes(&old, values, resampled, role)) {
      asked = TRUE;
      served |= layers->layer[role] || role >= BB_MAX_CHANNELS;
      hides |= edited[role];
    }
  g_autofree char *name = layer_name(&old, missing);
  return (any_left && asked == served && !hides) ||
         bb_fail(error, BB_ERROR_FAILED,
                 _("The layer group cannot be updated: the layer “%s” was merged down, deleted or "
                   "moved out of it"),
                 name);
}

gboolean regrade_check(HostLayer group, const BbValues *values, gboolean resampled,
                       GError **error) {
  Layers layers = metadata_find_layers(group, NULL);
  for (int role = 0; role < ROLES; role++)
    if (layers.layer[role] && !check_place(layers.layer[role], values, error))
      return FALSE;
  return check_missing(group, &layers, values, resampled, error);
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

/* The layer to refill for this role: the same one, or a copy with its mask, mode and place. */
static HostLayer make_ready(HostLayer layer, gboolean precious, const BbValues *values, int role,
                            gboolean *named) {
  *named = metadata_read(layer).named;
  g_autofree char *name = *named ? layer_name(values, role) : host_layer_name(layer);
  if (precious) {
    HostLayer copy = host_layer_copy(layer);
    host_layer_unlock(copy);
    host_layer_insert(host_layer_image(layer), copy, host_layer_parent(layer),
                      host_layer_position(layer));
    set_aside(layer);
    layer = copy;
  }
  host_layer_rename(layer, name);
  if (!has_role(values, BACKGROUND_ROLE))
    host_layer_add_alpha(layer);
  return layer;
}

/* The glow goes to the top, the background to the bottom, and a channel under the one before. */
static void insert(HostLayer group, const Layers *refill, int role) {
  g_autoptr(GArray) children = host_layer_children(group);
  HostLayer before = 0;
  for (int k = 0; role < BB_MAX_CHANNELS && k < role; k++)
    before = refill->layer[k] ? refill->layer[k] : before;
  const int position = before                    ? host_layer_position(before) + 1
                       : role == BACKGROUND_ROLE ? (int)children->len
                                                 : 0;
  host_layer_insert(host_layer_image(group), refill->layer[role],
                    before ? host_layer_parent(before) : group, position);
}

/* A new layer, the background and the glow lie as the first channel that is left does. */
static void place_like_first(HostLayer group, const Layers *found, const BbValues *values, int role,
                             Layers *refill) {
  int first = 0;
  while (first < BACKGROUND_ROLE && !found->layer[first])
    first++;
  const int orientation = found->orientation[first];
  HostLayer *layer = &refill->layer[role];
  if (!*layer) {
    const GeglRectangle place = host_layer_bounds(found->layer[first]);
    *layer = paint_new_layer(host_layer_image(group), values, role, orientation);
    host_layer_move(*layer, place.x, place.y);
    insert(group, refill, role);
  }
  if (host_layer_bounds(*layer).width == values->size[(orientation & TRANSPOSE) != 0])
    refill->orientation[role] = orientation;
}

/* A mode that the user chose stays. */
static void follow_modes(HostLayer group, const Layers *refill, const BbValues *old,
                         const BbValues *values) {
  if (blending_follows(host_layer_blending(group), old, values))
    blending_apply(group, values);
  for (int role = 0; values->blend != old->blend && role < ROLES; role++)
    if (refill->layer[role] && role != BACKGROUND_ROLE &&
        host_layer_blending(refill->layer[role]).mode == paint_mode(old))
      host_layer_set_mode(refill->layer[role], paint_mode(values), FALSE);
}

/* What the regrade does not reach: a channel without a layer, and the user's copies of layers. */
static void tell_of_the_rest(const Layers *found, const GArray *copies, const gboolean *changes,
                             const BbValues *old) {
  for (int k = 0; k < bb_channels(old); k++) {
    g_autofree char *name = layer_name(old, k);
    g_autofree char *text = g_strdup_printf(
        _("The layer “%s” was merged down, deleted or moved out, and is not regraded"), name);
    if (changes[k] && !found->layer[k])
      host_message(text);
  }
  for (guint i = 0; i < copies->len; i++) {
    const HostLayer copy = g_array_index(copies, HostLayer, i);
    g_autofree char *name = host_layer_name(copy);
    g_autofree char *text =
        g_strdup_printf(_("The layer “%s” is a copy of your own, and keeps its look"), name);
    if (changes[metadata_read(copy).role]) {
      host_message(text);
      metadata_remove(copy);
    }
  }
}

void regrade_group(HostLayer group, const BbRecord *record, const Counts *counts) {
  const BbValues *values = &record->settings.values;
  const BbValues old = recipe_values(group);
  const HostImage image = host_layer_image(group);
  g_autoptr(GArray) copies = g_array_new(FALSE, FALSE, sizeof(HostLayer));
  Layers found = metadata_find_layers(group, copies);
  gboolean edited[ROLES];
  inspect_layers(group, &found, edited);
  Layers refill = found;
  gboolean changes[ROLES];
  gboolean named[ROLES];
  gboolean precious[ROLES];

  host_undo_begin(image);
  const HostLimits limits = host_limits_lift(image);
  for (int role = 0; role < ROLES; role++) {
    const HostLayer layer = found.layer[role];
    precious[role] = layer && (edited[role] || host_layer_is_locked(layer));
    changes[role] = role_changes(&old, values, counts != NULL, role);
    refill.layer[role] = 0;
    named[role] = TRUE;
    /* A channel that does not change is refilled too: its layer makes up for those under it. */
    if (layer && has_role(values, role) &&
        (changes[role] || (!precious[role] && role != BACKGROUND_ROLE)))
      refill.layer[role] = make_ready(layer, precious[role], values, role, &named[role]);
    else if (layer && !precious[role] && !changes[role])
      metadata_attach(layer, role, found.orientation[role], metadata_read(layer).named);
  }
  for (int role = 0; role < ROLES; role++)
    if (changes[role] && has_role(values, role) &&
        (found.layer[role] ? role >= BB_MAX_CHANNELS : role_is_set_anew(&old, values, role)))
      place_like_first(group, &found, values, role, &refill);
  for (int role = 0; role < ROLES; role++)
    if (found.layer[role] && changes[role] && !has_role(values, role))
      precious[role] || has_mask_or_filters(found.layer[role])
          ? set_aside(found.layer[role])
          : host_layer_remove(found.layer[role]);
  follow_modes(group, &refill, &old, values);
  g_autoptr(BbField) field = bb_record_field(record);
  paint_layers(&refill, TRUE, field, values);
  paint_filter(&refill, values);
  for (int role = 0; role < ROLES; role++)
    if (refill.layer[role])
      metadata_attach(refill.layer[role], role, refill.orientation[role], named[role]);
  tell_of_the_rest(&found, copies, changes, &old);
  recipe_attach(group, &record->settings, counts);
  recipe_comment(image, &record->settings);
  host_limits_restore(image, limits);
  source_select_for(group);
  host_undo_end(image);
}
