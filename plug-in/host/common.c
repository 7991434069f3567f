/* The calls that both versions of libgimp share, once objects.h has turned ids into arguments. */
#include "host/host.h"

#include "objects.h"

const char *host_profile(void) {
  return gimp_directory();
}

char *host_profile_path(const char *name) {
  return g_build_filename(gimp_directory(), "buddhabrot", name, NULL);
}

void host_message(const char *text) {
  gimp_message(text);
}

void host_progress_start(const char *text) {
  gimp_progress_init(text);
}

void host_progress_update(double fraction, const char *text) {
  gimp_progress_set_text(text);
  gimp_progress_update(fraction);
}

const char *host_display_name(void) {
  return gimp_display_name();
}

gboolean host_canvas(HostImage image, HostCanvas *canvas) {
  if (image <= 0 || !image_exists(image))
    return FALSE;
  const GimpImageBaseType type = gimp_image_get_base_type(IMAGE(image));
  *canvas =
      (HostCanvas){gimp_image_get_width(IMAGE(image)), gimp_image_get_height(IMAGE(image)),
                   type == GIMP_GRAY, type == GIMP_INDEXED, gimp_image_get_precision(IMAGE(image))};
  return TRUE;
}

static HostImage image_new(int width, int height, GimpImageBaseType type, GimpPrecision precision) {
  HostImage image = IMAGE_ID(gimp_image_new_with_precision(width, height, type, precision));
  if (image)
    gimp_image_undo_disable(IMAGE(image));
  return image;
}

HostImage host_image_new(const BbValues *values, gboolean eight_bit) {
  const HostImage image =
      image_new(values->size[0], values->size[1], GIMP_RGB,
                eight_bit ? GIMP_PRECISION_U8_NON_LINEAR : GIMP_PRECISION_FLOAT_NON_LINEAR);
  if (image && values->dpi > 0)
    gimp_image_set_resolution(IMAGE(image), values->dpi, values->dpi);
  return image;
}

HostImage host_image_new_like(HostImage model, int width, int height) {
  const HostImage image = image_new(width, height, gimp_image_get_base_type(IMAGE(model)),
                                    gimp_image_get_precision(IMAGE(model)));
  GimpColorProfile *profile = gimp_image_get_color_profile(IMAGE(model));
  if (profile)
    gimp_image_set_color_profile(IMAGE(image), profile);
  g_clear_object(&profile);
  return image;
}

void host_image_convert(HostImage image, int precision) {
  if ((int)gimp_image_get_precision(IMAGE(image)) != precision)
    gimp_image_convert_precision(IMAGE(image), precision);
}

void host_image_switch_mode(HostImage image) {
  if (gimp_image_get_base_type(IMAGE(image)) == GIMP_GRAY)
    gimp_image_convert_rgb(IMAGE(image));
  else
    gimp_image_convert_grayscale(IMAGE(image));
}

void host_image_publish(HostImage image, gboolean in_window) {
  gimp_image_undo_enable(IMAGE(image));
  if (in_window)
    gimp_display_new(IMAGE(image));
}

void host_image_delete(HostImage image) {
  gimp_image_delete(IMAGE(image));
}

char *host_image_comment(HostImage image) {
  g_auto(GStrv) names = image_parasite_names(image);
  GimpParasite *parasite = names && g_strv_contains((const char *const *)names, "gimp-comment")
                               ? gimp_image_get_parasite(IMAGE(image), "gimp-comment")
                               : NULL;
  char *comment = parasite ? g_strndup(parasite->data, parasite->size) : NULL;
  g_clear_pointer(&parasite, gimp_parasite_free);
  return comment;
}

void host_image_set_comment(HostImage image, const char *comment) {
  GimpParasite *parasite =
      gimp_parasite_new("gimp-comment", GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE,
                        strlen(comment) + 1, comment);
  gimp_image_attach_parasite(IMAGE(image), parasite);
  gimp_parasite_free(parasite);
}

