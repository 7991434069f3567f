#include "image/smooth.h"

#include "base/vectors.h"

#include <math.h>
#include <string.h>

/* Anisotropic diffusion (Perona and Malik, 1990) with Tukey's biweight as its edge-stopping
 * function (Black et al., 1998). Between pixels a and
 * b, whose difference has the variance σ² = grain · (a + b), there flows
 *
 *   share · (1 − (b − a)² / (DETAIL² σ²))² · (1 − CLEAN² (a + b) / (2 · grain)) · (b − a)
 *
 * where a bracket below 0 counts as 0. The shares, 1/8 along and 1/16 across, are the 3×3 binomial
 * kernel's, which leaves (3/8)² ≈ 0.14 of white noise's variance. */

/* Relative noise below this is left alone: 8 bits do not show it. */
static const float CLEAN = 0.005F;
/* A difference of this many standard deviations is detail. */
static const float DETAIL = 4;

static void swap_buffers(BbPlane *plane) {
  float *pixels = plane->pixels;
  plane->pixels = plane->spare;
  plane->spare = pixels;
}

BB_INLINE void flow_between(const float *a, const float *b, int count, float grain, float share,
                            float *flow) {
  const float per_detail = 1 / (DETAIL * DETAIL * grain);
  const float per_clean = CLEAN * CLEAN / (2 * grain);
  for (int i = 0; i < count; i++) {
    float light = a[i] + b[i];
    float difference = b[i] - a[i];
    float alike = 1 - difference / (light + 1e-30F) * difference * per_detail;
    float noisy = 1 - light * per_clean;
    alike = alike > 0 ? alike : 0;
    noisy = noisy > 0 ? noisy : 0;
    flow[i] = share * noisy * alike * alike * difference;
  }
}

BB_VECTORISED static void diffuse(BbPlane *plane, float grain, float amount, float *flow) {
  static const int WAYS[4][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
  const gssize width = plane->width;
  memcpy(plane->spare, plane->pixels, width * sizeof(float));
  for (gssize y = 0; y < plane->height; y++) {
    if (y + 1 < plane->height)
      memcpy(plane->spare + (y + 1) * width, plane->pixels + (y + 1) * width,
             width * sizeof(float));
    for (int way = 0; way < 4; way++) {
      int dx = WAYS[way][0];
      int dy = WAYS[way][1];
      int count = plane->width - ABS(dx);
      if (y + dy >= plane->height || count <= 0)
        continue;
      gssize from = y * width + MAX(-dx, 0);
      gssize to = from + dy * width + dx;
      flow_between(plane->pixels + from, plane->pixels + to, count, grain,
                   amount / (dx && dy ? 16.F : 8.F), flow);
      for (int i = 0; i < count; i++)
        plane->spare[from + i] += flow[i];
      for (int i = 0; i < count; i++)
        plane->spare[to + i] -= flow[i];
    }
  }
  swap_buffers(plane);
}

void bb_smooth_neighbours(BbPlane *plane, double grain, double strength) {
  g_autofree float *flow = g_new(float, plane->width);
  const float assumed = (float)(2 * grain * strength * strength); /* the best on renders */
  if (assumed > 1e-30F)
    diffuse(plane, assumed, (float)MIN(2 * strength, 1), flow);
}

typedef struct {
  float first, second;
} Brightest;

static inline Brightest with(Brightest so_far, float pixel) {
  const float lesser = so_far.first < pixel ? so_far.first : pixel;
  return (Brightest){so_far.first > pixel ? so_far.first : pixel,
                     so_far.second > lesser ? so_far.second : lesser};
}

/* A filament has two bright neighbours; a firefly, or a pair of them, has not. `left` and `right`
 * are offsets to the neighbours: at the picture's edge, those on the other side stand in. */
static inline float dimmed(const float *up, const float *at, const float *down, gssize left,
                           gssize right, float hit, float brightest) {
  const Brightest beside = with(with((Brightest){0}, at[left]), at[right]);
  const Brightest above = with(with(with(beside, up[left]), *up), up[right]);
  const float usual = with(with(with(above, down[left]), *down), down[right]).second;
  const float deviation = sqrtf(hit * (usual + hit));
  /* In a clean picture, a lone pixel is more likely a star, and must stand out further: by 4σ, or
   * where that is more by half its surroundings less 8σ. */
  const float margin = 4 * deviation + MAX(0.5F * usual - 12 * deviation, 0);
  return *at > usual + margin && *at < usual + brightest ? usual : *at;
}

BB_VECTORISED void bb_remove_fireflies(BbPlane *plane, double grain, double brightest) {
  const gssize width = plane->width;
  const float hit = (float)grain;
  if (hit <= 0 || width < 2 || plane->height < 2)
    return;
  for (gssize y = 0; y < plane->height; y++) {
    const float *at = plane->pixels + y * width;
    const float *up = y > 0 ? at - width : at + width;
    const float *down = y + 1 < plane->height ? at + width : at - width;
    float *restrict out = plane->spare + y * width;
    const gssize last = width - 1;
    out[0] = dimmed(up, at, down, 1, 1, hit, (float)brightest);
    for (gssize x = 1; x < last; x++)
      out[x] = dimmed(up + x, at + x, down + x, -1, 1, hit, (float)brightest);
    out[last] = dimmed(up + last, at + last, down + last, -1, -1, hit, (float)brightest);
  }
  swap_buffers(plane);
}
