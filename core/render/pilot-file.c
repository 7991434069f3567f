#include "render/pilot-file.h"

#include "base/error.h"
#include "base/files.h"
#include "base/output.h"

#include <string.h>

static gboolean serves(const BbRecord *stored, const BbRecord *record, GError **error) {
  const BbLimits *plan = &stored->current.plan;
  if (!bb_record_matches(stored, &record->settings, error))
    return FALSE;
  return (!stored->provisional &&
          bb_method_fits(&stored->current.method, &record->current.method) &&
          plan->samples == record->current.plan.samples &&
          plan->seconds == record->current.plan.seconds &&
          plan->noise == record->current.plan.noise) ||
         bb_fail(error, BB_ERROR_FORMAT, "%s",
                 _("its map was learnt for other limits, or by another release"));
}

gboolean bb_refuse_pilot_name(const char *other, GError **error) {
  g_autofree char *shown = bb_excerpt(other);
  return bb_refuse(error, "pilot", _("pilot: it is in the way of “%s”. Give another name"), shown);
}

gboolean bb_pilot_file_read(BbRecord *record, GError **error) {
  const BbSettings *settings = &record->settings;
  if (record->current.map || !settings->pilot[0])
    return TRUE;
  if (bb_checkpoint_takes(settings->pilot, settings->checkpoint) ||
      bb_checkpoint_takes(settings->checkpoint, settings->pilot))
    return bb_refuse_pilot_name(settings->checkpoint, error);
  if (!g_file_test(settings->pilot, G_FILE_TEST_EXISTS))
    return bb_output_check(settings->pilot, error);
  g_autoptr(GError) problem = NULL;
  g_autoptr(BbRecord) stored = bb_checkpoint_read(settings->pilot, BB_READ_ALL, &problem);
  g_autofree char *name = g_filename_display_name(settings->pilot);
  if (!stored || !serves(stored, record, &problem))
    return bb_refuse(error, "pilot",
                     _("pilot: “%s” cannot serve (%s). Remove it, or give another name"), name,
                     problem->message);
  record->current.map = g_steal_pointer(&stored->current.map);
  bb_cascade_attach(record->current.histogram, &record->current.map->cascade, NULL);
  return TRUE;
}

BbClaim *bb_pilot_file_await(const BbSettings *settings, const BbHalt *halt, GError **error) {
  for (; !bb_halted(halt); g_usleep(G_USEC_PER_SEC / 20)) {
    gboolean in_use = FALSE;
    BbClaim *claim = bb_checkpoint_claim(settings->pilot, &in_use, error);
    if (!in_use)
      return claim;
    g_clear_error(error);
  }
  return NULL;
}
