#include "ui/widgets/slider.h"

#include "text/words.h"

#include <math.h>

enum { STEPS = 200 };

/* A scale by ratios that starts at zero is one of value + 1. */
typedef struct {
  double low, high, lift;
  gboolean geometric;
  double set,
      set_at; /* the last value that was set, which may lie beyond an end, and its position */
} Scale;

static Scale *scale_of(GtkWidget *slider) {
  return g_object_get_data(G_OBJECT(slider), "scale");
}

GtkWidget *slider_new(double low, double high, gboolean geometric) {
  GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, STEPS, 1);
  Scale *scale = g_new(Scale, 1);
  *scale = (Scale){low, high, low > 0 ? 0 : 1, geometric, 0, -1};
  g_object_set_data_full(G_OBJECT(slider), "scale", scale, g_free);
  gtk_scale_set_draw_value(GTK_SCALE(slider), FALSE);
  gtk_scale_set_has_origin(GTK_SCALE(slider), low >= 0);
  gtk_range_set_round_digits(GTK_RANGE(slider), 0);
  gtk_widget_set_size_request(slider, 90, -1);
  return slider;
}

static char *on_format(GtkWidget *slider, double position) {
  const Scale *scale = scale_of(slider);
  const gboolean present = position == gtk_range_get_value(GTK_RANGE(slider));
  return g_strdup_printf("%5.2f", !present                    ? scale->high
                                  : scale->set_at == position ? scale->set
                                                              : slider_get(slider));
}

void slider_show_number(GtkWidget *slider) {
  g_signal_connect(slider, "format-value", G_CALLBACK(on_format), NULL);
  gtk_scale_set_value_pos(GTK_SCALE(slider), GTK_POS_RIGHT);
  gtk_scale_set_draw_value(GTK_SCALE(slider), TRUE);
}

double slider_get(GtkWidget *slider) {
  const Scale *scale = scale_of(slider);
  const double part = gtk_range_get_value(GTK_RANGE(slider)) / STEPS;
  if (!scale->geometric)
    return bb_round_to_digits(scale->low + part * (scale->high - scale->low),
                              scale->high - scale->low, 3);
  const double low = scale->low + scale->lift;
  const double value = low * pow((scale->high + scale->lift) / low, part);
  return bb_round_to_digits(value - scale->lift, value, scale->high > 1000 * low ? 2 : 3);
}

void slider_set(GtkWidget *slider, double value) {
  Scale *scale = scale_of(slider);
  const double low = scale->low + scale->lift;
  scale->set = value;
  value = CLAMP(value, scale->low, scale->high);
  const double part =
      scale->geometric ? log((value + scale->lift) / low) / log((scale->high + scale->lift) / low)
                       : (value - scale->low) / (scale->high - scale->low);
  scale->set_at = part * STEPS;
  gtk_range_set_value(GTK_RANGE(slider), scale->set_at);
}
