#include "store/checkpoint.h"

#include "base/error.h"
#include "base/files.h"
#include "base/output.h"

#include <errno.h>

/* The lock is on a file beside the checkpoint, since each save replaces the checkpoint itself. */
struct BbClaim {
  char *path;
  BbFileLock *lock;
};

static char *beside(const char *path, const char *ending) {
  g_autofree char *target = bb_file_resolve(path);
  return g_strconcat(target, ending, NULL);
}

gboolean bb_checkpoint_uses(const char *checkpoint, const char *path) {
  g_autofree char *lock = beside(checkpoint, ".lock");
  g_autofree char *temporary = beside(checkpoint, ".tmp");
  return bb_file_is_same(path, lock) || bb_file_is_same(path, temporary);
}

gboolean bb_checkpoint_takes(const char *checkpoint, const char *path) {
  return *checkpoint && path && *path &&
         (bb_file_is_same(checkpoint, path) || bb_checkpoint_uses(checkpoint, path));
}

gboolean bb_is_checkpoint(const char *path) {
  g_autoptr(GBytes) bytes = bb_file_map(path);
  return bytes && bb_is_container(bytes);
}

BbClaim *bb_checkpoint_claim(const char *path, gboolean *in_use, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("The checkpoint “%s” is not a regular file"),
                name);
    return NULL;
  }
  if (!bb_output_check(path, error))
    return NULL;
  g_autofree char *lock_path = beside(path, ".lock");
  BbFileLock *lock = bb_file_lock(lock_path);
  const gboolean taken = !lock && errno == EWOULDBLOCK;
  if (in_use)
    *in_use = taken;
  if (taken)
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED,
                _("The checkpoint “%s” is in use by another render"), name);
  else if (!lock)
    g_set_error(error, BB_ERROR, BB_ERROR_FAILED, _("Cannot lock the checkpoint “%s”: %s"), name,
                g_strerror(errno));
  if (!lock)
    return NULL;
  BbClaim *claim = g_new(BbClaim, 1);
  *claim = (BbClaim){g_strdup(path), lock};
  return claim;
}

void bb_claim_free(BbClaim *claim) {
  if (!claim)
    return;
  bb_file_unlock(claim->lock);
  g_free(claim->path);
  g_free(claim);
}

typedef struct {
  BbOutput *output;
  const BbHalt *halt;
} Writing;

static gboolean write_bytes(gconstpointer bytes, gsize size, gpointer data, GError **error) {
  const Writing *writing = data;
  if (writing->halt && bb_halted(writing->halt))
    return bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"));
  return bb_output_write(writing->output, bytes, size, error);
}

gboolean bb_checkpoint_write(const BbClaim *claim, const BbRecord *record, const BbHalt *halt,
                             GError **error) {
  g_autoptr(GError) problem = NULL;
  g_autoptr(BbOutput) output =
      bb_output_open(claim->path, bb_file_lock_is_enforced(claim->lock), &problem);
  if (output && bb_record_encode(record, write_bytes, &(Writing){output, halt}, &problem) &&
      bb_output_commit(output, TRUE, &problem))
    return TRUE;
  return bb_fail(error, problem->domain == BB_ERROR ? problem->code : BB_ERROR_FAILED,
                 g_file_test(claim->path, G_FILE_TEST_EXISTS)
                     ? _("%s. The previous checkpoint is kept")
                     : _("%s. No checkpoint is saved yet"),
                 problem->message);
}

BbRecord *bb_checkpoint_read(const char *path, BbReadDepth depth, GError **error) {
  g_autoptr(GBytes) bytes = bb_file_map(path);
  if (!bytes && errno == EINVAL)
    g_set_error_literal(error, BB_ERROR, BB_ERROR_FORMAT, _("it is not a Buddhabrot checkpoint"));
  else if (!bytes)
    g_set_error_literal(error, BB_ERROR, BB_ERROR_FAILED, g_strerror(errno));
  BbRecord *record = bytes ? bb_record_decode(bytes, depth, error) : NULL;
  if (!record) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot read the checkpoint “%s”: "), name);
  }
  return record;
}

gboolean bb_checkpoint_may_replace(const char *path, const BbRecord *record, GError **error) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    return TRUE;
  g_autoptr(BbRecord) old = bb_checkpoint_read(path, BB_READ_HEAD, error);
  if (!old)
    return FALSE;
  g_autofree char *name = g_filename_display_name(path);
  if (!bb_record_matches(old, &record->settings, error)) {
    g_prefix_error(error, _("Cannot replace “%s”: "), name);
    return FALSE;
  }
  return bb_record_holds(record, old) ||
         bb_fail(error, BB_ERROR_FAILED,
                 _("“%s” has samples that the counts to be saved lack, and is kept. Merge it with "
                   "them, or give another name"),
                 name);
}
