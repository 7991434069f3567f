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

/* The `key=value` lines of `text`, as an array of BbPresetLine. The caller unreferences it. */
GArray *bb_preset_split(const char *text, const char *name, GError **error);
