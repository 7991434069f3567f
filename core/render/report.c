#include "render/report.h"

#include "base/error.h"
#include "image/structure.h"

#include <math.h>

char *bb_duration_text(double seconds) {
  const int minute = 60;
  const int hour = 60 * minute;
  const int day = 24 * hour;
  if (seconds >= 2 * day)
    return g_strdup_printf(_("%.0f days"), seconds / day);
  int whole = (int)ceil(seconds);
  if (whole >= hour)
    return g_strdup_printf(_("%d h %d min"), whole / hour, whole % hour / minute);
  if (whole >= minute)
    return g_strdup_printf(_("%d min %d s"), whole / minute, whole % minute);
  return g_strdup_printf(_("%d s"), whole);
}

char *bb_progress_text(const BbProgress *progress) {
  g_autofree char *state = progress->noise > 0
                               /* xgettext:c-format */
                               ? g_strdup_printf(_("noise %.*f%%"), progress->noise < 0.01 ? 2 : 1,
                                                 100 * progress->noise)
                               : g_strdup(progress->samples > 0 ? _("sampling") : _("preparing"));
  if (progress->seconds_left < 0)
    return g_steal_pointer(&state);
  g_autofree char *left = bb_duration_text(progress->seconds_left);
  return g_strdup_printf(_("%s, %s left"), state, left);
}

char *bb_darkness_text(const BbRecord *record) {
  g_autoptr(BbField) field = bb_record_field(record);
  gboolean lit = !bb_record_is_dark(record);
  for (int k = 0; field->cascade && k < field->channels; k++)
    lit |= field->cascade->wash[k] > 0;
  if (lit && bb_is_haze(field, &record->settings.values))
    return g_strdup(bb_record_samples(record) < BB_TELLING_SAMPLES
                        ? _("Nothing shows in this zoom yet. Give it more time or samples")
                        : _("This view is empty: it holds only an even haze"));
  if (lit)
    return NULL;
  if (record->settings.values.source)
    return g_strdup(
        _("The source lies where no orbit is drawn, so the picture is empty. Move it, or "
          "give orbits=all and skip=0"));
  return g_strdup(_("No orbit reached this view, so the picture is empty. Check the centre, the "
                    "span and the iteration limits"));
}
