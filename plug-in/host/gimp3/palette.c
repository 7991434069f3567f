#include "host/palette.h"

#include <libgimp/gimp.h>

static BbRgba rgba_of(GeglColor *color) {
  BbRgba rgba = {0};
  if (color)
    gegl_color_get_pixel(color, babl_format("R'G'B'A float"), rgba.v);
  return rgba;
}

/* Frees the array. */
static char **names_of(GimpResource **resources) {
  GPtrArray *names = g_ptr_array_new();
  for (GimpResource **resource = resources; resource && *resource; resource++)
    g_ptr_array_add(names, gimp_resource_get_name(*resource));
  g_ptr_array_add(names, NULL);
  g_free(resources);
  return (char **)g_ptr_array_free(names, FALSE);
}

static char **gradient_names(void) {
  return names_of((GimpResource **)gimp_gradients_get_list(""));
}

static gboolean sample_gradient(const char *name, BbRgba *colors, int count) {
  GimpGradient *gradient = gimp_gradient_get_by_name(name);
  GeglColor **samples = gradient ? gimp_gradient_get_uniform_samples(gradient, count, FALSE) : NULL;
  int got = 0;
  for (; samples && got < count && samples[got]; got++)
    colors[got] = rgba_of(samples[got]);
  g_clear_pointer(&samples, gimp_color_array_free);
  return got == count;
}

static char **palette_names(void) {
  return names_of((GimpResource **)gimp_palettes_get_list(""));
}

static GArray *colors_of(GimpPalette *palette) {
  GArray *colors = g_array_new(FALSE, FALSE, sizeof(BbRgba));
  GeglColor **entries = palette ? gimp_palette_get_colors(palette) : NULL;
  for (GeglColor **entry = entries; entry && *entry; entry++) {
    const BbRgba color = rgba_of(*entry);
    g_array_append_val(colors, color);
  }
  g_clear_pointer(&entries, gimp_color_array_free);
  return colors;
}

static GArray *palette_colors(const char *name) {
  return colors_of(gimp_palette_get_by_name(name));
}

const BbGradientHost host_gradients = {gradient_names, sample_gradient, palette_names,
                                       palette_colors};

GArray *host_palette(void) {
  GeglColor *pair[] = {gimp_context_get_foreground(), gimp_context_get_background()};
  const BbRgba first[] = {rgba_of(pair[0]), rgba_of(pair[1])};
  for (int i = 0; i < 2; i++)
    g_clear_object(&pair[i]);
  return g_array_prepend_vals(colors_of(gimp_context_get_palette()), first, 2);
}
