#include "store/merge.h"

#include "base/error.h"
#include "store/checkpoint.h"

#include <math.h>

static gboolean overlaps(const BbRecord *sum, const BbRecord *part) {
  for (guint i = 0; i < part->done->len; i++) {
    BbRange range = g_array_index(part->done, BbRange, i);
    BbRange gap = bb_record_first_gap(sum, range);
    if (gap.first != range.first || gap.end != range.end)
      return TRUE;
  }
  return FALSE;
}

static gboolean fits(const BbRecord *sum, const BbRecord *part, GError **error) {
  const BbValues *values = &part->settings.values;
  if (!bb_record_matches(sum, &part->settings, error))
    return FALSE;
  if (values->samples != sum->settings.values.samples)
    return bb_fail(error, BB_ERROR_SETTING,
                   _("samples: it is a part of %.0f, but the others of %.0f"), values->samples,
                   sum->settings.values.samples);
  if (overlaps(sum, part))
    return bb_fail(error, BB_ERROR_SETTING, _("shard: the samples of %d/%d were given twice"),
                   values->shard[0], values->shard[1]);
  if (!bb_map_equal(sum->map, part->map))
    return bb_fail(error, BB_ERROR_SETTING, "%s",
                   _("it was sampled by another plan than the others. Render all shards with one "
                     "release"));
  return TRUE;
}

static void add(BbRecord *sum, const BbRecord *part) {
  bb_histogram_merge(sum->histogram, part->histogram);
  for (guint i = 0; i < part->done->len; i++)
    bb_record_add_range(sum, g_array_index(part->done, BbRange, i));
  /* The noise is a guess from the parts': a render that continues measures it again. */
  double before = (double)(bb_record_samples(sum) - bb_record_samples(part));
  sum->noise *= sqrt(before / (double)MAX(bb_record_samples(sum), 1));
  sum->seconds += part->seconds;
  sum->settings.values.shard[1] =
      MAX(sum->settings.values.shard[1], part->settings.values.shard[1]);
}

static char *describe_missing(const BbRecord *sum) {
  enum { MOST_LISTED = 40 };
  BbValues values = sum->settings.values;
  g_autoptr(GString) list = g_string_new(NULL);
  int count = 0;
  for (values.shard[0] = 1; values.shard[0] <= values.shard[1]; values.shard[0]++) {
    BbRange gap = bb_record_first_gap(sum, bb_wanted_range(&values));
    if (values.samples > 0 && gap.first < gap.end && ++count <= MOST_LISTED)
      g_string_append_printf(list, "%s%d/%d", count > 1 ? ", " : "", values.shard[0],
                             values.shard[1]);
  }
  if (count == 0 || (values.shard[1] == 1 && (values.seconds > 0 || values.noise > 0)))
    return NULL;
  g_string_append(list, count > MOST_LISTED ? ", …" : "");
  return g_strdup_printf(
      _("Shards missing or unfinished: %s. The density is still right, with more "
        "noise"),
      list->str);
}

/* A shard that was stopped in its pilot has a plan of its own, and hardly any samples. */
static gboolean take(BbRecord **sum, const char *path, GError **error) {
  g_autoptr(BbRecord) part = bb_checkpoint_read(path, BB_READ_ALL, error);
  if (!part)
    return FALSE;
  if (!*sum || ((*sum)->provisional && bb_record_matches(*sum, &part->settings, NULL))) {
    bb_record_free(*sum);
    *sum = g_steal_pointer(&part);
  } else if (part->provisional ? !bb_record_matches(*sum, &part->settings, error)
                               : !fits(*sum, part, error)) {
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("Cannot merge “%s”: "), name);
    return FALSE;
  } else if (!part->provisional) {
    add(*sum, part);
  }
  return TRUE;
}

BbRecord *bb_merge_checkpoints(const char *const *paths, char **missing, GError **error) {
  return bb_merge_until(paths, &(BbHalt){0}, missing, error);
}

BbRecord *bb_merge_until(const char *const *paths, const BbHalt *halt, char **missing,
                         GError **error) {
  g_autoptr(BbRecord) sum = NULL;
  for (; *paths; paths++)
    if (bb_halted(halt) ? !bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"))
                        : !take(&sum, *paths, error))
      return NULL;
  if (!sum) {
    g_set_error_literal(error, BB_ERROR, BB_ERROR_SETTING, _("There are no checkpoints to merge"));
    return NULL;
  }
  *missing = describe_missing(sum);
  sum->settings.values.shard[0] = sum->settings.values.shard[1] = 1;
  return g_steal_pointer(&sum);
}
