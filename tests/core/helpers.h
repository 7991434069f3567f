/* What the core's tests share. */
#pragma once

#include "base/error.h"
#include "render/still.h"

#include <math.h>

/* The defaults with these words, finished. */
BbSettings settings_of(const char *words);

/* The message with which these words are refused. The caller frees it. */
char *refusal_of(const char *words);

/* `base` and `more` are joined. The caller frees the record. */
BbRecord *render(const char *base, const char *more);

/* The density, as height × width × channels numbers. The caller frees them. */
float *density_of(const BbRecord *record);
gsize density_size(const BbRecord *record);

/* The mean density of one channel. */
double channel_mean(const BbRecord *record, int channel);

gboolean same_counts(const BbRecord *a, const BbRecord *b);

/* A path in a folder that is this program's own, and goes when it ends. The caller frees it. */
char *scratch_path(const char *name);

/* Makes a few random changes to some bytes. */
void mutate(GRand *rand, GByteArray *bytes);

#define assert_contains(text, part)                                                                \
  G_STMT_START {                                                                                   \
    if (!strstr(text, part))                                                                       \
      g_error("“%s” lacks “%s”", text, part);                                                      \
  }                                                                                                \
  G_STMT_END
