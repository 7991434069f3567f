/* Adds up the checkpoints of shards. */
#pragma once

#include "base/threads.h"
#include "store/record.h"

/* Merges the NULL-terminated `paths`. If shards are missing or unfinished, the density is still
 * right, and the record's `missing_shards` lists them. The caller frees the record. A halt ends the
 * merge before the next file, with BB_ERROR_CANCELLED. */
BbRecord *bb_merge_checkpoints(const char *const *paths, const BbHalt *halt, GError **error);
