/* All that following and drawing an orbit needs, worked out once from the settings. */
#pragma once

#include "orbit/bands.h"
#include "orbit/kernel.h"

/* Internal. Where the escape test's stages end, how a cycle is drawn, how a point is folded, and
 * what sample n is. A change to any of these needs a new number, and must leave the old way for old
 * renders. Under rules 1, there are no short stages between the long ones. */
enum { BB_RULES = 2 };

typedef struct {
  BbFormula formula;
  BbView view;
  BbBands bands;
  const BbKernel *kernel; /* NULL if the settings ask for one that this processor lacks */
  int rules;              /* internal */
} BbScene;

static inline void bb_scene_init(BbScene *scene, const BbValues *values) {
  bb_formula_init(&scene->formula, values);
  bb_view_init(&scene->view, values);
  scene->rules = BB_RULES;
  bb_bands_init(&scene->bands, values);
  scene->kernel = bb_kernel_get(values->kernel, scene->formula.single);
}
