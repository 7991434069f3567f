/* Work on a thread of its own that ends in a record: a still, or one frame of a film. Its owner
 * follows it from one thread, but any thread may stop or cancel it. */
#pragma once

#include "base/pool.h"
#include "render/scheduler.h"

typedef struct BbJob BbJob;

/* The work. It gives a record, an error, or both. */
typedef BbRecord *BbJobFunc(BbJob *job, gpointer data, GError **error);

/* A new job must be launched, and then finished. */
BbJob *bb_job_new(void);
BbJob *bb_job_launch(BbJob *job, BbJobFunc *work, gpointer data);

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

/* The next thing that the user should hear of, such as why a device was left out or a save failed;
 * or NULL. There may be some after the end. The caller frees it. */
char *bb_job_take_notice(BbJob *job);

/* Waits for the end and frees the job. Gives the record, which the caller frees, unless the job was
 * cancelled. If only the last save of the checkpoint failed, it gives both the record and an error.
 */
BbRecord *bb_job_finish(BbJob *job, GError **error);

/* The rest is for the work to call. */

/* The first is set by a stop and by a cancel, and the work may give it a deadline. The second is
 * set by a cancel alone. */
BbHalt *bb_job_stop_signal(BbJob *job);
const BbHalt *bb_job_cancel_signal(const BbJob *job);

BbPool *bb_job_pool(const BbJob *job);
void bb_job_set_progress(BbJob *job, BbProgress progress);

/* The longest side of the snapshot that is wanted, once for each request; else 0. */
int bb_job_take_snapshot_request(BbJob *job);

/* These take over what they are given, which may be NULL. */
void bb_job_give_snapshot(BbJob *job, BbField *snapshot);
void bb_job_give_notice(BbJob *job, char *text);
