/* A slider with a plain or a logarithmic scale, which gives round values. */
#pragma once

#include <gtk/gtk.h>

/* A slider that moves by ratios between `low` and `high`, or evenly if `geometric` is FALSE. */
GtkWidget *slider_new(double low, double high, gboolean geometric);
/* For one that has no entry beside it. */
void slider_show_number(GtkWidget *slider);
double slider_get(GtkWidget *slider);
void slider_set(GtkWidget *slider, double value);
