#include "source/pixels.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/threads.h"

#include <string.h>

typedef struct {
  BbPixels pixels;
  gsize room;        /* for tiles */
  GHashTable *plain; /* the number of each colour's plain tile */
} Builder;

static GMutex mutex;
static GHashTable *all; /* by fingerprint */

gboolean bb_source_size_check(const char *name, gint64 width, gint64 height, GError **error) {
  g_autofree char *shown = bb_excerpt(name);
  return (MIN(width, height) > 0 && MAX(width, height) <= BB_LONGEST_SOURCE_SIDE &&
          width * height <= BB_MOST_SOURCE_PIXELS) ||
         bb_refuse(error, "source",
                   _("source: “%s” has %.0fx%.0f pixels. It may have 1 to %d on a side, and %d in "
                     "all"),
                   shown, (double)width, (double)height, BB_LONGEST_SOURCE_SIDE,
                   BB_MOST_SOURCE_PIXELS);
}

static gboolean is_plain(const BbPixel *tile) {
  return memcmp(tile, tile + 1, (BB_TILE_PIXELS - 1) * sizeof *tile) == 0;
}

/* FALSE if there is no memory for it, and for the weights that are made of it. */
static gboolean add_tile(Builder *builder, const BbPixel *tile, guint32 *place) {
  BbPixels *pixels = &builder->pixels;
  gint64 color = 0;
  memcpy(&color, tile, sizeof color);
  const gboolean plain = is_plain(tile);
  const guint32 *known = plain ? g_hash_table_lookup(builder->plain, &color) : NULL;
  *place = known ? *known : pixels->tiles;
  if (known)
    return TRUE;
  if (pixels->tiles == builder->room) {
    builder->room += builder->room / 2 + 1;
    const guint64 bytes = (guint64)builder->room * BB_TILE_PIXELS * sizeof *tile;
    BbPixel *larger = 2 * bytes < bb_memory_limit() ? g_try_realloc(pixels->data, bytes) : NULL;
    if (!larger)
      return FALSE;
    pixels->data = larger;
  }
  memcpy(pixels->data + (gsize)pixels->tiles++ * BB_TILE_PIXELS, tile,
         BB_TILE_PIXELS * sizeof *tile);
  if (plain)
    g_hash_table_insert(builder->plain, g_memdup2(&color, sizeof color), place);
  return TRUE;
}

/* `band` has BB_TILE rows, each as wide as all the tiles. A hidden colour is not kept. */
static gboolean add_band(Builder *builder, const BbPixel *band, int row) {
  const gsize columns = builder->pixels.columns;
  for (gsize column = 0; column < columns; column++) {
    BbPixel tile[BB_TILE_PIXELS];
    for (gsize i = 0; i < BB_TILE_PIXELS; i++) {
      const BbPixel pixel = band[(i / BB_TILE * columns + column) * BB_TILE + i % BB_TILE];
      tile[i] = pixel.v[3] ? pixel : (BbPixel){0};
    }
    if (!add_tile(builder, tile, &builder->pixels.places[row * columns + column]))
      return FALSE;
  }
  return TRUE;
}

static gboolean read_bands(Builder *builder, const char *name, BbPixelRowFunc read, gpointer data,
                           GError **error) {
  const BbPixels *pixels = &builder->pixels;
  const gsize stride = (gsize)pixels->columns * BB_TILE;
  g_autofree BbPixel *band = g_new(BbPixel, stride * BB_TILE);
  for (int row = 0; row < pixels->rows; row++) {
    memset(band, 0, stride * BB_TILE * sizeof *band);
    for (int y = row * BB_TILE; y < MIN((row + 1) * BB_TILE, pixels->height); y++)
      if (!read(y, band + y % BB_TILE * stride, data, error))
        return FALSE;
    if (!add_band(builder, band, row)) {
      g_autofree char *shown = bb_excerpt(name);
      return bb_refuse(error, "source", _("source: there is not enough memory for “%s”"), shown);
    }
  }
  return TRUE;
}

static void set_fingerprint(BbPixels *pixels) {
  g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA256);
  const gint32 size[] = {pixels->width, pixels->height};
  g_checksum_update(sum, (const guchar *)size, sizeof size);
  g_checksum_update(sum, (const guchar *)pixels->places,
                    (gssize)sizeof *pixels->places * pixels->columns * pixels->rows);
  for (gsize tile = 0; tile < pixels->tiles; tile++)
    g_checksum_update(sum, (const guchar *)(pixels->data + tile * BB_TILE_PIXELS),
                      BB_TILE_PIXELS * sizeof *pixels->data);
  g_strlcpy(pixels->fingerprint, g_checksum_get_string(sum), sizeof pixels->fingerprint);
}

/* Takes over the memory of `pixels` if they are new. */
static const BbPixels *intern(BbPixels *pixels) {
  set_fingerprint(pixels);
  bb_lock(&mutex);
  all = all ? all : g_hash_table_new(g_str_hash, g_str_equal);
  BbPixels *found = g_hash_table_lookup(all, pixels->fingerprint);
  if (!found) {
    found = g_memdup2(pixels, sizeof *pixels);
    g_hash_table_insert(all, found->fingerprint, found);
    *pixels = (BbPixels){0};
  }
  bb_unlock(&mutex);
  return found;
}

const BbPixels *bb_pixels_read(const char *name, int width, int height, BbPixelRowFunc read,
                               gpointer data, GError **error) {
  if (!bb_source_size_check(name, width, height, error))
    return NULL;
  const int columns = (width + BB_TILE - 1) / BB_TILE;
  const int rows = (height + BB_TILE - 1) / BB_TILE;
  g_autoptr(GHashTable) plain = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
  Builder builder = {
      {width, height, columns, rows, g_new(guint32, (gsize)columns * rows)}, 0, plain};
  const BbPixels *pixels =
      read_bands(&builder, name, read, data, error) ? intern(&builder.pixels) : NULL;
  g_free(builder.pixels.places);
  g_free(builder.pixels.data);
  return pixels;
}

const BbPixels *bb_pixels_find(const char *fingerprint) {
  bb_lock(&mutex);
  const BbPixels *pixels = all ? g_hash_table_lookup(all, fingerprint) : NULL;
  bb_unlock(&mutex);
  return pixels;
}
