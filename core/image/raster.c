#include "image/raster.h"

#include "base/memory.h"
#include "base/vectors.h"

#include <math.h>
#include <string.h>

enum { RADIUS = 4, TAPS = 2 * RADIUS + 1 };

static const float WINDOW[TAPS] = {1 / 24.F, 2 / 24.F, 3 / 24.F, 4 / 24.F, 4 / 24.F,
                                   4 / 24.F, 3 / 24.F, 2 / 24.F, 1 / 24.F};

BbRaster bb_raster_new(int width, int height) {
  return (BbRaster){width, height, bb_malloc_large(sizeof(float) * width * height)};
}

BbRaster bb_raster_zeros(int width, int height) {
  return (BbRaster){width, height, g_new0(float, (gsize)width *height)};
}

BbRaster bb_raster_copy(const BbRaster *raster) {
  return (BbRaster){raster->width, raster->height,
                    g_memdup2(raster->cells, bb_raster_size(raster) * sizeof(float))};
}

double bb_raster_mean(const BbRaster *raster) {
  double sum = 0;
  for (gsize i = 0; i < bb_raster_size(raster); i++)
    sum += raster->cells[i];
  return sum / (double)bb_raster_size(raster);
}

static int mirrored(int index, int size) {
  index = index < 0 ? -1 - index : index >= size ? 2 * size - 1 - index : index;
  return CLAMP(index, 0, size - 1);
}

static float *row_at(const BbRaster *raster, int y) {
  return raster->cells + (gsize)mirrored(y, raster->height) * raster->width;
}

/* `row` has room for RADIUS cells on either side. */
static void pad(float *row, int width) {
  for (int i = 1; i <= RADIUS; i++) {
    row[-i] = row[mirrored(-i, width)];
    row[width - 1 + i] = row[mirrored(width - 1 + i, width)];
  }
}

BB_VECTORISED BbRaster bb_raster_reduce(const BbRaster *raster) {
  const BbRaster coarse = bb_raster_new((raster->width + 1) / 2, (raster->height + 1) / 2);
  g_autofree float *room = g_new0(float, raster->width + 2 * RADIUS);
  float *restrict line = room + RADIUS;
  for (int y = 0; y < coarse.height; y++) {
    const float *rows[] = {row_at(raster, 2 * y - 1), row_at(raster, 2 * y),
                           row_at(raster, 2 * y + 1), row_at(raster, 2 * y + 2)};
    for (int x = 0; x < raster->width; x++)
      line[x] = rows[0][x] + rows[3][x] + 3 * (rows[1][x] + rows[2][x]);
    pad(line, raster->width);
    float *out = row_at(&coarse, y);
    for (gssize x = 0; x < coarse.width; x++)
      out[x] = (line[2 * x - 1] + line[2 * x + 2] + 3 * (line[2 * x] + line[2 * x + 1])) / 64;
  }
  return coarse;
}

/* `to` may be `from`, which may have no cells. */
BB_VECTORISED static void expand(const BbRaster *from, const BbRaster *coarse, float factor,
                                 const BbRaster *to) {
  g_autofree float *room = g_new0(float, coarse->width + 2 * RADIUS + to->width);
  float *restrict line = room + RADIUS;
  const float *zeros = line + coarse->width + RADIUS;
  const gssize pairs = to->width / 2;
  for (int y = 0; y < to->height; y++) {
    const float *near = row_at(coarse, y / 2);
    const float *far = row_at(coarse, y / 2 + (y % 2 ? 1 : -1));
    for (int x = 0; x < coarse->width; x++)
      line[x] = factor / 16 * (3 * near[x] + far[x]);
    pad(line, coarse->width);
    const float *in = from->cells ? row_at(from, y) : zeros;
    float *out = row_at(to, y);
    BB_INDEPENDENT
    for (gssize x = 0; x < pairs; x++) {
      out[2 * x] = in[2 * x] + (3 * line[x] + line[x - 1]);
      out[2 * x + 1] = in[2 * x + 1] + (3 * line[x] + line[x + 1]);
    }
    if (to->width % 2)
      out[2 * pairs] = in[2 * pairs] + (3 * line[pairs] + line[pairs - 1]);
  }
}

