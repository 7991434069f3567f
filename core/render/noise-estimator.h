/* Measures a render's noise as it goes, from how much some pixels have changed since it
 * had a half and a quarter of its samples. docs/method.md defines the measure. */
#pragma once

#include "device/device.h"

typedef struct BbNoiseEstimator BbNoiseEstimator;

/* `noise` is what was measured at `samples` before the render was resumed, or 0. */
BbNoiseEstimator *bb_noise_estimator_new(const BbHistogram *histogram, double samples,
                                         double noise);
void bb_noise_estimator_free(BbNoiseEstimator *estimator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbNoiseEstimator, bb_noise_estimator_free)

/* Call between rounds. Gives the noise now, or 0 while it is unknown. */
double bb_noise_estimator_read(BbNoiseEstimator *estimator, const BbDevice *device, double samples);

/* Whether the cells that it watches have shown light in every channel. */
gboolean bb_noise_estimator_sees_all(const BbNoiseEstimator *estimator);

/* If a channel's light lies only outside those cells, starts anew on cells that have
 * light, and says so. The histogram must hold all that was drawn. */
gboolean bb_noise_estimator_aim(BbNoiseEstimator *estimator, const BbHistogram *histogram);
