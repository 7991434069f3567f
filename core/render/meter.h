/* Release 1.0's names for render/noise-estimator.h. */
#pragma once

#include "render/crew.h"
#include "render/noise-estimator.h"

typedef BbNoiseEstimator BbMeter;
BbMeter *bb_meter_new(const BbHistogram *histogram, double samples, double noise);
void bb_meter_free(BbMeter *meter);
double bb_meter_read(BbMeter *meter, const BbCrew *crew, double samples);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbMeter, bb_meter_free)
