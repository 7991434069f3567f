/* A render's whole state: enough to grade it, to continue it, and to merge it with its shards. */
#pragma once

#include "image/field.h"
#include "settings/settings.h"
#include "store/estimate.h"

/* The samples numbered from `first` up to, but not including, `end`. */
typedef struct {
  guint64 first, end;
} BbRange;

typedef struct {
  BbSettings settings;
  BbEstimate current;   /* takes the new samples; its map is NULL until the pilot has run */
  GArray *others;       /* BbEstimate: these take no more samples */
  GArray *done;         /* BbRange: the samples of all estimates, in order; none touches the next */
  gboolean provisional; /* the pilot was cut short, so a resumed render starts afresh */
  double seconds;       /* spent on it so far */
  double noise;         /* of the density, as last measured; 0 if unknown */
  double smoothed_noise; /* of the picture, after a job; 0 if unknown */
  char *missing_shards;  /* after a merge that lacked some: a translated sentence; else NULL */
} BbRecord;

/* With no samples, map or histogram yet. */
BbRecord *bb_record_new(const BbSettings *settings);
void bb_record_free(BbRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbRecord, bb_record_free)

guint64 bb_record_samples(const BbRecord *record);

/* Notes these samples as done. */
void bb_record_add_range(BbRecord *record, BbRange range);

/* Notes them as done, and as drawn into the current estimate. */
void bb_record_add_samples(BbRecord *record, BbRange range);

/* The first stretch of `wanted` that is not done yet; empty if there is none. */
BbRange bb_record_first_gap(const BbRecord *record, BbRange wanted);

/* Whether `record` has every sample that `other` has. */
gboolean bb_record_holds(const BbRecord *record, const BbRecord *other);

/* The samples that these settings ask for: all of them, or one shard's. */
BbRange bb_wanted_range(const BbValues *values);

/* Whether the record's counts hold for `settings`. The error names the setting that differs. */
gboolean bb_record_matches(const BbRecord *record, const BbSettings *settings, GError **error);

/* The density, read straight from the record, which must outlive it. The caller frees it. */
BbField *bb_record_field(const BbRecord *record);

static inline int bb_record_estimates(const BbRecord *record) {
  return 1 + (int)record->others->len;
}

/* Number 0 is the current one. Its map and histogram stay the record's. */
BbEstimate bb_record_estimate(const BbRecord *record, int number);

/* The part of the density that comes from that estimate. */
double bb_record_weight(const BbRecord *record, int number);

/* Takes over the map and the histogram for a new current estimate, planned for the settings. */
void bb_record_start_estimate(BbRecord *record, BbMap *map, BbHistogram *histogram);

/* For a film's frame. Takes over `other`, which then makes this part of the density. Each record
 * has one estimate, with a fixed weight. */
void bb_record_blend(BbRecord *record, BbRecord *other, double part);

/* Notes the current estimate's noise, and works out the record's. */
void bb_record_set_noise(BbRecord *record, double own_noise);

/* Frees the estimates that have come to weigh next to nothing. */
void bb_record_prune(BbRecord *record);

gboolean bb_record_is_dark(const BbRecord *record);

/* The smoothed picture's noise where that is known, else the density's. */
static inline double bb_record_seen_noise(const BbRecord *record) {
  return record->smoothed_noise > 0 ? record->smoothed_noise : record->noise;
}
