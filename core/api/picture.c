#include "api/objects.h"

#include "base/memory.h"
#include "image/picture.h"

#include <string.h>

struct BuddhabrotPicture {
  int width, height;
  float pixels[];
};

static gboolean keep_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  BuddhabrotPicture *picture = data;
  const gsize length = (gsize)4 * strip->width;
  memcpy(picture->pixels + strip->first * length, strip->rgba,
         strip->rows * length * sizeof(float));
  return TRUE;
}

BuddhabrotPicture *buddhabrot_picture_new(const BuddhabrotCounts *counts,
                                          const BuddhabrotSettings *look, GError **error) {
  REQUIRE(counts);
  BbSettings settings = counts->core.settings;
  if (look && (!bb_api_still(look, &settings, error) ||
               !bb_record_matches(&counts->core, &settings, error)))
    return NULL;
  const int *size = settings.values.size;
  const guint64 bytes = sizeof(BuddhabrotPicture) + 4 * sizeof(float) * size[0] * size[1];
  g_autofree BuddhabrotPicture *picture = bytes <= bb_memory_limit() ? g_try_malloc(bytes) : NULL;
  if (!picture) {
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED,
                _("There is not enough free memory for a picture of %dx%d"), size[0], size[1]);
    return NULL;
  }
  *picture = (BuddhabrotPicture){size[0], size[1]};
  g_autoptr(BbField) field = bb_record_field(&counts->core);
  return bb_picture_develop(field, &settings.values, (BbDevelopment){.composite = TRUE}, keep_strip,
                            picture, error)
             ? g_steal_pointer(&picture)
             : NULL;
}

void buddhabrot_picture_free(BuddhabrotPicture *picture) {
  g_free(picture);
}

int buddhabrot_picture_width(const BuddhabrotPicture *picture) {
  return picture ? picture->width : 0;
}

int buddhabrot_picture_height(const BuddhabrotPicture *picture) {
  return picture ? picture->height : 0;
}

const float *buddhabrot_picture_pixels(const BuddhabrotPicture *picture) {
  return picture ? picture->pixels : NULL;
}
