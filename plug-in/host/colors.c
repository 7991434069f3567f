#include "host/colors.h"

#include "objects.h"

struct HostColors {
  gboolean gray, linear;
  const Babl *space;
  GimpColorTransform *transform; /* NULL without a profile */
};

/* The numbers that the image stores, as floats. */
static const char *encoding_of(const HostColors *colors) {
  if (colors->gray)
    return colors->linear ? "YA float" : "Y'A float";
  return colors->linear ? "RGBA float" : "R'G'B'A float";
}

HostColors *host_colors_new(HostLayer layer) {
  const HostImage image = host_layer_image(layer);
  HostCanvas canvas = {0};
  host_canvas(image, &canvas);
  HostColors *colors = g_new(HostColors, 1);
  *colors = (HostColors){canvas.gray, host_is_linear(canvas.precision),
                         babl_format_get_space(gimp_drawable_get_format(DRAWABLE(layer)))};
  GimpColorProfile *profile = gimp_image_get_color_profile(IMAGE(image));
  GimpColorProfile *srgb = gimp_color_profile_new_rgb_srgb_linear();
  if (profile)
    colors->transform = gimp_color_transform_new(
        srgb, babl_format("RGBA float"), profile, babl_format(encoding_of(colors)),
        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, GIMP_COLOR_TRANSFORM_FLAGS_NOOPTIMIZE);
  g_clear_object(&profile);
  g_object_unref(srgb);
  return colors;
}

void host_colors_free(HostColors *colors) {
  if (colors)
    g_clear_object(&colors->transform);
  g_free(colors);
}

gboolean host_colors_differ(const HostColors *colors) {
  return colors->gray || colors->transform;
}

const Babl *host_colors_format(const HostColors *colors) {
  return babl_format_with_space("RGBA float", colors->gray ? NULL : colors->space);
}

static const Babl *from_stored(const HostColors *colors) {
  return babl_fish(babl_format_with_space(encoding_of(colors), colors->space),
                   host_colors_format(colors));
}

void host_colors_convert(const HostColors *colors, float *pixels, gsize count) {
  if (!host_colors_differ(colors))
    return;
  const Babl *source = babl_format("RGBA float");
  const Babl *encoding = babl_format(encoding_of(colors));
  g_autofree float *stored = g_new0(float, 4 * count);
  g_autofree float *blended = g_new0(float, 4 * count);
  if (colors->transform)
    gimp_color_transform_process_pixels(colors->transform, source, pixels, encoding, stored, count);
  else
    babl_process(babl_fish(source, encoding), pixels, stored, (long)count);
  babl_process(from_stored(colors), stored, blended, (long)count);
  for (gsize i = 0; i < 4 * count; i++)
    pixels[i] = i % 4 == 3 ? pixels[i] : CLAMP(blended[i], 0, 1);
}

void host_colors_levels(const HostColors *colors, float levels[256]) {
  for (int code = 0; code < 256; code++) {
    const float value = (float)code / 255;
    float pixel[4] = {0};
    babl_process(from_stored(colors), (float[]){value, colors->gray ? 1 : value, value, 1}, pixel,
                 1);
    levels[code] = pixel[1];
  }
}
