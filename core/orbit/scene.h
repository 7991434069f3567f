/* All that following and drawing an orbit needs, worked out once from the settings. */
#pragma once

#include "orbit/bands.h"
#include "orbit/kernel.h"
#include "orbit/paint.h"

typedef struct {
  BbFormula formula;
  BbView view;
  BbBands bands;
  BbPaint paint;
  const BbKernel *kernel; /* NULL if the settings ask for one that this processor lacks */
} BbScene;

static inline void bb_scene_init(BbScene *scene, const BbValues *values) {
  bb_formula_init(&scene->formula, values);
  scene->view = bb_view_of(values);
  bb_bands_init(&scene->bands, values);
  scene->paint = bb_paint_of(values);
  scene->kernel = bb_kernel_get(values->kernel, scene->formula.single);
}
