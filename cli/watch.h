/* Watches a job from the terminal: a progress bar, warnings, and signals. */
#pragma once

#include "render/job.h"

/* From now on, the first SIGINT or SIGTERM stops a job in good order, and the second ends the
 * program at once. */
void watch_signals(void);
gboolean watch_interrupted(void);

/* Prints a line on standard error, after the program's name. */
void say(const char *text);

/* Runs the job to its end, as bb_job_finish() does. `label` stands before the bar. */
BbRecord *watch_job(BbJob *job, const char *label, gboolean quiet, GError **error);
