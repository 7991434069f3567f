/* Internal. Starts a film's frames, so that they share their pilot runs. The film is cut into
 * shots in which little changes, and each shot has one map. The cuts follow from the film's
 * settings alone, so a shard or a resumed film has the same. A still is a film of one frame. */
#pragma once

#include "render/job.h"

typedef struct BbReel BbReel;

BbReel *bb_reel_new(const BbSettings *film);
void bb_reel_free(BbReel *reel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbReel, bb_reel_free)

/* Starts frame `number`, counted from 0. Its job must be finished before the next is started, and
 * before the reel is freed. */
BbJob *bb_reel_start(BbReel *reel, int number, GError **error);
