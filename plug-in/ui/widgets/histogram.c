#include "ui/widgets/histogram.h"

#include "base/error.h"

enum { HEIGHT = 34 };

typedef struct {
  Form *form;
  GtkWidget *area;
  guint32 counts[BB_MAX_CHANNELS][HISTOGRAM_BINS];
} Histogram;

static void refresh(gpointer part) {
  gtk_widget_queue_draw(((Histogram *)part)->area);
}

static void on_image(const PreviewImage *image, gpointer part) {
  Histogram *self = part;
  memcpy(self->counts, image->histograms, sizeof self->counts);
  refresh(self);
}

/* Most of a picture is sky, so heights go by the square root, and the first bin may overshoot. */
static gboolean on_draw(GtkWidget *area, cairo_t *cr, const Histogram *self) {
  const guint32 *counts = self->counts[self->form->channel];
  const BbValues *values = model_shown(self->form->model);
  const double step = (double)gtk_widget_get_allocated_width(area) / HISTOGRAM_BINS;
  const double height = gtk_widget_get_allocated_height(area);
  guint32 most = 1;
  for (int bin = 1; bin < HISTOGRAM_BINS; bin++)
    most = MAX(most, counts[bin]);
  cairo_set_source_rgba(cr, 0.5, 0.5, 0.5, 0.15);
  cairo_paint(cr);
  for (int bin = 0; bin < HISTOGRAM_BINS; bin++)
    cairo_rectangle(cr, round(bin * step), height, round((bin + 1) * step) - round(bin * step),
                    -height * sqrt((double)counts[bin] / most));
  /* Halfway to the text's colour, it shows in any theme. */
  const BbRgba tint = bb_rgba_from_rgb(bb_channel_tint(values, self->form->channel));
  GdkRGBA text;
  gtk_style_context_get_color(gtk_widget_get_style_context(area), gtk_widget_get_state_flags(area),
                              &text);
  cairo_set_source_rgb(cr, 0.7 * tint.v[0] + 0.3 * text.red, 0.7 * tint.v[1] + 0.3 * text.green,
                       0.7 * tint.v[2] + 0.3 * text.blue);
  cairo_fill(cr);
  return GDK_EVENT_STOP;
}

GtkWidget *histogram_new(Form *form) {
  Histogram *self = form_add_part(form, sizeof *self, refresh);
  *self = (Histogram){form, gtk_drawing_area_new()};
  form_add_viewer(form, on_image, self);
  gtk_widget_set_size_request(self->area, HISTOGRAM_BINS, HEIGHT);
  describe(self->area, _("Histogram"),
           _("How many of this channel’s pixels are how bright. A pile at the right end is detail "
             "that is lost."));
  g_signal_connect(self->area, "draw", G_CALLBACK(on_draw), self);
  GtkWidget *label = label_new(_("Histogram"));
  gtk_size_group_add_widget(form->labels, label);
  GtkWidget *row = box_new(GTK_ORIENTATION_HORIZONTAL);
  box_add(row, label, FALSE);
  box_add(row, self->area, TRUE);
  return row;
}
