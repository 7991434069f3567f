#include "sampling/map.h"

#include <math.h>
#include <string.h>

enum { GRADES = 16 };

static const double LEAST_CLASS_SHARE = 0.02;
static const guint64 ALL = 1ULL << BB_MAP_BITS;

static gboolean box_is_valid(const BbBox *box) {
  for (int axis = 0; axis < BB_AXES; axis++)
    if (box->depth[axis] > BB_MAX_AXIS_DEPTH || box->index[axis] >> box->depth[axis])
      return FALSE;
  return bb_box_depth(box) <= BB_MAX_BOX_DEPTH;
}

BbMap *bb_map_new_from_cells(BbMapCell *cells, int count) {
  g_autoptr(BbMap) map = g_new(BbMap, 1);
  *map = (BbMap){count, cells, 0};
  guint64 total = 0;
  for (int i = 0; i < count; i++) {
    BbMapCell *cell = &cells[i];
    if (total >= ALL || cell->share_exponent > BB_MAX_SHARE_EXPONENT || !box_is_valid(&cell->box) ||
        (i && cell->share_exponent < cell[-1].share_exponent))
      return NULL;
    cell->start = total;
    total += ALL >> cell->share_exponent;
    map->unit = MAX(map->unit, bb_box_depth(&cell->box) - cell->share_exponent);
  }
  for (int i = 0; i < count; i++) {
    const int exponent = map->unit + cells[i].share_exponent - bb_box_depth(&cells[i].box);
    if (exponent > BB_MAX_EXPONENT)
      return NULL;
    cells[i].weight = exponent;
  }
  return total == ALL ? g_steal_pointer(&map) : NULL;
}

BbMap *bb_map_new_even(void) {
  return bb_map_new_from_cells(g_new0(BbMapCell, 1), 1);
}

/* The highest density, as a power of two, that is worth having. The densest box sets the unit of
 * all weights, and larger weights fill the narrow counters sooner. So a class that would have next
 * to no samples joins the one below it. */
static int highest_density(const BbMapCell *cells, const double *shares, int count) {
  int highest = G_MININT;
  for (int i = 0; i < count; i++)
    highest =
        MAX(highest, ilogb(fmax(shares[i], 0x1p-100) * G_SQRT2) + bb_box_depth(&cells[i].box));
  double share = 0;
  for (int i = 0; i < count; i++)
    if (ilogb(fmax(shares[i], 0x1p-100) * G_SQRT2) + bb_box_depth(&cells[i].box) == highest)
      share += shares[i];
  return highest - (share < LEAST_CLASS_SHARE);
}

/* Rounds each share down to a power of two, then spends what is left on doubling them, those that
 * lost the most first. The rest is always a multiple of the least share, so it can all be spent. */
static void round_shares(const BbMapCell *cells, const double *shares, int count,
                         guint8 *share_exponent) {
  g_autofree guint8 *loss = g_new(guint8, count);
  int highest = highest_density(cells, shares, count);
  guint64 left = ALL;
  for (int i = 0; i < count; i++) {
    const double share = fmin(shares[i] * 0.999, ldexp(1, highest - bb_box_depth(&cells[i].box)));
    int exponent = 0;
    double mantissa = frexp(fmax(share, bb_half_to_the(BB_MAX_SHARE_EXPONENT)), &exponent);
    share_exponent[i] = 1 - exponent;
    loss[i] = (guint8)((2 * mantissa - 1) * GRADES);
    left -= ALL >> share_exponent[i];
  }
  while (left) {
    const guint64 before = left;
    for (int grade = GRADES - 1; grade >= 0 && left; grade--)
      for (int i = 0; i < count; i++)
        if (loss[i] == grade && ALL >> share_exponent[i] <= left &&
            bb_box_depth(&cells[i].box) - share_exponent[i] < highest)
          left -= ALL >> share_exponent[i]--;
    highest += left == before;
  }
}

BbMap *bb_map_new(const BbMapCell *cells, const double *shares, int count) {
  g_autofree guint8 *share_exponent = g_new(guint8, count);
  round_shares(cells, shares, count, share_exponent);
  /* A stable sort, so that neighbours stay together: their orbits hit the same cache lines. */
  int next[BB_MAX_SHARE_EXPONENT + 2] = {0};
  for (int i = 0; i < count; i++)
    next[share_exponent[i] + 1]++;
  for (int r = 1; r <= BB_MAX_SHARE_EXPONENT; r++)
    next[r] += next[r - 1];
  BbMapCell *sorted = g_new0(BbMapCell, count);
  for (int i = 0; i < count; i++)
    sorted[next[share_exponent[i]]++] = (BbMapCell){cells[i].box, share_exponent[i]};
  return bb_map_new_from_cells(sorted, count);
}

BbMap *bb_map_copy(const BbMap *map) {
  BbMap *copy = g_memdup2(map, sizeof *map);
  copy->cells = g_memdup2(map->cells, map->count * sizeof *map->cells);
  return copy;
}

gboolean bb_map_equal(const BbMap *a, const BbMap *b) {
  if (a->count != b->count || a->cascade.used != b->cascade.used ||
      a->cascade.base != b->cascade.base)
    return FALSE;
  for (int i = 0; i < a->count; i++) {
    const BbBox *first = &a->cells[i].box;
    const BbBox *second = &b->cells[i].box;
    if (a->cells[i].share_exponent != b->cells[i].share_exponent ||
        memcmp(first->index, second->index, sizeof first->index) != 0 ||
        memcmp(first->depth, second->depth, sizeof first->depth) != 0)
      return FALSE;
  }
  return TRUE;
}

void bb_map_free(BbMap *map) {
  if (map)
    g_free(map->cells);
  g_free(map);
}