void host_undo_begin(HostImage image) {
  gimp_image_undo_group_start(IMAGE(image));
}

void host_undo_end(HostImage image) {
  gimp_image_undo_group_end(IMAGE(image));
  gimp_displays_flush();
}

gboolean host_has_selection(HostImage image) {
  return !gimp_selection_is_empty(IMAGE(image));
}

GeglRectangle host_selection_bounds(HostImage image) {
  gboolean any = FALSE;
  GeglRectangle box = {0};
  gimp_selection_bounds(IMAGE(image), &any, &box.x, &box.y, &box.width, &box.height);
  return (GeglRectangle){box.x, box.y, box.width - box.x, box.height - box.y};
}

/* GIMP answers for the alpha component only in an RGB image. */
static gboolean has_component(HostImage image, GimpChannelType component) {
  if (gimp_image_get_base_type(IMAGE(image)) == GIMP_GRAY)
    return component == GIMP_CHANNEL_GRAY;
  return component <= GIMP_CHANNEL_BLUE || component == GIMP_CHANNEL_ALPHA;
}

HostLimits host_limits_lift(HostImage image) {
  HostLimits limits = {0};
  for (GimpChannelType part = GIMP_CHANNEL_RED; part <= GIMP_CHANNEL_ALPHA; part++)
    if (has_component(image, part) && !gimp_image_get_component_active(IMAGE(image), part)) {
      limits.components |= 1U << part;
      gimp_image_set_component_active(IMAGE(image), part, TRUE);
    }
  if (host_has_selection(image)) {
    limits.selection = ITEM_ID(gimp_selection_save(IMAGE(image)));
    gimp_selection_none(IMAGE(image));
  }
  return limits;
}

void host_limits_restore(HostImage image, HostLimits limits) {
  for (GimpChannelType part = GIMP_CHANNEL_RED; part <= GIMP_CHANNEL_ALPHA; part++)
    if (limits.components >> part & 1)
      gimp_image_set_component_active(IMAGE(image), part, FALSE);
  if (!limits.selection)
    return;
  gimp_context_push();
  gimp_context_set_feather(FALSE);
  gimp_image_select_item(IMAGE(image), GIMP_CHANNEL_OP_REPLACE, ITEM(limits.selection));
  gimp_context_pop();
  gimp_image_remove_channel(IMAGE(image), CHANNEL(limits.selection));
}

HostLayer host_layer_new(HostImage image, const char *name, int width, int height, gboolean alpha) {
  GimpImageType type = alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE;
  if (gimp_image_get_base_type(IMAGE(image)) == GIMP_GRAY)
    type = alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE;
  return ITEM_ID(
      gimp_layer_new(IMAGE(image), name, width, height, type, 100, GIMP_LAYER_MODE_NORMAL));
}

HostLayer host_layer_copy(HostLayer layer) {
  return ITEM_ID(gimp_layer_copy(LAYER(layer)));
}

HostLayer host_layer_copy_to(HostLayer layer, HostImage image) {
  HostLayer copy = ITEM_ID(gimp_layer_new_from_drawable(DRAWABLE(layer), IMAGE(image)));
  g_autofree char *name = host_layer_name(layer);
  host_layer_rename(copy, name);
  return copy;
}

void host_layer_insert(HostImage image, HostLayer layer, HostLayer parent, int position) {
  gimp_image_insert_layer(IMAGE(image), LAYER(layer), LAYER(parent), position);
}

void host_layer_remove(HostLayer layer) {
  gimp_image_remove_layer(gimp_item_get_image(ITEM(layer)), LAYER(layer));
}

