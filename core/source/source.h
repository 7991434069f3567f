/* A source as settings hold it: a name for people, and the fingerprint of its pixels. Its text is
 * `name [fingerprint]`, which tells nothing of the pixels or of a folder. So settings that were
 * read from text may have a source whose pixels are missing. Sources are never freed. */
#pragma once

#include "source/pixels.h"

typedef struct {
  const char *name, *fingerprint;
  gint64 link; /* lets the program that read it find it again; 0 for none */
} BbSource;

const BbSource *bb_source_new(const char *name, const BbPixels *pixels, gint64 link);

/* NULL if the text is not of that form. */
const BbSource *bb_source_parse(const char *text);

/* The caller frees it. */
char *bb_source_text(const BbSource *source);

/* NULL if they are missing. */
const BbPixels *bb_source_pixels(const BbSource *source);

/* The core decodes no pictures, so each program says how a name becomes a source. A relative path
 * starts from `folder`, unless that is NULL. An error is about the setting `source`. */
typedef const BbSource *(*BbSourceReader)(const char *name, const char *folder, GError **error);

/* Call it before any thread starts. Sources are then named on this thread only. */
void bb_source_set_reader(BbSourceReader reader);

/* A built-in source, or else what the reader makes of the name. */
const BbSource *bb_source_find(const char *name, const char *folder, GError **error);
