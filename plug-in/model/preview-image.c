#include "model/preview-image.h"

#include "settings/settings.h"

/* Transparency is shown over a dark check pattern, composited in linear light as GIMP does. */
static float over_checks(const float *rgba, int part, gsize x, gsize y) {
  const float check = (x / 8 + y / 8) % 2 ? 0.02F : 0.045F;
  return bb_to_display(bb_to_linear(rgba[part]) * rgba[3] + check * (1 - rgba[3]));
}

/* A fifth of the pixels tell enough. */
static void count_strip(PreviewImage *image, const BbStrip *strip) {
  for (int k = 0; k < bb_channels(&image->values); k++)
    for (gsize i = 0; i < (gsize)strip->width * strip->rows; i += 5)
      image->histograms[k][MIN((int)(strip->values[k][i] * HISTOGRAM_BINS), HISTOGRAM_BINS - 1)]++;
}

static gboolean take_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  PreviewImage *image = data;
  const gsize width = strip->width;
  guint32 *pixels = image->pixels + strip->first * width;
  count_strip(image, strip);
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

PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, int solo,
                                    BbSmoother **kept) {
  PreviewImage *image = g_new(PreviewImage, 1);
  *image =
      (PreviewImage){*values, g_new(guint32, (gsize)field->width * field->height), .solo = solo};
  image->values.size[0] = field->width;
  image->values.size[1] = field->height;
  BbValues shown = image->values;
  shown.exposure.n = bb_channels(values);
  for (int k = 0; k < bb_channels(values); k++) {
    shown.exposure.v[k] = solo < 0 || k == solo ? bb_at(&values->exposure, k) : 0;
    shown.gradients[k] = solo < 0 || k == solo ? values->gradients[k] : NULL;
  }
  bb_picture_develop_as(field, &shown, (BbDevelopment){.composite = TRUE, .kept = kept}, take_strip,
                        image, NULL);
  return image;
}

gboolean preview_image_shows(const PreviewImage *image, const BbValues *values) {
  BbSettings shown = {.values = image->values};
  memcpy(shown.values.size, values->size, sizeof values->size);
  return image->solo < 0 && !bb_recipe_difference(&shown, &(BbSettings){.values = *values});
}

void preview_image_free(PreviewImage *image) {
  if (!image)
    return;
  g_free(image->pixels);
  bb_field_free(image->sketch);
  g_free(image);
}
