#include "store/pixels-codec.h"

#include "base/files.h"
#include "base/output.h"

#include <string.h>

typedef struct {
  BbUnpacker *unpacker;
  int width;
} Reading;

static gboolean same_pixel(BbPixel a, BbPixel b) {
  return memcmp(&a, &b, sizeof a) == 0;
}

/* The difference, folded so that a small one either way is a small number. */
static guint folded(guint16 value, guint16 before) {
  const int difference = (gint16)(value - before);
  return difference < 0 ? -2 * difference - 1 : 2 * difference;
}

void bb_pixels_pack(BbPacker *packer, const BbPixels *pixels) {
  bb_pack(packer, pixels->width);
  bb_pack(packer, pixels->height);
  for (int y = 0; y < pixels->height; y++) {
    BbPixel before = {0};
    for (int x = 0, run; x < pixels->width; x += run) {
      const BbPixel pixel = pixels->data[bb_pixel_index(pixels, x, y)];
      for (run = 1; x + run < pixels->width &&
                    same_pixel(pixel, pixels->data[bb_pixel_index(pixels, x + run, y)]);)
        run++;
      bb_pack(packer, run - 1);
      for (int i = 0; i < 4; i++)
        bb_pack(packer, folded(pixel.v[i], before.v[i]));
      before = pixel;
    }
  }
}

static gboolean unpack_row(G_GNUC_UNUSED int y, BbPixel *row, gpointer data,
                           G_GNUC_UNUSED GError **error) {
  const Reading *reading = data;
  BbPixel pixel = {0};
  for (int x = 0; x < reading->width && !bb_unpacker_failed(reading->unpacker);) {
    const int end = x + 1 + (int)bb_unpack(reading->unpacker, reading->width - 1 - x);
    for (int i = 0; i < 4; i++) {
      const int number = (int)bb_unpack(reading->unpacker, G_MAXUINT16);
      pixel.v[i] = (guint16)(pixel.v[i] + (number % 2 ? -1 - number / 2 : number / 2));
    }
    while (x < end)
      row[x++] = pixel;
  }
  return !bb_unpacker_failed(reading->unpacker);
}

const BbPixels *bb_pixels_unpack(BbUnpacker *unpacker) {
  Reading reading = {unpacker, (int)bb_unpack(unpacker, BB_LONGEST_SOURCE_SIDE)};
  const int height = (int)bb_unpack(unpacker, BB_LONGEST_SOURCE_SIDE);
  return bb_pixels_read("", reading.width, height, unpack_row, &reading, NULL);
}

static gboolean write_bytes(gconstpointer bytes, gsize size, gpointer output, GError **error) {
  return bb_output_write(output, bytes, size, error);
}

gboolean bb_pixels_save(const BbPixels *pixels, const char *path, GError **error) {
  g_autoptr(BbOutput) output = bb_output_open(path, FALSE, error);
  if (!output)
    return FALSE;
  BbPacker *packer = bb_packer_new(write_bytes, output, 1);
  bb_pixels_pack(packer, pixels);
  return bb_packer_finish(packer, error) && bb_output_commit(output, TRUE, error);
}

const BbPixels *bb_pixels_load(const char *path) {
  g_autoptr(GBytes) bytes = bb_file_map(path);
  g_autoptr(BbUnpacker) unpacker = bytes ? bb_unpacker_new(bytes, NULL) : NULL;
  return unpacker ? bb_pixels_unpack(unpacker) : NULL;
}
