/* The image's layers under and over the picture, flattened, so that the preview can blend the
 * picture with them as GIMP would. */
#pragma once

#include "settings/values.h"

/* Layers above that are not in Normal mode are described by what GIMP makes of flat colours under
 * them: a ramp of grays, and then the six corners of the colour cube whose bits are red, green and
 * blue. The ramp gives each pixel's curve, which is all there is to a mode such as Multiply. The
 * corners add what a mode such as Hue does beyond that. */
enum { PROBE_GRAYS = 9, PROBES = PROBE_GRAYS + 6 };

/* As 0xRRGGBB. */
guint32 layer_stack_probe_color(int probe);

/* All pixels are 0xAARRGGBB, with straight alpha. */
typedef struct {
  int width, height;
  guint32 *under, *over;
  guint32 *mask;           /* gray; or NULL */
  guint32 *probes[PROBES]; /* in place of `over`; or NULL */
} LayerStack;

void layer_stack_clear(LayerStack *layers);

/* Sets a picture of the layer stack's size into it, as GIMP would, and all over a check pattern.
 * Its pixels are premultiplied, as cairo has them. A `perceptual` mode works on display values. */
void layer_stack_compose(const LayerStack *layers, BbLayerMode mode, gboolean perceptual,
                         double opacity, guint32 *pixels);
