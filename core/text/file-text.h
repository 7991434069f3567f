/* The text of a file as people save it: its encoding, its line ends, and values in quotes. */
#pragma once

#include <glib.h>

/* A file's bytes as UTF-8, or NULL if they are no text. They may be UTF-8, Windows-1252, or UTF-16
 * with a byte-order mark. The caller frees the result. */
char *bb_text_decode(const char *bytes, gsize size);

/* The lines of a text from any system. The caller frees them with g_strfreev(). */
char **bb_text_lines(const char *text);

/* A value out of its quotes, and otherwise as typed. The caller frees it. */
char *bb_text_unquote(const char *value);

/* Appends a value, in quotes if a preset file would not give it back whole without them. */
void bb_text_append_quoted(GString *out, const char *text);
