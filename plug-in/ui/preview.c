#include "ui/preview.h"

#include "base/error.h"
#include "base/threads.h"
#include "density/cascade.h"
#include "ui/pictures.h"

/* Each finer picture of a zoom has other noise and other levels, and would flash if it came at
 * once. */
static const double FADE_SECONDS = 0.25;

struct Preview {
  Form *form;
  GtkWidget *area;
  Previewer *previewer;
  PreviewImage *image;
  PreviewImage *fading; /* the one before, while it still shows through */
  gint64 fade_start;
  guint fade_tick;
  gboolean watching, outlined;
  GdkRectangle outline;
};

GtkWidget *preview_widget(const Preview *preview) {
  return preview->area;
}

GdkRectangle preview_frame(const Preview *preview) {
  const int *size = model_shown(preview->form->model)->size;
  const double width = gtk_widget_get_allocated_width(preview->area);
  const double height = gtk_widget_get_allocated_height(preview->area);
  const double scale = MIN(width / size[0], height / size[1]);
  GdkRectangle frame = {0, 0, MAX((int)lround(size[0] * scale), 1),
                        MAX((int)lround(size[1] * scale), 1)};
  frame.x = ((int)width - frame.width) / 2;
  frame.y = ((int)height - frame.height) / 2;
  return frame;
}

static void refresh(gpointer part) {
  Preview *preview = part;
  const Model *model = preview->form->model;
  const GdkRectangle frame = preview_frame(preview);
  const int scale = gtk_widget_get_scale_factor(preview->area);
  if (preview->previewer && !preview->watching && gtk_widget_get_allocated_width(preview->area) > 1)
    previewer_show(preview->previewer, model_shown(model), frame.width * scale,
                   frame.height * scale, model_solo(model));
  gtk_widget_queue_draw(preview->area);
}

static gboolean on_fade_tick(GtkWidget *area, G_GNUC_UNUSED GdkFrameClock *clock, gpointer data) {
  Preview *preview = data;
  gtk_widget_queue_draw(area);
  if (preview->fading && bb_seconds_since(preview->fade_start) < FADE_SECONDS)
    return G_SOURCE_CONTINUE;
  g_clear_pointer(&preview->fading, preview_image_free);
  preview->fade_tick = 0;
  return G_SOURCE_REMOVE;
}

/* A change of the look, which brings no new samples, shows at once. */
static void replace_image(Preview *preview, PreviewImage *image) {
  preview_image_free(preview->fading);
  preview->fading = preview->image;
  preview->image = image;
  preview->fade_start = g_get_monotonic_time();
  if (preview->fading &&
      (!bb_is_zoom(&image->values) || preview->fading->trial.samples == image->trial.samples))
    g_clear_pointer(&preview->fading, preview_image_free);
  if (preview->fading && !preview->fade_tick)
    preview->fade_tick = gtk_widget_add_tick_callback(preview->area, on_fade_tick, preview, NULL);
}

static gboolean take_image(gpointer data) {
  Preview *preview = data;
  PreviewImage *image = previewer_take(preview->previewer);
  if (image) {
    replace_image(preview, image);
    gtk_widget_queue_draw(preview->area);
    form_show_image(preview->form, image);
  }
  return G_SOURCE_REMOVE;
}

static gboolean on_ready(gpointer data) {
  return g_idle_add(take_image, data) != 0;
}

/* From pixels of a picture of these values to the plane, measured from the point `origin`. */
static cairo_matrix_t to_plane(BbValues values, const BbValues *origin) {
  values.center_x -= origin->center_x;
  values.center_y -= origin->center_y;
  double corner[2];
  double right[2];
  double down[2];
  bb_view_to_plane(&values, 0, 0, corner);
  bb_view_to_plane(&values, 1, 0, right);
  bb_view_to_plane(&values, 0, 1, down);
  return (cairo_matrix_t){right[0] - corner[0],
                          right[1] - corner[1],
                          down[0] - corner[0],
                          down[1] - corner[1],
                          corner[0],
                          corner[1]};
}