void bb_raster_add_expanded(BbRaster *raster, const BbRaster *coarse, float factor) {
  expand(raster, coarse, factor, raster);
}

BbRaster bb_raster_plus_expanded(const BbRaster *raster, const BbRaster *coarse, float factor) {
  const BbRaster sum = bb_raster_new(raster->width, raster->height);
  expand(raster, coarse, factor, &sum);
  return sum;
}

BB_VECTORISED static void weigh(const float *const taps[TAPS], int count, float *restrict out) {
  for (int x = 0; x < count; x++)
    out[x] = WINDOW[0] * (taps[0][x] + taps[8][x]) + WINDOW[1] * (taps[1][x] + taps[7][x]) +
             WINDOW[2] * (taps[2][x] + taps[6][x]) +
             WINDOW[3] * (taps[3][x] + taps[4][x] + taps[5][x]);
}

/* A ring holds the last rows as filtered across, so that `to` may be `raster`. */
BB_VECTORISED static void window(const BbRaster *raster, gboolean squares, const BbRaster *to) {
  const gsize width = raster->width;
  g_autofree float *ring = g_new(float, TAPS *width);
  g_autofree float *room = g_new0(float, width + TAPS);
  const float *taps[TAPS];
  for (int y = 0, next = 0; y < raster->height; y++) {
    for (; next < MIN(y + RADIUS + 1, raster->height); next++) {
      const float *row = row_at(raster, next);
      for (gsize x = 0; x < width; x++)
        room[RADIUS + x] = squares ? row[x] * row[x] : row[x];
      pad(room + RADIUS, raster->width);
      for (int i = 0; i < TAPS; i++)
        taps[i] = room + i;
      weigh(taps, raster->width, ring + next % TAPS * width);
    }
    for (int i = 0; i < TAPS; i++)
      taps[i] = ring + mirrored(y + i - RADIUS, raster->height) % TAPS * width;
    weigh(taps, raster->width, row_at(to, y));
  }
}

BbRaster bb_raster_windowed(const BbRaster *raster) {
  const BbRaster means = bb_raster_new(raster->width, raster->height);
  window(raster, FALSE, &means);
  return means;
}

BbRaster bb_raster_energy(const BbRaster *raster) {
  const BbRaster energy = bb_raster_new(raster->width, raster->height);
  window(raster, TRUE, &energy);
  return energy;
}

void bb_raster_to_energy(BbRaster *raster) {
  window(raster, TRUE, raster);
}

BB_VECTORISED static void add_scaled(float *restrict sum, const float *restrict row, int count,
                                     float factor) {
  for (int x = 0; x < count; x++)
    sum[x] += factor * row[x];
}

void bb_raster_add(BbRaster *raster, const BbRaster *other, float factor) {
  for (int y = 0; y < raster->height; y++)
    add_scaled(row_at(raster, y), row_at(other, y), raster->width, factor);
}

void bb_raster_add_blurred(BbRaster *raster, const BbRaster *other, double deviation,
                           float factor) {
  const int reach = (int)ceil(3.5 * deviation);
  const int width = raster->width;
  g_autofree float *taps = g_new0(float, 2 * reach + 1);
  g_autofree float *room = g_new0(float, width + 2 * reach);
  float *line = room + reach;
  float total = 0;
  for (int i = -reach; i <= reach; i++) {
    taps[reach + i] = (float)exp(-0.5 * i * i / (deviation * deviation));
    total += taps[reach + i];
  }
  for (int y = 0; y < raster->height; y++) {
    memset(line, 0, width * sizeof *line);
    for (int i = -reach; i <= reach; i++)
      add_scaled(line, row_at(other, y + i), width, taps[reach + i] / total);
    for (int i = 1; i <= reach; i++) {
      line[-i] = line[mirrored(-i, width)];
      line[width - 1 + i] = line[mirrored(width - 1 + i, width)];
    }
    for (int i = -reach; i <= reach; i++)
      add_scaled(row_at(raster, y), line + i, width, factor * taps[reach + i] / total);
  }
}
