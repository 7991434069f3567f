#include "image/backdrop.h"

#include "orbit/tracer.h"

/* Beyond this limit the set's outline no longer changes by a visible amount. */
enum { ESCAPE_RADIUS = 1000, MOST_ITERATIONS = 20000, COLORS = 24 };

/* A dim loop from slate blue through violet, which stays behind the figure. */
static BbRgba color_of(int escape) {
  float phase = (float)(2 * G_PI * (escape % COLORS) / COLORS);
  float step = escape % 2 ? 0.012F : 0;
  return (BbRgba){{0.11F - 0.08F * cosf(phase - 0.9F) + step,
                   0.12F - 0.08F * cosf(phase - 0.3F) + step,
                   0.23F - 0.13F * cosf(phase - 0.5F) + step, 1}};
}

/* Under ink, it is as pale. */
static BbLight light_of(BbRgba color, const BbValues *values) {
  if (values->blend == BB_BLEND_INK)
    color = bb_rgba_invert_lightness(color, NULL);
  return (BbLight){{bb_to_linear(color.v[0]), bb_to_linear(color.v[1]), bb_to_linear(color.v[2])},
                   1};
}

void bb_backdrop_rows(const BbValues *values, int first, int count, BbLight *rows) {
  BbValues plain = *values;
  plain.escape_radius = ESCAPE_RADIUS;
  /* Without c in the formula, it is the Julia set: each pixel is a start. */
  const gboolean is_julia = !bb_formula_traits(values).uses_c;
  plain.start = is_julia ? BB_START_C : bb_random_parts(values) ? BB_START_ZERO : values->start;
  plain.orbits = BB_ORBITS_ESCAPING;
  plain.max_iterations = (BbList){1, {MIN(bb_longest_orbit(values), MOST_ITERATIONS)}};
  plain.min_iterations = (BbList){1, {0}};
  plain.precision = BB_PRECISION_DOUBLE;
  plain.kernel = BB_KERNEL_AUTO;
  BbScene scene;
  bb_scene_init(&scene, &plain);
  BbLight colors[COLORS];
  for (int i = 0; i < COLORS; i++)
    colors[i] = light_of(color_of(i), values);
  const BbLight inside = light_of(bb_rgba_from_rgb(0), values);
  const gboolean swapped = values->plane[0] % 2 == 1 && values->plane[1] % 2 == 0;
  const gsize width = values->size[0];
  const BbHalt never = {0};
  g_autofree BbSeeds *seeds = g_new0(BbSeeds, 1);
  BbFate fates[BB_BATCH];
  g_autoptr(BbTracer) tracer = bb_tracer_new(&scene, &never, fates, NULL, NULL);
  for (gsize done = 0; done < width * count; done += BB_BATCH) {
    const int batch = seeds->count = (int)MIN(width * count - done, BB_BATCH);
    for (int i = 0; i < batch; i++) {
      gsize y = first + (done + i) / width;
      double c[2];
      bb_view_to_plane(values, (double)((done + i) % width) + 0.5, (double)y + 0.5, c);
      const BbOrbitState orbit = bb_orbit_start(&plain, (double[]){c[swapped], c[!swapped]}, 0, 0);
      for (int part = 0; part < 2; part++) {
        seeds->at[BB_AXIS_CR + part][i] = orbit.c[part];
        seeds->at[BB_AXIS_ZR + part][i] = orbit.z[part];
      }
      seeds->label[i] = i;
    }
    bb_tracer_feed(tracer, seeds);
    bb_tracer_drain(tracer);
    for (int i = 0; i < batch; i++)
      rows[done + i] = fates[i].escape ? colors[fates[i].escape % COLORS] : inside;
  }
}
