/* The files that one picture goes to. */
#pragma once

#include "formats.h"
#include "options.h"
#include "store/record.h"

typedef struct {
  char *picture, *density; /* NULL if not wanted */
  const Format *format;    /* of the picture */
  int depth;
  const Options *options;
} Targets;

/* Names the files of a frame, counted from 0, or of a still picture. It must be cleared even after
 * an error. */
gboolean targets_init(Targets *targets, const Options *options, const BbSettings *settings,
                      int frame, GError **error);
void targets_clear(Targets *targets);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Targets, targets_clear)

/* Whether all can be written, and would replace no checkpoint and nothing that the command reads.
 */
gboolean targets_writable(const Targets *targets, GError **error);

/* The same for another kind of output. */
gboolean target_writable(const Options *options, const char *output, GError **error);

/* Whether all are there. A file is only ever there when it is whole. */
gboolean targets_exist(const Targets *targets);

/* `recoverable` says that a checkpoint holds the record. */
gboolean targets_write(const Targets *targets, const BbRecord *record, gboolean recoverable,
                       GError **error);
