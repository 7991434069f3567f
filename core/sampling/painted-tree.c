#include "sampling/painted-tree.h"

/* A box is halved until this part of it has paint, or it is no larger than a patch. */
static const double FULL = 0.7;

/* A patch of the source, as the box round it in the plane of c. */
typedef struct {
  double bounds[4];
  double mean;
} Spot;

static double area_of(const double bounds[4]) {
  return MAX(bounds[1] - bounds[0], 0) * MAX(bounds[3] - bounds[2], 0);
}

static double shared_area(const double a[4], const double b[4]) {
  return area_of((double[]){MAX(a[0], b[0]), MIN(a[1], b[1]), MAX(a[2], b[2]), MIN(a[3], b[3])});
}

/* `spots` has all that may reach into the node. Each stands for `patch_area`. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree
static void fit_node(BbTree *tree, guint index, const GArray *spots, double patch_area) {
  BbNode *node = bb_tree_node(tree, index);
  double bounds[4];
  for (gsize axis = 0; axis < 2; axis++) {
    bounds[2 * axis] = bb_box_corner(&tree->domain, &node->box, (int)axis);
    bounds[2 * axis + 1] = bounds[2 * axis] + bb_box_side(&tree->domain, &node->box, (int)axis);
  }
  const double area = area_of(bounds);
  g_autoptr(GArray) inside = g_array_new(FALSE, FALSE, sizeof(Spot));
  double cover = 0;
  node->paint = 0;
  for (guint i = 0; i < spots->len; i++) {
    const Spot *spot = &g_array_index(spots, Spot, i);
    const double part =
        shared_area(spot->bounds, bounds) / area_of(spot->bounds) * patch_area / area;
    if (part > 0)
      g_array_append_vals(inside, spot, 1);
    cover += part;
    node->paint += part * spot->mean;
  }
  node->pilot_share = node->share = node->paint * area;
  if (cover == 0 || cover >= FULL || area <= patch_area ||
      !bb_tree_halve(tree, index, bounds[3] - bounds[2] > bounds[1] - bounds[0], 0))
    return;
  for (int half = 0; half < 2; half++)
    fit_node(tree, bb_tree_node(tree, index)->children + half, inside, patch_area);
}

void bb_tree_follow_paint(BbTree *tree, const BbPaint *paint) {
  tree->painted = paint->used;
  if (!paint->weights || tree->domain.size[BB_AXIS_CI] == 0)
    return;
  const int side = paint->weights->patch_side;
  g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(Spot));
  for (guint i = 0; i < paint->weights->patches->len; i++) {
    const BbPatch *patch = &g_array_index(paint->weights->patches, BbPatch, i);
    Spot spot = {.mean = patch->mean};
    bb_paint_bounds(paint, (int[]){patch->x, patch->x + side, patch->y, patch->y + side},
                    spot.bounds);
    /* Rounding may put a c from just outside on the patch. */
    for (int edge = 0; edge < 4; edge++)
      spot.bounds[edge] += (edge % 2 ? 0.01 : -0.01) * paint->pixel;
    if (area_of(spot.bounds) > 0)
      g_array_append_val(spots, spot);
  }
  fit_node(tree, 0, spots, side * paint->pixel * side * paint->pixel);
  const double all = bb_tree_node(tree, 0)->share;
  for (guint i = 0; i < tree->nodes->len; i++) {
    BbNode *node = bb_tree_node(tree, i);
    node->pilot_share = node->share = all > 0 ? node->share / all : 1;
  }
}
