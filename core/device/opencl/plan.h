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

BbClPlan bb_cl_plan(const BbScene *scene, const BbStream *stream, const BbHistogram *histogram);
void bb_cl_tables_init(BbClTables *tables, BbClPlanes *planes, const BbScene *scene);

/* Floats or doubles, as the kernel has. They reach to the last passed one at least. */
GBytes *bb_cl_numbers(const BbScene *scene, BbClPrecision precision);

/* A BbClBox for each of the map's. */
GBytes *bb_cl_boxes(const BbStream *stream);

/* A guide table (Chen and Asau, 1974). It cuts the shares into 2^BB_CL_GUIDE_BITS equal parts, and
 * has the number of the box in which each starts, and then that of the last box. */
GBytes *bb_cl_guide(const BbMap *map);
