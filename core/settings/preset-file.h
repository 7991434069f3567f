/* A preset file's encoding and lines. GKeyFile would refuse much of what people save (no group
 * header, a byte-order mark, UTF-16), and cannot say on which line a value stood. */
#pragma once

#include <glib.h>

enum { BB_PRESET_MAX_BYTES = 64 * 1024 };

typedef struct {
  int number;
  char *key, *value;
} BbPresetLine;

/* The settings text in a preset file or in a picture, as UTF-8. The caller frees it. */
char *bb_preset_read(const char *path, gboolean *in_picture, GError **error);

/* UTF-8 from a text file's bytes. `name` is for messages. The caller frees it. */
char *bb_preset_decode(const char *bytes, gsize size, const char *name, GError **error);

/* The lines of a text from any system. The caller frees them with g_strfreev(). */
char **bb_text_lines(const char *text);

/* The `key=value` lines of `text`, as an array of BbPresetLine. The caller unreferences it. */
GArray *bb_preset_split(const char *text, const char *name, GError **error);

/* A value out of its quotes, and otherwise as typed. The caller frees it. */
char *bb_preset_unquote(const char *value);

/* Appends a text value, in quotes if it would not read back whole without them. */
void bb_preset_append_text(GString *out, const char *text);
