#include "sampling/spreader.h"

#include "base/random.h"

#include <math.h>

/* Hits stay within their tile of this side, so each tile keeps its exact light. */
static const double TILE_SIDE = 0x1p-9;
/* One heavy hit would show as a square in a tile of fewer pixels than this across. */
enum { LEAST_TILE = 64 };
/* With orbits longer than this left out, a find may fail for its length, not for its speck. */
enum { SHORT_ORBIT = 64, MOST_PIECE_BITS = 20 };

struct BbSpreader {
  BbHits hits; /* first, so that the flush function can find the rest */
  const BbScene *scene;
  const BbHalt *halt;
  BbHistogram *histogram;
  BbTracer *tracer;
  BbSeeds seeds;
  int tile; /* its side in pixels */
  /* Of the present orbit: */
  unsigned channels;
  int exponent;
  guint64 key;
};

static int somewhere_in_tile(int pixel, int tile, int size, guint32 bits) {
  const int first = pixel / tile * tile;
  return first + (int)((guint64)bits * MIN(tile, size - first) >> 32);
}

static void spread_hits(BbHits *hits) {
  BbSpreader *self = (BbSpreader *)hits;
  const BbView *view = &self->scene->view;
  const int area = MIN(self->tile, view->width) * MIN(self->tile, view->height);
  const int piece_bits = MIN(self->exponent, MIN((int)g_bit_storage(area) + 2, MOST_PIECE_BITS));
  for (int i = 0; i < hits->count && !bb_halted(self->halt); i++)
    for (int piece = 0; piece < 1 << piece_bits; piece++) {
      const guint64 bits = bb_random(self->key++, 0);
      int x = somewhere_in_tile((int)(hits->cell[i] % view->columns), self->tile, view->width,
                                (guint32)bits);
      int y = somewhere_in_tile((int)(hits->cell[i] / view->columns), self->tile, view->height,
                                bits >> 32);
      x = x < view->columns ? x : view->width - 1 - x;
      y = y < view->rows ? y : view->height - 1 - y;
      bb_histogram_add_scaled(self->histogram, (gsize)y * view->columns + x, self->channels, 1,
                              self->exponent - piece_bits);
    }
  hits->count = 0;
}

static void draw(BbSlice orbits, unsigned channels, gpointer data) {
  BbSpreader *self = data;
  const BbScene *scene = self->scene;
  self->channels = channels;
  scene->kernel->replay(&scene->formula, &scene->view, orbits, bb_lane_tags, &self->hits,
                        self->halt);
  spread_hits(&self->hits);
}

/* Along an axis of c, a speck has no width to spread over. */
static gboolean suits(const BbScene *scene) {
  const BbView *view = &scene->view;
  gboolean suits = scene->bands.skip <= SHORT_ORBIT;
  for (int axis = BB_AXIS_CR; axis <= BB_AXIS_CI; axis++)
    suits = suits && view->x[axis] == 0 && view->y[axis] == 0;
  for (int i = 0; i + 1 < scene->bands.count; i++)
    suits =
        suits && (scene->bands.band[i].escaping || scene->bands.band[i + 1].first <= SHORT_ORBIT);
  return suits;
}

BbSpreader *bb_spreader_new(const BbScene *scene, BbHistogram *histogram, const BbHalt *halt) {
  if (!suits(scene))
    return NULL;
  BbSpreader *self = g_new(BbSpreader, 1);
  *self = (BbSpreader){
      {.flush = spread_hits}, scene, halt, histogram, bb_tracer_new(scene, halt, NULL, draw, self)};
  self->tile = (int)CLAMP(TILE_SIDE / scene->view.pixel, LEAST_TILE, 1 << 15);
  return self;
}

void bb_spreader_free(BbSpreader *spreader) {
  if (spreader)
    bb_tracer_free(spreader->tracer);
  g_free(spreader);
}

void bb_spreader_draw(BbSpreader *spreader, const BbOrbit *orbit, int exponent, guint64 key) {
  spreader->exponent = exponent;
  spreader->key = key;
  bb_tracer_feed_one(spreader->tracer, &spreader->seeds, orbit);
  bb_tracer_feed(spreader->tracer, &spreader->seeds);
  bb_tracer_drain(spreader->tracer);
}
