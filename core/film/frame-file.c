#include "film/frame-file.h"

#include "image/picture.h"

#include <string.h>

enum { WHITE = 65535 };

static gsize depth_of(const BbValues *values) {
  return values->background == BB_BACKGROUND_TRANSPARENT ? 4 : 3;
}

static gsize row_bytes(const BbValues *values) {
  return 2 * depth_of(values) * values->size[0];
}

static char *header_of(const BbValues *values) {
  return g_strdup_printf("P7\nWIDTH %d\nHEIGHT %d\nDEPTH %d\nMAXVAL %d\nTUPLTYPE %s\nENDHDR\n",
                         values->size[0], values->size[1], (int)depth_of(values), WHITE,
                         depth_of(values) == 4 ? "RGB_ALPHA" : "RGB");
}

static gboolean store_strip(const BbStrip *strip, gpointer data, G_GNUC_UNUSED GError **error) {
  const gsize depth = depth_of(strip->settings);
  guint8 *out = (guint8 *)data + strip->first * row_bytes(strip->settings);
  for (gsize pixel = 0; pixel < (gsize)strip->rows * strip->width; pixel++)
    for (gsize i = 0; i < depth; i++) {
      const guint code = (guint)lrintf(WHITE * CLAMP(strip->rgba[4 * pixel + i], 0, 1));
      *out++ = code >> 8;
      *out++ = code & 0xff;
    }
  return TRUE;
}

GBytes *bb_frame_develop(const BbField *field, const BbValues *values) {
  g_autofree char *header = header_of(values);
  const gsize bytes = strlen(header) + row_bytes(values) * values->size[1];
  char *file = g_malloc(bytes);
  bb_picture_develop(field, values, (BbDevelopment){.composite = TRUE}, store_strip,
                     g_stpcpy(file, header), NULL);
  return g_bytes_new_take(file, bytes);
}

gboolean bb_frame_fits(GBytes *frame, const BbValues *values) {
  g_autofree char *header = header_of(values);
  return g_bytes_get_size(frame) == strlen(header) + row_bytes(values) * values->size[1] &&
         memcmp(g_bytes_get_data(frame, NULL), header, strlen(header)) == 0;
}

static gpointer tabulate_light(G_GNUC_UNUSED gpointer unused) {
  float *light = g_new(float, WHITE + 1);
  for (int code = 0; code <= WHITE; code++)
    light[code] = code < WHITE ? bb_to_linear((float)code / WHITE) : 1;
  return light;
}

void bb_frame_read_rows(GBytes *frame, const BbValues *values, int first, int rows, float *rgba) {
  static GOnce once = G_ONCE_INIT;
  const float *light = g_once(&once, tabulate_light, NULL);
  const guint8 *in = (const guint8 *)g_bytes_get_data(frame, NULL) + g_bytes_get_size(frame) -
                     row_bytes(values) * (values->size[1] - first);
  for (gsize pixel = 0; pixel < (gsize)rows * values->size[0]; pixel++, rgba += 4) {
    for (int i = 0; i < 3; i++, in += 2)
      rgba[i] = light[in[0] << 8 | in[1]];
    rgba[3] = depth_of(values) == 4 ? (float)(in[0] << 8 | in[1]) / WHITE : 1;
    in += 2 * (depth_of(values) - 3);
  }
}
