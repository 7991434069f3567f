/* Renders a still picture: it resumes or runs the pilot, draws the rounds, and saves the
 * checkpoint. */
#pragma once

#include "render/job.h"

/* Starts a still picture, or one frame, from settings that bb_settings_finish() has passed.
 *
 * With a checkpoint in the settings, it resumes from that and saves to it, and the checkpoint's
 * time counts against `seconds`. With `earlier`, it adds to that record for `seconds` more, and
 * takes it over unless it fails. */
BbJob *bb_job_start(const BbSettings *settings, BbRecord *earlier, GError **error);

/* Starts and finishes a job in one call. */
BbRecord *bb_render(const BbSettings *settings, GError **error);
