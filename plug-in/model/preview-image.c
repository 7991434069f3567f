#include "model/preview-image.h"

/* Transparency is shown over a dark check pattern, composited in linear light as GIMP does. */
static float over_checks(const float *rgba, int part, gsize x, gsize y) {
  const float check = (x / 8 + y / 8) % 2 ? 0.02F : 0.045F;
  return bb_to_display(bb_to_linear(rgba[part]) * rgba[3] + check * (1 - rgba[3]));
}

static gboolean take_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  const gsize width = strip->width;
  guint32 *pixels = (guint32 *)data + strip->first * width;
  for (gsize i = 0; i < width * strip->rows; i++) {
    const float *rgba = strip->rgba + 4 * i;
    guint32 pixel = 0xff;
    for (int part = 0; part < 3; part++) {
      float value =
          rgba[3] < 1 ? over_checks(rgba, part, i % width, strip->first + i / width) : rgba[part];
      pixel = pixel << 8 | (guint32)lrintf(255 * value);
    }
    pixels[i] = pixel;
  }
  return TRUE;
}

PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, int solo) {
  PreviewImage *image = g_new(PreviewImage, 1);
  *image = (PreviewImage){*values, g_new(guint32, (gsize)field->width * field->height)};
  image->values.size[0] = field->width;
  image->values.size[1] = field->height;
  image->values.exposure.n = bb_channels(values);
  for (int k = 0; k < bb_channels(values); k++)
    image->values.exposure.v[k] = solo < 0 || k == solo ? bb_at(&values->exposure, k) : 0;
  bb_picture_develop(field, &image->values, TRUE, take_strip, image->pixels, NULL);
  return image;
}

void preview_image_free(PreviewImage *image) {
  if (image)
    g_free(image->pixels);
  g_free(image);
}
