/* What the bits of a render depend on, beside its settings, its map and its samples. A
 * checkpoint records it, so that a later release may choose otherwise for new renders. */
#pragma once

#include "orbit/scene.h"

/* The number of today's rules: where the escape test's stages end for an orbit whose cycle is
 * drawn, how it is drawn, how a point is folded, and what sample n is. A change to any of these
 * needs a new number. Counts that were made under an older one are still read, but nothing is added
 * to them. */
enum { BB_RULES = 3 };

/* The last rules that changed anything for these settings. Number 3 concerns only renders in which
 * nothing but the starts matter. */
static inline int bb_rules_for(const BbValues *values) {
  return bb_only_starts_matter(values) && values->sampler != BB_SAMPLER_UNIFORM ? BB_RULES : 2;
}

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
  int hit_bits;    /* see BbStyle */
} BbMethod;

enum { BB_MAX_HIT_BITS = 14 };

/* The `hit_bits` that this release chooses. */
int bb_hit_bits(const BbValues *values);

/* What this release and this processor choose for these settings. */
BbMethod bb_choose_method(const BbValues *values);

/* Whether counts by the two may be added: they differ at most in their arithmetic. */
gboolean bb_method_fits(const BbMethod *a, const BbMethod *b);

/* For counts to which some with this arithmetic are added. */
void bb_method_mix(BbMethod *method, BbArithmetic arithmetic);

/* Gives a scene of these values the method's mirror, precision, test for cycles and hits. */
void bb_scene_follow_method(BbScene *scene, const BbValues *values, const BbMethod *method);
