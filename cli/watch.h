/* Watches work from the terminal: a progress bar, warnings, and signals. */
#pragma once

#include "render/job.h"

/* Prints a line on standard error, after the program's name. */
void say(const char *text);

/* Runs the job to its end, as bb_job_finish() does. A signal stops it, or with `disposable` cancels
 * it. `label` stands before the bar. */
BbRecord *watch_job(BbJob *job, const char *label, gboolean quiet, gboolean disposable,
                    GError **error);

/* The writing of one file. */
typedef struct {
  const char *path;
  gboolean quiet;
  gboolean recoverable; /* a checkpoint holds the work, so the first signal may end the writing */
  gint64 start;
  gboolean announced, warned;
} Writing;

/* Shows the progress, once the writing has lasted a while. FALSE if it is to be given up. */
gboolean watch_writing(Writing *writing, double fraction, GError **error);
