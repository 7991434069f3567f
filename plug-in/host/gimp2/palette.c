#include "host/palette.h"

#include <libgimp/gimp.h>

static BbRgba rgba_of(GimpRGB color) {
  return (BbRgba){{(float)color.r, (float)color.g, (float)color.b, (float)color.a}};
}

static char **gradient_names(void) {
  int count = 0;
  return gimp_gradients_get_list("", &count);
}

static gboolean sample_gradient(const char *name, BbRgba *colors, int count) {
  int numbers = 0;
  g_autofree double *samples = NULL;
  if (!gimp_gradient_get_uniform_samples(name, count, FALSE, &numbers, &samples) ||
      numbers != 4 * count)
    return FALSE;
  for (int i = 0; i < numbers; i++)
    colors[i / 4].v[i % 4] = (float)samples[i];
  return TRUE;
}

static char **palette_names(void) {
  int count = 0;
  return gimp_palettes_get_list("", &count);
}

static GArray *palette_colors(const char *name) {
  int count = 0;
  g_autofree GimpRGB *entries = name ? gimp_palette_get_colors(name, &count) : NULL;
  GArray *colors = g_array_new(FALSE, FALSE, sizeof(BbRgba));
  for (int i = 0; entries && i < count; i++) {
    entries[i].a = 1;
    const BbRgba color = rgba_of(entries[i]);
    g_array_append_val(colors, color);
  }
  return colors;
}

const BbGradientHost host_gradients = {gradient_names, sample_gradient, palette_names,
                                       palette_colors};

GArray *host_palette(void) {
  GimpRGB pair[2] = {0};
  gimp_context_get_foreground(&pair[0]);
  gimp_context_get_background(&pair[1]);
  g_autofree char *name = gimp_context_get_palette();
  return g_array_prepend_vals(palette_colors(name), (BbRgba[]){rgba_of(pair[0]), rgba_of(pair[1])},
                              2);
}
