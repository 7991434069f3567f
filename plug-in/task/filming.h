/* The part of a task that makes a film: its frames one by one, with a safety copy, and from them
 * layers or a video. */
#pragma once

#include "render/job.h"
#include "task/request.h"

typedef struct Filming Filming;

/* `request` must outlive it. */
Filming *filming_new(const Request *request, GError **error);
void filming_free(Filming *filming, gboolean keep_copy);

/* Works on, waiting up to `seconds`. FALSE when nothing is left to do, and after an error, for
 * which `error` must not be NULL. */
gboolean filming_step(Filming *filming, double seconds, GError **error);

/* No further frame is started. */
void filming_stop(Filming *filming);

BbProgress filming_progress(const Filming *filming);
/* The caller frees it. */
char *filming_progress_text(const Filming *filming);
/* Whether it has frames of an earlier render. */
gboolean filming_has_recovered(const Filming *filming);

/* As task_snapshot(). */
BbField *filming_snapshot(Filming *filming, int longest, BbSettings *settings);

/* Puts the video in place, and gives its frames. */
gboolean filming_save_video(Filming *filming, int *frames, GError **error);

/* Puts the frames at `place` in the request's image, or shows them as a new one. Gives the last, or
 * 0 and an error. */
HostLayer filming_deliver(Filming *filming, const GeglRectangle *place, GError **error);
