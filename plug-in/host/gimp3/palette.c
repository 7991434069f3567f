#include "host/palette.h"

#include <libgimp/gimp.h>

static BbRgba rgba_of(GeglColor *color) {
  BbRgba rgba = {0};
  if (color)
    gegl_color_get_pixel(color, babl_format("R'G'B'A float"), rgba.v);
  return rgba;
}

static char **gradient_names(void) {
  g_autofree GimpGradient **gradients = gimp_gradients_get_list("");
  GPtrArray *names = g_ptr_array_new();
  for (GimpGradient **gradient = gradients; gradient && *gradient; gradient++)
    g_ptr_array_add(names, gimp_resource_get_name(GIMP_RESOURCE(*gradient)));
  g_ptr_array_add(names, NULL);
  return (char **)g_ptr_array_free(names, FALSE);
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

const BbGradientHost host_gradients = {gradient_names, sample_gradient};

static void append(GArray *colors, GeglColor *color) {
  g_array_append_vals(colors, &(guint32){bb_rgba_to_rgb(rgba_of(color))}, 1);
}

GArray *host_palette(void) {
  GArray *colors = g_array_new(FALSE, FALSE, sizeof(guint32));
  GeglColor *pair[] = {gimp_context_get_foreground(), gimp_context_get_background()};
  for (int i = 0; i < 2; i++) {
    append(colors, pair[i]);
    g_clear_object(&pair[i]);
  }
  GimpPalette *palette = gimp_context_get_palette();
  GeglColor **entries = palette ? gimp_palette_get_colors(palette) : NULL;
  for (GeglColor **entry = entries; entry && *entry; entry++)
    append(colors, *entry);
  g_clear_pointer(&entries, gimp_color_array_free);
  return colors;
}
