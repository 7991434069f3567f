/* A scene and its stream, in the form that the kernel reads. */
#pragma once

#include "device/opencl/layout.h"
#include "device/opencl/precision.h"
#include "histogram/histogram.h"
#include "sampling/stream.h"

/* The set of channels that each of a device's planes counts for. */
typedef struct {
  int count;
  guint8 channels[BB_MAX_SETS];
} BbClPlanes;

void bb_cl_plan_init(BbClPlan *plan, BbClPlanes *planes, const BbScene *scene,
                     const BbStream *stream, const BbHistogram *histogram);

/* Floats or doubles, as the kernel has. */
GBytes *bb_cl_numbers(const BbScene *scene, BbClPrecision precision);

/* A BbClBox for each of the map's. */
GBytes *bb_cl_boxes(const BbStream *stream);