gboolean host_layer_in_image(HostLayer layer) {
  if (layer <= 0 || !item_exists(layer))
    return FALSE;
  if (gimp_item_is_layer_mask(ITEM(layer)))
    layer = host_layer_parent(layer);
  if (!gimp_item_is_layer(ITEM(layer)))
    return FALSE;
  return ITEM_ID(gimp_image_get_layer_by_tattoo(gimp_item_get_image(ITEM(layer)),
                                                gimp_item_get_tattoo(ITEM(layer)))) == layer;
}

gboolean host_layer_is_group(HostLayer layer) {
  return gimp_item_is_group(ITEM(layer));
}

gboolean host_layer_is_mask(HostLayer layer) {
  return gimp_item_is_layer_mask(ITEM(layer));
}

HostImage host_layer_image(HostLayer layer) {
  return IMAGE_ID(gimp_item_get_image(ITEM(layer)));
}

HostLayer host_layer_parent(HostLayer layer) {
  return gimp_item_is_layer_mask(ITEM(layer)) ? ITEM_ID(gimp_layer_from_mask(MASK(layer)))
                                              : ITEM_ID(gimp_item_get_parent(ITEM(layer)));
}

int host_layer_position(HostLayer layer) {
  return gimp_image_get_item_position(gimp_item_get_image(ITEM(layer)), ITEM(layer));
}

guint host_layer_tattoo(HostLayer layer) {
  return gimp_item_get_tattoo(ITEM(layer));
}

GeglRectangle host_layer_bounds(HostLayer layer) {
  GeglRectangle bounds = {0, 0, gimp_drawable_get_width(DRAWABLE(layer)),
                          gimp_drawable_get_height(DRAWABLE(layer))};
  gimp_drawable_get_offsets(DRAWABLE(layer), &bounds.x, &bounds.y);
  return bounds;
}

void host_layer_move(HostLayer layer, int x, int y) {
  gimp_layer_set_offsets(LAYER(layer), x, y);
}

char *host_layer_name(HostLayer layer) {
  return gimp_item_get_name(ITEM(layer));
}

void host_layer_rename(HostLayer layer, const char *name) {
  gimp_item_set_name(ITEM(layer), name);
}

void host_layer_hide(HostLayer layer) {
  gimp_item_set_visible(ITEM(layer), FALSE);
}

gboolean host_layer_is_locked(HostLayer layer) {
  return gimp_item_get_lock_content(ITEM(layer)) ||
         (gimp_drawable_has_alpha(DRAWABLE(layer)) && gimp_layer_get_lock_alpha(LAYER(layer)));
}

gboolean host_layer_has_mask(HostLayer layer) {
  return ITEM_ID(gimp_layer_get_mask(LAYER(layer))) != 0;
}

void host_layer_unlock(HostLayer layer) {
  gimp_item_set_lock_content(ITEM(layer), FALSE);
  if (gimp_drawable_has_alpha(DRAWABLE(layer)))
    gimp_layer_set_lock_alpha(LAYER(layer), FALSE);
}

void host_layer_add_alpha(HostLayer layer) {
  if (!gimp_drawable_has_alpha(DRAWABLE(layer)))
    gimp_layer_add_alpha(LAYER(layer));
}

/* By BbLayerMode: GIMP's mode, its legacy form, and whether it is perceptual unless it is told. */
static const struct {
  GimpLayerMode mode, legacy;
  gboolean perceptual;
} MODES[] = {
    [BB_MODE_NORMAL] = {GIMP_LAYER_MODE_NORMAL, GIMP_LAYER_MODE_NORMAL_LEGACY},
    {GIMP_LAYER_MODE_SCREEN, GIMP_LAYER_MODE_SCREEN_LEGACY, TRUE},
    {GIMP_LAYER_MODE_ADDITION, GIMP_LAYER_MODE_ADDITION_LEGACY},
    {GIMP_LAYER_MODE_LIGHTEN_ONLY, GIMP_LAYER_MODE_LIGHTEN_ONLY_LEGACY},
    {GIMP_LAYER_MODE_MULTIPLY, GIMP_LAYER_MODE_MULTIPLY_LEGACY},
    {GIMP_LAYER_MODE_OVERLAY, GIMP_LAYER_MODE_OVERLAY_LEGACY, TRUE},
    {GIMP_LAYER_MODE_DIFFERENCE, GIMP_LAYER_MODE_DIFFERENCE_LEGACY, TRUE},
};

