/* Renders any one frame of a film, from the samples that it shares with its neighbours (see
 * references.h). It keeps the maps of the reference frames that the next frame will need too.
 * driver.h has the loop over the frames. */
#pragma once

#include "render/job.h"

typedef struct BbFrameRenderer BbFrameRenderer;

/* `budgets` names the file of budget.h, or is NULL. */
BbFrameRenderer *bb_frame_renderer_new(const BbSettings *film, const char *budgets);
void bb_frame_renderer_free(BbFrameRenderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbFrameRenderer, bb_frame_renderer_free)

/* Starts frame `number`, counted from 0. Its job must be finished before the next is started, and
 * before the renderer is freed; after a stop or a cancel, none is to be started. The record that it
 * gives cannot be saved or continued. */
BbJob *bb_frame_renderer_start(BbFrameRenderer *renderer, int number, GError **error);

/* In place of bb_record_free(), for a finished frame. Where only the look moves, its counts then
 * serve the next frame. */
void bb_frame_renderer_give_back(BbFrameRenderer *renderer, BbRecord *record);
