/* Keeps a job's checkpoint up to date. The counts are copied on all threads, and the copy is
 * written on a thread of its own while the render goes on. */
#pragma once

#include "base/pool.h"
#include "store/checkpoint.h"

typedef struct BbSaver BbSaver;

/* Takes over the claim. `interval` is in seconds, and `cancel` must outlive the saver. */
BbSaver *bb_saver_new(BbClaim *claim, double interval, const BbHalt *cancel);
void bb_saver_free(BbSaver *saver);

/* Whether the last save is over, and it is time for the next. */
gboolean bb_saver_is_due(BbSaver *saver);

/* Until bb_saver_wait(), the record must keep its map and its other estimates. Without memory for a
 * copy, it returns only when all is written. */
void bb_saver_start(BbSaver *saver, const BbRecord *record, BbPool *pool);

/* Waits for the save that is under way. Gives the last one's error, if it failed. */
const GError *bb_saver_wait(BbSaver *saver);

/* Saves on all threads, and returns when that is done. */
void bb_saver_save(BbSaver *saver, const BbRecord *record);

/* The failure of a save that is over, unless the save before it failed in the same way. */
GError *bb_saver_take_news(BbSaver *saver);
