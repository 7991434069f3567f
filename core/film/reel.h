/* Renders a film's frames, in any order, from the samples that they share: see anchors.h.
 * A still is a film of one frame. */
#pragma once

#include "render/job.h"

typedef struct BbReel BbReel;

/* `budgets` names the file of budget.h, or is NULL. */
BbReel *bb_reel_new(const BbSettings *film, const char *budgets);
void bb_reel_free(BbReel *reel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbReel, bb_reel_free)

/* Starts frame `number`, counted from 0. Its job must be finished before the next is started, and
 * before the reel is freed; after a stop or a cancel, none is to be started. The record that it
 * gives cannot be saved or continued. */
BbJob *bb_reel_start(BbReel *reel, int number, GError **error);

/* In place of bb_record_free(), for a finished frame. Where only the look moves, its counts then
 * serve the next frame. */
void bb_reel_give_back(BbReel *reel, BbRecord *record);
