#include "layers/fingerprint.h"

#include "base/vectors.h"
#include "kernel/random.h"
#include "layers/orientation.h"

#include <string.h>

BB_VECTORISED guint64 fingerprint_of_row(const char *row, gsize bytes, int y, guint64 *bits) {
  const gsize first = y * ((bytes + 7) / 8);
  guint64 sum = 0;
  guint64 all = 0;
  for (gsize i = 0; i < bytes / 8; i++) {
    guint64 word = 0;
    memcpy(&word, row + 8 * i, sizeof word);
    sum += bb_random(GUINT64_FROM_LE(word), first + i);
    all |= word;
  }
  guint64 rest = 0;
  memcpy(&rest, row + bytes / 8 * 8, bytes % 8);
  *bits |= all | rest;
  return sum + (bytes % 8 ? bb_random(GUINT64_FROM_LE(rest), first + bytes / 8) : 0);
}

guint64 fingerprint_of_layer(HostLayer layer, int orientation) {
  enum { ROWS = 128 };
  g_autofree char *rows = NULL;
  guint64 sum = 0;
  for (int first = 0, height = 1; first < height; first += ROWS) {
    /* A buffer keeps every tile that passes through it. */
    g_autoptr(GeglBuffer) buffer = host_layer_buffer(layer, FALSE);
    const Oriented picture = {buffer, orientation};
    const Babl *format = gegl_buffer_get_format(buffer);
    const gsize bytes = (gsize)oriented_width(picture) * babl_format_get_bytes_per_pixel(format);
    height = oriented_height(picture);
    rows = rows ? rows : g_malloc(bytes * ROWS);
    oriented_get(picture, first, MIN(ROWS, height - first), format, rows);
    for (int y = first; y < MIN(first + ROWS, height); y++)
      sum += fingerprint_of_row(rows + (y - first) * bytes, bytes, y, &(guint64){0});
  }
  return sum;
}
