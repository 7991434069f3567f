/* A record's density: the weighted mean of its estimates, worked out as each row is read. */
#include "store/record.h"

#include <math.h>
#include <string.h>

/* The veil's level by near misses is taken to be as good as that by this many real hits. */
static const double PRIOR_HITS = 25;
/* Down to this span real hits tell that level, and the density is nothing but their count. */
static const double SEEN_VEIL = 3 * BB_UNSEEN_VEIL;

typedef struct {
  int count;
  const BbHistogram *histograms[BB_MOST_STORED_ESTIMATES];
  double weights[BB_MOST_STORED_ESTIMATES], scales[BB_MOST_STORED_ESTIMATES];
} Terms;

typedef struct {
  BbField field;
  const Terms *terms;
  int class;
  double second_half; /* 1 for the sum of the halves, −1 for their difference */
  float factors[BB_MAX_CHANNELS];
} ClassField;

typedef struct RecordField RecordField;

/* The same density, without the cascade. */
typedef struct {
  BbField field;
  const RecordField *whole;
} WideField;

struct RecordField {
  BbField field;
  WideField wide;
  Terms terms, cascade_terms;
  BbCascadeFields cascade;
  ClassField classes[BB_CLASSES][2];
  /* Of the last class: the part that gives way to the wash, and the least density of one hit. */
  double distrust[BB_MAX_CHANNELS], least_hit;
  double washed; /* how far that holds for the density itself */
};

/* Puts the wash in the place of the hits that are too rare to tell the veil's level. The class may
 * have larger cells, in which a pixel that holds such a hit is known by its brightness. */
static void add_veil(const RecordField *self, int y, float *row) {
  const BbField *field = &self->field;
  const BbClassFields *last = &self->cascade.classes[BB_CLASSES - 1];
  const Terms *terms = &self->cascade_terms;
  const gsize channels = field->channels;
  g_autofree float *rare = g_new0(float, last->sum->width *channels);
  for (int i = 0; i < 2 * terms->count; i++)
    bb_cascade_add_row(terms->histograms[i / 2], BB_CLASSES - 1, i % 2, y >> last->shift,
                       ldexp(terms->scales[i / 2], 2 * last->shift), rare);
  for (gsize x = 0; x < (gsize)field->width; x++)
    for (gsize k = 0; k < channels; k++) {
      float *pixel = &row[x * channels + k];
      const float heavy =
          *pixel >= self->least_hit ? MIN(*pixel, rare[(x >> last->shift) * channels + k]) : 0;
      *pixel += (float)(self->washed * (self->cascade.wash[k] - self->distrust[k] * heavy));
    }
}

static void read_row(const BbField *field, int y, float *row) {
  const RecordField *self = (const RecordField *)field;
  const Terms *terms = &self->terms;
  const gsize length = (gsize)field->width * field->channels;
  g_autofree float *other = terms->count > 1 ? g_new(float, length) : NULL;
  bb_histogram_row(terms->histograms[0], y, terms->scales[0], row);
  for (int number = 1; number < terms->count; number++) {
    bb_histogram_row(terms->histograms[number], y, terms->scales[number], other);
    for (gsize i = 0; i < length; i++)
      row[i] += other[i];
  }
  if (self->washed > 0)
    add_veil(self, y, row);
}

static void read_class_row(const BbField *field, int y, float *row) {
  const ClassField *self = (const ClassField *)field;
  const Terms *terms = self->terms;
  memset(row, 0, sizeof *row * field->width * field->channels);
  for (int i = 0; i < terms->count; i++)
    for (int half = 0; half < 2; half++)
      bb_cascade_add_row(terms->histograms[i], self->class, half, y,
                         terms->scales[i] * (half ? self->second_half : 1), row);
  for (gsize x = 0; self->class == BB_CLASSES - 1 && x < (gsize)field->width; x++)
    for (int k = 0; k < field->channels; k++)
      row[x * field->channels + k] *= self->factors[k];
}

/* The estimates that have a cascade, or all. Gives their part of the record's weight. */
static double gather(const BbRecord *record, gboolean with_cascade, Terms *terms) {
  double all = 0;
  for (int i = 0; i < bb_record_estimates(record); i++) {
    const BbEstimate estimate = bb_record_estimate(record, i);
    if (with_cascade && !estimate.histogram->cascade)
      continue;
    all += bb_record_weight(record, i);
    terms->histograms[terms->count] = estimate.histogram;
    terms->weights[terms->count] = bb_record_weight(record, i);
    terms->scales[terms->count++] =
        bb_record_weight(record, i) * bb_estimate_scale(&estimate, &record->settings.values);
  }
  for (int i = 0; with_cascade && all > 0 && i < terms->count; i++) {
    terms->weights[i] /= all;
    terms->scales[i] /= all;
  }
  return all;
}

/* The last class is trusted by the hits n that it can be expected to have: its share is
 * n / (n + PRIOR_HITS), and the rest is a wash at the level of the near misses. */
static void blend_veil(RecordField *self, const BbRecord *record, int channel) {
  const BbView *view = &record->current.histogram->view;
  const double pixels = (double)view->width * view->height;
  double level = 0;
  double variance = 0;
  for (int i = 0, term = 0; i < bb_record_estimates(record); i++) {
    const BbEstimate estimate = bb_record_estimate(record, i);
    if (!estimate.histogram->cascade)
      continue;
    const BbCascadePlan *plan = &estimate.histogram->cascade->plan;
    const gboolean folded = estimate.method.mirror >= BB_MIRROR_FOLD_X;
    const double scale = self->cascade_terms.scales[term++] * (folded ? 2 : 1) / pixels;
    const double steps = ldexp((double)estimate.samples,
                               estimate.method.hit_bits); /* The pilot gives each one hit. */
    level += scale * steps * plan->veil[channel];
    variance += scale * scale * steps * plan->veil_variance[channel];
  }
  const double trust =
      variance > 0 ? 1 / (1 + PRIOR_HITS * variance / (level * level + 1e-300)) : 1;
  BbClassFields *last = &self->cascade.classes[BB_CLASSES - 1];
  self->cascade.wash[channel] = (1 - trust) * level;
  self->classes[BB_CLASSES - 1][0].factors[channel] = (float)trust;
  self->classes[BB_CLASSES - 1][1].factors[channel] = (float)trust;
  last->hit[channel] *= trust;
  self->distrust[channel] = 1 - trust;
}

