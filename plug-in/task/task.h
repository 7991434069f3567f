/* Carries out a request: renders in the background, then makes the layers. The batch procedures and
 * the dialog both drive it, from the main thread. */
#pragma once

#include "render/job.h"
#include "task/request.h"

typedef struct {
  HostImage image;
  HostLayer layer; /* the group, or a film's last frame */
  int video_frames;
} Outcome;

typedef struct Task Task;

/* Takes over the request's record if it succeeds. The settings must have been finished. */
Task *task_start(Request *request, GError **error);

/* Works on, waiting up to `seconds`. FALSE when it is time for task_finish(). */
gboolean task_step(Task *task, double seconds);

/* Of the whole task, all frames of a film together. */
BbProgress task_progress(Task *task);

/* Translated. The caller frees it. */
char *task_progress_text(Task *task);

/* Whether a cancel would throw away enough to ask first. */
gboolean task_is_precious(Task *task);

/* A recent state of the picture, at most `longest` pixels on a side, and the settings it is to be
 * shown with; or NULL. The caller frees it. */
BbField *task_snapshot(Task *task, int longest, BbSettings *settings);

/* A still picture's layers get these settings, unless they would need other counts. */
void task_set_look(Task *task, const BbSettings *settings);

/* Ends the rendering early, to keep what is there or to keep nothing. */
void task_stop(Task *task);
void task_cancel(Task *task);

/* Makes the layers, or the video, and frees the task. If the image is gone, or no longer fits, they
 * go to a new one. After an error or a cancel, the image is as it was. */
gboolean task_finish(Task *task, Outcome *outcome, GError **error);
