/* A render that runs in the background. All calls on one job come from one thread, except that any
 * thread may stop or cancel it. */
#pragma once

#include "render/scheduler.h"

typedef struct BbJob BbJob;

/* Starts a still picture, or one frame, from settings that bb_settings_finish() has passed.
 *
 * With a checkpoint in the settings, it resumes from that and saves to it, and the checkpoint's
 * time counts against `seconds`. With `earlier`, it adds to that record for `seconds` more, and
 * takes it over unless it fails. */
BbJob *bb_job_start(const BbSettings *settings, BbRecord *earlier, GError **error);

/* Whether the job has ended, waiting up to `seconds` for that. */
gboolean bb_job_wait(BbJob *job, double seconds);

BbProgress bb_job_progress(BbJob *job);

/* Ends the job after the present round, and keeps what is there. */
void bb_job_stop(BbJob *job);

/* Ends the job within 0.2 s, with BB_ERROR_CANCELLED. A checkpoint stays as last saved. */
void bb_job_cancel(BbJob *job);

/* Asks for a copy of the density, at most `longest` pixels on a side, after the present round. */
void bb_job_request_snapshot(BbJob *job, int longest);

/* The copy, once it is there, or NULL. The caller frees it. */
BbField *bb_job_take_snapshot(BbJob *job);

/* Why the latest save of the checkpoint failed, once for each new cause; or NULL. The render goes
 * on regardless. The caller frees it. */
GError *bb_job_take_save_error(BbJob *job);

/* The next thing that the user should hear of, such as why a device was left out; or
 * NULL. There may be some after the end. The caller frees it. */
char *bb_job_take_notice(BbJob *job);

/* Waits for the end and frees the job. Gives the record, which the caller frees, unless the job was
 * cancelled. If only the last save of the checkpoint failed, it gives both the record and an error.
 */
BbRecord *bb_job_finish(BbJob *job, GError **error);

/* Starts and finishes a job in one call. */
BbRecord *bb_render(const BbSettings *settings, GError **error);
