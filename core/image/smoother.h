/* The smoother takes the noise out of a density, with the filters of smooth.h and wiener.h.
 *
 * A wide view is smoothed as a whole, and its noise is judged from its grain. A zoom is smoothed
 * one class of weights at a time (see cascade.h), and its noise is the difference between its two
 * halves, as with the dual buffers of Rousselle, Knaus and Zwicker (2012). */
#pragma once

#include "base/pool.h"
#include "image/field.h"

typedef struct BbSmoother BbSmoother;

/* Whether these settings show anything but the density as it is. */
gboolean bb_smooths(const BbValues *values, gboolean has_cascade);

/* Whether a picture of the settings' size is better smoothed in strips, for which only its coarse
 * levels need be kept whole. */
gboolean bb_smooths_in_strips(const BbValues *values);

/* The field must outlive the smoother. The result is the same `in_strips` or not. */
BbSmoother *bb_smoother_new(const BbField *field, const BbValues *values, gboolean in_strips,
                            BbPool *pool);
void bb_smoother_free(BbSmoother *smoother);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbSmoother, bb_smoother_free)

/* Whether it is the one that these settings would make of its field. */
gboolean bb_smoother_fits(const BbSmoother *smoother, const BbValues *values);

/* Writes these rows of each channel. `first` is a multiple of 4. Threads may read at once. */
void bb_smoother_read(const BbSmoother *smoother, int first, int rows, float *const *channels);

/* The smoothed density, for one thread to read from the top down, or for bb_field_share(). The
 * caller frees it first. */
BbField *bb_smoother_field(const BbSmoother *smoother);

/* The error that is left after smoothing, by the measure of noise in docs/method.md. For a field
 * with no cascade it rests on the grain, and `raw_error` is what that makes of the density's own
 * noise. */
double bb_smoother_error(const BbField *field, const BbValues *values, BbPool *pool,
                         double *raw_error);

/* The most that smoothing a picture of the settings' size keeps, beside its strips. */
guint64 bb_smoother_bytes(const BbValues *values);
