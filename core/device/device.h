/* A device is whatever follows orbits and counts their hits: the processor, a graphics card, or
 * both together. It draws numbered samples into a histogram, a round at a time. The counts are
 * whole numbers, so it may order and share out that work as it likes. */
#pragma once

#include "base/pool.h"
#include "histogram/histogram.h"
#include "orbit/method.h"
#include "sampling/stream.h"

/* What a device is to do. All of it must outlive the device. */
typedef struct {
  const BbValues *values;
  BbMethod method;
  const BbMap *map;
  BbHistogram *histogram;
  BbPool *pool; /* the render's threads */
  const BbHalt *halt;
} BbWorkload;

static inline void bb_workload_unfold(const BbWorkload *work, BbScene *scene, BbStream *stream) {
  bb_scene_init(scene, work->values);
  bb_scene_follow_method(scene, work->values, &work->method);
  bb_stream_init(stream, work->values, scene->view.mirror, work->map);
  stream->in_halves = work->histogram->cascade != NULL;
}

typedef struct BbDevice BbDevice;

struct BbDevice {
  /* After a halt, the counts hold an unknown part of the round, and are of no use. */
  void (*draw)(BbDevice *device, BbRound round);
  /* Until this call, the histogram may lack some of what was drawn. */
  void (*deposit)(BbDevice *device);
  /* All that was drawn into these cells: count × channels numbers. */
  void (*peek)(const BbDevice *device, const guint32 *cells, int count, double *counts);
  void (*free)(BbDevice *device);
  /* Later rounds are drawn with these values, which differ from the workload's only in the view and
   * in the formula's numbers. The method stays. */
  void (*aim)(BbDevice *device, const BbValues *values);
};

static inline void bb_device_free(BbDevice *device) {
  if (device)
    device->free(device);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BbDevice, bb_device_free)
