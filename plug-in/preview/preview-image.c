#include "preview/preview-image.h"

#include "orbit/view.h"
#include "settings/settings.h"

/* A fifth of the pixels tell enough. */
static void count_strip(PreviewImage *image, const BbStrip *strip) {
  for (int k = 0; k < bb_channels(&image->values); k++)
    for (gsize i = 0; i < (gsize)strip->width * strip->rows; i += 5)
      image->histograms[k][MIN((int)(strip->values[k][i] * HISTOGRAM_BINS), HISTOGRAM_BINS - 1)]++;
}

static gboolean is_faded(const Viewing *viewing) {
  gboolean any = FALSE;
  for (int layer = 0; layer < BB_LAYERS; layer++)
    any |= viewing->faded[layer] > 0;
  return any;
}

/* In place of the strip's own composite. */
static void compose_faded(const BbStrip *strip, const float *faded, int y, float *rgba) {
  const gsize width = strip->width;
  g_autofree BbLight *room = g_new0(BbLight, (BB_LAYERS + 1) * width);
  BbLight *layers[BB_LAYERS];
  for (int layer = 0; layer < BB_LAYERS; layer++)
    layers[layer] = room + (layer + 1) * width;
  bb_strip_layers(strip, y, layers);
  int order[BB_LAYERS];
  for (int n = 0, count = bb_picture_layers(strip->settings, order); n < count; n++)
    for (gsize x = 0; x < width; x++) {
      const BbLight own = layers[order[n]][x];
      const float opacity = 1 - faded[order[n]];
      room[x] = bb_screen(
          room[x], (BbLight){{opacity * own.rgb[0], opacity * own.rgb[1], opacity * own.rgb[2]},
                             opacity * own.alpha});
    }
  bb_mixer_to_rgba(strip->mixer, room, width, rgba);
}

static gboolean take_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  PreviewImage *image = data;
  const int *crop = image->viewing.crop;
  count_strip(image, strip);
  for (int k = 0; k < bb_channels(&image->values); k++) {
    image->levels[k] = strip->levels[k];
    image->levels[k].ranks = NULL;
  }
  for (int y = MAX(strip->first, crop[1]); y < MIN(strip->first + strip->rows, crop[1] + crop[3]);
       y++) {
    float *row = strip->rgba + 4 * (gsize)(y - strip->first) * strip->width;
    guint32 *pixels = image->pixels + (gsize)(y - crop[1]) * crop[2];
    if (is_faded(&image->viewing))
      compose_faded(strip, image->viewing.faded, y - strip->first, row);
    for (gsize x = 0; x < (gsize)crop[2]; x++) {
      const float *rgba = row + 4 * (crop[0] + x);
      const float scale = 255 * rgba[3];
      pixels[x] = (guint32)lrintf(scale) << 24 | (guint32)lrintf(scale * rgba[0]) << 16 |
                  (guint32)lrintf(scale * rgba[1]) << 8 | (guint32)lrintf(scale * rgba[2]);
    }
  }
  return TRUE;
}

BbValues cropped_values(const BbValues *values, const int crop[4]) {
  BbValues part = *values;
  double center[2];
  bb_view_to_plane(values, crop[0] + crop[2] / 2.0, crop[1] + crop[3] / 2.0, center);
  part.center_x = center[0];
  part.center_y = center[1];
  part.span = bb_pixel_side(values) * MIN(crop[2], crop[3]);
  memcpy(part.size, crop + 2, sizeof part.size);
  return part;
}

/* The same part of a field that is smaller than the picture, as a draft is. */
static void shrink_crop(int crop[4], const int whole[2], const int field[2]) {
  for (int i = 0; i < 2; i++) {
    const double scale = (double)field[i] / whole[i];
    const int end = (int)ceil((crop[i] + crop[2 + i]) * scale);
    crop[i] = CLAMP((int)(crop[i] * scale), 0, field[i] - 1);
    crop[2 + i] = CLAMP(end, crop[i] + 1, field[i]) - crop[i];
  }
}

PreviewImage *preview_image_develop(const BbField *field, const BbValues *values, Viewing viewing,
                                    BbSmoother **kept) {
  BbValues shown = *values;
  shown.size[0] = field->width;
  shown.size[1] = field->height;
  int *crop = viewing.crop;
  if (crop[2])
    shrink_crop(crop, values->size, shown.size);
  PreviewImage *image = g_new(PreviewImage, 1);
  *image = (PreviewImage){crop[2] ? cropped_values(&shown, crop) : shown};
  memcpy(crop + 2, image->values.size, sizeof shown.size);
  image->pixels = g_new(guint32, (gsize)crop[2] * crop[3]);
  image->viewing = viewing;
  const int solo = viewing.solo - 1;
  shown.exposure.n = bb_channels(values);
  for (int k = 0; k < bb_channels(values); k++) {
    shown.exposure.v[k] = solo < 0 || k == solo ? bb_at(&values->exposure, k) : 0;
    shown.gradients[k] =
        solo < 0 || k == solo || bb_tones_sum(values) ? values->gradients[k] : NULL;
  }
  bb_picture_develop(
      field, &shown,
      (BbDevelopment){.composite = TRUE, .kept = kept, .first = crop[1], .end = crop[1] + crop[3]},
      take_strip, image, NULL);
  return image;
}

gboolean preview_image_shows(const PreviewImage *image, const BbValues *values) {
  BbSettings shown = {.values = image->values};
  memcpy(shown.values.size, values->size, sizeof values->size);
  return !image->viewing.solo && !bb_recipe_difference(&shown, &(BbSettings){.values = *values});
}

void preview_image_free(PreviewImage *image) {
  if (!image)
    return;
  g_free(image->pixels);
  bb_field_free(image->sketch);
  g_free(image);
}
