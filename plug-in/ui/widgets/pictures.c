#include "ui/widgets/pictures.h"

cairo_surface_t *surface_of(const PreviewImage *image) {
  const int *size = image->values.size;
  return cairo_image_surface_create_for_data((guchar *)image->pixels, CAIRO_FORMAT_ARGB32, size[0],
                                             size[1], 4 * size[0]);
}

/* In the middle of an area. */
static void paint_fitted(cairo_t *cr, cairo_surface_t *surface, double width, double height) {
  const int size[2] = {cairo_image_surface_get_width(surface),
                       cairo_image_surface_get_height(surface)};
  const double scale = MIN(width / size[0], height / size[1]);
  cairo_translate(cr, round((width - scale * size[0]) / 2), round((height - scale * size[1]) / 2));
  cairo_scale(cr, scale, scale);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_rectangle(cr, 0, 0, size[0], size[1]);
  cairo_fill(cr);
}

cairo_surface_t *thumbnail_of(const PreviewImage *image, int longest) {
  const int *size = image->values.size;
  const double scale = MIN((double)longest / MAX(size[0], size[1]), 1);
  const int width = MAX((int)(scale * size[0]), 1);
  const int height = MAX((int)(scale * size[1]), 1);
  cairo_surface_t *whole = surface_of(image);
  cairo_surface_t *small = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create(small);
  paint_fitted(cr, whole, width, height);
  cairo_destroy(cr);
  cairo_surface_destroy(whole);
  return small;
}

static gboolean draw_picture(GtkWidget *picture, cairo_t *cr) {
  cairo_surface_t *surface = g_object_get_data(G_OBJECT(picture), "surface");
  if (surface)
    paint_fitted(cr, surface, gtk_widget_get_allocated_width(picture),
                 gtk_widget_get_allocated_height(picture));
  return GDK_EVENT_STOP;
}

static GtkWidget *area_new(int width, int height, GCallback draw) {
  GtkWidget *area = gtk_drawing_area_new();
  gtk_widget_set_has_window(area, FALSE);
  gtk_widget_set_size_request(area, width, height);
  g_signal_connect(area, "draw", draw, NULL);
  return area;
}

GtkWidget *picture_new(int width, int height) {
  return area_new(width, height, G_CALLBACK(draw_picture));
}

void picture_set(GtkWidget *picture, cairo_surface_t *surface) {
  g_object_set_data_full(G_OBJECT(picture), "surface", cairo_surface_reference(surface),
                         surface ? (GDestroyNotify)cairo_surface_destroy : NULL);
  gtk_widget_queue_draw(picture);
}

void picture_set_image(GtkWidget *picture, const PreviewImage *image, int longest) {
  cairo_surface_t *surface = thumbnail_of(image, longest);
  picture_set(picture, surface);
  cairo_surface_destroy(surface);
}

GtkWidget *tile_new(GtkWidget *picture, const char *caption) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
  box_add(box, picture, TRUE);
  if (caption)
    box_add(box,
            g_object_new(GTK_TYPE_LABEL, "label", caption, "ellipsize", PANGO_ELLIPSIZE_END,
                         "max-width-chars", 1, NULL),
            FALSE);
  GtkWidget *tile = g_object_new(GTK_TYPE_BUTTON, "relief", GTK_RELIEF_NONE, "child", box, NULL);
  gtk_style_context_add_class(gtk_widget_get_style_context(tile), "tile");
  return tile;
}

static gboolean on_focus(GtkWidget *container, GtkDirectionType direction) {
  if ((direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD) &&
      gtk_container_get_focus_child(GTK_CONTAINER(container)))
    g_signal_stop_emission_by_name(container, "focus");
  return GDK_EVENT_PROPAGATE;
}

void tiles_take_one_tab(GtkWidget *container) {
  g_signal_connect(container, "focus", G_CALLBACK(on_focus), NULL);
}

static gboolean draw_swatch(GtkWidget *swatch, cairo_t *cr) {
  const BbGradient *gradient = g_object_get_data(G_OBJECT(swatch), "gradient");
  const guint32 rgb = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(swatch), "rgb"));
  const int width = gtk_widget_get_allocated_width(swatch);
  const int height = gtk_widget_get_allocated_height(swatch);
  for (int x = 0; x < width; x++) {
    const BbRgba color = gradient ? bb_gradient_at(gradient, ((float)x + 0.5F) / (float)width)
                                  : bb_rgba_from_rgb(rgb);
    cairo_set_source_rgba(cr, color.v[0], color.v[1], color.v[2], color.v[3]);
    cairo_rectangle(cr, x, 0, 1, height);
    cairo_fill(cr);
  }
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.8);
  cairo_set_line_width(cr, 1);
  cairo_rectangle(cr, 0.5, 0.5, width - 1, height - 1);
  cairo_stroke(cr);
  return GDK_EVENT_STOP;
}

GtkWidget *swatch_new(int width, int height) {
  GtkWidget *swatch = area_new(width, height, G_CALLBACK(draw_swatch));
  gtk_widget_set_valign(swatch, GTK_ALIGN_CENTER);
  return swatch;
}

void swatch_set(GtkWidget *swatch, const BbGradient *gradient, guint32 rgb) {
  g_object_set_data(G_OBJECT(swatch), "gradient", (gpointer)gradient);
  g_object_set_data(G_OBJECT(swatch), "rgb",
                    GUINT_TO_POINTER(rgb)); // NOLINT(performance-no-int-to-ptr)
  gtk_widget_queue_draw(swatch);
}
