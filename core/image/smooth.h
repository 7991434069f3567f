/* Two filters that look only at adjacent pixels, and run before the Wiener filter. The first is
 * anisotropic diffusion (Perona and Malik, 1990). The second rejects outliers by the rank of their
 * neighbours, as filters for impulse noise do (Abreu and others, 1996). */
#pragma once

#include <glib.h>

typedef struct {
  int width, height;
  float *pixels;
  float *spare; /* as large; the two may be swapped */
} BbPlane;

/* One step of edge-stopping diffusion. Adjacent pixels trade light where their difference could be
 * noise, so the total is kept exactly. `grain` is from bb_measure_grain(). */
void bb_smooth_neighbours(BbPlane *plane, double grain, double strength);

/* Dims fireflies: lone pixels that are far brighter than noise can explain, which rare and heavily
 * weighted orbits leave. A pixel that stands out by more than `brightest` is the work of many
 * samples, and stays. */
void bb_remove_fireflies(BbPlane *plane, double grain, double brightest);
