#include "source/source.h"

#include "base/error.h"
#include "base/threads.h"
#include "source/built-in.h"

enum { LONGEST_NAME = 100 };

static BbSourceReader the_reader;

/* The name becomes one short line. */
static const BbSource *intern(const char *name, const char *fingerprint, gint64 link) {
  static GMutex mutex;
  static GHashTable *all;
  g_autofree char *valid = g_utf8_make_valid(name, -1);
  g_autofree char *shown = g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), LONGEST_NAME));
  g_strstrip(g_strdelimit(shown, "\r\n\t", ' '));
  g_autofree char *key = g_strdup_printf("%s %" G_GINT64_FORMAT " %s", fingerprint, link, shown);
  bb_lock(&mutex);
  all = all ? all : g_hash_table_new(g_str_hash, g_str_equal);
  BbSource *source = g_hash_table_lookup(all, key);
  if (!source) {
    source = g_new(BbSource, 1);
    *source = (BbSource){g_steal_pointer(&shown), g_strdup(fingerprint), link};
    g_hash_table_insert(all, g_steal_pointer(&key), source);
  }
  bb_unlock(&mutex);
  return source;
}

const BbSource *bb_source_new(const char *name, const BbPixels *pixels, gint64 link) {
  return intern(name, pixels->fingerprint, link);
}

const BbSource *bb_source_parse(const char *text) {
  G_STATIC_ASSERT(BB_FINGERPRINT_DIGITS == 16);
  g_auto(GStrv) parts = g_regex_split_simple(" ?\\[([0-9a-f]{16})\\]$", text, G_REGEX_RAW, 0);
  return parts[0] && parts[1] ? intern(parts[0], parts[1], 0) : NULL;
}

char *bb_source_text(const BbSource *source) {
  return g_strdup_printf("%s [%s]", source->name, source->fingerprint);
}

const BbPixels *bb_source_pixels(const BbSource *source) {
  const BbPixels *pixels = bb_pixels_find(source->fingerprint);
  return pixels || !bb_built_in_pixels(source->name) ? pixels : bb_pixels_find(source->fingerprint);
}

void bb_source_set_reader(BbSourceReader reader) {
  the_reader = reader;
}

const BbSource *bb_source_find(const char *name, const char *folder, GError **error) {
  const BbPixels *built_in = bb_built_in_pixels(name);
  if (built_in)
    return bb_source_new(name, built_in, 0);
  if (the_reader)
    return the_reader(name, folder, error);
  g_autofree char *shown = bb_excerpt(name);
  bb_set_refusal(error, "source",
                 _("source: “%s” cannot be read, since this program takes a source only as pixels"),
                 shown);
  return NULL;
}
