/* Estimates how noisy a density is from the density alone. It uses Immerkær's method (1996, “Fast
 * noise variance estimation”) on small blocks, and takes the median over the blocks, so that real
 * detail in some of them does not count. */
#pragma once

#include "image/field.h"

/* For each channel, a pixel's variance divided by its density: the density that one independent
 * hit would be worth. */
void bb_measure_grain(const BbField *field, double grain[BB_MAX_CHANNELS]);

/* A qsort() function for floats. */
int bb_compare_floats(const void *a, const void *b);

/* A picture's squared noise, from its channels' and their mean densities. It is the mean over those
 * that have light, unless they are seen as one sum. */
double bb_joint_variance(const double *variances, const double *means, int channels,
                         gboolean as_one);