static void add_cascade(RecordField *self, const BbRecord *record) {
  const Terms *terms = &self->cascade_terms;
  const BbField *whole = &self->field;
  const BbCascade *first = terms->histograms[0]->cascade;
  for (int c = 0; c < BB_CLASSES; c++) {
    const int shift = first->shift[c];
    for (int i = 0; i < 2; i++)
      self->classes[c][i] =
          (ClassField){{bb_cells_for(whole->width, shift), bb_cells_for(whole->height, shift),
                        whole->channels, 0, read_class_row},
                       terms,
                       c,
                       i ? -1 : 1};
    self->cascade.classes[c] =
        (BbClassFields){&self->classes[c][0].field, &self->classes[c][1].field, shift};
    double hit = 0;
    for (int i = 0; i < terms->count; i++)
      hit += terms->weights[i] * ldexp(terms->scales[i], terms->histograms[i]->cascade->plan.base +
                                                             c * BB_CLASS_BITS - 2 * shift);
    for (int k = 0; k < whole->channels; k++)
      self->cascade.classes[c].hit[k] = hit;
  }
  for (int k = 0; k < whole->channels; k++)
    blend_veil(self, record, k);
  self->washed =
      CLAMP((SEEN_VEIL - record->settings.values.span) / (SEEN_VEIL - BB_UNSEEN_VEIL), 0, 1);
  /* Without c, an orbit's fate follows from its place alone. */
  self->cascade.shares_edges = bb_only_starts_matter(&record->settings.values);
  if (self->cascade.shares_edges) {
    self->washed = 0; /* the veil is not even */
    /* Edges against darkness need the noise of a usual hit, and not of the class's heaviest. */
    for (int k = 0; k < whole->channels; k++)
      self->cascade.classes[0].hit[k] /= 1 << BB_CLASS_BITS;
  }
  self->least_hit = INFINITY;
  for (int i = 0; i < terms->count; i++)
    self->least_hit =
        MIN(self->least_hit, ldexp(terms->scales[i], terms->histograms[i]->cascade->plan.base +
                                                         (BB_CLASSES - 2) * BB_CLASS_BITS));
  self->field.cascade = &self->cascade;
}

static void read_wide_row(const BbField *field, int y, float *row) {
  read_row(&((const WideField *)field)->whole->field, y, row);
}

static void add_wide(RecordField *self, double part) {
  self->wide = (WideField){self->field, self};
  self->wide.field.read_row = read_wide_row;
  self->wide.field.cascade = NULL;
  self->cascade.wide = &self->wide.field;
  self->cascade.wide_part = part;
}

/* The weight that the middle one of a map's samples has, as a power of two. */
static int usual_weight(const BbMap *map) {
  double shares[BB_MAX_EXPONENT + 1] = {0};
  for (int i = 0; i < map->count; i++)
    shares[map->cells[i].weight] += bb_half_to_the(map->cells[i].share_exponent);
  int weight = 0;
  for (double lighter = shares[0]; lighter < 0.5 && weight < BB_MAX_EXPONENT;)
    lighter += shares[++weight];
  return weight;
}

/* The most is that of an orbit with four times the usual weight, all in one pixel. */
static void set_sample_light(RecordField *self, const BbRecord *record) {
  BbField *field = &self->field;
  for (int i = 0; i < self->terms.count; i++)
    field->usual_hit =
        MAX(field->usual_hit,
            ldexp(self->terms.scales[i], usual_weight(bb_record_estimate(record, i).map)));
  for (int k = 0; k < field->channels; k++)
    field->sample_light[k] = ldexp(4, record->current.method.hit_bits) * field->usual_hit *
                             record->settings.values.max_iterations.v[k];
}

BbField *bb_record_field(const BbRecord *record) {
  const BbValues *values = &record->settings.values;
  const BbView *view = &record->current.histogram->view;
  const double samples = (double)MAX(bb_record_samples(record), 1);
  RecordField *self = g_new0(RecordField, 1);
  self->field = (BbField){view->width, view->height, bb_channels(values),
                          bb_hits_per_density(values, samples), read_row};
  gather(record, FALSE, &self->terms);
  set_sample_light(self, record);
  const double with_cascade = gather(record, TRUE, &self->cascade_terms);
  /* In a film's frame, a small part has few samples, and must fade faster for its grain to fade at
   * all. Elsewhere an estimate without a cascade is left out of the smoothed picture, unless it is
   * most of it. */
  const double share = self->cascade_terms.count == self->terms.count ? 1
                       : record->current.fixed_weight > 0
                           ? with_cascade * with_cascade * (3 - 2 * with_cascade)
                           : with_cascade >= 0.25;
  /* A zoom's map brings heavy hits, so its smoothing comes in sooner than the map does. */
  const double degree = share * MIN(2 * sqrt(bb_zoom_degree(values)), 1);
  if (degree > 0)
    add_cascade(self, record);
  if (degree > 0 && degree < 1)
    add_wide(self, 1 - degree);
  return &self->field;
}
