#include "image/glow.h"

#include "image/raster.h"

#include <string.h>

enum { CELLS_PER_RADIUS = 4, FEWEST_CELLS = 64, MOST_CELLS = 512, MOST_IN_ALL = 1 << 20 };

/* A tight halo and a wide one, as a lens gives them. Each deviation is a part of the radius. */
static const struct { float deviation, weight; } HALOS[] = {{0.45F, 0.55F}, {1.5F, 0.65F}};

/* The soft threshold: of an amount m, the part m / (m + KNEE) glows. */
static const float KNEE = 0.2F;

struct BbGlow {
  int width, height; /* of the picture */
  BbRaster parts[3];
};

static void grid_for(const BbValues *values, int grid[2]) {
  const int *size = values->size;
  const double cells = CLAMP(CELLS_PER_RADIUS / values->glow_radius, FEWEST_CELLS, MOST_CELLS);
  const double side =
      MAX(MIN(size[0], size[1]) / cells, sqrt(1. * size[0] * size[1] / MOST_IN_ALL));
  for (int axis = 0; axis < 2; axis++)
    grid[axis] = CLAMP((int)lround(size[axis] / side), 1, size[axis]);
}

guint64 bb_glow_bytes(const BbValues *values) {
  int grid[2];
  grid_for(values, grid);
  return values->glow > 0 ? sizeof(float) * grid[0] * grid[1] * (bb_channels(values) + 6) : 0;
}

static void find_bright_parts(BbGlow *glow, const BbField *field, const BbCurves *curves,
                              const BbMixer *mixer, int threads) {
  const gsize columns = glow->parts[0].width;
  g_autofree float *means = bb_field_means(field, (int)columns, glow->parts[0].height, threads);
  g_autofree float *room = g_new(float, columns *BB_MAX_CHANNELS);
  g_autofree BbLight *figure = g_new(BbLight, columns);
  float *values[BB_MAX_CHANNELS];
  for (gsize first = 0; first < bb_raster_size(glow->parts); first += columns) {
    for (int k = 0; k < field->channels; k++) {
      values[k] = room + k * columns;
      for (gsize x = 0; x < columns; x++)
        values[k][x] = means[(first + x) * field->channels + k];
    }
    bb_curves_apply_to_all(curves, values, columns);
    bb_mixer_figure(mixer, values, 0, columns, figure);
    for (gsize x = 0; x < columns; x++) {
      const float most = MAX(figure[x].rgb[0], MAX(figure[x].rgb[1], figure[x].rgb[2]));
      for (int i = 0; i < 3; i++)
        glow->parts[i].cells[first + x] = figure[x].rgb[i] * most / (most + KNEE);
    }
  }
}

/* Light that is added goes over into a Screen layer as 1 − e^−light, which never clips. */
static void spread(BbRaster *part, double radius, float strength) {
  g_auto(BbRaster) bright = *part;
  *part = bb_raster_zeros(bright.width, bright.height);
  for (gsize i = 0; i < G_N_ELEMENTS(HALOS); i++)
    bb_raster_add_blurred(part, &bright, HALOS[i].deviation * radius, strength * HALOS[i].weight);
  for (gsize i = 0; i < bb_raster_size(part); i++)
    part->cells[i] = 1 - expf(-part->cells[i]);
}

BbGlow *bb_glow_new(const BbField *field, const BbValues *values, const BbCurves *curves,
                    const BbMixer *mixer) {
  int grid[2];
  grid_for(values, grid);
  BbGlow *glow = g_new(BbGlow, 1);
  *glow = (BbGlow){field->width, field->height};
  for (int i = 0; i < 3; i++)
    glow->parts[i] = bb_raster_new(grid[0], grid[1]);
  find_bright_parts(glow, field, curves, mixer, bb_threads(values));
  for (int i = 0; i < 3; i++)
    spread(&glow->parts[i], values->glow_radius * MIN(grid[0], grid[1]), (float)values->glow);
  return glow;
}

void bb_glow_free(BbGlow *glow) {
  for (int i = 0; glow && i < 3; i++)
    bb_raster_clear(&glow->parts[i]);
  g_free(glow);
}

/* Where a pixel's centre lies among the cells' centres. */
static float place_of(int pixel, float cells_per_pixel, int cells) {
  return CLAMP(((float)pixel + 0.5F) * cells_per_pixel - 0.5F, 0, (float)(cells - 1));
}

void bb_glow_row(const BbGlow *glow, int y, BbLight *row) {
  const int columns = glow->parts[0].width;
  const int rows = glow->parts[0].height;
  const float down = place_of(y, (float)rows / (float)glow->height, rows);
  g_autofree BbLight *line = g_new0(BbLight, columns + 1);
  for (int i = 0; i < 3; i++) {
    const float *above = bb_raster_rows(&glow->parts[i], (int)down, 1).cells;
    const float *below = bb_raster_rows(&glow->parts[i], MIN((int)down + 1, rows - 1), 1).cells;
    for (int x = 0; x < columns; x++)
      line[x].rgb[i] = above[x] + (down - (float)(int)down) * (below[x] - above[x]);
  }
  const float step = (float)columns / (float)glow->width;
  for (int x = 0; x < glow->width; x++) {
    const float across = place_of(x, step, columns);
    const BbLight *left = line + (int)across;
    for (int i = 0; i < 3; i++)
      row[x].rgb[i] =
          left[0].rgb[i] + (across - (float)(int)across) * (left[1].rgb[i] - left[0].rgb[i]);
  }
}
