/* A gradient: colours at stops between 0 and 1, joined by straight lines.
 *
 * Gradients never change and are never freed, and equal ones are one object. So settings that point
 * to them stay plain data. */
#pragma once

#include <glib.h>

enum { BB_MAX_STOPS = 256, BB_GRADIENT_STEPS = 1000 };

typedef struct BbGradient BbGradient;

/* Display values, with straight alpha. */
typedef struct {
  float v[4];
} BbRgba;

typedef struct {
  double position;
  BbRgba color;
} BbStop;

typedef struct {
  char *name;
  const BbGradient *gradient;
} BbNamedGradient;

/* An empty array of BbNamedGradient, which frees their names. */
GArray *bb_named_gradients_new(void);

/* From 0xRRGGBBAA. */
BbRgba bb_rgba_unpack(guint32 rgba);
BbRgba bb_rgba_from_rgb(guint32 rgb);
guint32 bb_rgba_to_rgb(BbRgba color);

/* From stops as they are typed: `#000:#f80@30%:white`; or as they are pasted, with commas, spaces
 * or hyphens between them. NULL for anything else. */
const BbGradient *bb_gradient_parse(const char *text);

/* From two or more evenly spaced colours. More than BB_MAX_STOPS are thinned out to the stops that
 * the shape needs. */
const BbGradient *bb_gradient_from_colors(const BbRgba *colors, int count);

/* From two or more stops in rising order, which are thinned out in the same way. */
const BbGradient *bb_gradient_from_stops(const BbStop *given, int count);

/* Its stops, as bb_gradient_parse() reads them. */
const char *bb_gradient_text(const BbGradient *gradient);

const BbStop *bb_gradient_stops(const BbGradient *gradient, int *count);

BbRgba bb_gradient_at(const BbGradient *gradient, float position);

/* The same stops, with each colour passed through `change`. */
const BbGradient *bb_gradient_map(const BbGradient *gradient,
                                  BbRgba (*change)(BbRgba color, gconstpointer data),
                                  gconstpointer data);

/* For bb_gradient_map(): the same hue, as far from white as it was from black. */
BbRgba bb_rgba_invert_lightness(BbRgba color, gconstpointer unused);

/* Whether it starts with a dark colour, and ends with a brighter one. */
gboolean bb_gradient_brightens(const BbGradient *gradient);

/* One colour that stands for it, as 0xRRGGBB: its mean, weighted to the most colourful parts. */
guint32 bb_gradient_tint(const BbGradient *gradient);
