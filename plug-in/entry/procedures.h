/* The procedures that the plug-in offers, whichever GIMP calls them. */
#pragma once

#include "task/task.h"

#define AUTHORS "The Buddhabrot for GIMP project"
#define YEAR "2026"
#define MENU_PATH "<Image>/Filters/Render/Fractals"
#define CHECKPOINT_ENDING "buddha"
#define CHECKPOINT_MAGIC "1,string,BUDDHA"

enum { MOST_ARGUMENTS = 5 };

typedef struct {
  const char *name;
  enum { ARGUMENT_TEXT, ARGUMENT_WHOLE, ARGUMENT_REAL } type;
  double fallback;
  const char *help;
} Argument;

typedef struct {
  gboolean interactive, repeat;
  HostImage image;
  HostLayer drawable;
  const char *text;               /* the text argument; may be NULL */
  double numbers[MOST_ARGUMENTS]; /* the others, each at its own position */
} Call;

typedef struct {
  const char *name;
  const char *label, *summary; /* untranslated; without a label it is in no menu */
  const char *help;
  Argument arguments[MOST_ARGUMENTS + 1]; /* those after the run mode, image and drawable */
  gboolean (*run)(const Call *call, Outcome *outcome, GError **error);
  gboolean needs_drawable;
} Procedure;

/* Ends with {NULL}. */
extern const Procedure procedures[];

/* Opens the checkpoint that `text` names. */
extern const Procedure loader;

const Procedure *procedure_named(const char *name);

gboolean procedure_run(const Procedure *procedure, const Call *call, Outcome *outcome,
                       GError **error);
