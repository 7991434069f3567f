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

/* The number of the estimate to which this one's counts can be added, or −1. */
static int find_like(const BbRecord *sum, const BbEstimate *estimate) {
  for (int i = 0; i < bb_record_estimates(sum); i++) {
    const BbEstimate other = bb_record_estimate(sum, i);
    if (bb_map_equal(other.map, estimate->map) && bb_method_fits(&other.method, &estimate->method))
      return i;
  }
  return -1;
}

static gboolean fits(const BbRecord *sum, const BbRecord *part, GError **error) {
  const BbValues *values = &part->settings.values;
  if (!bb_record_matches(sum, &part->settings, error))
    return FALSE;
  if (values->samples != sum->settings.values.samples)
    return bb_refuse(error, "samples", _("samples: it is a part of %.0f, but the others of %.0f"),
                     values->samples, sum->settings.values.samples);
  if (overlaps(sum, part))
    return bb_refuse(error, "shard", _("shard: the samples of %d/%d were given twice"),
                     values->shard[0], values->shard[1]);
  int estimates = bb_record_estimates(sum);
  for (int i = 0; i < bb_record_estimates(part); i++) {
    const BbEstimate estimate = bb_record_estimate(part, i);
    estimates += find_like(sum, &estimate) < 0;
  }
  return estimates <= BB_MAX_ESTIMATES ||
         bb_fail(error, BB_ERROR_SETTING, "%s",
                 _("it was sampled by another plan than the others. Render all shards with one "
                   "release"));
}

/* The noise is a guess from the parts': a render that continues measures it again. */
static void add_counts(BbEstimate *sum, const BbEstimate *part) {
  bb_histogram_merge(sum->histogram, part->histogram);
  bb_method_mix(&sum->method, part->method.arithmetic);
  sum->noise *= sqrt((double)sum->samples / (double)MAX(sum->samples + part->samples, 1));
  sum->samples += part->samples;
}

/* Counts by the same map add up exactly. Any others, which are taken from `part`, stay apart. */
static void add(BbRecord *sum, BbRecord *part) {
  for (int i = 0; i < bb_record_estimates(part); i++) {
    const BbEstimate estimate = bb_record_estimate(part, i);
    const int like = find_like(sum, &estimate);
    if (like >= 0) {
      add_counts(like ? &g_array_index(sum->others, BbEstimate, like - 1) : &sum->current,
                 &estimate);
      continue;
    }
    g_array_append_val(sum->others, estimate);
    *(i ? &g_array_index(part->others, BbEstimate, i - 1) : &part->current) = (BbEstimate){0};
  }
  for (guint i = 0; i < part->done->len; i++)
    bb_record_add_range(sum, g_array_index(part->done, BbRange, i));
  bb_record_set_noise(sum, sum->current.noise);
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

BbRecord *bb_merge_checkpoints(const char *const *paths, const BbHalt *halt, GError **error) {
  g_autoptr(BbRecord) sum = NULL;
  for (; *paths; paths++)
    if (bb_halted(halt) ? !bb_fail(error, BB_ERROR_CANCELLED, "%s", _("Cancelled"))
                        : !take(&sum, *paths, error))
      return NULL;
  if (!sum) {
    g_set_error_literal(error, BB_ERROR, BB_ERROR_SETTING, _("There are no checkpoints to merge"));
    return NULL;
  }
  sum->missing_shards = describe_missing(sum);
  sum->settings.values.shard[0] = sum->settings.values.shard[1] = 1;
  return g_steal_pointer(&sum);
}
