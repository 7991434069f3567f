#include "task/painting.h"

#include "base/error.h"
#include "explore/complete.h"
#include "host/thumbnails.h"
#include "layers/recipe.h"
#include "layers/source.h"
#include "orbit/paint.h"
#include "preset/input.h"
#include "settings/check.h"

static gboolean has_paint(const BbSource *source) {
  const BbPixels *pixels = bb_source_pixels(source);
  const BbWeights *weights = bb_weights_of(pixels, bb_is_dark_paint(pixels), FALSE);
  double sum = 0;
  for (guint i = 0; i < weights->patches->len; i++)
    sum += g_array_index(weights->patches, BbPatch, i).mean;
  /* A layer of one colour says nothing about where to start. */
  return sum > 0 &&
         sum * weights->patch_side * weights->patch_side < 0.999 * pixels->width * pixels->height;
}

/* Whether what shows up to this layer is mostly bright, so that light would not be seen on it. */
static gboolean lies_on_paper(HostImage image, HostLayer layer) {
  HostCanvas canvas = {0};
  host_canvas(image, &canvas);
  g_autoptr(GdkPixbuf) seen = host_thumbnail_beside(
      image, layer, HOST_UP_TO, (GeglRectangle){0, 0, canvas.width, canvas.height});
  g_autoptr(GdkPixbuf) mean =
      seen ? gdk_pixbuf_scale_simple(seen, 1, 1, GDK_INTERP_BILINEAR) : NULL;
  const guint8 *rgba = mean ? gdk_pixbuf_read_pixels(mean) : NULL;
  return rgba && (rgba[0] + rgba[1] + rgba[2]) * (gdk_pixbuf_get_has_alpha(mean) ? rgba[3] : 255) >
                     3 * 140 * 255;
}

/* It has no background, so that the paint stays in sight under it. */
static void choose_look(Request *request, const BbSource *source) {
  const BbPixels *pixels = bb_source_pixels(source);
  const gboolean dark = bb_is_dark_paint(pixels);
  BbSettings *settings = &request->settings;
  bb_settings_set(settings, "preset", "painted", NULL);
  bb_settings_assign_source(settings, source, BB_FROM_PRESET);
  bb_settings_parse(settings, "background=transparent source-view=auto", NULL);
  settings->values.dark_paint = dark;
  const gboolean ink = lies_on_paper(request->image, request->below);
  if (!bb_has_hues(pixels, dark))
    bb_settings_parse(settings,
                      ink ? "color-by=step max-iterations=24 exposure=1.7 gamma=3.4 "
                            "colors=#0038b0/#0070d0/#8020c0/#e01850/#f08000"
                          : "color-by=step max-iterations=24 exposure=1.7 gamma=3.4 "
                            "colors=#30e0ff/#20a0ff/#b850ff/#ff4070/#ffb820",
                      NULL);
  settings->values.blend = ink ? BB_BLEND_INK : BB_BLEND_LIGHT;
  settings->values.glow *= !ink;
  bb_settings_inherit(settings);
}

static HostLayer find_picture(HostImage image, HostLayer drawable) {
  const HostLayer own = recipe_find_group(drawable);
  if (own && recipe_source_link(own))
    return own;
  HostLayer group = 0;
  for (HostLayer layer = drawable; layer && !group; layer = host_layer_parent(layer))
    group = host_layer_is_mask(layer) ? 0 : source_find_group(image, host_layer_tattoo(layer));
  return group;
}

static gboolean renew(Request *request, HostLayer group, GError **error) {
  g_autoptr(GError) problem = NULL;
  if (!request_open_group(request, group, error))
    return FALSE;
  BbSettings *settings = &request->settings;
  const BbPixels *before = bb_source_pixels(settings->values.source);
  const BbSource *source = source_of_link(request->image, recipe_source_link(group), &problem);
  if (problem) {
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
  }
  request->replaces = TRUE;
  if (!source)
    return TRUE;
  const BbPixels *now = bb_source_pixels(source);
  settings->values.source = source;
  if (now->width != before->width || now->height != before->height)
    bb_settings_set(settings, "source-view", "auto", NULL);
  bb_cover_paint(&settings->values);
  return TRUE;
}

gboolean painting_request(Request *request, HostLayer drawable, GError **error) {
  if (!host_layer_in_image(drawable))
    return bb_refuse(error, "drawable", "%s", _("drawable: choose the layer that has your paint"));
  request->image = host_layer_image(drawable);
  HostLayer group = find_picture(request->image, drawable);
  if (group)
    return renew(request, group, error);
  const BbSource *source = source_of_layer(drawable, error);
  if (source && !has_paint(source) && host_has_selection(request->image)) {
    if ((group = source_find_group(request->image, SELECTION_LINK)))
      return renew(request, group, error);
    source = source_of_link(request->image, SELECTION_LINK, error);
  }
  request_go_above(request, drawable);
  if (source)
    choose_look(request, source);
  return source != NULL;
}

void painting_place_source(Request *request) {
  BbSettings *settings = &request->settings;
  const BbSource *source = settings->values.source;
  if (!source || !source->link || !request->image ||
      !settings->fitting[bb_setting_index(bb_setting_find("source-view", NULL))])
    return;
  const gboolean fits_region = settings->fitting[bb_setting_index(bb_setting_find("region", NULL))];
  if (!bb_settings_finish(settings, NULL))
    return;
  bb_settings_fit(settings);
  const GeglRectangle *place = &request->places[settings->values.fit];
  bb_source_lie_under(&settings->values, place->x, place->y);
  if (fits_region)
    bb_cover_paint(&settings->values);
}

void painting_find_source_again(BbSettings *settings) {
  BbValues *values = &settings->values;
  if (!values->source || bb_source_pixels(values->source))
    return;
  values->source = bb_source_find(values->source->name, NULL, NULL);
  if (!values->source && values->color_by == BB_COLOR_BY_SOURCE)
    bb_settings_set(settings, "color-by", "length", NULL);
}
