/* Small pictures: thumbnails, and swatches of colours and gradients. */
#pragma once

#include "ui/widgets/form.h"

/* It shares the image's pixels. The caller destroys it first. */
cairo_surface_t *surface_of(const PreviewImage *image);

/* A copy, shrunk to at most `longest` pixels on a side. The caller destroys it. */
cairo_surface_t *thumbnail_of(const PreviewImage *image, int longest);

/* A widget of at least this size that shows a picture as large as it fits. */
GtkWidget *picture_new(int width, int height);

/* NULL shows nothing. */
void picture_set(GtkWidget *picture, cairo_surface_t *surface);
void picture_set_image(GtkWidget *picture, const PreviewImage *image, int longest);

/* A flat button round a picture, with a caption unless that is NULL. */
GtkWidget *tile_new(GtkWidget *picture, const char *caption);

/* The arrow keys move among a container's tiles, and Tab leaves it instead of visiting each. */
void tiles_take_one_tab(GtkWidget *container);

/* A widget that is filled with a gradient, or with a colour if that is NULL. */
GtkWidget *swatch_new(int width, int height);
void swatch_set(GtkWidget *swatch, const BbGradient *gradient, guint32 rgb);
