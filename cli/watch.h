/* Watches work from the terminal: a progress bar, warnings, and signals. */
#pragma once

#include "buddhabrot.h"

/* Prints a line on standard error, after the program's name. */
void say(const char *text);

/* Runs the job to its end, as buddhabrot_job_finish() does. A signal stops it. */
BuddhabrotCounts *watch_job(BuddhabrotJob *job, gboolean quiet, GError **error);

/* Runs the film until it ends, with an error or without. FALSE if a signal came first. */
gboolean watch_film(BuddhabrotFilm *film, gboolean quiet, GError **error);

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
