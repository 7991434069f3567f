#include "preset/picture-text.h"

#include "base/files.h"
#include "settings/settings.h"

#include <gio/gio.h>
#include <string.h>

enum { TIFF_DESCRIPTION = 270, TIFF_MOST_TAGS = 4096, BIGTIFF_MAGIC = 43 };
enum { JPEG_SCAN = 0xffda, JPEG_COMMENT = 0xfffe };

static const char PNG_MAGIC[] = "\x89PNG\r\n\x1a\n";

typedef struct {
  FILE *file;
  gboolean big_endian, failed;
} Reader;

static gboolean is_tiff(const char *bytes) {
  return memcmp(bytes, "II*\0", 4) == 0 || memcmp(bytes, "MM\0*", 4) == 0 ||
         memcmp(bytes, "II+\0", 4) == 0 || memcmp(bytes, "MM\0+", 4) == 0;
}

static gboolean is_jpeg(const char *bytes) {
  return memcmp(bytes, "\xff\xd8\xff", 3) == 0;
}

static gboolean is_exr(const char *bytes) {
  return memcmp(bytes, "v/1\x01", 4) == 0;
}

gboolean bb_is_picture(const char *bytes, gsize size) {
  return size >= 8 &&
         (memcmp(bytes, PNG_MAGIC, 8) == 0 || is_tiff(bytes) || is_jpeg(bytes) || is_exr(bytes));
}

static gboolean read_at(Reader *reader, guint64 offset, gpointer out, gsize size) {
  reader->failed |=
      !bb_file_seek(reader->file, offset) || fread(out, 1, size, reader->file) != size;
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

/* The settings in a text, where they may follow a comment of the user's; or NULL. */
static char *settings_in(const char *text) {
  const char *start = text ? bb_settings_in_comment(text) : NULL;
  return start && g_utf8_validate(start, -1, NULL) ? g_strdup(start) : NULL;
}

const char *bb_settings_in_comment(const char *comment) {
  const char *line = strstr(comment, "\n" BB_PRESET_HEADER);
  return g_str_has_prefix(comment, BB_PRESET_HEADER) ? comment : line ? line + 1 : NULL;
}

static char *settings_at(Reader *reader, guint64 offset, guint64 size, gsize limit) {
  if (size > limit)
    return NULL;
  g_autofree char *text = g_malloc0(size + 1);
  return read_at(reader, offset, text, size) ? settings_in(text) : NULL;
}

/* The CRC-32 of the PNG specification, section 5.5. */
static guint32 crc_of(const char *bytes, gsize size) {
  guint32 crc = G_MAXUINT32;
  for (gsize i = 0; i < size; i++) {
    crc ^= (guint8)bytes[i];
    for (int bit = 0; bit < 8; bit++)
      crc = crc >> 1 ^ (crc & 1 ? 0xedb88320U : 0);
  }
  return ~crc;
}

static char *inflated(const char *bytes, gsize size, gsize limit) {
  g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  g_autofree char *text = g_malloc0(limit + 1);
  gsize read = 0;
  gsize written = 0;
  return g_converter_convert(G_CONVERTER(zlib), bytes, size, text, limit, G_CONVERTER_INPUT_AT_END,
                             &read, &written, NULL) == G_CONVERTER_FINISHED
             ? g_steal_pointer(&text)
             : NULL;
}

/* The text of a tEXt, zTXt or iTXt chunk that starts at its type, and has a zero after `end`.
 * The keyword does not matter: converters move the text to one of their own. */
static char *chunk_text(const char *chunk, const char *end, gsize limit) {
  const char *at = chunk + strlen(chunk) + 1;
  const gboolean packed = chunk[0] == 'z' || (chunk[0] == 'i' && at < end && *at);
  at += chunk[0] == 'z' ? 1 : chunk[0] == 'i' ? 2 : 0;
  for (int i = 0; chunk[0] == 'i' && i < 2 && at < end; i++) /* a language, and its keyword */
    at += strlen(at) + 1;
  if (at >= end)
    return NULL;
  g_autofree char *text =
      packed ? inflated(at, end - at, limit) : g_strndup(at, MIN((gsize)(end - at), limit));
  /* PNG's own encoding is Latin-1, and GIMP writes that. Version 1 of our own files has UTF-8. */
  return !text || g_utf8_validate(text, -1, NULL)
             ? g_steal_pointer(&text)
             : g_convert(text, -1, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

static char *png_text(Reader *reader, gsize limit, gboolean *damaged) {
  char type[5] = "";
  for (guint64 at = 8; !g_str_equal(type, "IEND") && read_at(reader, at + 4, type, 4);) {
    const guint64 size = number_at(reader, at, 4);
    reader->failed |= strspn(type, G_CSET_a_2_z G_CSET_A_2_Z) != 4;
    if (size <= limit && !g_str_equal(type, "IDAT")) {
      g_autofree char *chunk = g_malloc0(size + 5);
      const gboolean sound = read_at(reader, at + 4, chunk, size + 4) &&
                             crc_of(chunk, size + 4) == number_at(reader, at + 8 + size, 4);
      g_autofree char *text = sound && strstr("tEXt zTXt iTXt", type)
                                  ? chunk_text(chunk, chunk + size + 4, limit)
                                  : NULL;
      char *settings = settings_in(text);
      if (settings) {
        *damaged = FALSE;
        return settings;
      }
      *damaged |= !sound;
    }
    at += size + 12;
  }
  *damaged |= reader->failed;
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

/* A text that fills its comment goes on in the next. */
static char *jpeg_text(Reader *reader, gsize limit) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_autofree char *comment = g_malloc(G_MAXUINT16);
  for (guint64 at = 2; !reader->failed && text->len <= limit;) {
    const guint64 marker = number_at(reader, at, 2);
    const guint64 size = number_at(reader, at + 2, 2);
    if (marker >> 8 != 0xff || marker == JPEG_SCAN || size < 2)
      break;
    if (marker == JPEG_COMMENT && read_at(reader, at + 4, comment, size - 2)) {
      g_string_append_len(text, comment, (gssize)size - 2);
      if (!bb_settings_in_comment(text->str))
        g_string_truncate(text, 0);
      else if (size < G_MAXUINT16)
        break;
    }
    at += 2 + size;
  }
  return !reader->failed && text->len <= limit ? settings_in(text->str) : NULL;
}

/* The header is a list of name, type, size and value, which an empty name ends. */
static char *exr_text(Reader *reader, gsize limit) {
  char *text = NULL;
  for (guint64 at = 8; !text && number_at(reader, at, 1);) {
    for (int word = 0; word < 2; word++)
      while (number_at(reader, at++, 1)) {
      }
    const guint64 size = number_at(reader, at, 4);
    text = settings_at(reader, at + 4, size, limit);
    at += 4 + size;
  }
  return text;
}

char *bb_picture_text(FILE *file, gsize limit, gboolean *damaged) {
  *damaged = FALSE;
  Reader reader = {file, TRUE, FALSE};
  char magic[8];
  if (!read_at(&reader, 0, magic, sizeof magic))
    return NULL;
  if (is_jpeg(magic))
    return jpeg_text(&reader, limit);
  if (!is_tiff(magic) && !is_exr(magic))
    return png_text(&reader, limit, damaged);
  reader.big_endian = magic[0] == 'M';
  return is_exr(magic) ? exr_text(&reader, limit) : tiff_text(&reader, limit);
}
