#include "api/objects.h"

#include "render/report.h"
#include "render/still.h"

BuddhabrotJob *buddhabrot_job_start(const BuddhabrotSettings *settings, BuddhabrotCounts *earlier,
                                    GError **error) {
  REQUIRE(settings);
  BbSettings still;
  return bb_api_still(settings, &still, error)
             ? (BuddhabrotJob *)bb_job_start(&still, (BbRecord *)earlier, error)
             : NULL;
}

gboolean buddhabrot_job_wait(BuddhabrotJob *job, double seconds) {
  return job && bb_job_wait((BbJob *)job, bb_api_seconds(seconds));
}

double buddhabrot_job_progress(BuddhabrotJob *job) {
  return job ? bb_job_progress((BbJob *)job).fraction : 0;
}

char *buddhabrot_job_status(BuddhabrotJob *job) {
  if (!job)
    return NULL;
  const BbProgress progress = bb_job_progress((BbJob *)job);
  return bb_progress_text(&progress);
}

const char *buddhabrot_job_device(BuddhabrotJob *job, double *part) {
  if (!job || !part)
    return NULL;
  const BbProgress progress = bb_job_progress((BbJob *)job);
  *part = progress.device_part;
  return progress.device;
}

char *buddhabrot_job_take_notice(BuddhabrotJob *job) {
  return job ? bb_job_take_notice((BbJob *)job) : NULL;
}

void buddhabrot_job_stop(BuddhabrotJob *job) {
  if (job)
    bb_job_stop((BbJob *)job);
}

void buddhabrot_job_cancel(BuddhabrotJob *job) {
  if (job)
    bb_job_cancel((BbJob *)job);
}

BuddhabrotCounts *buddhabrot_job_finish(BuddhabrotJob *job, GError **error) {
  REQUIRE(job);
  return (BuddhabrotCounts *)bb_job_finish((BbJob *)job, error);
}

BuddhabrotCounts *buddhabrot_render(const BuddhabrotSettings *settings, GError **error) {
  REQUIRE(settings);
  BuddhabrotJob *job = buddhabrot_job_start(settings, NULL, error);
  return job ? buddhabrot_job_finish(job, error) : NULL;
}
