/* The image that the picture is to go into, as the preview shows it. */
#pragma once

#include "ui/widgets/form.h"

typedef struct Canvas Canvas;

/* It follows the form's destination. */
Canvas *canvas_new(Form *form);

/* Drops its pictures of the image, so that they are fetched anew when they are needed. */
void canvas_forget(Canvas *canvas);

/* Sets the picture in an ARGB surface among the image's layers. With `alone` it only gets the check
 * pattern. */
void canvas_compose(Canvas *canvas, cairo_surface_t *surface, gboolean alone);
