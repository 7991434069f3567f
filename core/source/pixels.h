/* The pixels of a source, which is the picture that says where orbits start.
 *
 * They are kept in square tiles, and all tiles of one plain colour are one tile, so a stroke on a
 * large canvas takes little room. Pixels never change and are never freed, and equal ones are one
 * object, which is known by its fingerprint. So settings that have a source stay plain data. */
#pragma once

#include <glib.h>

enum {
  BB_TILE = 32,
  BB_TILE_PIXELS = BB_TILE * BB_TILE,
  BB_LONGEST_SOURCE_SIDE = 1 << 16,
  BB_MOST_SOURCE_PIXELS = 1 << 28,
  BB_FINGERPRINT_DIGITS = 16
};

/* sRGB red, green and blue, and straight alpha, each up to 65535. */
typedef struct {
  guint16 v[4];
} BbPixel;

typedef struct {
  int width, height;
  int columns, rows; /* of tiles; what lies past the picture's edge is transparent */
  guint32 *places;   /* the number of the tile at each place, row by row */
  guint32 tiles;
  BbPixel *data; /* tile by tile */
  char fingerprint[BB_FINGERPRINT_DIGITS + 1];
} BbPixels;

/* Refuses a size past the limits. `name` is for the message. */
gboolean bb_source_size_check(const char *name, gint64 width, gint64 height, GError **error);

/* Writes row `y`. The rows are asked for in order, from the top. */
typedef gboolean (*BbPixelRowFunc)(int y, BbPixel *row, gpointer data, GError **error);

const BbPixels *bb_pixels_read(const char *name, int width, int height, BbPixelRowFunc read,
                               gpointer data, GError **error);

/* NULL unless this program has read them. */
const BbPixels *bb_pixels_find(const char *fingerprint);

static inline gsize bb_pixel_index(const BbPixels *pixels, int x, int y) {
  const gsize column = (unsigned)x;
  const gsize row = (unsigned)y;
  return (gsize)pixels->places[row / BB_TILE * pixels->columns + column / BB_TILE] *
             BB_TILE_PIXELS +
         row % BB_TILE * BB_TILE + column % BB_TILE;
}
