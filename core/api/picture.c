#include "api/objects.h"

#include "base/memory.h"
#include "image/picture.h"

#include <string.h>

struct BuddhabrotPicture {
  int width, height;
  float pixels[];
};

typedef struct {
  BuddhabrotRowsFunc take;
  gpointer data;
} Receiver;

static gboolean pass_strip_on(const BbStrip *strip, gpointer data, GError **error) {
  const Receiver *receiver = data;
  return receiver->take(strip->first, strip->rows, strip->rgba, receiver->data, error);
}

gboolean buddhabrot_picture_stream(const BuddhabrotCounts *counts, const BuddhabrotSettings *look,
                                   BuddhabrotRowsFunc take, gpointer data, GError **error) {
  REQUIRE(counts && take);
  BbSettings settings = counts->core.settings;
  if (look && (!bb_api_still(look, &settings, error) ||
               !bb_record_matches(&counts->core, &settings, error)))
    return FALSE;
  g_autoptr(BbField) field = bb_record_field(&counts->core);
  return bb_picture_develop(field, &settings.values, (BbDevelopment){.composite = TRUE},
                            pass_strip_on, &(Receiver){take, data}, error);
}

static gboolean keep_rows(int first, int rows, const float *pixels, gpointer data,
                          G_GNUC_UNUSED GError **error) {
  BuddhabrotPicture *picture = data;
  const gsize length = (gsize)4 * picture->width;
  memcpy(picture->pixels + first * length, pixels, rows * length * sizeof(float));
  return TRUE;
}

BuddhabrotPicture *buddhabrot_picture_new(const BuddhabrotCounts *counts,
                                          const BuddhabrotSettings *look, GError **error) {
  REQUIRE(counts);
  const int *size = counts->core.settings.values.size;
  const guint64 bytes = sizeof(BuddhabrotPicture) + 4 * sizeof(float) * size[0] * size[1];
  g_autofree BuddhabrotPicture *picture = bytes <= bb_memory_limit() ? g_try_malloc(bytes) : NULL;
  if (!picture) {
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED,
                _("There is not enough free memory for a picture of %dx%d"), size[0], size[1]);
    return NULL;
  }
  *picture = (BuddhabrotPicture){size[0], size[1]};
  return buddhabrot_picture_stream(counts, look, keep_rows, picture, error)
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
