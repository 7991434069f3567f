/* The command line, read into settings and the few options that are not settings. */
#pragma once

#include "api/objects.h"

typedef enum {
  ACTION_RENDER,
  ACTION_MERGE,
  ACTION_HELP,
  ACTION_VERSION,
  ACTION_LIST_PRESETS,
  ACTION_PRINT_SETTINGS,
  ACTION_LIST_DEVICES,
  ACTION_BENCHMARK,
} Action;

typedef struct {
  Action action;
  const char *output, *density; /* NULL if not given */
  int depth;                    /* bits per sample of a picture; 0 if not given */
  gboolean quiet;
  GPtrArray *words;            /* each setting's key, then its value */
  GPtrArray *files;            /* to merge; ends with NULL */
  gboolean frames_are_scratch; /* `output` lies in a folder that was made for a video */
} Options;

typedef struct {
  const char *name;
  const char *argument; /* NULL for none */
  const char *help;
} Flag;

/* The options that are not settings, ending with {NULL}. Their texts are untranslated. */
extern const Flag cli_flags[];

/* `options` points into `argv`, and must be cleared even after an error. */
gboolean options_parse(Options *options, char **argv, GError **error);
void options_clear(Options *options);

/* Applies the settings from the command line, in their order, and checks the result. */
gboolean options_apply(const Options *options, BuddhabrotSettings *settings, GError **error);