HostBlending host_layer_blending(HostLayer layer) {
  const GimpLayerMode mode = gimp_layer_get_mode(LAYER(layer));
  const GimpLayerColorSpace space = gimp_layer_get_blend_space(LAYER(layer));
  HostBlending blending = {.opacity = gimp_item_get_visible(ITEM(layer))
                                          ? gimp_layer_get_opacity(LAYER(layer)) / 100
                                          : 0};
  for (gsize i = BB_MODE_NORMAL; i < G_N_ELEMENTS(MODES); i++)
    if (mode == MODES[i].mode || mode == MODES[i].legacy) {
      blending.mode = i;
      blending.perceptual =
          mode == MODES[i].legacy ||
          (space == GIMP_LAYER_COLOR_SPACE_AUTO ? MODES[i].perceptual
                                                : space != GIMP_LAYER_COLOR_SPACE_RGB_LINEAR);
    }
  return blending;
}

void host_layer_set_mode(HostLayer layer, BbLayerMode mode, gboolean perceptual) {
  gimp_layer_set_mode(LAYER(layer), MODES[mode].mode);
  if (mode == BB_MODE_NORMAL)
    return;
  if (!perceptual && mode != BB_MODE_LIGHTEN)
    gimp_layer_set_blend_space(LAYER(layer), GIMP_LAYER_COLOR_SPACE_RGB_LINEAR);
  gimp_layer_set_composite_space(LAYER(layer), GIMP_LAYER_COLOR_SPACE_RGB_LINEAR);
  gimp_layer_set_composite_mode(LAYER(layer), GIMP_LAYER_COMPOSITE_UNION);
}

void host_layer_mask_to_selection(HostLayer layer) {
  gimp_layer_add_mask(LAYER(layer), gimp_layer_create_mask(LAYER(layer), GIMP_ADD_MASK_SELECTION));
  gimp_layer_set_edit_mask(LAYER(layer), FALSE);
}

GeglBuffer *host_layer_buffer(HostLayer layer, gboolean shadow) {
  return shadow ? gimp_drawable_get_shadow_buffer(DRAWABLE(layer))
                : gimp_drawable_get_buffer(DRAWABLE(layer));
}

void host_layer_commit(HostLayer layer, gboolean shadow) {
  if (shadow) {
    gimp_drawable_merge_shadow(DRAWABLE(layer), TRUE);
    gimp_drawable_free_shadow(DRAWABLE(layer));
  }
  GeglRectangle bounds = host_layer_bounds(layer);
  gimp_drawable_update(DRAWABLE(layer), 0, 0, bounds.width, bounds.height);
}

GBytes *host_layer_data(HostLayer layer, const char *name) {
  /* Asking for a parasite that is not there would be an error in the procedure's caller. */
  g_auto(GStrv) names = parasite_names(layer);
  if (!names || !g_strv_contains((const char *const *)names, name))
    return NULL;
  GimpParasite *parasite = gimp_item_get_parasite(ITEM(layer), name);
  return parasite ? g_bytes_new_with_free_func(parasite->data, parasite->size,
                                               (GDestroyNotify)gimp_parasite_free, parasite)
                  : NULL;
}

void host_layer_set_data(HostLayer layer, const char *name, GBytes *data) {
  if (!data) {
    gimp_item_detach_parasite(ITEM(layer), name);
    return;
  }
  GimpParasite *parasite =
      gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE,
                        g_bytes_get_size(data), g_bytes_get_data(data, NULL));
  gimp_item_attach_parasite(ITEM(layer), parasite);
  gimp_parasite_free(parasite);
}
