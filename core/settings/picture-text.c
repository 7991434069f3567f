#include "settings/picture-text.h"

#include "settings/settings.h"

#include <string.h>

enum { TIFF_DESCRIPTION = 270, TIFF_MOST_TAGS = 4096, BIGTIFF_MAGIC = 43 };

static const char PNG_MAGIC[] = "\x89PNG\r\n\x1a\n";

typedef struct {
  FILE *file;
  gboolean big_endian, failed;
} Reader;

static gboolean is_tiff(const char *bytes) {
  return memcmp(bytes, "II*\0", 4) == 0 || memcmp(bytes, "MM\0*", 4) == 0 ||
         memcmp(bytes, "II+\0", 4) == 0 || memcmp(bytes, "MM\0+", 4) == 0;
}

gboolean bb_is_picture(const char *bytes, gsize size) {
  return size >= 8 && (memcmp(bytes, PNG_MAGIC, 8) == 0 || is_tiff(bytes));
}

static gboolean read_at(Reader *reader, guint64 offset, gpointer out, gsize size) {
  reader->failed |= offset > G_MAXINT64 / 2 || fseeko(reader->file, (off_t)offset, SEEK_SET) != 0 ||
                    fread(out, 1, size, reader->file) != size;
  return !reader->failed;
}

static guint64 number_at(Reader *reader, guint64 offset, int size) {
  guint8 bytes[8] = {0};
  read_at(reader, offset, bytes, size);
  guint64 number = 0;
  for (int i = 0; i < size; i++)
    number = number << 8 | bytes[reader->big_endian ? i : size - 1 - i];
  return number;
}

static char *settings_at(Reader *reader, guint64 offset, guint64 size, gsize limit) {
  if (size > limit)
    return NULL;
  g_autofree char *text = g_malloc0(size + 1);
  gboolean ours = read_at(reader, offset, text, size) && g_str_has_prefix(text, BB_PRESET_HEADER) &&
                  g_utf8_validate(text, -1, NULL);
  return ours ? g_steal_pointer(&text) : NULL;
}

static char *png_text(Reader *reader, gsize limit) {
  static const char WANTED[] = "tEXt" BB_PNG_KEYWORD;
  char start[sizeof WANTED];
  for (guint64 at = 8; read_at(reader, at + 4, start, sizeof start);) {
    guint64 size = number_at(reader, at, 4);
    if (memcmp(start, WANTED, sizeof WANTED) == 0)
      return settings_at(reader, at + 4 + sizeof WANTED, size - sizeof BB_PNG_KEYWORD, limit);
    if (!g_ascii_isalpha(start[0]))
      break;
    at += size + 12;
  }
  return NULL;
}

static char *tiff_text(Reader *reader, gsize limit) {
  int word = number_at(reader, 2, 2) == BIGTIFF_MAGIC ? 8 : 4;
  int count_size = word == 8 ? 8 : 2;
  guint64 directory = number_at(reader, word, word);
  guint64 tags = number_at(reader, directory, count_size);
  for (guint64 i = 0; i < MIN(tags, TIFF_MOST_TAGS) && !reader->failed; i++) {
    guint64 entry = directory + count_size + i * (4 + 2 * word);
    if (number_at(reader, entry, 2) == TIFF_DESCRIPTION)
      return settings_at(reader, number_at(reader, entry + 4 + word, word),
                         number_at(reader, entry + 4, word), limit);
  }
  return NULL;
}

char *bb_picture_text(FILE *file, gsize limit) {
  Reader reader = {file, TRUE, FALSE};
  char magic[8];
  if (!read_at(&reader, 0, magic, sizeof magic))
    return NULL;
  if (!is_tiff(magic))
    return png_text(&reader, limit);
  reader.big_endian = magic[0] == 'M';
  return tiff_text(&reader, limit);
}
