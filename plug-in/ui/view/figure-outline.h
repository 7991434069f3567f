/* The edge of the formula's set, drawn over the preview, which shows where a source lies in it. */
#pragma once

#include "settings/values.h"

#include <cairo.h>

/* Zero it before the first use. */
typedef struct {
  BbValues values; /* that the mask was made for */
  cairo_surface_t *mask;
} FigureOutline;

/* Draws it into a picture of this size, whose top left corner is the origin. */
void figure_outline_draw(FigureOutline *outline, const BbValues *values, cairo_t *cr, int width,
                         int height);
void figure_outline_clear(FigureOutline *outline);