/* An image of an older view is drawn where it belongs in the present one. */
static void draw_image(const Preview *preview, const PreviewImage *image, double opacity,
                       cairo_t *cr, GdkRectangle frame) {
  const BbValues *shown = &image->values;
  BbValues present = preview->watching ? *shown : *model_shown(preview->form->model);
  present.size[0] = frame.width;
  present.size[1] = frame.height;
  cairo_matrix_t plane_to_image = to_plane(*shown, &present);
  cairo_matrix_t frame_to_image = to_plane(present, &present);
  const double zoom = present.span / shown->span;
  if (zoom > 100 || zoom < 0.001 || cairo_matrix_invert(&plane_to_image) != CAIRO_STATUS_SUCCESS)
    return;
  cairo_matrix_multiply(&frame_to_image, &frame_to_image, &plane_to_image);
  if (fabs(frame_to_image.x0) + fabs(frame_to_image.y0) > 30000) /* beyond cairo's fixed point */
    return;
  cairo_surface_t *surface = surface_of(image);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_matrix(cairo_get_source(cr), &frame_to_image);
  cairo_pattern_set_filter(cairo_get_source(cr),
                           zoom == 1 ? CAIRO_FILTER_GOOD : CAIRO_FILTER_BILINEAR);
  cairo_paint_with_alpha(cr, opacity);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_surface_destroy(surface);
}

static gboolean on_draw(GtkWidget *area, cairo_t *cr, const Preview *preview) {
  const GdkRectangle frame = preview_frame(preview);
  cairo_save(cr);
  gdk_cairo_rectangle(cr, &frame);
  cairo_clip(cr);
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_paint(cr);
  cairo_translate(cr, frame.x, frame.y);
  if (preview->image)
    draw_image(preview, preview->image, 1, cr, frame);
  if (preview->fading)
    draw_image(preview, preview->fading,
               MAX(1 - bb_seconds_since(preview->fade_start) / FADE_SECONDS, 0), cr, frame);
  cairo_restore(cr);
  if (preview->outlined) {
    gdk_cairo_rectangle(cr, &preview->outline);
    cairo_set_source_rgba(cr, 1, 1, 1, 0.15);
    cairo_fill_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_stroke(cr);
  }
  if (gtk_widget_has_visible_focus(area))
    gtk_render_focus(gtk_widget_get_style_context(area), cr, frame.x + 3, frame.y + 3,
                     frame.width - 6, frame.height - 6);
  return GDK_EVENT_STOP;
}

Preview *preview_new(Form *form) {
  Preview *preview = form_add_part(form, sizeof *preview, refresh);
  *preview = (Preview){form, gtk_drawing_area_new()};
  preview->previewer = previewer_new(on_ready, preview);
  gtk_widget_set_size_request(preview->area, 240, 200);
  atk_object_set_name(gtk_widget_get_accessible(preview->area), _("Preview"));
  g_signal_connect(preview->area, "draw", G_CALLBACK(on_draw), preview);
  g_signal_connect_swapped(preview->area, "size-allocate", G_CALLBACK(refresh), preview);
  g_signal_connect_swapped(preview->area, "notify::scale-factor", G_CALLBACK(refresh), preview);
  return preview;
}

void preview_close(Preview *preview) {
  g_clear_pointer(&preview->previewer, previewer_free);
  g_clear_pointer(&preview->image, preview_image_free);
  g_clear_pointer(&preview->fading, preview_image_free);
  while (g_idle_remove_by_data(preview))
    continue;
}

void preview_outline(Preview *preview, const GdkRectangle *box) {
  preview->outlined = box != NULL;
  preview->outline = box ? *box : (GdkRectangle){0};
  gtk_widget_queue_draw(preview->area);
}

void preview_use_counts(Preview *preview, BbField *field) {
  previewer_use_field(preview->previewer, field, model_shown(preview->form->model));
}

void preview_watch(Preview *preview, BbField *field, const BbValues *values) {
  preview->watching = TRUE;
  previewer_use_field(preview->previewer, field, values);
}

int preview_snapshot_size(const Preview *preview) {
  const GdkRectangle frame = preview_frame(preview);
  return 2 * MAX(frame.width, frame.height) * gtk_widget_get_scale_factor(preview->area);
}

GdkPixbuf *preview_thumbnail(const Preview *preview, int size) {
  if (!preview->image)
    return NULL;
  const int *whole = preview->image->values.size;
  const int side = MIN(whole[0], whole[1]);
  cairo_surface_t *surface = surface_of(preview->image);
  g_autoptr(GdkPixbuf) middle = gdk_pixbuf_get_from_surface(surface, (whole[0] - side) / 2,
                                                            (whole[1] - side) / 2, side, side);
  cairo_surface_destroy(surface);
  return gdk_pixbuf_scale_simple(middle, size, size, GDK_INTERP_BILINEAR);
}
