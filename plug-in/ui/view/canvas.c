#include "ui/view/canvas.h"

#include "host/thumbnails.h"
#include "layers/source.h"
#include "preview/layer-stack.h"

enum { UNDER, OVER, MASK, FIRST_PROBE, PICTURES = FIRST_PROBE + PROBES };

struct Canvas {
  Form *form;
  int place; /* what the pictures are of: 0 none, 1 the group's place, 2 and on a new one's fit */
  GdkPixbuf *pictures[PICTURES];
  LayerStack layer_stack;
};

Canvas *canvas_new(Form *form) {
  Canvas *canvas = form_add_part(form, sizeof *canvas, NULL);
  canvas->form = form;
  return canvas;
}

void canvas_forget(Canvas *canvas) {
  for (int i = 0; i < PICTURES; i++)
    g_clear_object(&canvas->pictures[i]);
  layer_stack_clear(&canvas->layer_stack);
  canvas->place = 0;
}

static void look_over(Canvas *canvas, HostLayer layer, GeglRectangle part) {
  const HostImage image = canvas->form->target->request.image;
  guint32 colors[PROBES];
  for (int i = 0; i < PROBES; i++)
    colors[i] = layer_stack_probe_color(i);
  if (host_blends_over(image, layer))
    host_thumbnails_over_colors(image, layer, part, colors, PROBES, canvas->pictures + FIRST_PROBE);
  else
    canvas->pictures[OVER] = host_thumbnail_beside(image, layer, HOST_OVER, part);
}

static void follow(Canvas *canvas) {
  const Target *target = canvas->form->target;
  const Request *request = &target->request;
  const BbSettings *settings = model_settings(canvas->form->model);
  const Destination destination = target_destination(target, settings);
  const gboolean in_group = destination >= TO_GROUP;
  const BbSource *source = settings->values.source;
  const gboolean from_selection = source && source->link == SELECTION_LINK;
  const int place = destination == TO_NEW_IMAGE ? 0
                    : in_group                  ? target->upright
                                                : 2 + settings->values.fit + 2 * from_selection;
  HostCanvas present;
  if (place == canvas->place || canvas->form->delivering)
    return;
  canvas_forget(canvas);
  canvas->place = place;
  const HostLayer layer = in_group ? request->group : request->below;
  if (!place || !host_canvas(request->image, &present) || (layer && !host_layer_in_image(layer)))
    return;
  const GeglRectangle part =
      request->places[in_group ? target->stored.values.fit : settings->values.fit];
  canvas->pictures[UNDER] =
      host_thumbnail_beside(request->image, layer, in_group ? HOST_UNDER : HOST_UP_TO, part);
  if (layer && (host_layer_position(layer) > 0 || host_layer_parent(layer)))
    look_over(canvas, layer, part);
  if (in_group || !from_selection)
    canvas->pictures[MASK] = in_group ? host_thumbnail_of_mask(layer)
                                      : host_thumbnail_of_selection(request->image, part);
}

static guint32 *pixels_of(GdkPixbuf *picture, int width, int height) {
  g_autoptr(GdkPixbuf) scaled =
      picture ? gdk_pixbuf_scale_simple(picture, width, height, GDK_INTERP_BILINEAR) : NULL;
  if (!scaled)
    return NULL;
  const gsize parts = gdk_pixbuf_get_n_channels(scaled);
  guint32 *pixels = g_new(guint32, (gsize)width * height);
  for (gsize y = 0; y < (gsize)height; y++) {
    const guint8 *from = gdk_pixbuf_read_pixels(scaled) + y * gdk_pixbuf_get_rowstride(scaled);
    for (gsize x = 0; x < (gsize)width; x++, from += parts)
      pixels[y * width + x] =
          (parts == 4 ? from[3] : 255U) << 24 | from[0] << 16 | from[1] << 8 | from[2];
  }
  return pixels;
}

void canvas_compose(Canvas *canvas, cairo_surface_t *surface, gboolean alone) {
  const int width = cairo_image_surface_get_width(surface);
  const int height = cairo_image_surface_get_height(surface);
  LayerStack *layer_stack = &canvas->layer_stack;
  follow(canvas);
  if (layer_stack->width != width || layer_stack->height != height) {
    layer_stack_clear(layer_stack);
    *layer_stack = (LayerStack){width, height, pixels_of(canvas->pictures[UNDER], width, height),
                                pixels_of(canvas->pictures[OVER], width, height),
                                pixels_of(canvas->pictures[MASK], width, height)};
    gboolean whole = TRUE;
    for (int i = 0; i < PROBES; i++)
      whole &= canvas->pictures[FIRST_PROBE + i] != NULL;
    for (int i = 0; whole && i < PROBES; i++)
      layer_stack->probes[i] = pixels_of(canvas->pictures[FIRST_PROBE + i], width, height);
  }
  const HostBlending blending =
      target_blending(canvas->form->target, model_settings(canvas->form->model));
  cairo_surface_flush(surface);
  layer_stack_compose(alone ? &(LayerStack){width, height} : layer_stack,
                      MAX(blending.mode, BB_MODE_NORMAL), blending.perceptual,
                      alone ? 1 : blending.opacity,
                      (guint32 *)cairo_image_surface_get_data(surface));
  cairo_surface_mark_dirty(surface);
}
