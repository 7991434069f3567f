#include "commands.h"

#include "base/error.h"
#include "base/terminal.h"
#include "store/checkpoint.h"
#include "store/merge.h"
#include "targets.h"
#include "watch.h"

/* The settings of the first checkpoint, with the command line's on top. */
static gboolean read_settings(const Options *options, BbSettings *settings, GError **error) {
  const char *first = options->files->pdata[0];
  if (!first)
    return bb_fail(error, BB_ERROR_SETTING, "%s", _("There are no checkpoints to merge"));
  g_autoptr(BbRecord) head = bb_checkpoint_read(first, BB_READ_HEAD, error);
  if (!head)
    return FALSE;
  BuddhabrotSettings given = {head->settings};
  given.core.values.shard[0] = given.core.values.shard[1] = 1;
  if (!options_apply(options, &given, error) || !bb_record_matches(head, &given.core, error))
    return FALSE;
  *settings = given.core;
  /* No sampling happens, so the limits and the shard stay what they were. */
  settings->values.samples = head->settings.values.samples;
  settings->values.seconds = head->settings.values.seconds;
  settings->values.noise = head->settings.values.noise;
  settings->values.frames = settings->values.shard[0] = settings->values.shard[1] = 1;
  memset(settings->moves, 0, sizeof settings->moves);
  return TRUE;
}

static gboolean merge(const Options *options, GError **error) {
  BbSettings settings;
  g_auto(Targets) targets = {0};
  if (!read_settings(options, &settings, error) ||
      !targets_init(&targets, options, &settings, 0, error) || !targets_writable(&targets, error))
    return FALSE;
  g_autoptr(BbClaim) claim = NULL;
  if (settings.checkpoint[0] && !(claim = bb_checkpoint_claim(settings.checkpoint, NULL, error)))
    return FALSE;
  g_autoptr(BbRecord) record =
      bb_merge_checkpoints((const char *const *)options->files->pdata, bb_signals_stop(), error);
  if (!record)
    return FALSE;
  if (record->missing_shards)
    say(record->missing_shards);
  record->settings = settings;
  if (claim && (!bb_checkpoint_may_replace(settings.checkpoint, record, error) ||
                !bb_checkpoint_write(claim, record, bb_signals_stop(), error)))
    return FALSE;
  return targets_write(&targets, record, TRUE, error);
}

gboolean command_merge(const Options *options, GError **error) {
  g_autoptr(GError) problem = NULL;
  bb_signals_watch();
  if (merge(options, &problem))
    return TRUE;
  if (g_error_matches(problem, BB_ERROR, BB_ERROR_CANCELLED))
    return bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Interrupted. No samples are lost"));
  g_propagate_error(error, g_steal_pointer(&problem));
  return FALSE;
}
