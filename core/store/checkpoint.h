/* Checkpoint files. */
#pragma once

#include "base/threads.h"
#include "store/codec.h"

/* The sole right to write one checkpoint. The system ends it with the process, however that ends.
 */
typedef struct BbClaim BbClaim;

/* Sets `*in_use`, unless that is NULL, if it fails because another has the claim. */
BbClaim *bb_checkpoint_claim(const char *path, gboolean *in_use, GError **error);
void bb_claim_free(BbClaim *claim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbClaim, bb_claim_free)

/* Replaces the file in one step. After a failure, or a halt, the previous one is still there.
 * `halt` may be NULL. */
gboolean bb_checkpoint_write(const BbClaim *claim, const BbRecord *record, const BbHalt *halt,
                             GError **error);

/* Never changes the file. The caller frees the record. */
BbRecord *bb_checkpoint_read(const char *path, BbReadDepth depth, GError **error);

/* Whether the file starts as a checkpoint does, of any version, whole or not. */
gboolean bb_is_checkpoint(const char *path);

/* Whether `path` is one of the files that writing `checkpoint` makes and removes. */
gboolean bb_checkpoint_uses(const char *checkpoint, const char *path);

/* A record may replace an older one of the same picture, but never a night's other work.
 */
gboolean bb_checkpoint_may_replace(const char *path, const BbRecord *record, GError **error);

/* Whether saving `checkpoint` would replace or remove `path`, which may be NULL or empty.
 */
gboolean bb_checkpoint_takes(const char *checkpoint, const char *path);
