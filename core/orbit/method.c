#include "orbit/method.h"

BbMethod bb_choose_method(const BbValues *values) {
  BbScene scene;
  bb_scene_init(&scene, values);
  const BbArithmetic arithmetic = !scene.kernel         ? BB_ARITHMETIC_UNKNOWN
                                  : scene.kernel->fused ? BB_ARITHMETIC_FUSED
                                                        : BB_ARITHMETIC_UNFUSED;
  return (BbMethod){BB_RULES, arithmetic, scene.view.mirror, scene.formula.single,
                    scene.formula.settled2};
}

gboolean bb_method_fits(const BbMethod *a, const BbMethod *b) {
  return a->rules == b->rules && a->mirror == b->mirror && a->single == b->single &&
         a->settled2 == b->settled2;
}

void bb_method_mix(BbMethod *method, BbArithmetic arithmetic) {
  if (method->arithmetic != arithmetic)
    method->arithmetic = BB_ARITHMETIC_UNKNOWN;
}

void bb_scene_follow_method(BbScene *scene, const BbValues *values, const BbMethod *method) {
  bb_view_set_mirror(&scene->view, method->mirror);
  scene->formula.single = method->single;
  scene->formula.settled2 = method->settled2;
  scene->kernel = bb_kernel_get(values->kernel, method->single);
}
