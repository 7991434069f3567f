#include "ui/view/guides.h"

#include <math.h>

static void cross_at(cairo_t *cr, GdkRectangle frame, double part) {
  cairo_move_to(cr, frame.x + floor(part * frame.width) + 0.5, frame.y);
  cairo_rel_line_to(cr, 0, frame.height);
  cairo_move_to(cr, frame.x, frame.y + floor(part * frame.height) + 0.5);
  cairo_rel_line_to(cr, frame.width, 0);
}

/* White on a dark rim, so that it shows on any picture. */
static void stroke(cairo_t *cr) {
  cairo_set_source_rgba(cr, 0, 0, 0, 0.25);
  cairo_set_line_width(cr, 3);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgba(cr, 1, 1, 1, 0.6);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
}

void guides_draw(GtkWidget *widget, cairo_t *cr, GdkRectangle frame, double rotation) {
  cairo_save(cr);
  cross_at(cr, frame, 1.0 / 3);
  cross_at(cr, frame, 2.0 / 3);
  stroke(cr);
  cairo_set_dash(cr, (double[]){4}, 1, 0);
  cross_at(cr, frame, 0.5);
  stroke(cr);
  if (isfinite(rotation)) {
    g_autofree char *text = g_strdup_printf(" %g° ", rotation);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
    int size[2];
    pango_layout_get_pixel_size(layout, &size[0], &size[1]);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.7);
    cairo_rectangle(cr, frame.x, frame.y, size[0], size[1]);
    cairo_fill(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_move_to(cr, frame.x, frame.y);
    pango_cairo_show_layout(cr, layout);
  }
  cairo_restore(cr);
}
