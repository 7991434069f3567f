/* Internal. What the bits of a render depend on, beside its settings, its map and its samples. A
 * checkpoint records it, so that a later release may choose otherwise for new renders. */
#pragma once

#include "orbit/scene.h"

typedef enum {
  BB_ARITHMETIC_UNKNOWN, /* or some of each */
  BB_ARITHMETIC_FUSED,
  BB_ARITHMETIC_UNFUSED,
} BbArithmetic;

typedef struct {
  int rules;
  BbArithmetic arithmetic;
  BbMirror mirror;
  gboolean single;
  double settled2; /* see BbFormula */
} BbMethod;

/* What this release and this processor choose for these settings. */
BbMethod bb_method_for(const BbValues *values);

/* Whether counts by the two may be added: they differ at most in their arithmetic. */
gboolean bb_method_fits(const BbMethod *a, const BbMethod *b);

/* For counts to which some with this arithmetic are added. */
void bb_method_mix(BbMethod *method, BbArithmetic arithmetic);

/* As bb_scene_init(), with the method's choices. */
void bb_scene_init_by(BbScene *scene, const BbValues *values, const BbMethod *method);
