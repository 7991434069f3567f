/* A cache of the densities of earlier previews, so that going back shows its picture at once. */
#pragma once

#include "image/smoother.h"
#include "preview/forecast.h"

/* A preview's density, and all that belongs to it. */
typedef struct {
  BbField *field;
  BbField *sketch;      /* a small copy */
  BbSmoother *smoother; /* or NULL */
  BbValues values;      /* what it was sampled with */
  Trial trial;
  int pass;       /* the last one that was finished; −1 for none */
  gboolean given; /* it is a render's own, and is not sampled further */
  int haze;       /* −1 until it is known */
} Density;

/* Takes over the field. */
Density *density_new(BbField *field, const BbValues *values);
void density_free(Density *density);

/* Whether it was sampled as these values ask. */
gboolean density_serves(const Density *density, const BbValues *values);

/* Takes over the density, which may be NULL. The oldest go when the cache is full. */
void density_cache_put(GQueue *cache, Density *density);

/* The density that serves these values, or NULL. The caller frees it. */
Density *density_cache_take(GQueue *cache, const BbValues *values);
